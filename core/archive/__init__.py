"""Choosing archive scenes, alone or together with new strips. Start at `mixing.py`."""
