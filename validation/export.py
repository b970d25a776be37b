"""`python -m validation.export` runs exported bearings in ROSS, and rewrites its page.

It fails unless a rotor behaves on them as on ROSS's own, and differently on the file for ROSS 2.
"""

import json
import math
import subprocess
import sys
import tempfile
import warnings
from pathlib import Path

import reynolds as rn
from benchmarks.peer import ROSS_PYTHON, A
from validation.page import markdown_table
from validation.ross_rotor import ELEMENTS

ROOT = Path(__file__).parent.parent
STABLE, UNSTABLE, EXPORTED = 3000, 5000, range(500, 8001, 500)  # rpm
DECREMENT, FREQUENCY = 0.02, 0.01  # allowed: a difference, and a share
OWN, CURRENT, REVERSED, OLD = (
    "ROSS's own `PlainJournal`",
    "Exported",
    "Exported and run at negative speeds",
    "Exported for ROSS 2",
)

Modes = list[tuple[float, float]]  # damped natural frequencies and log decrements

INTRODUCTION = f"""# Exported bearings in ROSS

`make validate-export` rewrites this page. It needs `python3.13`, or `ROSS_PYTHON` naming a Python
that has ROSS 3.1.0.

A steel shaft, 1 m long and 100 mm thick, has a disc of 958 kg at its middle. At each end is the
bearing of `cases/two-groove.toml`, exported from 500 to 8000 rpm with the default tag. The
reference is the same rotor on ROSS's own fluid-film bearings of that geometry, oil and load. The
table has the least damped lateral mode from `run_modal(matched_whirl=True)`. A negative log
decrement is unstable.

Allowed: {DECREMENT} in that log decrement, and {100 * FREQUENCY:g} % in every lateral frequency.
The file for ROSS 2 must get the sign wrong at {UNSTABLE} rpm, since ROSS 3 reads its coefficients
at the whirl's frequency. That shows that the comparison can tell the two files apart.
"""


def exported(folder: Path, sign: int, version: int) -> list[str]:
    table = rn.sweep(A, {"operation.speed": [f"{sign * rpm} rpm" for rpm in EXPORTED]}, workers=1)
    paths = {node: folder / f"{sign}-{version}-{node}.toml" for node in (0, ELEMENTS)}
    for node, path in paths.items():
        rn.export_ross(table, path, node=node, ross_version=version)
    return list(map(str, paths.values()))


def in_ross() -> dict[tuple[int, str], Modes]:
    with tempfile.TemporaryDirectory() as folder:
        bearings = {OWN: (1, [])} | {
            name: (sign, exported(Path(folder), sign, version))
            for name, sign, version in ((CURRENT, 1, 3), (REVERSED, -1, 3), (OLD, 1, 2))
        }
        requests = {
            (rpm, name): (sign * rpm * math.pi / 30, files)
            for rpm in (STABLE, UNSTABLE)
            for name, (sign, files) in bearings.items()
        }
        command = [ROSS_PYTHON, "-m", "validation.ross_rotor", json.dumps(list(requests.values()))]
        done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"ROSS failed:\n{done.stderr}")
    answer = next(line for line in done.stdout.splitlines() if line.startswith("ANSWER"))
    return dict(zip(requests, json.loads(answer.removeprefix("ANSWER")), strict=True))


def least_damped(modes: Modes) -> tuple[float, float]:
    return min(modes, key=lambda mode: mode[1])


def failures(found: dict[tuple[int, str], Modes]) -> list[str]:
    texts = []
    for (rpm, name), modes in found.items():
        own, decrement = found[rpm, OWN], least_damped(modes)[1]
        if (decrement > 0) != (rpm == STABLE or name == OLD):
            texts.append(f"{name}, {rpm} rpm: a log decrement of {decrement:+.3f}")
        alike = (
            abs(decrement - least_damped(own)[1]) <= DECREMENT
            and len(modes) == len(own)
            and all(abs(a[0] / b[0] - 1) <= FREQUENCY for a, b in zip(modes, own, strict=True))
        )
        if name != OLD and not alike:
            texts.append(f"{name}, {rpm} rpm: the modes are {modes} against {own}")
    return texts


def main() -> None:
    if not ROSS_PYTHON.exists():
        sys.exit("ROSS is needed: set ROSS_PYTHON, or put python3.13 on the PATH for make")
    warnings.simplefilter("ignore", rn.ModelWarning)
    found = in_ross()
    rows = [
        [f"{rpm} rpm", name, f"{frequency:.1f}", f"{decrement:+.3f}"]
        for (rpm, name), modes in found.items()
        for frequency, decrement in [least_damped(modes)]
    ]
    table = markdown_table(["Speed", "Bearings", "Whirl, rad/s", "Log decrement"], rows)
    (ROOT / "docs/validation-export.md").write_text(f"{INTRODUCTION}\n{table}\n", encoding="utf-8")
    failed = failures(found)
    print(f"wrote docs/validation-export.md; {len(failed)} failures")
    if failed:
        sys.exit("\n".join(failed))


if __name__ == "__main__":
    main()
