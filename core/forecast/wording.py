"""A forecast's figures in words, as the panel, the report and the command show them."""

from __future__ import annotations

import math
from typing import Callable, NamedTuple

from ..common.i18n import tr
from ..common.specs import specs
from ..outputs.figures import Figure
from ..outputs.texts import area_text, cost_text, spec_text, time_text
from .model import Estimate, Forecast, Spending


class Line(NamedTuple):
    label: str
    text: str
    interval: str  # of its sampling error


def verdict(forecast: Forecast) -> str:
    text = tr("{chance} chance of {target:g}% clear by {date}.")
    return text.format(
        chance=chance_text(forecast), target=forecast.target_pct, date=date_text(forecast, forecast.length_days)
    )


def chance_text(forecast: Forecast) -> str:
    """No number of runs shows that a thing is certain or impossible."""
    value, low, high = forecast.chance_by_end
    if value in (0, 1):
        return f"> {math.floor(100 * low)}%" if value else f"< {math.ceil(100 * high)}%"
    return f"{min(max(round(100 * value), 1), 99)}% ± {math.ceil(100 * max(value - low, high - value))}"


def dates(forecast: Forecast) -> list[Figure]:
    names = tr("Lucky (10%)"), tr("Likely (50%)"), tr("Safe (90%)")
    return [
        Figure(name, date_text(forecast, days.value), f"{line.label}: {line.text}. {error_text(line)}")
        for name, days, line in zip(names, forecast.days, _day_lines(forecast))
    ]


def lines(forecast: Forecast) -> list[Line]:
    """Every figure."""
    chance = _line(tr("Chance by the end"), forecast.chance_by_end, "{:.1%}".format)
    return [chance, *_day_lines(forecast), *(line for spent in _spending(forecast) for line in _spent_lines(*spent))]


def spent(forecast: Forecast) -> list[Figure]:
    figures = []
    for label, spending, text in _spending(forecast):
        mean, usual = _spent_lines(label, spending, text)
        figures.append(Figure(label, mean.text, f"{mean.label}. {error_text(mean)} {usual.label}: {usual.text}."))
    return figures


def assumptions(forecast: Forecast) -> list[tuple[str, str]]:
    settings = specs(forecast.simulation).items()
    return [
        (tr("Dates (UTC)"), f"{time_text(forecast.start_utc)} – {time_text(forecast.end_utc)}"),
        (tr("Clouds"), forecast.cloud_source or "–"),
        (tr("Ground is late after"), time_text(forecast.utc(forecast.late_day))),
        *((tr(spec.label), spec_text(spec, getattr(forecast.simulation, name))) for name, spec in settings),
    ]


def date_text(forecast: Forecast, days: float) -> str:
    return f"{forecast.utc(days):%Y-%m-%d}" if math.isfinite(days) else tr("After the end")


def days_text(days: float) -> str:
    return tr("{days:.1f} days").format(days=days) if math.isfinite(days) else tr("after the end")


def error_text(line: Line) -> str:
    return tr("Sampling error (95%): {interval}.").format(interval=line.interval)


def _day_lines(forecast: Forecast) -> list[Line]:
    label = tr("Target met in {share}% of runs")
    return [_line(label.format(share=share), days, days_text) for share, days in zip((10, 50, 90), forecast.days)]


def _spending(forecast: Forecast) -> list[tuple[str, Spending, Callable[[float], str]]]:
    kinds: list[tuple[str, Spending, Callable[[float], str]]] = [
        (tr("Strips"), forecast.strips, lambda count: f"{count:,.0f}" if count >= 20 else f"{round(count, 1):g}"),
        (tr("Imagery"), forecast.imagery_km2, lambda km2: area_text(_rough(km2))),
    ]
    return kinds + ([(tr("Cost"), forecast.cost, lambda cost: cost_text(_rough(cost)))] if forecast.cost else [])


def _spent_lines(label: str, spending: Spending, text: Callable[[float], str]) -> list[Line]:
    return [
        _line(tr("{figure}, on average").format(figure=label), spending.mean, text),
        _line(tr("{figure}, at most in 90% of runs").format(figure=label), spending.percentiles.p90, text),
    ]


def _line(label: str, estimate: Estimate, text: Callable[[float], str]) -> Line:
    low, high = text(estimate.low), text(estimate.high)
    return Line(label, text(estimate.value), low if low == high else f"{low} – {high}")


def _rough(value: float) -> float:
    return float(f"{value:.3g}")
