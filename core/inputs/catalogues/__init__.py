"""The parts of the readers of archives: the meaning of a scene's fields, and the STAC API."""
