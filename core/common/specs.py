"""One home for the label, help and range of each setting and table column.

The dock, Processing and the command line build their controls from these.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import datetime
from numbers import Integral, Real
from typing import Any

from ..errors import InputError
from .i18n import tr


@dataclass(frozen=True)
class Spec:
    kind: type  # float, int, str or datetime
    label: str
    help: str
    default: Any = None  # None: not set, or chosen automatically
    unit: str = ""
    low: float = -math.inf
    high: float = math.inf
    choices: Mapping[str, str] | None = None  # value -> label
    flag: str = ""  # on the command line
    optional: bool = False  # of a time: a plan with satellites can do without it too

    def check(self, name: str, value: Any) -> None:
        """Raise InputError unless the value is allowed."""
        if value is None and self.default is None:
            return
        if self.choices is not None:
            if value in self.choices:
                return
            need = tr("one of {choices}").format(choices=", ".join(self.choices))
        elif self.kind in (int, float):
            number = isinstance(value, Integral if self.kind is int else Real)
            if number and self.low <= value <= self.high:
                return
            need = (
                tr("a whole number from {low} to {high}") if self.kind is int else tr("a number from {low} to {high}")
            )
            need = need.format(low=f"{self.low:.10g}", high=f"{self.high:.10g}")
        elif isinstance(value, self.kind):
            return
        else:
            need = tr("a date and time") if self.kind is datetime else tr("text")
        message = tr("{label} ({name}) must be {need}, not {value}.")
        raise InputError(message.format(label=tr(self.label), name=name, need=need, value=value), name)


def specified(kind: type, label: str, help: str, **details: Any) -> Any:
    """A dataclass field that carries its Spec."""
    spec = Spec(kind, label, help, **details)
    return field(default=spec.default, metadata={"spec": spec})


def specs(cls: Any) -> dict[str, Spec]:
    """The specified fields of a dataclass, in order."""
    return {item.name: item.metadata["spec"] for item in fields(cls) if "spec" in item.metadata}


def check_fields(instance: Any) -> None:
    for name, spec in specs(instance).items():
        spec.check(name, getattr(instance, name))
