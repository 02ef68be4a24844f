"""Overlap, curves, frames, coarser grids, colours and figures."""

from dataclasses import replace
from datetime import datetime, timezone

import numpy as np
import pytest
from shapely.affinity import rotate
from shapely.geometry import MultiPolygon, Point, box

from strip_planner.core.common.geometry import area_km2, union, wrap
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.model import Cells
from strip_planner.core.outputs import tables
from strip_planner.core.outputs.coarsen import coarsen, refined_cells
from strip_planner.core.outputs.columns import LABELS
from strip_planner.core.outputs.figures import GAP_REASONS, gap_name
from strip_planner.core.outputs.frame import Frame, frame_of
from strip_planner.core.outputs.texts import coverage_text
from strip_planner.core.outputs.themes import THEMES, legend
from strip_planner.core.results.curves import against_strips, against_time, time_ticks
from strip_planner.core.results.overlap import find_overlaps


@pytest.fixture(params=range(6))
def scattered(request, drawn):
    """Odd seeds lie across 180°."""
    rng, lon = np.random.default_rng(request.param), 180 * (request.param % 2)
    places = rng.uniform([lon - 2, 18, -40], [lon + 2, 22, 40], (12, 3))
    footprints = [wrap(rotate(box(x - 0.5, y - 2, x + 0.5, y + 2), turn)) for x, y, turn in places]
    return drawn(wrap(Point(lon, 20).buffer(2.5)), footprints, rng.permutation(12) * 15)


def test_overlaps_are_the_ground_under_exactly_their_strips(scattered):
    overlaps = find_overlaps(scattered, Monitor())
    assert max(len(overlap.strips) for overlap in overlaps) > 2
    for overlap in overlaps:
        inside = overlap.geometry.representative_point()
        if overlap.area_km2 > 1e-3:
            assert overlap.strips == tuple(s.number for s in scattered.strips if s.geometry.contains(inside))
    shapes = [strip.geometry for strip in scattered.strips]
    repeated_km2 = sum(map(area_km2, shapes)) - area_km2(union(shapes))
    assert sum(overlap.area_km2 * (len(overlap.strips) - 1) for overlap in overlaps) == pytest.approx(repeated_km2)


def test_coverage_against_time_is_the_union_so_far(scattered):
    curve = against_time(scattered, find_overlaps(scattered, Monitor()), Monitor())
    ground = scattered.region.areas[0].geometry
    assert len(curve.points) == 12
    for time_s, share, _ in curve.points:
        taken = union(strip.geometry for strip in scattered.strips if strip.end_utc.timestamp() <= time_s)
        assert share == pytest.approx(area_km2(taken.intersection(ground)) / scattered.region_km2)


def test_both_curves_end_at_the_plans_coverage(sample):
    for curve in (against_strips(sample), against_time(sample, find_overlaps(sample, Monitor()), Monitor())):
        assert curve.points[-1][1] == pytest.approx(sample.rates.area_coverage)


@pytest.mark.parametrize(
    ("hours", "labels"), [(4, ["22:00", "23:00", "05-02", "01:00"]), (96, ["05-02", "05-03", "05-04", "05-05"])]
)
def test_time_ticks_are_round_in_utc(hours, labels):
    start_s = datetime(2027, 5, 1, 21, 10, tzinfo=timezone.utc).timestamp()
    assert [text for _, text in time_ticks(start_s, start_s + 3600 * hours, 5)] == labels


@pytest.mark.parametrize(
    ("parts", "frame", "pole"),
    [
        ([(10, 40, 12, 42), (20, 45, 21, 46)], (10, 40, 21, 46), 0),
        ([(177, -19, 180, -16), (-180, -17, -178, -16)], (177, -19, 182, -16), 0),
        ([(170, 0, 171, 1), (-171, 0, -170, 1)], (170, 0, 190, 1), 0),
        ([(-180, -90, 180, -63)], (-180, -90, 180, -63), -1),
        ([(-180, -55, -35, 75), (-17, -35, 180, 75)], (-180, -55, 180, 75), 0),
    ],
)
def test_frames(parts, frame, pole):
    found = frame_of([MultiPolygon([box(*part) for part in parts])])
    assert (found, found.pole) == (Frame(*frame), pole)


