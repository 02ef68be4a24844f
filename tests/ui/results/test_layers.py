from dataclasses import replace

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDateTimeRange,
    QgsExpression,
    QgsFeatureRequest,
    QgsRenderContext,
    QgsVectorLayerTemporalContext,
)
from qgis.PyQt.QtCore import QDateTime, Qt
from shapely import wkb
from shapely.geometry import Polygon, box

from strip_planner.core.common.geometry import wrap
from strip_planner.core.inputs.example import EXAMPLES
from strip_planner.core.inputs.satellites import build_satellites
from strip_planner.core.model import Area, Cells, Region
from strip_planner.core.outputs.themes import THEMES, legend
from strip_planner.core.planner import plan
from strip_planner.ui.layers.prepare import prepare


def with_many_cells(plan):
    x, y = (axis.ravel() / 100 for axis in np.meshgrid(np.arange(200), np.arange(150)))
    cells = Cells(1, np.column_stack([x, y, x + 0.01, y + 0.01]), np.ones(len(x)))
    return replace(plan, grids=replace(plan.grids, generated=cells))


def test_the_group_holds_the_plan_with_grids_hidden(shown, sample, project):
    (group,) = project.layerTreeRoot().children()
    assert group.name() == "Plan 1: North, South"
    visible = [node.name() for node in group.children() if node.isVisible()]
    assert visible == [f"{name} (Plan 1)" for name in ("Gaps", "Region", "Overlap", "Strips", "Acquired")]
    counts = {key: len(features) for key, features in shown.contents().items()}
    assert counts.pop("overlap") >= 2
    assert counts == {
        "strips": 3,
        "orders": 3,
        "region": 2,
        "acquired": 1,
        "gaps": 1,
        "ground_tracks": 8,
        "generated_grid": len(sample.grids.generated.covered),
        "calculation_grid": 79,
        "refined_grid": 48,
    }
    for feature, strip in zip(shown.layers()["strips"].getFeatures(), sample.strips):
        assert (feature["satellite"], feature["roll_deg"], feature["locked"]) == (
            strip.satellite,
            strip.roll_deg,
            strip.locked,
        )
        assert feature["end_utc"].toMSecsSinceEpoch() == round(strip.end_utc.timestamp() * 1000)
        assert wkb.loads(bytes(feature.geometry().asWkb())).equals(strip.geometry)
    assert all(field.alias() for layer in shown.layers().values() for field in layer.fields())


@pytest.mark.parametrize("theme", THEMES)
def test_the_map_draws_each_strip_in_its_legends_colour(shown, sample, theme):
    choice = shown.find("colourBy")
    choice.setCurrentIndex(choice.findData(theme))
    layer = shown.layers()["strips"]
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    context.setExpressionContext(layer.createExpressionContext())
    renderer.startRender(context, layer.fields())
    colours = {}
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        (symbol,) = renderer.originalSymbolsForFeature(feature, context)
        colours[feature["number"]] = symbol.color().name()
    renderer.stopRender(context)
    assert colours == legend(sample, theme).colours()


@pytest.mark.parametrize(
    ("until", "numbers"), [("01T10:00", []), ("01T11:00", [2]), ("02T00:00", [2, 3]), ("08T00:00", [1, 2, 3])]
)
def test_strips_accumulate_in_utc(far_from_utc, shown, until, numbers):
    layer, context = shown.layers()["strips"], QgsVectorLayerTemporalContext()
    context.setLayer(layer)
    end = QDateTime.fromString(f"2027-05-{until}:00Z", Qt.DateFormat.ISODate)
    frame = layer.temporalProperties().createFilterString(context, QgsDateTimeRange(end.addSecs(-600), end))
    assert [
        feature["number"] for feature in layer.getFeatures(QgsFeatureRequest().setFilterExpression(frame))
    ] == numbers


def test_map_tips_show_utc_and_keep_names_as_text(far_from_utc, plugin, sample):
    name = "<b>R&D</b> " + "x" * 300
    strips = tuple(replace(strip, satellite=name) for strip in sample.strips)
    plugin.add(replace(sample, satellites=(replace(sample.satellites[0], name=name),), strips=strips, passes=()))
    tips = {}
    for key, layer in plugin.layers().items():
        context = layer.createExpressionContext()
        for feature in list(layer.getFeatures())[:1]:
            context.setFeature(feature)
            tips[key] = QgsExpression.replaceExpressionText(layer.mapTipTemplate(), context)
    assert "&lt;b>R&amp;D&lt;/b>" in tips["strips"] and "2027-05-03 10:02:03" in tips["strips"]
    assert "The limit on strips" in tips["gaps"]
    assert all("<td" in tip and "[%" not in tip for tip in tips.values())


def test_filling_survives_deletion_and_a_reload(plugin, sample, project):
    plugin.panel.add_run(prepare(with_many_cells(sample)))
    assert plugin.panel.busy()
    project.removeMapLayer(plugin.layers()["refined_grid"].id())
    plugin.unload()
    plugin.load()
    plugin.settle()
    assert [plugin.layers()[key].featureCount() for key in ("generated_grid", "strips")] == [30_000, 3]


def test_a_polar_map_is_offered_even_if_the_map_is_whole_at_180(plugin, sample, project):
    plugin.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:3832"))
    cap = Area("Ground", box(-180, -90, 180, -65))
    plugin.add(replace(sample, region=Region((cap,)), areas=sample.areas[:1], strips=()))
    plugin.press("Change it")
    assert project.crs().authid() == "EPSG:3031"


@pytest.mark.parametrize(
    ("ground", "crs", "height_m"),
    [(wrap(box(177, -19, 181, -16)), "EPSG:3832", 4e5), (box(-180, -90, 180, -65), "EPSG:3031", 6.6e6)],
)
def test_ground_that_the_map_cuts_can_be_seen_whole(plugin, sample, project, ground, crs, height_m):
    plugin.add(replace(sample, region=Region((Area("Ground", ground),)), areas=sample.areas[:1], strips=()))
    if crs == "EPSG:3832":
        assert plugin.canvas.extent().center().x() == pytest.approx(178.5)
    plugin.press("Change it")
    assert project.crs().authid() == crs and plugin.told() == list(sample.warnings)
    assert height_m * 0.9 < plugin.canvas.extent().height() < height_m * 2


def test_directions_follow_the_strips_and_number_those_that_share_a_pass(plugin):
    city = EXAMPLES["city"]
    made = plan(Region((Area("City", Polygon(city.outline)),)), build_satellites(city.rows(), "city"), city.settings)
    plugin.add(made)
    rows = list(plugin.layers()["directions"].getFeatures())
    scans = {row["number"]: row for row in rows if row["kind"] == "scan"}
    assert len(scans) == len(made.strips)
    for strip in made.strips:
        row = scans[strip.number]
        (line,) = wkb.loads(bytes(row.geometry().asWkb())).geoms
        assert strip.geometry.buffer(0.01).contains(line)
        assert line.coords[0] == pytest.approx((strip.start_lon, strip.start_lat), abs=1e-5)
        assert strip.order_in_pass == (row["order_in_pass"] or 1)
    assert len(rows) - len(scans) == sum(strip.order_in_pass > 1 for strip in made.strips) > 0
