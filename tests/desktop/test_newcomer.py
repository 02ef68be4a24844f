import json
from pathlib import Path

import pytest

from strip_planner.scripts import desktop


def test_from_an_empty_project_through_archive_plan_and_orders_to_a_second_week(archive, tmp_path):
    script, seen = Path(__file__).with_name("newcomer_scenarios.py"), {}
    for week in ("week_1", "week_2"):
        seen |= desktop.run(script, week, tmp_path, archive=archive)
    planned, ruled_out, replanned, ordered, reopened, back, carried = seen.values()
    assert all(state["window"] == [1366, 768] for state in seen.values())
    assert planned["met"] and sorted(planned["scenes"]) == [f"item-{number}" for number in range(4)]
    assert any("8 with more than 10 % cloud" in text for text in planned["told"])
    assert not ruled_out["met"] and replanned["met"] and planned["scenes"][0] not in replanned["scenes"]
    assert replanned["cost"] > planned["cost"]

    sent = json.loads((tmp_path / "orders.geojson").read_text())["features"]
    assert {one["properties"]["id"] for one in sent} == set(ordered["orders"]) == set(replanned["orders"])
    assert sum(one["properties"]["cost"] for one in sent) == pytest.approx(replanned["cost"], abs=0.1)
    assert reopened["orders"] == ordered["orders"] and reopened["scenes"] == ordered["scenes"]

    cloudy_km2, new_km2 = (
        sum(km2 for own, _, km2 in carried["orders"].values() if own == status) for status in ("cloudy", "planned")
    )
    assert not back["met"] and carried["met"] and not carried["scenes"]
    assert carried["acquired"] == pytest.approx(back["acquired"]) and carried["acquired"] > 0.5
    assert new_km2 == pytest.approx(cloudy_km2, abs=100)