def test_a_coarser_grid_keeps_its_ground_and_cover():
    x, y = (axis.ravel() * 0.5 for axis in np.meshgrid(np.arange(60), np.arange(60)))
    fine = Cells(50, np.column_stack([x, y, x + 0.5, y + 0.5]), (x < 10.5).astype(float))
    assert coarsen(fine, 3600) is fine
    coarse = coarsen(fine, 500)
    assert (coarse.size_km, len(coarse.covered)) == (150, 400)
    assert union(box(*bounds) for bounds in coarse.bounds).equals(box(0, 0, 30, 30))
    assert np.array_equal(coarse.covered, coarse.bounds[:, 0] < 10.5)


def test_refined_cells_lie_where_the_strips_are(sample):
    cells, imaged = refined_cells(sample.grids, 1000), union(strip.geometry for strip in sample.strips)
    assert len(cells.covered) == 48 and 0 < cells.covered.mean() < 1
    assert all(imaged.contains(box(*bounds).centroid) for bounds in cells.bounds[cells.covered == 1])
    halved = refined_cells(sample.grids, 20)
    assert (len(halved.covered), halved.size_km) == (12, 7.5)
    assert halved.covered.mean() == pytest.approx(cells.covered.mean())


def test_tables_fill_their_columns_and_say_when_a_grid_is_coarser(sample, monkeypatch):
    monkeypatch.setattr(tables, "MAX_GRID_FEATURES", 50)
    found = {table.key: table for table in tables.plan_tables(sample, find_overlaps(sample, Monitor()))}
    assert set(found) == set(tables.TABLE_KEYS) - {"directions", "late_ground", "history", "awaited", "scenes"}
    for table in found.values():
        assert [values.keys() for _, values in table.rows()] == [table.columns.keys()] * table.count
        assert table.columns.keys() <= LABELS.keys()
    assert found["calculation_grid"].title == "Calculation grid (coarser: 30 km, for 15 km)"
    assert found["refined_grid"].title == "Refined grid, 3.75 km"


@pytest.mark.parametrize("theme", THEMES)
def test_each_strip_is_in_one_class_that_holds_its_value(scattered, theme):
    rng = np.random.default_rng(len(scattered.strips[0].geometry.wkb))
    rolls = rng.choice([-30, -15, -2.5, 0, 5, 12.3, 30], 12) * rng.choice([0, 0.1, 1])
    sizes = [None, *rng.choice([0.5, 0.75, 1.04, 30], 11)]
    strips = [replace(s, roll_deg=roll, resolution_m=size) for s, roll, size in zip(scattered.strips, rolls, sizes)]
    plan = replace(scattered, strips=tuple(strips))
    key, rows = legend(plan, theme), [values for _, values in tables.strips_table(plan).rows()]
    assert sorted(number for entry in key.entries for number in entry.strips) == list(range(1, 13))
    assert len({entry.colour for entry in key.entries}) == len(key.entries)
    for entry in key.entries:
        for value in (rows[number - 1][key.column] for number in entry.strips):
            assert entry.value[0] < value <= entry.value[1] if isinstance(entry.value, tuple) else value == entry.value


def test_legends_read_plainly(sample):
    assert [entry.label for entry in legend(sample, "day").entries] == ["2027-05-01", "2027-05-03"]
    assert [entry.label for entry in legend(sample, "roll").entries] == ["35–45° right", "25–35° right", "5–15° left"]


@pytest.mark.parametrize(("share", "text"), [(0.998996, "99.89%"), (0.999, "99.90%"), (0.99999, "99.99%"), (1, "100%")])
def test_coverage_is_never_rounded_up(share, text):
    assert coverage_text(share) == text


def test_every_reason_for_a_gap_has_a_name():
    assert all(gap_name(reason) != reason for reason in GAP_REASONS)
