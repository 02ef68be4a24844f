"""The List passes algorithm."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsProcessing,
    QgsProcessingOutputNumber,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSink,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...core.common.i18n import tr
from ...core.passes.files import passes_table
from ...core.passes.survey import make_survey
from .base import PlannerAlgorithm, Run
from .parameters import SEARCH, input_parameters


class ListPasses(PlannerAlgorithm):
    def name(self) -> str:
        return "listpasses"

    def displayName(self) -> str:
        return tr("List passes")

    def shortDescription(self) -> str:
        return tr("Lists every pass that can see a region between two dates, with the ground that it can reach.")

    def help_paragraphs(self) -> list[str]:
        return [tr("The angle, sun, resolution and local time hold at the ground that a pass sees nearest its nadir.")]

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        sink = QgsProcessingParameterFeatureSink("OUTPUT", tr("Passes"), QgsProcessing.SourceType.TypeVectorPolygon)
        return [*input_parameters(without=SEARCH), sink]

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        super().initAlgorithm(configuration)
        self.addOutput(QgsProcessingOutputNumber("PASSES", tr("Number of passes")))

    def produce(self, run: Run) -> dict[str, Any]:
        survey = make_survey(run.request.read(run.monitor.stage(0, 0.1)), run.monitor.stage(0.1, 1))
        run.warn(survey.warnings)
        return {**run.write("OUTPUT", passes_table(survey), _style), "PASSES": len(survey.passes)}


def _style(layer: QgsVectorLayer) -> None:
    """Faint, since many reaches lie on top of each other."""
    symbol = QgsFillSymbol.createSimple({"color": "42,114,200,14", "outline_color": "42,114,200,160"})
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
