"""The default method's time on the headline cases and with agile satellites, and its plans over ten seeds."""

from statistics import mean, median

from harness import TIMED, case, pct, publish, run, time_and_memory

RUNS = 5
SEEDS = range(10)
SEEDED = (
    *("luxembourg", "yunnan", "sichuan", "jilin_planar", "south_africa", "sichuan_fortnight"),
    *("chile", "fiji", "svalbard", "sar_1", "sar_2", "china"),
)
FLEET_GOALS = (
    *((name, "strips") for name in ("bavaria", "hokkaido", "jamaica", "yunnan_mixed")),
    *((name, "cheapest") for name in ("hokkaido", "yunnan_mixed")),
    *((name, "soonest") for name in ("sites", "yunnan_mixed")),
    ("bavaria", "passes"),
    ("lagos", "sharpest"),
)


def speed():
    rows = []
    for name in TIMED:
        results = [run(case(name), judged=not number) for number in range(1 if name == "china" else RUNS)]
        seconds, first = median(result["seconds"] for result in results), results[0]
        rows.append([name, f"{seconds:.2f}", round(first["megabytes"]), first["strips"], first["strips_lower_bound"]])
    publish("speed", ["Case", "Seconds", "MB", "Strips", "Lower bound"], rows)


def fleets():
    rows = []
    for name, goal in FLEET_GOALS:
        result = run(case(name, goal=goal))
        counts = result["strips"], result.get("strips_lower_bound") or "", result["passes_used"]
        figures = f"{result['days']:.3f}", f"{result['imaged_km2']:,.0f}", f"{result['worst_resolution_m']:.2f}"
        rows.append([name, f"`{goal}`", *counts, *figures, *time_and_memory(result)])
    header = ["Strips", "Lower bound", "Passes used", "Days", "Imagery (km²)", "Worst resolution (m)"]
    publish("fleets", ["Case", "Goal", *header, "Seconds", "MB"], rows)


def seeds():
    rows = []
    for name in SEEDED:
        results = [run(case(name, seed=seed)) for seed in SEEDS]
        counts = [result["strips"] for result in results]
        strips = f"{mean(counts):.1f}" + (f" ({min(counts)}–{max(counts)})" if len(set(counts)) > 1 else "")
        least = pct(min(result["area_coverage"] for result in results), 2)
        rates = (pct(mean(result[key] for result in results)) for key in ("overlap_rate", "effective_coverage"))
        rows.append([name, strips, least, *rates])
    publish("seeds", ["Case", "Strips", "Lowest area coverage", "Overlap", "Effective"], rows)
