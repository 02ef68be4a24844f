"""Measure the figures in docs/benchmarks.md and rewrite its tables. Name some sections to run only those."""

import os
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def main():
    from harness import ROOT, SHARED, WORK

    if not (SHARED / "cases").is_dir():
        return print("Skipped: the reference cases and data are not in ../shared.")
    sys.path.insert(0, str(ROOT / "build" / "import"))
    from agile import agile
    from archives import halves, many_scenes, mosaics
    from campaigns import campaigns
    from forecasting import forecast_agile, forecast_clear, forecast_cloudy, forecast_speed
    from operations import agility, cases, clouds
    from orders import bills, budgets, order_times
    from paper import goals, methods, provinces
    from readers import readers
    from rivals import evolution, optimum
    from scale import growth, world
    from speed import fleets, seeds, speed
    from terrain import terrain

    sections = (
        *(speed, fleets, methods, goals, seeds, provinces, cases, agility, clouds, agile, terrain, campaigns),
        *(order_times, bills, budgets, mosaics, many_scenes, halves),
        *(forecast_speed, forecast_clear, forecast_agile, forecast_cloudy, readers, growth, evolution, optimum, world),
    )
    by_name = {section.__name__: section for section in sections}
    if unknown := set(sys.argv[1:]) - set(by_name):
        sys.exit(f"No section is named {', '.join(unknown)}. There are: {', '.join(by_name)}.")
    WORK.mkdir(parents=True, exist_ok=True)
    for name in sys.argv[1:] or by_name:
        by_name[name]()
    return None


if __name__ == "__main__":
    main()
