"""The Plan coverage algorithm."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputBoolean,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
    QgsVectorLayer,
)

from ...core.common.i18n import mark, tr
from ...core.errors import InputError
from ...core.inputs.parsing.text import format_time
from ...core.model import PLANNED, Plan
from ...core.outputs.figures import headline
from ...core.outputs.orders import ORDER_FORMATS, export_warnings, write_orders
from ...core.outputs.tables import Table, gaps_table, history_table, orders_table, scenes_table, strips_table
from ...core.outputs.verdict import optimality, verdict
from ...core.planner import make_plan
from ..export.formats import FORMATS, export_files
from ..layers.styles import style_layer
from .base import PlannerAlgorithm, Run
from .parameters import input_parameters

_FILE_OUTPUTS = {"GEOPACKAGE": ".gpkg", "REPORT": ".html", "SCHEDULE": ".csv", "STAC": ".json"}
_RATES = {
    "area_coverage": mark("Area coverage"),
    "reachable_coverage": mark("Reachable coverage"),
    "grid_coverage": mark("Grid coverage"),
    "overlap_rate": mark("Overlap rate"),
    "effective_coverage": mark("Effective coverage"),
    "priority_coverage": mark("Coverage by priority"),
    "expected_clear_coverage": mark("Expected clear coverage"),
    "total_coverage": mark("Coverage with acquired ground"),
}
_PROGRESS = {"acquired_coverage": mark("Acquired"), "awaited_coverage": mark("Awaited")}
_FIGURES = {
    "imagery_km2": mark("Imagery (km²)"),
    "cost": mark("Cost"),
    "strips_lower_bound": mark("No plan has fewer strips than"),
    "coverage_upper_bound": mark("No plan covers more than"),
}
_GOAL_FIGURES = {
    "passes_used": mark("Passes used"),
    "worst_resolution_m": mark("Worst resolution (m)"),
    "worst_off_nadir_deg": mark("Worst off-nadir angle (°)"),
}
_SCENE_FIGURES = {
    "cost_lower_bound": mark("No choice of scenes costs less than"),
    "scenes_lower_bound": mark("No choice has fewer scenes than"),
}
# Batch files and scripts may count on this order. Any other parameter follows these.
_FIRST = (
    *("REGION", "SATELLITES", "ORBITS", "START", "END", "TARGET", "MAX_STRIPS", "METHOD", "TIME_LIMIT", "SEED"),
    *("GENERATED_KM", "CALCULATION_KM", "REFINED_DIVISIONS", "REFINEMENTS", "MIN_SUN", "DIRECTION", "MAX_RESOLUTION"),
    *("SIDELAP_KM", "TIME_STEP", "PRIORITY_FIELD", "ACQUIRED", "CLOUDS", "CLOUD_RASTER", "CLOUD_FORECAST", "LOCK"),
    *("EXCLUDE", "OUTPUT", "GAPS", "GEOPACKAGE", "REPORT", "SCHEDULE"),
)


class PlanCoverage(PlannerAlgorithm):
    def name(self) -> str:
        return "plancoverage"

    def displayName(self) -> str:
        return tr("Plan coverage")

    def shortDescription(self) -> str:
        return tr("Finds the satellite strips that cover a region between two dates.")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "It reaches the coverage target with the fewest strips or passes, the soonest finish, the lowest cost "
                "or the sharpest images."
            ),
            tr("Give the region as a layer or an extent, and the satellites as a table or presets."),
            tr("Each satellite has a name, a swath_km or fov_deg, an orbit and, if it can turn, a max_roll_deg."),
            tr("The orbit is tle_line1 and tle_line2, a norad_id to find in the orbit file, or altitude_km and ltdn."),
            tr("With an archive, it buys what exists and tasks only the rest. Ask for the Scenes output then."),
            tr("Times are UTC. Rates are fractions. A plan that misses its target is still written, with a warning."),
        ]

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        named = {parameter.name(): parameter for parameter in input_parameters() + _destinations() + _orders()}
        return [*(named.pop(name) for name in _FIRST), *named.values()]

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputNumber("STRIPS", tr("Number of strips")))
        self.addOutput(QgsProcessingOutputNumber("PASSES", tr("Number of passes")))
        for name, label in _RATES.items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), tr(label)))
        self.addOutput(QgsProcessingOutputBoolean("TARGET_MET", tr("Target met")))
        self.addOutput(QgsProcessingOutputString("FINISH_UTC", tr("Finish (UTC)")))
        for name, label in _FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), tr(label)))
        self.addOutput(QgsProcessingOutputNumber("LOCK_FAULTS", tr("Faults of locked strips")))
        for name, label in _PROGRESS.items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), tr(label)))
        self.addOutput(QgsProcessingOutputString("CHANGES", tr("What changed")))
        for name, label in _GOAL_FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), tr(label)))
        self.addOutput(QgsProcessingOutputNumber("ORDER_COUNT", tr("Number of orders")))
        self.addOutput(QgsProcessingOutputString("ORDER_SHEET", tr("Order sheet")))
        self.addOutput(QgsProcessingOutputNumber("SCENE_COUNT", tr("Number of scenes")))
        self.addOutput(QgsProcessingOutputNumber("ARCHIVE_COVERAGE", tr("From the archive")))
        for name, label in _SCENE_FIGURES.items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), tr(label)))

    def produce(self, run: Run) -> dict[str, Any]:
        order_path = run.path("ORDER_FILE", *ORDER_FORMATS)
        brief = run.request.read(run.monitor.stage(0, run.request.reading))
        plan = make_plan(brief, run.monitor.stage(run.request.reading, 0.9))
        run.warn(plan.warnings)
        figures = ", ".join(f"{item.label} {item.text}" for item in headline(plan))
        run.feedback.pushInfo(f"{figures}. {verdict(plan)} {optimality(plan)}".strip())
        for change in plan.lineage.changes:
            run.feedback.pushInfo(change)
        writing = run.monitor.stage(0.9, 1, tr("Writing the results"))
        # Layers first: they are the likeliest to be held open, and only the files can be rolled back.
        layers: dict[str, str] = {}
        tables = {"OUTPUT": strips_table(plan, str), "GAPS": gaps_table(plan), "HISTORY": history_table(plan, str)}
        tables["ORDERS"] = orders_table(replace(plan, past_orders=()), str)
        tables["SCENES"] = scenes_table(plan, str)
        for name, table in tables.items():
            layers.update(run.write(name, table, partial(_style, table, plan)))
        files = {name: path for name, suffix in _FILE_OUTPUTS.items() if (path := run.path(name, suffix))}
        try:
            export_files(plan, list(map(Path, files.values())), writing)
        except InputError as error:
            note = tr("The strips layer holds the new plan; the other files are as they were.")
            raise InputError(f"{error} {note}") from None
        return {**layers, **files, **_export_orders(run, plan, order_path), **_figures(plan)}


def _export_orders(run: Run, plan: Plan, path: str | None) -> dict[str, str]:
    """With no order to write, there is a warning and no file."""
    if path is None:
        return {}
    orders = [order for order in plan.orders if order.status == PLANNED or not run.flag("NOT_ORDERED")]
    if not orders:
        run.warn([tr("There are no orders to export.")])
        return {}
    files = write_orders(orders, path, file_each=run.flag("FILE_EACH"))
    run.warn(export_warnings(orders))
    return {"ORDER_FILE": str(files[0]), "ORDER_SHEET": str(files[-1])}


def _orders() -> list[QgsProcessingParameterDefinition]:
    unasked = {"optional": True, "createByDefault": False}
    formats = ";;".join(f"{tr(title)} (*{suffix})" for suffix, title in ORDER_FORMATS.items())
    switches = [
        QgsProcessingParameterBoolean("FILE_EACH", tr("One file for each order"), False),
        QgsProcessingParameterBoolean("NOT_ORDERED", tr("Export only the orders that are not yet ordered"), False),
    ]
    helps = (
        tr("Each file has its order's id after the name. The sheet lists them."),
        tr("Leave out the orders that the continued plan, or its statuses, mark as ordered."),
    )
    for switch, help in zip(switches, helps):
        switch.setHelp(help)
        switch.setFlags(switch.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return [
        QgsProcessingParameterFeatureSink(
            "ORDERS", tr("Orders"), QgsProcessing.SourceType.TypeVectorPolygon, **unasked
        ),
        QgsProcessingParameterFileDestination("ORDER_FILE", tr("Orders for a vendor"), formats, **unasked),
        *switches,
        QgsProcessingParameterFeatureSink(
            "SCENES", tr("Scenes"), QgsProcessing.SourceType.TypeVectorPolygon, **unasked
        ),
    ]


def _destinations() -> list[QgsProcessingParameterDefinition]:
    polygons, unasked = QgsProcessing.SourceType.TypeVectorPolygon, {"optional": True, "createByDefault": False}
    return [
        QgsProcessingParameterFeatureSink("OUTPUT", tr("Strips"), polygons),
        QgsProcessingParameterFeatureSink("GAPS", tr("Gaps"), polygons, **unasked),
        QgsProcessingParameterFeatureSink("HISTORY", tr("History"), polygons, **unasked),
        *(
            QgsProcessingParameterFileDestination(name, tr(FORMATS[end]), f"{end[1:].upper()} (*{end})", **unasked)
            for name, end in _FILE_OUTPUTS.items()
        ),
    ]


def _style(table: Table, plan: Plan, layer: QgsVectorLayer) -> None:
    style_layer(layer, table, plan, "satellite")


def _figures(plan: Plan) -> dict[str, Any]:
    numbers = {name: getattr(plan.rates, name) for name in _RATES | _PROGRESS}
    numbers |= {name: getattr(plan, name) for name in _FIGURES | _GOAL_FIGURES | _SCENE_FIGURES}
    return {
        **{name.upper(): _plain(number) for name, number in numbers.items()},
        "STRIPS": len(plan.strips),
        "PASSES": len(plan.passes),
        "TARGET_MET": bool(plan.target_met),
        "FINISH_UTC": format_time(plan.finish_utc) if plan.finish_utc else None,
        "ORDER_COUNT": len(plan.orders),
        "SCENE_COUNT": len(plan.scenes),
        "ARCHIVE_COVERAGE": _plain(plan.rates.archive_coverage),
        "LOCK_FAULTS": len(plan.lock_faults),
        "CHANGES": "\n".join(plan.lineage.changes),
    }


def _plain(number: float | None) -> float | None:
    """QGIS cannot pass on NumPy's numbers."""
    return number.item() if isinstance(number, np.generic) else number
