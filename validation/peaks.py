"""Does the peak temperature converge beside grooves and holes, and within its estimate?"""

import contextlib
import itertools
import math
from typing import Any, NamedTuple

import numpy as np

import reynolds as rn
from reynolds.results.solve import solve_quietly
from validation import coverage
from validation.robustness import Random, log_uniform, pick

MODELS = ("gumbel", "swift-stieber", "elrod", "none")
COUNT = 100
FIRST_SEED = 1000  # the estimates' margins were set on lower seeds
LEAST_ORDER = 1.0

INTRODUCTION = """# Does the peak temperature converge?

`make peaks` checks 100 seeded random bearings for each cavitation model, and rewrites this page.
They are plain bores with an axial groove, a hole or a circumferential groove, and two-groove and
lobed bores with closed grooves. The supply is at 0 to 5 bar, the lumped rise is below 60 K, and one
in four is `conjugate`, the others `adiabatic`. None of these seeds was used to set the margins of
the estimates.

Each is solved at the default tolerance, and on one grid more, which stands for the truth; see
[the study of the estimates](validation-estimates.md). Errors count against the peak's rise over
the supply.

- **Within estimate**: the share of cases. The study fails below 95 %.
- **Order**: from the root mean square, over all cases, of the change in the peak between the last
  two grids and between the two before. The study fails below 1.
- **Worst error**: the largest true error. The study fails above 3 %.
- **Unchecked**: further cases that were left out, since no fourth grid could be solved.
- **Unsolved**: further cases that ended in an error, since no equilibrium was found. Those have no
  peak. The study fails on any, but for `none`: a full film has next to no direct stiffness, and an
  uneven viscosity can take that away.
"""


class Verdict(NamedTuple):
    cases: int
    within: float
    order: float
    worst: float
    unchecked: int
    unsolved: list[int]  # their seeds

    @property
    def passes(self) -> bool:
        is_accurate = self.order >= LEAST_ORDER and self.worst <= coverage.WORST_ERROR * 0.01
        return self.within >= coverage.LEAST_SHARE and is_accurate


def _bore(random: Random, length: float) -> dict[str, Any]:
    angle, size = math.radians(random.uniform(30, 150)), length * random.uniform(0.1, 0.2)
    arc = random.uniform(0.15, 0.5)
    groove = {"kind": "axial-groove", "angle": angle, "arc": arc, "length": 4 * size}
    hole = {"kind": "hole", "angle": angle, "diameter": size}
    ring = {"kind": "circumferential-groove", "width": size}
    closed = {"groove_length": length * random.uniform(0.5, 0.9)}
    halves = closed | {"pad_arc": math.radians(random.uniform(140, 170))}
    lobes = {"preload": random.uniform(0.2, 0.6)}
    return pick(
        random,
        *({"type": "plain", "feeds": [feed]} for feed in (groove, groove, hole, hole, ring)),
        {"type": "two-groove"} | halves,
        {"type": "elliptical"} | halves | lobes,
        {"type": "multilobe", "pads": 3, "pad_arc": random.uniform(1.6, 1.9)} | closed | lobes,
    )


def fed_case(random: Random, cavitation: str) -> rn.Case:
    """A bearing that runs: its lumped rise is below 60 K, and its film above 0.05 clearances."""
    while True:
        diameter = log_uniform(random, 0.04, 0.2)
        length = diameter * log_uniform(random, 0.4, 1.0)
        clearance = diameter / 2 * log_uniform(random, 1.2e-3, 2.5e-3)
        sizes = {"diameter": diameter, "length": length, "radial_clearance": clearance}
        case = rn.Case(
            bearing=sizes | _bore(random, length),
            lubricant={"grade": f"ISO VG {pick(random, 22, 32, 46, 68)}"},
            operation={
                "speed": 2 * log_uniform(random, 3, 30) / diameter,
                "load": diameter * length * log_uniform(random, 4e5, 3e6),
                "supply_temperature": random.uniform(303, 333),
                "supply_pressure": pick(random, 0.0, *random.uniform(0, 5e5, 7)),
            },
            model={"cavitation": cavitation},
        )
        thermal = pick(random, "adiabatic", "adiabatic", "adiabatic", "conjugate")
        with contextlib.suppress(rn.NoSolutionError):
            lumped = solve_quietly(case.replace({"numerics.tolerance": 0.05}))
            if lumped.temperature_rise < 60 and lumped.minimum_film > 0.05 * clearance:
                return case.replace({"model.thermal": thermal})


def examine(cavitation: str, count: int = COUNT, first_seed: int = FIRST_SEED) -> Verdict:
    within, errors, changes, unchecked, unsolved = [], [], [], 0, []
    for seed in itertools.count(first_seed):
        if len(within) == count:
            break
        case = fed_case(np.random.default_rng(seed), cavitation)
        try:
            comparison = coverage.compared(solve_quietly(case), finer=1)
        except rn.NoSolutionError:
            unsolved.append(seed)
            continue
        if not comparison:
            unchecked += 1
            continue
        is_within, error = comparison.misses()["peak_temperature"]
        peaks = [sample["peak_temperature"] for sample in comparison.samples]
        within.append(is_within)
        errors.append(error)
        changes.append(np.diff(peaks[-3:]) / (peaks[-1] - case.operation.supply_temperature))
    before, last = np.sqrt(np.mean(np.square(changes), axis=0))
    order = math.log2(before / last)
    return Verdict(len(within), float(np.mean(within)), order, max(errors), unchecked, unsolved)
