"""Proof that no plan does better than some figure. docs/method.md gives the argument, under "The bound"."""
