"""A plan's figures in words, as the results panel and the report show them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from ..campaign.progress import is_under_way
from ..common.i18n import mark, tr
from ..common.specs import Spec, specs
from ..model import ORDERED, Plan, Strip, take_of
from ..results.curves import Curve
from ..results.spending import last_point_cost
from ..results.takes import on_design_orbits, window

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
_SAME_COST = 1e-9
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
    if plan.archive is not None:
        figures.append(Figure(tr("Scenes"), f"{len(plan.scenes):,}", tr("Number of archive scenes to use.")))
    if plan.archive is not None and plan.history:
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
    if not plan.satellites:  # nothing can be new, so the number of scenes and their cost come forward
        total, archive, _, *others = figures
        figures = [total, *others, *scene_dates(plan), archive]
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
    acquired, awaited, planned, still_open = progress_shares(plan)
    figures = [
        Figure(tr("Acquired"), coverage_text(acquired), tr("Share of the region that is imaged clear of cloud.")),
        Figure(tr("Awaited"), coverage_text(awaited), tr("Share in orders that were due and have not come back.")),
        Figure(tr("Planned"), coverage_text(planned), tr("Share in the strips that are still to fly, ordered or not.")),
        Figure(tr("Still open"), ceiling_text(still_open), tr("Share that no strip or scene covers.")),
    ]
    return figures if plan.history else []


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
        figures.append(Figure(tr("Cost, at least"), _floor_text(plan.cost_lower_bound), help))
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
        text = tr("No choice of scenes costs less than {cost}.").format(cost=_floor_text(cost))
    elif fewest == len(plan.scenes):
        text = tr("Proved: no choice has fewer scenes.") if met else tr("Proved: no fewer scenes cover as much.")
    elif fewest and met:
        text = tr("No choice has fewer than {count} scenes.").format(count=fewest)
    else:
        return tr("The choice of scenes is not proved to be the best.")
    if plan.archive and (plan.archive.locked or plan.archive.excluded or is_under_way(plan)):
        text = tr("{bound} That is with its locked, ordered and ruled-out scenes.").format(bound=text)
    return text


def _floor_text(cost: float) -> str:
    """Rounded down, so that a bound stays true."""
    return cost_text(math.floor(cost + 1e-6) if cost >= 1000 else math.floor(100 * cost + 1e-6) / 100)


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


def spec_text(spec: Spec, value: Any) -> str:
    if value is None:
        return "–"
    if spec.choices:
        return tr(spec.choices[value])
    if isinstance(value, datetime):
        return time_text(value)
    return f"{value:.10g}{'' if spec.unit in ('', '°', '%') else ' '}{spec.unit and tr(spec.unit)}"


def coverage_text(share: float) -> str:
    """Rounded down, so that a plan never seems to reach a figure that it misses."""
    hundredths = math.floor(share * 10_000 + 1e-5)
    return "100%" if hundredths >= 10_000 else f"{hundredths / 100:.2f}%"


def ceiling_text(share: float) -> str:
    """Rounded up, so that a bound stays true."""
    hundredths = math.ceil(share * 10_000 - 1e-7)
    return "100%" if hundredths >= 10_000 else f"{hundredths / 100:.2f}%"


def cost_text(cost: float) -> str:
    return f"{cost:,.0f}" if cost >= 1000 or cost == 0 else f"{cost:.2f}" if cost >= 0.1 else f"{cost:.2g}"


def resolution_text(size_m: float) -> str:
    return f"{size_m:,.0f} m" if size_m >= 100 else f"{size_m:.3g} m"


def angle_text(angle_deg: float) -> str:
    return f"{angle_deg:.1f}°"


def finish_text(moment: datetime) -> str:
    return f"{moment:%m-%d %H:%M}"


def solar_time_text(hours: float) -> str:
    minutes = round(hours * 60) % (24 * 60)
    return f"{minutes // 60:02}:{minutes % 60:02}"


def place_text(lon: float, lat: float) -> str:
    return f"{abs(lat):.4f}°{'NS'[int(lat < 0)]} {abs(lon):.4f}°{'EW'[int(lon < 0)]}"


def km2_text(km2: float) -> str:
    return f"{km2:,.0f}" if km2 >= 100 or km2 == 0 else f"{km2:.3g}" if km2 >= 0.001 else "< 0.001"


def area_text(km2: float) -> str:
    return f"{km2_text(km2)} km²"


def time_text(moment: datetime) -> str:
    return f"{moment:%Y-%m-%d %H:%M}"


def strip_text(strip: Strip) -> str:
    text = tr("Strip {number}: {satellite}, {time} UTC, roll {roll:+.1f}°, gain {gain}")
    time = time_text(take_of(strip).start_utc)
    gain = area_text(strip.gained_km2)
    lines = [text.format(number=strip.id, satellite=strip.satellite, time=time, roll=strip.roll_deg, gain=gain)]
    if strip.off_nadir_deg is not None and strip.incidence_deg is not None and strip.local_solar_h is not None:
        text = tr("Off nadir {off_nadir:.1f}°, incidence {incidence:.1f}°, local solar time {time}")
        time = solar_time_text(strip.local_solar_h)
        lines.append(text.format(off_nadir=strip.off_nadir_deg, incidence=strip.incidence_deg, time=time))
    if strip.pitch_deg is not None and strip.azimuth_deg is not None and strip.order_in_pass:
        text = tr("Pitch {pitch:+.1f}°, azimuth {azimuth:.0f}°, number {order} in its pass")
        lines.append(text.format(pitch=strip.pitch_deg, azimuth=strip.azimuth_deg, order=strip.order_in_pass))
    if aim := aim_texts(strip):
        lines.append(tr("Aimed from {start} to {end}").format(start=aim[0], end=aim[1]))
    if strip.cost is not None:
        lines.append(f"{tr('Cost')} {cost_text(strip.cost)}")
    return "\n".join(lines)


def aim_texts(strip: Strip) -> list[str]:
    """A steered strip's first and last aim point; nothing for others."""
    places = ((strip.start_lon, strip.start_lat), (strip.end_lon, strip.end_lat))
    return [place_text(lon, lat) for lon, lat in places if lon is not None and lat is not None]
