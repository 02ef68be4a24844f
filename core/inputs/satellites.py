"""The satellite table: from cells to rows of text, from rows to satellites, and back."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime

from ..common.earth import MEAN_RADIUS_KM
from ..common.i18n import tr
from ..common.specs import specs
from ..errors import InputError
from ..satellite import DesignOrbit, Elements, Satellite
from .fleet.cells import format_clock, parse_cell
from .fleet.columns import COLUMNS, DESIGN_COLUMNS, HEADERS
from .fleet.omm import format_elements, parse_elements
from .fleet.rows import Row, table_rows
from .fleet.tle import parse_tle
from .orbits import Catalogue
from .parsing.column_map import ColumnMap
from .parsing.quantities import format_number
from .parsing.sheets import at_row, csv_text
from .parsing.table import TableSource, read_table
from .parsing.text import located, one_line, quoted

__all__ = [
    "COLUMNS",
    "REAL_ORBIT_COLUMNS",
    "Row",
    "build_orbit",
    "build_satellite",
    "build_satellites",
    "nominal_swath_km",
    "orbit_warnings",
    "parse_cell",
    "read_rows",
    "rows_to_csv",
    "satellite_row",
]

REAL_ORBIT_COLUMNS = ("tle_line1", "tle_line2", "omm")
_MOST_NAMED = 10


def read_rows(path: TableSource, said: ColumnMap | None = None) -> tuple[list[Row], list[str]]:
    """The rows of a CSV file, a workbook or a sheet, and warnings."""
    return table_rows(read_table(path, HEADERS, said))


def build_satellite(row: Row, catalogue: Catalogue | None = None, near_utc: datetime | None = None) -> Satellite:
    """An error's `field` is the column at fault."""
    values = {column: parse_cell(column, row.get(column, "")) for column in ("name", *specs(Satellite))}
    if not values["name"]:
        raise InputError(tr("The satellite has no name."), "name")
    return Satellite(orbit=build_orbit(row, catalogue, near_utc), **values)


def build_orbit(
    row: Row, catalogue: Catalogue | None = None, near_utc: datetime | None = None
) -> Elements | DesignOrbit:
    """The first of: the row's TLE or OMM, its id in the catalogue, its design orbit, its name in the catalogue."""
    columns = ("name", "norad_id", "altitude_km", *REAL_ORBIT_COLUMNS, *DESIGN_COLUMNS)
    values = {column: parse_cell(column, row.get(column, "")) for column in columns}
    name, norad_id = values["name"], values["norad_id"]
    has_tle = values["tle_line1"] or values["tle_line2"]
    if has_tle and values["omm"]:
        raise InputError(tr("Give the orbit as a TLE or as an OMM, not both."), "omm")
    if has_tle or values["omm"]:
        lines = values["tle_line1"] or "", values["tle_line2"] or ""
        elements = parse_tle(*lines, name, "TLE") if has_tle else parse_elements(values["omm"])
        if norad_id is not None and elements.norad_id not in (None, norad_id):
            message = tr("norad_id is {id}, but the orbit in this row is that of {other}.")
            raise InputError(message.format(id=norad_id, other=elements.norad_id), "norad_id")
        return elements
    if catalogue is not None and (norad_id is not None or values["ltdn"] is None):
        return catalogue.find(norad_id, name, near_utc)
    if values["ltdn"] is not None:
        height_km = values["design_altitude_km"] or values["altitude_km"]
        if height_km is None:
            raise InputError(tr("A design orbit needs an altitude (altitude_km)."), "altitude_km")
        return DesignOrbit(height_km, values["ltdn"], values["phase_deg"], values["repeat_days"])
    if norad_id is not None:
        message = tr("There is no orbit for catalogue number {id}. Give an orbit file that holds it.")
        raise InputError(message.format(id=norad_id), "norad_id")
    message = tr("It has no orbit. Give an orbit file, a TLE, or an altitude and a local time (ltdn) such as 10:30.")
    raise InputError(message, "ltdn")


