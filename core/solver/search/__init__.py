"""The local search of TG-GHA+, as docs/method.md describes it. Start at `search.py`."""
