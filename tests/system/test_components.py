"""The component of the manual, on a bearing of its own, against a bearing without it."""

import numpy as np
import pytest

import reynolds as rn
from reynolds.case.build import build
from reynolds.solvers.refinement import coarse_equilibrium
from reynolds.solvers.starts import starting_point
from tests.support import CASES, ROOT, TWO_GROOVE, solved
from tests.test_manual import BLOCK

STIFFNESS = 3e7


def test_the_manuals_tether_takes_its_share_of_the_load_and_adds_its_stiffness(monkeypatch):
    names = {}
    exec(BLOCK.findall((ROOT / "docs/architecture.md").read_text("utf-8"))[-1][1], names)
    with monkeypatch.context() as patch:
        components = lambda self, layout: [names["Tether"](layout, STIFFNESS)]  # noqa: E731
        patch.setattr(rn.TwoGrooveBearing, "_components", components)
        tethered = rn.solve(TWO_GROOVE)
    share = -STIFFNESS * tethered.displacement_y
    assert share > 0.2 * tethered.load
    bare = solved(TWO_GROOVE, operation={"load": tethered.load - share})
    assert tethered.minimum_film == pytest.approx(bare.minimum_film, rel=2e-4)
    expected = bare.stiffness + np.diag([0, STIFFNESS])
    np.testing.assert_allclose(tethered.stiffness, expected, atol=2e-3 * expected.max())


def test_a_jacobian_leaves_its_state_as_it_was():
    model = build(rn.read_case(CASES / "tilting-pad.toml").replace({"preload": 0.0}))
    state = coarse_equilibrium(model, starting_point(model), 1e-6)

    def seen():
        equations = state.equations
        arrays = state.unknowns, equations.residual, equations.by_unknowns, equations.by_integrals
        return [np.array(each) for each in arrays], set(equations.switched), dict(state.switches)

    before = seen()
    assert before[1], "some pad is unloaded"
    state.linearised()
    np.testing.assert_equal(seen(), before)
