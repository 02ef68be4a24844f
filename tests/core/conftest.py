import inspect
from importlib import import_module

import pytest


@pytest.fixture
def check_arguments():
    """A name in `core` still starts with the arguments that were released, and any later ones are optional."""

    def check_arguments(name, released):
        module, _, attribute = name.rpartition(".")
        parameters = inspect.signature(getattr(import_module(f"strip_planner.core.{module}"), attribute)).parameters
        assert list(parameters)[: len(released)] == released
        assert all(new.default is not new.empty for new in list(parameters.values())[len(released) :])

    return check_arguments
