import re
from pathlib import Path
from types import SimpleNamespace

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *ROOT.glob("docs/*.md")]


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    """The names that the examples of api.md leave behind, and the folder in which they ran."""
    names = {"folder": tmp_path_factory.mktemp("examples")}
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(names["folder"])
        for example in re.findall("```python\n(.*?)```", (ROOT / "docs" / "api.md").read_text("utf-8"), re.DOTALL):
            exec(example, names)
    return SimpleNamespace(**names)


def test_the_api_examples_plan_and_carry_forward(examples):
    assert examples.result.target_met and (examples.folder / "alps" / "schedule.csv").exists()
    assert examples.later.target_met and 0 < examples.later.rates.acquired_coverage < 1


def test_the_api_example_compares_goals_and_leaves_one_out(examples):
    assert list(examples.comparison.left_out) == ["cheapest"]
    assert all((examples.folder / "bern" / goal / "schedule.csv").exists() for goal in examples.comparison.plans)


def test_the_api_examples_fly_one_real_orbit_from_a_tle_and_an_omm(examples):
    assert not examples.table_warnings and not examples.real.warnings
    from_tle = examples.find_passes(examples.region, examples.cbers, examples.week).passes
    assert len(from_tle) == len(examples.survey.passes) > 1
    for one, other in zip(from_tle, examples.survey.passes):
        assert abs((one.start_utc - other.start_utc).total_seconds()) < 0.01
        assert one.min_off_nadir_deg == pytest.approx(other.min_off_nadir_deg, abs=0.001)
    # CBERS-2 flew south by day, and crossed the equator at 10:30 local time.
    assert all(strip.direction == "descending" and 10 < strip.local_solar_h < 12 for strip in examples.real.strips)


def test_the_api_example_keeps_its_lock_and_plans_around_it(examples):
    (locked,) = (strip for strip in examples.revised.strips if strip.locked)
    assert examples.Take(locked.satellite, locked.start_utc, locked.end_utc, locked.roll_deg) == examples.accepted
    assert examples.revised.target_met and len(examples.revised.strips) > 1


def test_links_to_sections_find_their_headings():
    for page in PAGES:
        for link, section in re.findall(r"\]\((?!http)([^)#]*)#([^)]+)\)", page.read_text("utf-8")):
            headings = re.findall("(?m)^#+ (.*)", (page.parent / (link or page.name)).read_text("utf-8"))
            anchors = {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
            assert section in anchors, (page.name, link, section)


def test_every_benchmark_table_has_one_place_and_one_generator():
    places = re.findall(r"<!-- (?!end )([\w-]+) -->", (ROOT / "docs" / "benchmarks.md").read_text("utf-8"))
    code = "".join(path.read_text("utf-8") for path in ROOT.glob("tests/benchmarks/*.py"))
    assert places and sorted(places) == sorted(re.findall(r'publish\(\s*"([\w-]+)"', code))


def test_links_and_paths_in_the_docs_exist():
    for page in PAGES:
        text = page.read_text("utf-8")
        for link in re.findall(r"\]\((?!http|#)([^)#]+)", text):
            assert (page.parent / link).exists(), (page.name, link)
        for path in re.findall(r"`((?:core|ui|tests|scripts)/[\w/.]*)`", text):
            assert (ROOT / path).exists(), (page.name, path)
