"""The paper's other solvers, on our own passes and grids: GA, PSO, DE, and the 0-1 model."""

import time
from dataclasses import asdict

import numpy as np
from harness import INDEXES, bound, case, indexes, pct, publish, run
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from pymoo.termination.max_gen import MaximumGenerationTermination
from scipy import sparse
from scipy.optimize import LinearConstraint, milp

from strip_planner.core.campaign.brief import Brief
from strip_planner.core.common.monitor import Monitor
from strip_planner.core.ground.index import PointIndex
from strip_planner.core.ground.samples import sample
from strip_planner.core.inputs.orbits import read_orbits
from strip_planner.core.inputs.parsing.text import parse_time
from strip_planner.core.inputs.region import read_region
from strip_planner.core.inputs.satellites import build_satellites, read_rows
from strip_planner.core.inputs.tracks import read_border, read_tracks
from strip_planner.core.orbits.passes import Box
from strip_planner.core.problem.preparation import set_up
from strip_planner.core.results.measure import measure
from strip_planner.core.settings import Settings
from strip_planner.core.solver.evaluator import Evaluator
from strip_planner.core.solver.tg_gha.candidates import Candidates
from strip_planner.core.solver.tg_gha.triple_grid import TOLERANCE, CellState, lay_out

SEEDS = 3
HIGHS_SECONDS = 60


def problem_of(name):
    given = case(name)
    if "tracks" in given:
        inputs = read_border(given["region"]), read_tracks(given["tracks"])[0], Settings()
    else:
        satellites = build_satellites(read_rows(given["satellites"])[0], name, read_orbits(given["orbits"]))
        inputs = (
            read_region(given["region"]),
            satellites,
            Settings(parse_time(given["start"]), parse_time(given["end"])),
        )
    return set_up(Brief(*inputs), Monitor())


class Coverage(Problem):
    """Eq. 1: two genes a pass, the roll and the start of a strip of full length."""

    def __init__(self, problem, layout):
        super().__init__(n_var=2 * problem.choices, n_obj=1, xl=0.0, xu=1.0)
        self.passes, state = problem.passes, CellState(layout)
        self.cells = [state.open_cells(overpass) for overpass in self.passes]
        # A strip covers a cell if four bounds hold. Bit sets of the cells within each bound make that quick.
        self.tables = []
        for cells, times_s, rolls_deg in self.cells:
            self.tables.append([])
            for values in (-times_s.min(axis=0), times_s.max(axis=0), -rolls_deg.min(axis=0), rolls_deg.max(axis=0)):
                within = np.zeros((len(cells) + 1, len(state.covered)), dtype=bool)
                within[np.arange(len(cells)) + 1, cells[values.argsort()]] = True
                self.tables[-1].append((np.sort(values), np.packbits(np.logical_or.accumulate(within), axis=1)))

    def strips(self, genes):
        for overpass in self.passes:
            ((low, high),) = overpass.craft.roll_ranges_deg
            first_s, last_s = overpass.seen_s
            start_s = first_s + genes[..., 2 * overpass.number] * max(last_s - first_s - overpass.max_s, 0)
            roll_deg = low + genes[..., 2 * overpass.number + 1] * (high - low)
            limits = -start_s, start_s + overpass.max_s, overpass.core_deg - roll_deg, overpass.core_deg + roll_deg
            pairs = zip(self.tables[overpass.number], limits)
            yield roll_deg, np.bitwise_and.reduce([bits[values.searchsorted(to)] for (values, bits), to in pairs])

    def _evaluate(self, genes, out, *_, **__):
        covered = np.bitwise_or.reduce([bits for _, bits in self.strips(genes)])
        out["F"] = -np.bitwise_count(covered).sum(axis=1, dtype=float)

    def boxes(self, genes):
        """Largest first, each trimmed to the cells that it adds, as TG-GHA's are."""
        strips = [(np.unpackbits(bits).astype(bool), roll_deg) for roll_deg, bits in self.strips(genes)]
        covered = np.zeros_like(strips[0][0])
        for number in np.argsort([-mask.sum() for mask, _ in strips]).tolist():
            (mask, roll_deg), (cells, times_s, _) = strips[number], self.cells[number]
            gained_s = times_s[:, (mask & ~covered)[cells]]
            covered |= mask
            if gained_s.size:
                yield Box(number, float(gained_s.min()), float(gained_s.max()), float(roll_deg))


