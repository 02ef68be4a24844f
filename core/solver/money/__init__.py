"""Planning for a bill: the lowest one where vendors bill the ground ordered, and the most that a budget buys."""
