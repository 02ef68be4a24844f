"""What the algorithms share: a plan's inputs, progress, errors and output layers."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any, Callable

from qgis.core import (
    QgsFeatureSink,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingOutputString,
    QgsProcessingParameterDefinition,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ...core.common.i18n import tr
from ...core.common.monitor import Monitor
from ...core.errors import InputError, PlannerError
from ...core.inputs.parsing.column_map import ColumnError
from ...core.outputs.tables import Table
from ..layers.memory import empty_layer, table_features
from ..request import Request
from ..resources import icon
from ..sources.table import cell_text
from .parameters import NEWEST, input_parameters
from .values import Values, is_file, table_file


class PlannerAlgorithm(QgsProcessingAlgorithm):
    """A subclass gives its names and help, `parameters` and `produce`."""

    def parameters(self) -> list[QgsProcessingParameterDefinition]:
        """Inputs that are left out keep their defaults."""
        return input_parameters()

    def help_paragraphs(self) -> list[str]:
        return []

    def produce(self, run: Run) -> dict[str, Any]:
        """Do the work, off the main thread, and return the outputs. A PlannerError is shown as it is."""
        raise NotImplementedError

    def icon(self) -> QIcon:
        return icon()

    def tags(self) -> list[str]:
        return tr("satellite,imaging,swath,strip,acquisition,tasking,orbit").split(",")

    def shortHelpString(self) -> str:
        return "\n".join(map(escape, [self.shortDescription(), *self.help_paragraphs()]))

    def createInstance(self) -> PlannerAlgorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for parameter in sorted(self.parameters(), key=lambda parameter: parameter.name() in NEWEST):
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("WARNINGS", tr("Warnings")))

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> Any:
        """A file that our readers take need not be one that QGIS can open by its path. Presets may be names."""
        given = {name for name, value in parameters.items() if cell_text(value)}
        if not given >= {"START", "END"} and given.isdisjoint(("ARCHIVE", "MORE_ARCHIVES", "STAC_URL")):
            return False, tr("Give the start and the end of the dates to plan.")
        table, shapes = QgsVectorLayer("None", "table", "memory"), QgsVectorLayer("Polygon", "shapes", "memory")
        stand_ins = {
            name: table for name in ("SATELLITES", "LOCK", "EXCLUDE", "STATUS") if table_file(parameters.get(name))
        }
        stand_ins |= {
            name: shapes for name in ("REGION", "ACQUIRED", "CLOUD_MASK", "ARCHIVE") if is_file(parameters.get(name))
        }
        return super().checkParameterValues(
            {**parameters, **stand_ins, "PRESETS": None, "MORE_ACQUIRED": None, "MORE_ARCHIVES": None}, context
        )

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> bool:
        """On the main thread, where the project's layers may be touched."""
        with _reported():
            values = Values(self, parameters, context)
            self._request, self._campaign, self._warnings = values.request(), values.campaign(), values.warnings
        for note in values.notes:
            feedback.pushInfo(note)
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        run = Run(self, self._request, parameters, context, feedback)
        run.warn(self._warnings)
        with _reported():
            run.request = self._campaign.added_to(run.request, run.monitor)
            results = self.produce(run)
        return {**results, "WARNINGS": "\n".join(run.warnings)}


class Run:
    """One execution. No cycle may hold it: its context keeps the input files open."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        request: Request,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> None:
        self._algorithm = algorithm
        self.request, self.parameters, self.context, self.feedback = request, parameters, context, feedback
        self.values = Values(algorithm, parameters, context)
        self.monitor = _monitor(feedback)
        self.warnings: list[str] = []

    def warn(self, warnings: Iterable[str]) -> None:
        """Into the log and the WARNINGS output, once each."""
        for warning in warnings:
            if warning not in self.warnings:
                self.warnings.append(warning)
                self.feedback.pushWarning(warning)

    def flag(self, name: str) -> bool:
        """The value of a boolean parameter."""
        return bool(self._algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def path(self, name: str, suffix: str, *others: str) -> str | None:
        """Where a file output goes, if it was asked for. A name with none of these endings gets the first."""
        path = str(self._algorithm.parameterAsFileOutput(self.parameters, name, self.context))
        if not path or path.lower().endswith((suffix, *others)):
            return path or None
        if os.path.exists(path + suffix):  # nobody was asked about that name
            message = tr("{path} exists. To replace it, give its name with the ending {suffix}.")
            raise InputError(message.format(path=path + suffix, suffix=suffix))
        return path + suffix

    def write(self, name: str, table: Table, style: Callable[[QgsVectorLayer], Any] | None = None) -> dict[str, str]:
        """Fill a feature sink, if it was asked for. `style` is called when QGIS loads the layer."""
        like = empty_layer(table)
        sink, destination = self._algorithm.parameterAsSink(
            self.parameters, name, self.context, like.fields(), like.wkbType(), like.crs()
        )
        if sink is None:
            return {}
        if not sink.addFeatures(list(table_features(table, Monitor())), QgsFeatureSink.Flag.FastInsert):
            raise InputError(f"{destination}: {sink.lastError()}")
        if style and self.context.willLoadLayerOnCompletion(destination):
            self.context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_Styler(style))
        return {name: destination}


class _Styler(QgsProcessingLayerPostProcessorInterface):
    _waiting: set[_Styler] = set()  # or Python would drop each before QGIS calls it

    def __init__(self, style: Callable[[QgsVectorLayer], Any]) -> None:
        super().__init__()
        self._style = style
        _Styler._waiting.add(self)

    def postProcessLayer(self, layer: QgsVectorLayer, *_: Any) -> None:
        self._style(layer)
        _Styler._waiting.discard(self)


def _monitor(feedback: QgsProcessingFeedback) -> Monitor:
    stages = set()

    def progress(fraction: float, label: str) -> None:
        feedback.setProgress(100 * fraction)
        if label and label not in stages:  # each goes into the log
            stages.add(label)
            feedback.setProgressText(label)

    return Monitor(progress, feedback.isCanceled)


@contextmanager
def _reported() -> Iterator[None]:
    """Processing shows this exception without a traceback."""
    try:
        yield
    except ColumnError as error:
        raise QgsProcessingException(error.advice(tr("the line “{}” under Meanings of columns (COLUMNS)"))) from None
    except PlannerError as error:
        raise QgsProcessingException(str(error)) from None
