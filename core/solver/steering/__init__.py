"""The steered strips that agile passes offer to the search. Start at `offers.py`."""
