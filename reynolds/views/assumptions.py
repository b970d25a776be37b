"""What a case's answer rests on, for a reader who has only the report."""

from collections.abc import Iterator

from reynolds.case import Case
from reynolds.case.queries import geometry_of, is_self_contained, thermal_model

_CAVITATION = {
    "gumbel": "The full film is solved and its suction dropped (Gümbel). This does not conserve "
    "oil, and friction takes the ruptured zone as full.",
    "swift-stieber": "The film ruptures with no pressure gradient (Swift-Stieber). This does not "
    "conserve oil where the film re-forms, and friction takes the ruptured zone as full.",
    "elrod": "The film ruptures, runs part full and re-forms, and the oil is conserved (Elrod).",
    "none": "The film never ruptures, however low its pressure falls.",
}
_HEAT = {
    "isothermal": "The whole film is at the supply temperature.",
    "lumped": "The film has one temperature, from a balance of heat. Hot spots are hotter.",
    "adiabatic": "Temperature varies over the surface, and only the oil carries heat away.",
    "conjugate": "Temperature varies over and across the film, and heat is conducted through the "
    "bush. On two test rigs, this model's peak rise is from 13 % too low to 7 % too high.",
}


def assumptions(*cases: Case) -> list[str]:
    """Where the cases differ, each one's is given."""
    columns = zip(*map(_assumed, cases), strict=True)
    return [" Or: ".join(dict.fromkeys(texts)) for texts in columns]


def _assumed(case: Case) -> Iterator[str]:
    bends = "Only the pads bend." if geometry_of(case).bows else "The surfaces do not bend."
    yield (
        "The two-dimensional Reynolds equation holds: a thin, steady film of a Newtonian oil with "
        f"no inertia, whose viscosity does not depend on pressure. {bends}"
    )
    yield _CAVITATION[case.model.cavitation]
    yield _HEAT[thermal_model(case)]
    yield (
        "No oil comes from outside, and the housing and any cooler lose all the heat."
        if is_self_contained(case)
        else "Fresh oil comes at the supply temperature: the required flow, unless less is given."
    )
    law = case.model.turbulence
    by = "eddies across the film" if thermal_model(case) == "conjugate" else "factors"
    yield "The flow is laminar." if law == "none" else f"Turbulence is by {law.title()}'s {by}."
    yield (
        "Roughness is isotropic and Gaussian, with Patir and Cheng's flow factors and Greenwood "
        "and Tripp's contact."
        if case.model.mixed_lubrication
        else "The surfaces are smooth, and never touch."
    )
    yield "Stiffness and damping are for small motions; the critical mass is a rigid rotor's."
    yield (
        "The errors are those of the grid alone. They do not say how well the model fits a "
        "real bearing."
    )
