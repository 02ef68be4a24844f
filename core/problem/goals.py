"""Which goals can be planned for with a brief, and why the others cannot."""

from __future__ import annotations

from ..campaign.brief import Brief
from ..common.i18n import tr
from ..errors import InputError
from ..satellite import Track, fleet_of
from ..settings import GOALS


def goal_refusal(brief: Brief, goal: str) -> InputError | None:
    """The error that planning for this goal meets, whichever goal the brief has; None if the goal applies."""
    if goal == "soonest" and any(isinstance(item, Track) for item in brief.satellites):
        return InputError(tr("Flat tracks have no times, so they cannot be planned for the soonest finish."), "goal")
    if goal != "strips" and brief.satellites and brief.settings.method != "tg-gha-plus":
        return InputError(
            tr("TG-GHA and GHA plan only for the fewest strips. Choose TG-GHA+ for another goal."), "goal"
        )
    fleet = fleet_of(brief.satellites)
    unpriced = [one.name for one in fleet if not one.has_price]
    if goal == "cheapest" and 0 < len(unpriced) < len(fleet):
        message = tr(
            "The lowest cost cannot be found while only some satellites have prices. Give {name} a price, "
            "which may be 0, or remove all prices to plan for the least imagery."
        )
        return InputError(message.format(name=unpriced[0]), "satellites")
    if (
        goal == "cheapest"
        and unpriced
        and brief.archive
        and any(one.cost or one.price_per_km2 for one in brief.archive.scenes)
    ):
        message = tr("The lowest cost cannot be found while scenes have prices and {name} has none. Give it a price.")
        return InputError(message.format(name=unpriced[0]), "satellites")
    return None


def check_budget(brief: Brief) -> None:
    """Raise InputError if the brief has a budget that cannot be planned for."""
    if brief.settings.budget is None:
        return
    if brief.satellites and brief.settings.method != "tg-gha-plus":
        raise InputError(
            tr("TG-GHA and GHA cannot keep to a budget. Choose TG-GHA+, or leave the budget out."), "budget"
        )
    for item in brief.satellites:
        if isinstance(item, Track):
            raise InputError(tr("Flat tracks have no prices, so they cannot be planned for a budget."), "budget")
        if not item.has_price:
            message = tr("A budget needs a price for every satellite. Give {name} a price, which may be 0.")
            raise InputError(message.format(name=item.name), "satellites")


def applicable_goals(brief: Brief) -> list[str]:
    """In the order of the settings' choices. The fewest strips always applies."""
    return [goal for goal in GOALS if goal_refusal(brief, goal) is None]
