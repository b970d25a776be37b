"""A rotor in ROSS, on exported bearings and on its own. This file runs under ROSS's own Python.

Its argument is JSON: for each rotor, its speeds in rad/s and its two bearing files, or no files for
ROSS's own bearings. It prints the lateral modes of each as one line of JSON.
"""

import contextlib
import json
import sys
import warnings

from benchmarks.ross_cases import bearing

SPAN, DIAMETER, ELEMENTS, DISC = 1.0, 0.1, 6, 958.0  # m and kg; each bearing then carries 5 kN


def modes(bearings: list, speed: float) -> list[tuple[float, float]]:
    """The damped natural frequency [rad/s] and log decrement of the lateral modes that whirl."""
    import ross

    steel = ross.materials.steel
    shaft = [
        ross.ShaftElement(SPAN / ELEMENTS, idl=0, odl=DIAMETER, material=steel)
        for _ in range(ELEMENTS)
    ]
    disc = ross.DiskElement(ELEMENTS // 2, m=DISC, Id=40.0, Ip=75.0)
    found = ross.Rotor(shaft, [disc], bearings).run_modal(speed, sparse=False, matched_whirl=True)
    return sorted(
        (float(frequency), float(decrement))
        for frequency, decrement, shape in zip(found.wd, found.log_dec, found.shapes, strict=True)
        if shape.mode_type == "Lateral" and frequency > 1.0
    )


def answer(speed: float, files: list[str]) -> list[tuple[float, float]]:
    import ross

    own = (bearing("A", "isoviscous", [], node, speed) for node in (0, ELEMENTS))
    return modes([ross.BearingElement.load(file) for file in files] or list(own), speed)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with contextlib.redirect_stdout(sys.stderr):
        answers = [answer(*request) for request in json.loads(sys.argv[1])]
    print("\nANSWER", json.dumps(answers))
