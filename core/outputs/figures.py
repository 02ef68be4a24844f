"""A plan's figures in words, as the results panel and the report show them."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import timedelta

from ..common.i18n import mark, tr
from ..common.specs import specs
from ..model import Plan
from ..results.curves import Curve
from ..results.spending import last_point_cost
from ..results.takes import on_design_orbits, window
from .texts import (
    angle_text,
    area_text,
    ceiling_text,
    cost_floor_text,
    cost_text,
    coverage_text,
    finish_text,
    resolution_text,
    spec_text,
    time_text,
)

GAP_REASONS = {
    "unreachable": mark("No pass can see this ground within the dates and the satellites' limits."),
    "passes_busy": mark("Every pass that can see this ground is used elsewhere."),
    "strip_limit": mark("The limit on strips was reached first."),
    "budget": mark("This ground was left out to keep the budget."),
    "target_met": mark(
        "The coverage target is met without this ground, so cracks between strips and scraps at the edge stay open. "
        "Choose “Seamless mosaic” to close them."
    ),
    "no_time": mark("A pass that sees this ground may take more strips, but is imaging or turning while over it."),
    "imaging_limit": mark("The passes that see this ground have used up their imaging time per orbit or per day."),
    "beyond_limits": mark("This ground can be seen only beyond the limits on viewing angle or resolution."),
    "not_chosen": mark("A free pass can see this ground, but the method chose no strip for it."),
    "passes_closed": mark("Only passes that are ruled out, spent, or ordered by another plan can see this ground."),
    "no_scene": mark("No scene holds this ground, but for those that are ruled out or beyond the limits."),
    "scenes_enough": mark("The coverage target is met without a scene for this ground. A target of 100 % closes it."),
    "scene_span": mark("Only scenes that were taken too long before or after the others hold this ground."),
    "scene_not_chosen": mark("A scene holds this ground, but is not in the plan."),
    "given_back": mark("Its strip was cloudy, missed or cannot be flown, and the plan has not been made again since."),
}
_GAP_NAMES = {
    "unreachable": mark("Out of reach"),
    "passes_busy": mark("Passes in use"),
    "strip_limit": mark("Strip limit"),
    "budget": mark("Beyond the budget"),
    "target_met": mark("Allowed by the target"),
    "no_time": mark("No time in the pass"),
    "imaging_limit": mark("Imaging time used up"),
    "beyond_limits": mark("Beyond the limits"),
    "not_chosen": mark("Not chosen"),
    "passes_closed": mark("Passes taken"),
    "given_back": mark("Wanted again"),
    "no_scene": mark("No scene"),
    "scenes_enough": mark("Allowed by the target"),
    "scene_span": mark("Scenes of other dates"),
    "scene_not_chosen": mark("Not chosen"),
}
COST_HELP = mark("Of all the orders, as each satellite or scene bills them, in the currency of the prices.")
_CRACKS_FROM_PCT = 99  # a lower target leaves more than cracks


@dataclass(frozen=True)
class Figure:
    label: str
    text: str
    help: str


def headline(plan: Plan) -> list[Figure]:
    """What a buyer asks first. Cost, resolution and angle come last, and only where every strip has them."""
    finish, cost, rates = plan.finish_utc, plan.cost, plan.rates
    covered = Figure(
        tr("Covered"), coverage_text(rates.area_coverage), tr("Share of the region that the strips cover.")
    )
    figures = [*(progress_figures(plan) or archive_figures(plan) or [covered])]
    if plan.scenes or (plan.archive is not None and not plan.history):
        figures.append(Figure(tr("Scenes"), f"{len(plan.scenes):,}", tr("Number of archive scenes to use.")))
    if plan.scenes and plan.history:
        figures.append(archive_figures(plan)[1])
    if plan.strips or plan.archive is None:
        figures += [
            Figure(tr("Strips"), f"{len(plan.strips):,}", tr("Number of images to take.")),
            Figure(tr("Finish (UTC)"), finish_text(finish) if finish else "–", tr("When the last strip ends, in UTC.")),
            Figure(tr("Passes used"), f"{plan.passes_used:,}", tr("Number of passes that take a strip.")),
            Figure(tr("Imagery"), area_text(plan.imagery_km2), tr("Area of all the strips.")),
        ]
    if cost is not None:
        figures.append(Figure(tr("Cost"), cost_text(cost), tr(COST_HELP)))
    if plan.archive is not None and rates.acquired_coverage and not plan.history:
        figures.append(_acquired(plan))
    if not plan.satellites:  # nothing can be new, so the number of scenes and their cost come forward
        total, archive, _, *others = figures
        figures = [total, *others, *scene_dates(plan), *([] if archive.text == total.text else [archive])]
    return [*figures, *view_figures(plan)]


def archive_figures(plan: Plan) -> list[Figure]:
    """How much of the whole region is covered, how much of it by scenes, and how much anew. None without an archive."""
    if plan.archive is None:
        return []
    total, archive = (coverage_text(share or 0.0) for share in (plan.rates.total_coverage, plan.rates.archive_coverage))
    return [
        Figure(tr("Covered"), total, tr("Share of the region in scenes, strips and acquired ground together.")),
        Figure(tr("From the archive"), archive, tr("Share of the region that the scenes cover.")),
        Figure(
            tr("New"), coverage_text(progress_shares(plan)[2]), tr("Share of the region that only the strips cover.")
        ),
    ]


def scene_dates(plan: Plan) -> list[Figure]:
    """Empty if no scene states one."""
    dates = sorted(f"{chosen.scene.taken_utc:%Y-%m-%d}" for chosen in plan.scenes if chosen.scene.taken_utc)
    days = " – ".join(dict.fromkeys(dates[:1] + dates[-1:]))
    return [Figure(tr("Scenes taken"), days, tr("The dates of the first scene and the last."))] if dates else []


def view_figures(plan: Plan) -> list[Figure]:
    """How coarse and how oblique the worst images are. These end the headline."""
    figures = []
    if plan.worst_resolution_m is not None:
        worst = resolution_text(plan.worst_resolution_m)
        figures.append(Figure(tr("Worst resolution"), worst, tr("The largest pixel size of any strip or scene.")))
    if plan.worst_off_nadir_deg is not None:
        help = tr(
            "The largest on any strip's centre line. Oblique strips are wider, so plans with few strips or passes "
            "tend to use them. For straighter views, set “Max off-nadir angle” or plan for the sharpest images."
        )
        figures.append(Figure(tr("Worst off-nadir angle"), angle_text(plan.worst_off_nadir_deg), help))
    return figures


def progress_shares(plan: Plan) -> tuple[float, float, float, float]:
    """Of the whole region: acquired, awaited, planned and open."""
    rates = plan.rates
    total = rates.area_coverage if rates.total_coverage is None else rates.total_coverage
    before = rates.acquired_coverage + rates.awaited_coverage + (rates.archive_coverage or 0.0)
    planned = max(total - before, 0.0) if plan.strips else 0.0
    return rates.acquired_coverage, rates.awaited_coverage, planned, max(1 - total, 0.0)


def progress_figures(plan: Plan) -> list[Figure]:
    """None until a strip has been flown or missed."""
    _, awaited, planned, still_open = progress_shares(plan)
    figures = [
        _acquired(plan),
        Figure(tr("Awaited"), coverage_text(awaited), tr("Share in orders that were due and have not come back.")),
        Figure(tr("Planned"), coverage_text(planned), tr("Share in the strips that are still to fly, ordered or not.")),
        Figure(tr("Still open"), ceiling_text(still_open), tr("Share that no strip or scene covers.")),
    ]
    return figures if plan.history else []


def _acquired(plan: Plan) -> Figure:
    share = coverage_text(plan.rates.acquired_coverage)
    return Figure(tr("Acquired"), share, tr("Share of the region that is imaged clear of cloud."))


def details(plan: Plan) -> list[Figure]:
    rates = plan.rates
    shares = [
        (
            tr("With acquired"),
            None if plan.archive else rates.total_coverage,
            tr("Share of the whole region, counting acquired ground."),
        ),
        (tr("Expected clear"), rates.expected_clear_coverage, tr("Share of the region likely to be seen cloud-free.")),
        (tr("By priority"), rates.priority_coverage, tr("Coverage with the ground weighted by its priority.")),
        (tr("Reachable"), rates.reachable_coverage, tr("Share of the region that any pass can see.")),
        (tr("Grid coverage"), rates.grid_coverage, tr("Share of the calculation cells that are covered whole.")),
    ]
    region = Figure(tr("Region"), area_text(plan.region_km2), tr("Ground to cover, less any already acquired."))
    seconds = Figure(tr("Planned in"), f"{plan.seconds:.1f} s", tr("Time that planning took."))
    if not plan.satellites:
        return [*_bounds(plan), *order_figures(plan), region, seconds]
    used = plan.passes_used
    effective = f"{rates.effective_coverage:.1%}"
    return [
        *_days(plan),
        *scene_dates(plan),
        *_bounds(plan),
        *order_figures(plan),
        Figure(tr("Overlap"), f"{rates.overlap_rate:.1%}", tr("Share of the imagery that repeats other imagery.")),
        Figure(tr("Effective"), effective, tr("Share of the imagery that is new ground within the region.")),
        *_worst_incidence(plan),
        *(Figure(label, coverage_text(share), help) for label, share, help in shares if share is not None),
        Figure(tr("Passes used"), f"{used:,} / {len(plan.passes):,}", tr("Of the passes that can see the region.")),
        region,
        seconds,
    ]


def order_figures(plan: Plan) -> list[Figure]:
    """The areas of the orders. Empty for a plan without any."""
    areas = (
        (tr("In orders"), sum(order.area_km2 for order in plan.orders), tr("Area of all the orders.")),
        (tr("Billed"), sum(order.billed_km2 for order in plan.orders), tr("With whole strips and minimum charges.")),
        (tr("Left out"), plan.unordered_km2, tr("Covered ground in scraps that are too small to order.")),
    )
    count = Figure(tr("Orders"), f"{len(plan.orders):,}", tr("Number of polygons to send to vendors."))
    return [count, *(Figure(label, area_text(km2), help) for label, km2, help in areas if km2)] if plan.orders else []


def last_point_text(curve: Curve) -> str:
    """What the last per cent costs, beside the average. Nothing unless the curve is of coverage against cost."""
    cost, share, _ = curve.points[-1] if curve.in_money else (0, 0, 0)
    if share <= 0.01:
        return ""
    text = tr("The last 1% costs {last}; the average is {mean}.")
    return text.format(last=cost_text(last_point_cost(curve)), mean=cost_text(cost / share / 100))


def _days(plan: Plan) -> list[Figure]:
    start, finish = plan.settings.start_utc, plan.finish_utc
    if not (start and finish):
        return []
    days = (finish - start) / timedelta(days=1)
    return [Figure(tr("Days to finish"), f"{days:.2f}", tr("From the start to the end of the last strip."))]


def _bounds(plan: Plan) -> list[Figure]:
    figures = []
    if plan.strips_lower_bound is not None:
        help = tr("No plan with these inputs and locks meets the target with fewer strips.")
        figures.append(Figure(tr("Strips, at least"), f"{plan.strips_lower_bound:,}", help))
    if plan.coverage_upper_bound is not None:
        help = tr("No plan with these inputs and locks covers more within the limit on strips.")
        figures.append(Figure(tr("Covered, at most"), ceiling_text(plan.coverage_upper_bound), help))
    if plan.cost_lower_bound is not None:
        help = tr("No choice of these scenes covers enough for less.")
        figures.append(Figure(tr("Cost, at least"), cost_floor_text(plan.cost_lower_bound), help))
    if plan.scenes_lower_bound is not None:
        help = tr("No choice of these scenes covers enough with fewer.")
        figures.append(Figure(tr("Scenes, at least"), f"{plan.scenes_lower_bound:,}", help))
    return figures


def _worst_incidence(plan: Plan) -> list[Figure]:
    angles_deg = [strip.incidence_deg for strip in plan.strips]
    if not angles_deg or None in angles_deg:
        return []
    worst = angle_text(max(angle_deg or 0 for angle_deg in angles_deg))
    return [Figure(tr("Worst incidence angle"), worst, tr("The largest on any strip's centre line."))]


def source_figures(plan: Plan) -> list[Figure]:
    """The data that the plan rests on, where it has any."""
    terrain = (plan.terrain.source or tr("Given")) if plan.terrain else ""
    designed = ", ".join(on_design_orbits(plan))
    sources = (
        Figure(tr("Terrain"), terrain, tr("The heights on which the strips were laid.")),
        Figure(tr("Clouds"), plan.cloud_source, tr("Where the expected cloud came from.")),
        Figure(tr("Design orbits"), designed, tr("Their times are not real passes.")),
    )
    return [figure for figure in sources if figure.text]


def settings_figures(plan: Plan) -> list[Figure]:
    """Every setting; one that was not set shows a dash."""
    return [
        Figure(tr(spec.label), spec_text(spec, getattr(plan.settings, name)), tr(spec.help))
        for name, spec in specs(plan.settings).items()
    ]


def plan_title(plan: Plan) -> str:
    names = [area.name for area in plan.region.areas]
    if len(names) <= 2:
        return ", ".join(names)
    return tr("{name} and {count} more").format(name=names[0], count=len(names) - 1)


def dates_text(plan: Plan) -> str:
    """The dates that were planned for. A plan of scenes alone has none."""
    return "{} – {} UTC".format(*map(time_text, window(plan))) if plan.satellites else ""


def changes_title(plan: Plan) -> str:
    """A heading for `plan.lineage.changes`."""
    parent = plan.lineage.parent
    return tr("What changed since {plan}").format(plan=parent) if parent else tr("What changed")


def gap_name(reason: str) -> str:
    return tr(_GAP_NAMES.get(reason, reason))


def gap_legend(plan: Plan, reason: str) -> str:
    if reason != "target_met" or not _CRACKS_FROM_PCT <= plan.settings.target_pct < 100:
        return gap_name(reason)
    return tr("Cracks that the target allows.\nClose with “Seamless mosaic”.")


def gaps_by_reason(plan: Plan) -> list[tuple[str, float, str]]:
    """Name, area in km² and explanation of each reason, largest first."""
    totals: dict[str, float] = {}
    for gap in plan.gaps:
        totals[gap.reason] = totals.get(gap.reason, 0.0) + gap.area_km2
    ordered = sorted(totals, key=totals.__getitem__, reverse=True)
    return [(gap_name(reason), totals[reason], tr(GAP_REASONS[reason])) for reason in ordered]
