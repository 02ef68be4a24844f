"""From strips to the orders that a vendor takes, and what they cost. Start at `cutting.py`."""
