"""A comparison of goals as a table: the one description behind the dock's page, the command's text and its file."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any, Callable

from ..common.i18n import mark, tr
from ..common.replacing import write_all
from ..inputs.parsing.sheets import csv_bytes, csv_text
from ..inputs.parsing.text import PathLike
from ..model import GoalComparison, Plan
from ..results.takes import design_orbit_warning, on_design_orbits
from ..settings import GOALS
from .caveats import design_caveat
from .figures import COST_HELP
from .files import plan_files, stale_files, summary
from .texts import angle_text, area_text, cost_text, coverage_text, finish_text, resolution_text

TABLE_FILE = "goals.csv"
# Of each plan's summary.
_FILE_COLUMNS = (
    *("strips", "passes_used", "finish_utc", "cost", "imaged_km2", "worst_resolution_m", "worst_off_nadir_deg"),
    *("area_coverage", "total_coverage", "priority_coverage", "expected_clear_coverage", "target_met"),
)
_LATER_COLUMNS = ("scenes", "archive_coverage")


@dataclass(frozen=True)
class Measure:
    """One figure by which plans are compared. Its texts are marked for translation."""

    label: str
    help: str
    value: Callable[[Plan], Any]
    text: Callable[[Any], str]
    is_coverage: bool = False  # of which more is better; of all else, less


@dataclass(frozen=True)
class Score:
    """One plan's figure by one measure."""

    measure: Measure
    text: str
    best: bool


@dataclass(frozen=True)
class GoalRow:
    """A goal's plan, with its figures."""

    goal: str
    plan: Plan
    scores: tuple[Score, ...]
    same_as: str  # the first goal whose plan has the very same strips and scenes, if that is another


def _coverage(label: str, help: str, rate: str) -> Measure:
    return Measure(label, help, attrgetter(f"rates.{rate}"), coverage_text, is_coverage=True)


_COST = Measure(mark("Cost"), COST_HELP, attrgetter("cost"), cost_text)
_IMAGERY = Measure(mark("Imagery"), mark("Area of all the strips."), attrgetter("imagery_km2"), area_text)
_SCENES = Measure(
    mark("Scenes"), mark("Number of archive scenes to use."), lambda plan: len(plan.scenes), "{:,}".format
)
_COVERED = _coverage(mark("Covered"), mark("Share of the region that the strips cover."), "area_coverage")
_WITH_ACQUIRED = _coverage(
    mark("With acquired"), mark("Share of the whole region, counting acquired ground."), "total_coverage"
)
_WITH_SCENES = _coverage(
    mark("Covered"), mark("Share of the region in scenes, strips and acquired ground together."), "total_coverage"
)
_MEASURES = (
    Measure(mark("Strips"), mark("Number of images to take."), lambda plan: len(plan.strips), "{:,}".format),
    Measure(mark("Passes"), mark("Number of passes that take a strip."), attrgetter("passes_used"), "{:,}".format),
    Measure(mark("Finish (UTC)"), mark("When the last strip ends, in UTC."), attrgetter("finish_utc"), finish_text),
    _COST,
    _IMAGERY,
    Measure(
        mark("Worst resolution"),
        mark("The largest pixel size of any strip or scene."),
        attrgetter("worst_resolution_m"),
        resolution_text,
    ),
    Measure(
        mark("Off nadir"),
        mark("The largest on any strip's centre line."),
        attrgetter("worst_off_nadir_deg"),
        angle_text,
    ),
    _COVERED,
    _WITH_ACQUIRED,
    _coverage(mark("By priority"), mark("Coverage with the ground weighted by its priority."), "priority_coverage"),
    _coverage(
        mark("Expected clear"), mark("Share of the region likely to be seen cloud-free."), "expected_clear_coverage"
    ),
)


def goal_rows(comparison: GoalComparison) -> list[GoalRow]:
    """A row for each goal that has a plan. All have the same measures.

    A plan that misses the target is cheap for the wrong reason, so none of its figures is best while another meets it.
    Figures that read the same tie, and nothing is best where there is only one plan.
    """
    plans, same_as = comparison.plans, _same_as(comparison.plans)
    rivals = [goal for goal, plan in plans.items() if plan.target_met] or list(plans)
    several = len(plans) - len(same_as) > 1
    scores: dict[str, list[Score]] = {goal: [] for goal in plans}
    for measure in _measures(list(plans.values())):
        values = {goal: measure.value(plan) for goal, plan in plans.items()}
        known = [values[goal] for goal in rivals if values[goal] is not None]
        best = measure.text((max if measure.is_coverage else min)(known)) if known and several else None
        for goal, value in values.items():
            text = "–" if value is None else measure.text(value)
            scores[goal].append(Score(measure, text, goal in rivals and text == best))
    return [GoalRow(goal, plan, tuple(scores[goal]), same_as.get(goal, "")) for goal, plan in plans.items()]