def build_satellites(
    rows: Iterable[Row], source: str, catalogue: Catalogue | None = None, near_utc: datetime | None = None
) -> list[Satellite]:
    """An error names the source, row and satellite."""
    satellites: dict[str, Satellite] = {}
    for count, row in enumerate(rows, 1):
        name = one_line(row.get("name", ""))
        try:
            if name in satellites:
                raise InputError(tr("An earlier row has the same name. Give each satellite its own."), "name")
            satellites[name] = build_satellite(row, catalogue, near_utc)
        except InputError as error:
            place = at_row(source, getattr(row, "number", count))
            raise located(error, f"{place} ({quoted(name)[1:-1]})" if name else place) from None
    return list(satellites.values())


def orbit_warnings(rows: Sequence[Row], satellites: Sequence[Satellite], catalogue: Catalogue | None) -> list[str]:
    """After `build_satellites`: which satellites do not fly the orbit that the user may expect, and why."""
    designed = [(row, each.name) for row, each in zip(rows, satellites) if isinstance(each.orbit, DesignOrbit)]
    if catalogue is None:
        numbered = [name for row, name in designed if row.get("norad_id")]
        message = tr("With no orbit file, design orbits stand in for the real ones of {names}.")
        return [message.format(names=_listed(numbered))] if numbered else []
    inline = [
        (each.name, each.orbit.norad_id)
        for row, each in zip(rows, satellites)
        if isinstance(each.orbit, Elements) and any(map(row.get, REAL_ORBIT_COLUMNS))
    ]
    unused = len(designed) + len(inline) == len(satellites)
    warnings = []
    if names := [name for _, name in designed if unused or catalogue.ids_of(None, name)]:
        message = tr(
            "{source} was not used for {names}: a row with a local time (ltdn) and no norad_id flies its design orbit."
            " To use the file, give the norad_id, or empty ltdn to look the orbit up by name."
        )
        warnings.append(message.format(source=catalogue.source, names=_listed(names)))
    if names := [name for name, norad_id in inline if unused or catalogue.ids_of(norad_id, name)]:
        message = tr(
            "{source} was not used for {names}: the orbit in the row comes first."
            " To use the file, empty tle_line1, tle_line2 and omm."
        )
        warnings.append(message.format(source=catalogue.source, names=_listed(names)))
    return [*warnings, *catalogue.warnings]


def _listed(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + ", …" * (len(names) > _MOST_NAMED)


def nominal_swath_km(row: Row) -> float | None:
    """The ground that a row's field of view spans: at nadir, or in the middle of a radar's range, up to its limit."""
    with suppress(InputError, TypeError, ValueError):  # a figure is bad or missing, or the view misses the Earth
        columns = ("fov_deg", "altitude_km", "min_roll_deg", "max_roll_deg")
        fov, height, least, most = (parse_cell(column, row.get(column, "")) for column in columns)
        roll = (least + most) / 2 if least else 0
        near, far = (math.radians(roll + side * fov / 2) for side in (-1, 1))
        arcs = [math.asin((1 + height / MEAN_RADIUS_KM) * math.sin(look)) - look for look in (near, far)]
        most_km: float = parse_cell("max_swath_km", row.get("max_swath_km", "")) or math.inf
        return min(MEAN_RADIUS_KM * (arcs[1] - arcs[0]), most_km)
    return None


def satellite_row(satellite: Satellite) -> Row:
    """The row from which `build_satellite` makes this satellite, with no need of a catalogue."""
    values = {"name": satellite.name, **{column: getattr(satellite, column) for column in specs(Satellite)}}
    orbit = satellite.orbit
    if isinstance(orbit, DesignOrbit):
        values.update(ltdn=format_clock(orbit.ltdn_h), phase_deg=orbit.phase_deg, repeat_days=orbit.repeat_days)
        if satellite.altitude_km is None and not orbit.repeat_days:
            values.update(altitude_km=orbit.altitude_km)
        elif satellite.altitude_km != orbit.altitude_km:
            values.update(design_altitude_km=orbit.altitude_km)
    else:
        values.update(norad_id=orbit.norad_id, omm=format_elements(orbit))
    return {
        column: value if isinstance(value, str) else format_number(value)
        for column, spec in COLUMNS.items()
        if (value := values.get(column)) not in (None, spec.default)
    }


def rows_to_csv(rows: Sequence[Row]) -> str:
    """With the columns that hold anything."""
    columns = [column for column in COLUMNS if column == "name" or any(row.get(column) for row in rows)]
    return csv_text([columns, *([row.get(column, "") for column in columns] for row in rows)])
