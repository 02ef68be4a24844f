import pytest

from strip_planner.scripts import campaign_pictures, desktop


def having(plan, status):
    return {strip[0] for strip in plan["strips"] if strip[1] == status}


def share_a_pass(one, other):
    orders = [strip for strip in one["strips"] if strip[1] == "ordered"]
    return any(a[3] == b[3] and abs(a[4] - b[4]) < 900 for a in orders for b in other["strips"])


@pytest.mark.parametrize("language", ["en_US", "zh-Hans"])
def test_three_weeks_of_a_campaign_beside_a_second_region(archive, tmp_path, language):
    seen = {}
    for week in campaign_pictures.WEEKS:
        seen |= desktop.run(campaign_pictures.__file__, week, tmp_path, archive=archive, language=language)
    assert all(state["notices"] <= 1 and state["window"] == [1366, 768] for state in seen.values())
    assert seen["2a-reopened"]["plans"] == seen["1f-back"]["plans"] and seen["2a-reopened"]["shown"] == 1
    assert seen["3a-reopened"]["plans"] == seen["2g-ordered"]["plans"] and seen["3a-reopened"]["shown"] == 3

    ordered, second = seen["1f-back"]["plans"]
    assert len(having(ordered, "planned")) == 3 and not share_a_pass(ordered, second)
    assert [strip[0] for strip in second["strips"] if strip[2]] == [1]
    assert not any(strip[2] for strip in ordered["strips"])

    back, _, carried = seen["2e-carried"]["plans"]
    assert len(having(back, "cloudy")) == len(back["masked"]) == 1 and not back["met"]
    assert having(carried, "ordered") == having(back, "ordered") and carried["met"] and carried["awaited"] > 0
    assert carried["acquired"] == pytest.approx(back["acquired"]) and carried["region"] == ordered["region"]

    first, other, third, replanned, last = seen["3d-done"]["plans"]
    assert (first, other) == (back, second)
    assert replanned["region"] == second["region"] and replanned["strips"][0] == second["strips"][0]
    assert last["acquired"] >= 0.999 and not having(last, "planned") | having(last, "ordered")
    assert last["strips"] == third["strips"] and last["masked"] == back["masked"]