def evolution():
    rows = []
    for name in ("sichuan", "yunnan"):
        problem = problem_of(name)
        layout = lay_out(problem, Monitor())
        coverage = Coverage(problem, layout)
        for algorithm in (GA, DE, PSO):
            results = []
            for seed in range(SEEDS):
                began = time.perf_counter()
                best = minimize(coverage, algorithm(pop_size=100), MaximumGenerationTermination(1000), seed=seed)
                plan = measure(Evaluator(problem, Monitor()), layout, list(coverage.boxes(best.X)), began, Monitor())
                results.append({**asdict(plan.rates), "seconds": plan.seconds, "strips": len(plan.strips)})
            mean = {
                key: np.mean([one[key] for one in results]) for key, value in results[0].items() if value is not None
            }
            spread = " to ".join(pct(pick(one["grid_coverage"] for one in results)) for pick in (min, max))
            rows.append([name, algorithm.__name__, *indexes(mean), spread, f"{mean['seconds']:.1f}"])
    publish("evolution", ["Case", "Method", *INDEXES, "Grid coverage, worst to best", "Seconds"], rows)


def solve(candidates, elements, most):
    """Eq. 1 to 3 with a limit on strips. Candidates are (box, elements covered). Returns boxes, value, bound."""
    count = len(candidates)
    columns = np.repeat(np.arange(count), [len(covered) for _, covered in candidates])
    rows = np.concatenate([covered for _, covered in candidates])
    covers = sparse.coo_array((np.ones(len(rows)), (rows, columns)), shape=(elements, count))
    of_pass = sparse.coo_array((np.ones(count), ([box.pass_number for box, _ in candidates], np.arange(count))))
    matrix = sparse.bmat([[-covers, sparse.eye_array(elements)], [of_pass, None], [np.ones((1, count)), None]])
    limits = np.concatenate([np.zeros(elements), np.ones(of_pass.shape[0]), [most]])
    is_strip = np.arange(count + elements) < count
    result = milp(
        is_strip - 1.0,
        integrality=is_strip,
        bounds=(0, 1),
        constraints=LinearConstraint(matrix, ub=limits),
        options={"time_limit": HIGHS_SECONDS},
    )
    return [box for (box, _), x in zip(candidates, result.x) if x > 0.5], -result.fun, -result.mip_dual_bound


def candidates_of(overpass, rolls_deg, elements, lows_deg, highs_deg):
    """Strips along the whole pass, but for those that another contains."""
    half_deg = overpass.core_deg + TOLERANCE
    sets = {
        frozenset(elements[(lows_deg >= roll - half_deg) & (highs_deg <= roll + half_deg)].tolist()): roll
        for roll in rolls_deg.tolist()
    }
    for covered, roll in sets.items():
        if covered and not any(covered < other for other in sets):
            yield Box(overpass.number, *overpass.seen_s, roll), np.array(sorted(covered))


def optimum():
    """On jilin_planar no strip is limited by its length, so a candidate is just a roll."""
    problem = problem_of("jilin_planar")
    layout, points = lay_out(problem, Monitor()), sample(problem.ground, 2_000).index
    nodes, by_cell, by_point = PointIndex(layout.generated.nodes_xyz()), [], []
    for overpass in problem.passes:
        cells, _, corners_deg = CellState(layout).open_cells(overpass)
        rolls_deg = Candidates(overpass, nodes).rolls_deg
        by_cell += candidates_of(overpass, rolls_deg, cells, corners_deg.min(axis=0), corners_deg.max(axis=0))
        seen, _, at_deg = overpass.locate(points)
        rolls_deg = np.linspace(*overpass.craft.roll_ranges_deg[0], 121)
        by_point += candidates_of(overpass, rolls_deg, seen, at_deg, at_deg)
    by_cells, by_area, count = [], [], points.xyz.shape[1]
    for most in (4, 6, 8, 10):
        greedy, plus = (run(case("jilin_planar", max_strips=most, method=name)) for name in ("tg-gha", "tg-gha-plus"))
        greedy_cells = sum(strip["properties"]["gained_cells"] for strip in greedy["features"])
        _, cells, cells_bound = solve(by_cell, len(layout.calculation), most)
        boxes, _, points_bound = solve(by_point, count, most)
        exact = 1 - Evaluator(problem, Monitor()).judge(boxes).missed
        shares = greedy["area_coverage"], plus["area_coverage"], exact, points_bound / count
        by_cells.append([most, greedy_cells, round(cells), int(cells_bound + 1e-6)])
        by_area.append([most, *(pct(share, 2) for share in shares), bound(plus)])
    publish("optimum-cells", ["Strips", "TG-GHA", "HiGHS", "HiGHS's upper bound"], by_cells)
    header = ["Strips", "TG-GHA", "TG-GHA+", "HiGHS", "HiGHS's upper bound", "Strip Planner's upper bound"]
    publish("optimum-area", header, by_area)
