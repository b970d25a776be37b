import inspect
import pydoc

import pytest

import reynolds as rn
from reynolds.schema.section import Section

PUBLIC = [getattr(module, name) for module in (rn, rn.shaft) for name in module.__all__]
INPUTS = [each for each in PUBLIC if inspect.isclass(each) and issubclass(each, Section)]


@pytest.mark.parametrize("section", INPUTS, ids=lambda section: section.__name__)
def test_help_is_short_and_says_what_each_key_takes(section):
    text = pydoc.render_doc(section, renderer=pydoc.plaintext)
    assert len(text.splitlines()) < 80
    assert "model_" not in text
    parameters = inspect.signature(section).parameters
    assert parameters.keys() == section.model_fields.keys()
    for key, parameter in parameters.items():
        assert (parameter.default is parameter.empty) == section.model_fields[key].is_required()
        (line,) = [line for line in section.__doc__.splitlines() if line.startswith(f"  {key} ")]
        assert line.split()[1][0] != ";"


def test_the_signature_is_how_the_class_is_called():
    call = inspect.signature(rn.PlainBearing).bind(diameter=0.04, length=1, radial_clearance=2e-5)
    plain = rn.PlainBearing(**call.arguments)
    call.apply_defaults()
    assert rn.PlainBearing(**call.arguments) == plain
    assert inspect.signature(rn.PlainBearing) == call.signature  # once pydantic has built it
