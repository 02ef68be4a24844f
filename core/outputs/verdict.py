"""Whether a plan meets its target, and how near the best it is, in words."""

from __future__ import annotations

from ..campaign.progress import is_under_way
from ..common.i18n import tr
from ..model import ORDERED, Plan
from .texts import (
    ceiling_text,
    cost_floor_text,
)

_SAME_COST = 1e-9


def verdict(plan: Plan) -> str:
    """Whether the target is met. Once results come in, strips that are not back yet only may meet it."""
    if plan.history and plan.target_met:
        done = not (plan.strips or plan.scenes or plan.rates.awaited_coverage) or _acquired_enough(plan)
        text = tr("The {target:g}% target is met if the remaining strips come back clear.")
        if not (plan.strips or plan.rates.awaited_coverage):
            text = tr("The {target:g}% target is met with the scenes.")
        return (tr("The {target:g}% target is acquired.") if done else text).format(target=plan.settings.target_pct)
    if plan.satellites and not plan.strips and not plan.history and not plan.edited:
        return tr("The target is met without any new strip.") if plan.target_met else tr("No strips could be planned.")
    text = tr("The {target:g}% target is met.") if plan.target_met else tr("The {target:g}% target is not met.")
    return text.format(target=plan.settings.target_pct)


def _acquired_enough(plan: Plan) -> bool:
    """With priorities, a share by area does not tell."""
    by_area = len({area.priority for area in plan.region.areas}) == 1
    return by_area and 100 * plan.rates.acquired_coverage >= plan.settings.target_pct


def optimality(plan: Plan) -> str:
    """How near the best the plan is proven to be, or nothing. The bounds hold for the same inputs and locks."""
    if not plan.satellites:
        return _scene_optimality(plan)
    count, least, most = len(plan.strips), plan.strips_lower_bound, plan.coverage_upper_bound
    if most is not None and not plan.target_met and most < 1:
        text = tr("No plan of at most {count} strips covers more than {share}.")
        text = text.format(count=plan.settings.max_strips, share=ceiling_text(most))
    elif not least or not count or (plan.target_met and least > count):
        return ""
    elif not plan.target_met:
        text = tr("No plan meets it with fewer than {count} strips.").format(count=least)
    elif least < count:
        text = tr("No plan has fewer than {count} strips.").format(count=least) if least > 1 else ""
    elif plan.settings.goal == "strips":
        text = tr("No plan does better: none has fewer strips.")
    else:
        text = tr("No plan has fewer strips.")
    if text and (plan.bookings or plan.history or any(strip.status == ORDERED for strip in plan.strips)):
        text = tr("{bound} That is with the orders, locks and passes that it had.").format(bound=text)
    elif text and (plan.excluded or any(strip.locked for strip in plan.strips)):
        text = tr("{bound} That is with its locks and ruled-out passes.").format(bound=text)
    return text


def _scene_optimality(plan: Plan) -> str:
    cost, fewest, met = plan.cost_lower_bound, plan.scenes_lower_bound, plan.target_met
    if not plan.scenes or plan.edited or plan.settings.goal == "sharpest":
        return ""
    if cost is not None and cost >= (plan.cost or 0.0) * (1 - _SAME_COST):
        text = (
            tr("Proved: no choice of scenes costs less.") if met else tr("Proved: no choice covers as much for less.")
        )
    elif cost and met:
        text = tr("No choice of scenes costs less than {cost}.").format(cost=cost_floor_text(cost))
    elif fewest == len(plan.scenes):
        text = tr("Proved: no choice has fewer scenes.") if met else tr("Proved: no fewer scenes cover as much.")
    elif fewest and met:
        text = tr("No choice has fewer than {count} scenes.").format(count=fewest)
    else:
        return tr("The choice of scenes is not proved to be the best.")
    if plan.archive and (plan.archive.locked or plan.archive.excluded or is_under_way(plan)):
        text = tr("{bound} That is with its locked, ordered and ruled-out scenes.").format(bound=text)
    return text
