"""Tilting pads that are short of oil."""

import numpy as np
import pytest

import reynolds as rn
from tests.support import CASES, changed, solved

FLOW = 2e-5  # about half of what the flooded bearing takes
STARVED = changed(
    rn.read_case(CASES / "tilting-pad.toml"),
    model={"cavitation": "elrod"},
    operation={"supply_flow": FLOW},
    numerics={"grid": [96, 32]},
)


def test_each_pad_either_balances_on_its_pivot_or_cannot_fill():
    with pytest.warns(rn.ModelWarning, match="starved pads carry nothing") as caught:
        result = rn.solve(STARVED)
    fields, dry = result.fields, []
    for pad in range(5):
        rows = fields.pad == pad
        psi = np.angle(np.exp(1j * (fields.along[rows] - np.radians(18 + 72 * pad))))
        line_load = np.trapezoid(fields.pressure[rows], fields.across)
        if line_load.any():
            centre = np.trapezoid(line_load * np.sin(psi), psi) / np.trapezoid(line_load, psi)
            assert centre == pytest.approx(0, abs=1e-3)
        else:
            film = fields.film_thickness[rows, 0]
            assert result.feed_fill * film[0] < film.min()
            assert film[0] == pytest.approx(film[-1], rel=1e-3)
            dry.append(str(pad + 1))
    assert 0 < len(dry) < 4
    assert any(f"({', '.join(dry)})" in str(each.message) for each in caught)
    assert result.side_flow == pytest.approx(FLOW, rel=1e-6)


@pytest.mark.parametrize("thermal", ["isothermal", "lumped"])
def test_round_off_does_not_choose_the_answer(thermal):
    first, *others = (
        solved(STARVED, model={"thermal": thermal}, operation={"supply_flow": FLOW * (1 + nudge)})
        for nudge in 1e-12 * np.arange(5)
    )
    for other in others:
        for name in ("minimum_film", "power_loss", "inlet_flow"):
            assert other.values[name] == pytest.approx(first.values[name], rel=1e-6)


def test_an_ample_supply_changes_nothing():
    ample, flooded = (solved(STARVED, operation={"supply_flow": flow}) for flow in (1e-3, None))
    assert ample.feed_fill == 1
    assert ample.pad_load == pytest.approx(flooded.pad_load, rel=1e-6)
    assert not ample.warnings
