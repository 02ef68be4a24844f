"""The methods, from TG-GHA's first strip to the final choice and its bound."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence

from ..common.i18n import tr
from ..common.invariants import holds
from ..common.monitor import Monitor
from ..orbits.passes import Box
from ..problem.problem import Problem
from .bound.bound import Bound
from .clock import Clock
from .evaluator import Evaluator, Solution, best_of
from .limits import Limits
from .margin import with_margin
from .params import DEFAULTS, SearchParams
from .search.finishing import finish
from .search.local_search import LocalSearch
from .search.search import improve
from .search.spots import MANY_PASSES
from .tg_gha.greedy import greedy, refine
from .tg_gha.triple_grid import Layout

Suggest = Callable[[Monitor], Iterable[Sequence[Box]]]

_GREEDY_UNTIL, _SUGGEST_UNTIL, _SEARCH_UNTIL = 0.1, 0.7, 0.9  # of the progress bar
_AS_MUCH = 1e-3  # of the ground
_LEAST_LOSS = 1e-4  # of the ground: a bound on coverage that is nearer to all of it reads as 100 %


class Solver:
    """One run of the chosen method. It is an object so that a cancelled run can still be asked for its strips."""

    def __init__(self, problem: Problem, layout: Layout, evaluator: Evaluator, params: SearchParams = DEFAULTS) -> None:
        self.problem, self.layout, self.evaluator, self._params = problem, layout, evaluator, params
        self.limit_s = problem.settings.time_limit_s  # less, where other searches share it
        self.fewest_strips: int | None = None
        self.most_coverage: float | None = None
        self._greedy: list[Box] = list(problem.locked)
        self._final: Solution | None = None

    @property
    def boxes(self) -> Sequence[Box]:
        """The best strips so far, even after Cancelled."""
        best = self._final or self.evaluator.best
        return best.boxes if best else self._greedy

    def solve(self, monitor: Monitor, earlier: Sequence[Box] = (), suggest: Suggest | None = None) -> Solution:
        """`earlier` are the free strips of the plan before. They stay unless the search does better for the goal.

        `suggest` gives whole plans to start from, within the time limit.
        """
        problem, evaluator, settings = self.problem, self.evaluator, self.problem.settings
        plus = settings.method == "tg-gha-plus"
        clock = Clock(self.limit_s if plus else None)
        bound = Bound(problem, monitor, out_of_time=clock.is_overdue)
        choosing = monitor.stage(0, _GREEDY_UNTIL if plus else _SEARCH_UNTIL, tr("Choosing strips"))
        # TG-GHA rates every wide pass before its first strip.
        ratings = self._params.effort.greedy_ratings if problem.choices <= MANY_PASSES else 0
        best = self._tg_gha(choosing, ratings if plus else math.inf)
        before = [*problem.locked, *earlier]
        kept = evaluator.judge(before) if earlier and len(before) <= (settings.max_strips or math.inf) else None
        if plus and problem.choices and not (best.safe and len(best.boxes) == len(problem.locked)):
            until = _SUGGEST_UNTIL if suggest else _GREEDY_UNTIL
            suggested = suggest(monitor.stage(_GREEDY_UNTIL, until)) if suggest else ()
            starts = [evaluator.consider(boxes) for boxes in suggested]
            improving = monitor.stage(until, _SEARCH_UNTIL, tr("Improving the plan"))
            best = best_of(best, *starts)
            search = LocalSearch(evaluator, best, improving, clock, self._params)
            if starts:
                best = self._from_suggestion(search, best, starts[-1], bound, kept)
            else:
                best = improve(search, best, bound, kept)
            if not search.enough(best) and clock.is_up() and len(best.boxes) != settings.max_strips:
                problem.warnings.append(tr("The search time ran out before the target was met. More time may help."))
        if kept and evaluator.goal.no_worse(kept.totals, best.totals):
            best = kept
        elif plus:
            best = with_margin(evaluator, best, clock)
        self._final = best
        monitor.stage(_SEARCH_UNTIL, 1, tr("Computing the lower bound")).step(0)
        self._prove(best, bound)
        return best

    def _from_suggestion(
        self, search: LocalSearch, best: Solution, last: Solution, bound: Bound, kept: Solution | None
    ) -> Solution:
        """The last suggestion is cheap. The search goes on only if it falls short, or if less imagery costs less."""
        evaluator, limits = self.evaluator, Limits(strips=self.evaluator.goal.most_strips)
        if not search.enough(last):
            last = best_of(last, search.meet(last.boxes, limits, self._params.effort.long))
        best = best_of(best, last)
        if search.enough(last) and self.problem.bills_only_orders:
            best = finish(search, best, limits)
        else:
            best = improve(search, best, bound, kept)
        # Short of the target, plans are ranked by coverage alone. A sliver more is not worth a higher bill.
        if not best.met and last.missed <= best.missed + _AS_MUCH:
            return min(best, finish(search, last, limits), key=lambda plan: evaluator.bill(plan.boxes, plan.missed))
        return best

    def _prove(self, best: Solution, bound: Bound) -> None:
        """A bound is stated unless it says nothing, or the plan shows it to be false."""
        settings, strips = self.problem.settings, len(best.boxes)
        if best.met and strips and settings.goal == "strips":
            fewest = bound.fewest_strips(strips)
            if holds(fewest <= strips, f"A plan of {strips} strips beats its lower bound of {fewest}."):
                self.fewest_strips = fewest if fewest > 1 or fewest == strips else None
        elif not best.met and strips == settings.max_strips and not self.problem.weather:
            most, covered = bound.most_coverage(strips), 1 - best.missed
            if holds(covered <= most, f"A plan that covers {covered} beats its upper bound of {most}."):
                self.most_coverage = most if most <= 1 - _LEAST_LOSS else None

    def _tg_gha(self, monitor: Monitor, effort: float) -> Solution:
        """A refinement that does worse is not kept, but the next one goes on from it."""
        problem, rounds = self.problem, self.problem.settings.refinements + 1
        choices = []
        for choice in greedy(problem, self.layout, monitor.stage(0, 1 / rounds), effort=effort):
            choices.append(choice)
            self._greedy.append(choice.box)
        best = self._up_to_target(self._greedy)
        for done in range(1, rounds):
            self.layout, choices = refine(
                problem, self.layout, choices, monitor.stage(done / rounds, (done + 1) / rounds)
            )
            best = best_of(best, self._up_to_target(problem.locked + [choice.box for choice in choices]))
        return best

    def _up_to_target(self, boxes: list[Box]) -> Solution:
        """The first strips, as few as meet the target; all if they do not."""
        best, low = self.evaluator.consider(boxes), len(self.problem.locked)
        while best.safe and low < len(best.boxes):
            middle = (low + 2 * len(best.boxes)) // 3  # the last strips gain least, so the cut is near the end
            fewer = self.evaluator.consider(boxes[:middle])
            best, low = (fewer, low) if fewer.safe else (best, middle + 1)
        return best
