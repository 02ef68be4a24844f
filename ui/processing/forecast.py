"""The Forecast delivery algorithm."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFileDestination,
    QgsVectorLayer,
)

from ...core.common.i18n import mark, tr
from ...core.common.replacing import replacing
from ...core.common.specs import specs
from ...core.forecast import wording
from ...core.forecast.caveats import NO_COMPETITION
from ...core.forecast.forecaster import make_forecast
from ...core.forecast.settings import ForecastSettings
from ...core.forecast.stored import summary, summary_json
from ...core.forecast.tables import late_table
from ..layers.annotate import annotate
from ..layers.late import late_renderer
from .base import PlannerAlgorithm, Run
from .parameters import input_parameters, spec_parameter

_UNUSED = (
    "GOAL",
    "ANGLE_MARGIN",
    "METHOD",
    "TIME_LIMIT",
    "GENERATED_KM",
    "CALCULATION_KM",
    "REFINED_DIVISIONS",
    "REFINEMENTS",
)
_UP_FRONT = ("CLOUD_PCT", "CLOUD_RASTER", "RUNS")
_NUMBERS = {
    "chance_by_end": mark("Chance by the end"),
    "days_p10": mark("Days in 10% of runs"),
    "days_p50": mark("Days in 50% of runs"),
    "days_p90": mark("Days in 90% of runs"),
    "strips_mean": mark("Mean number of strips"),
    "imagery_km2_mean": mark("Mean imagery (km²)"),
    "cost_mean": mark("Mean cost"),
}


class ForecastDelivery(PlannerAlgorithm):
    def name(self) -> str:
        return "forecastdelivery"

    def displayName(self) -> str:
        return tr("Forecast delivery")

    def shortDescription(self) -> str:
        return tr("Estimates when a region will have been seen clear of cloud, and how much imagery that takes.")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("A forecast simulates many campaigns. Each plans again as its images come back clear or cloudy."),
            tr(
                "Give a chance of cloud or one source of clouds. Days count from the start, and are empty past the end."
            ),
            tr(NO_COMPETITION),
        ]

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        advanced = QgsProcessingParameterDefinition.Flag.FlagAdvanced
        simulation = [spec_parameter(spec) for spec in specs(ForecastSettings).values()]
        for parameter in simulation:
            parameter.setFlags(parameter.flags() | advanced)
        inputs = input_parameters(_UNUSED) + simulation
        for parameter in inputs:
            if parameter.name() in _UP_FRONT:
                parameter.setFlags(parameter.flags() & ~advanced)
        return [
            *inputs,
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Late ground"), QgsProcessing.SourceType.TypeVectorPolygon),
            QgsProcessingParameterFileDestination("FIGURES", tr("Figures"), "JSON (*.json)", None, True, False),
        ]

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm(configuration)
        for name, label in _NUMBERS.items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), tr(label)))

    def produce(self, run: Run) -> dict[str, Any]:
        simulation = ForecastSettings(**run.values.specified(ForecastSettings))
        result = make_forecast(run.request.read(run.monitor.stage(0, 0)), simulation, run.monitor)
        run.warn([*result.warnings, tr(NO_COMPETITION)])
        for line in wording.lines(result):
            run.feedback.pushInfo(f"{line.label}: {line.text}. {wording.error_text(line)}")
        table, figures = late_table(result), summary(result)

        def style(layer: QgsVectorLayer) -> None:
            layer.setRenderer(late_renderer(result))
            annotate(layer, table)

        results = {**run.write("OUTPUT", table, style), **{name.upper(): figures.get(name) for name in _NUMBERS}}
        if path := run.path("FIGURES", ".json"):
            with replacing(path) as temporary:
                temporary.write_bytes(summary_json(result))
            results["FIGURES"] = path
        return results
