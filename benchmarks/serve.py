"""Times `solve` on each case file that is named on stdin, with whichever package is on the path."""

import json
import statistics
import sys
import time
import warnings

import reynolds as rn

warnings.simplefilter("ignore")
for line in sys.stdin:
    case, times = rn.read_case(line.strip()), []
    while sum(times) < 0.04:
        start = time.perf_counter()
        result = rn.solve(case)
        times.append(time.perf_counter() - start)
    film = {"film": result.minimum_film, "error": result.errors["minimum_film"]}
    print(json.dumps({"seconds": statistics.median(times), **film}), flush=True)