def best_note(rows: list[GoalRow]) -> str:
    """Among which plans the marked figures are the best; nothing if none is marked."""
    if not any(score.best for row in rows for score in row.scores):
        return ""
    if len({row.plan.target_met for row in rows}) > 1:
        return tr("The best figures of the plans that meet the target are marked.")
    return tr("The best figure of each kind is marked.")


def goal_name(goal: str) -> str:
    """As the form calls it."""
    return tr(GOALS[goal])


def left_out_by_reason(comparison: GoalComparison) -> dict[str, list[str]]:
    """The goals without a plan, so that each reason is told once."""
    goals: dict[str, list[str]] = {}
    for goal, reason in comparison.left_out.items():
        goals.setdefault(reason, []).append(goal)
    return goals


def shared_caveat(comparison: GoalComparison) -> str:
    """One caveat on design orbits for all the plans; empty if their times are real."""
    names = sorted({name for plan in comparison.plans.values() for name in on_design_orbits(plan)})
    return design_orbit_warning(names) if names else ""


def plan_warnings(plan: Plan) -> list[str]:
    """All but its caveat on design orbits, for which `shared_caveat` stands."""
    caveat = design_caveat(plan)
    return [warning for warning in plan.warnings if warning != caveat]


def shared_warnings(comparison: GoalComparison) -> list[str]:
    """Those of `plan_warnings` that hold whichever plan is taken."""
    first, *others = map(plan_warnings, comparison.plans.values())
    return [warning for warning in first if all(warning in other for other in others)]


def goals_csv(comparison: GoalComparison) -> str:
    """A row for every goal, with its figures as in its summary, or the reason why it has no plan."""
    same_as = _same_as(comparison.plans)
    rows: list[list[Any]] = [["goal", *_FILE_COLUMNS, "same_plan_as", "left_out", *_LATER_COLUMNS]]
    for goal in GOALS:
        figures = summary(comparison.plans[goal]) if goal in comparison.plans else {}
        cells = [str(x).lower() if isinstance(x, bool) else x for x in map(figures.get, _FILE_COLUMNS)]
        rows.append([goal, *cells, same_as.get(goal), comparison.left_out.get(goal), *map(figures.get, _LATER_COLUMNS)])
    return csv_text(rows)


def write_comparison(comparison: GoalComparison, folder: PathLike) -> None:
    """The table, and each plan in a folder named after its goal. If any file fails, all stay as they were."""
    files = {Path(folder, TABLE_FILE): csv_bytes(goals_csv(comparison))}
    for goal, plan in comparison.plans.items():
        files |= {Path(folder, goal, name): content for name, content in plan_files(plan).items()}
    stale = [
        path for goal, plan in comparison.plans.items() for path in stale_files(Path(folder, goal), bool(plan.archive))
    ]
    write_all(files, stale)


def _measures(plans: list[Plan]) -> list[Measure]:
    """Those that every plan with strips has. Imagery stands in for cost."""
    plans = [plan for plan in plans if plan.strips or plan.scenes] or plans
    known = [measure for measure in _MEASURES if all(measure.value(plan) is not None for plan in plans)]
    if plans[0].archive is not None:
        of_strips = () if plans[0].satellites else (*_MEASURES[:2], _IMAGERY)
        known = [_SCENES, _WITH_SCENES, *(one for one in known if one not in (_COVERED, _WITH_ACQUIRED, *of_strips))]
    return [measure for measure in known if measure is not _IMAGERY or _COST not in known]


def _same_as(plans: Mapping[str, Plan]) -> dict[str, str]:
    # By footprint too, since strips on flat tracks have no times.
    strips: dict[str, Counter[Any]] = {
        goal: Counter((strip.satellite, strip.start_utc, strip.end_utc, strip.geometry.wkb) for strip in plan.strips)
        + Counter(chosen.scene.id for chosen in plan.scenes)
        for goal, plan in plans.items()
    }
    firsts = {goal: next(other for other in plans if strips[other] == strips[goal]) for goal in plans}
    return {goal: first for goal, first in firsts.items() if first != goal}
