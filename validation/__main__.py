"""Solve every row, rewrite docs/validation.md, and fail if a figure misses unexplained.

With the argument "estimates", test the error estimates instead, and print that table.
"""

import sys
import warnings
from pathlib import Path

import reynolds as rn
from validation import honesty
from validation.page import markdown_table, page
from validation.sources import SOURCES

DOCS = Path(__file__).parent.parent / "docs"


def check_estimates() -> None:
    header = ["Family", "Cases", "Static results", "Coefficients", "Worst error", "Unmet"]
    print(markdown_table(header, []))
    passed = True
    for family in honesty.FAMILIES.values():
        found = honesty.examine(family)
        shares = (f"{100 * share:.1f} %" for share in (found.static, found.coefficients))
        cells = [family.title, found.cases, *shares, f"{found.worst:.2f}", found.unmet]
        print(markdown_table(header, [cells]).splitlines()[-1], flush=True)
        passed &= found.passes
    if not passed:
        sys.exit("the error estimates are not honest")


def main(arguments: list[str]) -> None:
    warnings.simplefilter("ignore", rn.ModelWarning)
    if arguments == ["estimates"]:
        check_estimates()
        return
    outcomes, failures = {}, []
    for source in SOURCES:
        outcome = [(row, row.figures()) for row in source.rows()]
        found = [text for row, figures in outcome for text in source.failures(row, figures)]
        print(f"{source.title}: {len(outcome)} cases, {len(found)} failures")
        outcomes[source.name] = source, outcome
        failures += found
    (DOCS / "validation.md").write_text(page(outcomes, DOCS), encoding="utf-8")
    if failures:
        sys.exit("\n".join(failures))


if __name__ == "__main__":
    main(sys.argv[1:])
