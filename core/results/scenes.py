"""What the user must know of a choice of scenes: that it is unproved, and what keeping its dates close has cost."""

from __future__ import annotations

from ..archive import highs
from ..common.i18n import tr
from ..common.names import money
from ..model import Plan


def unproved_warnings(plan: Plan) -> list[str]:
    """Only SciPy can prove a choice."""
    if not plan.scenes or highs.is_installed():
        return []
    message = tr(
        "This choice of scenes is unproved, and a better one may exist. To have it proved, install SciPy 1.9 or later: "
        "{command}"
    )
    return [message.format(command=highs.install_command())]


def span_warning(close: Plan, free: Plan) -> str:
    """Compares a plan whose scenes keep the limit on days with the plan without that limit."""
    message = tr(
        "Scenes within {days:g} days give: {close}. Scenes of any date would span {span:,.0f} days and give: {free}."
    )
    days, span = close.settings.max_scene_span_days, free.scene_span_days
    return message.format(days=days, close=_outcome(close), span=span, free=_outcome(free))


def _outcome(plan: Plan) -> str:
    figures = [tr("{share:.2f} % covered").format(share=int(1e4 * (plan.rates.total_coverage or 0.0) + 1e-5) / 100)]
    figures.append(tr("scenes {count:,}").format(count=len(plan.scenes)))
    figures += [tr("strips {count:,}").format(count=len(plan.strips))] if plan.satellites else []
    figures += [tr("cost {cost}").format(cost=money(plan.cost))] if plan.cost else []
    return ", ".join(figures)
