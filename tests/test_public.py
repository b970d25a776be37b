"""What is public is kept working for good. This pins it: lines may be added, but none may go.

After adding to it, run `python -m tests.test_public` to rewrite the list.
"""

import dataclasses
import inspect

import typer.main

import reynolds as rn
from reynolds.cli.main import app
from reynolds.quantities import FIELDS, QUANTITIES
from reynolds.schema.section import Section
from reynolds.shaft import result as shaft_result
from tests.support import ROOT

PINNED = ROOT / "tests" / "data" / "public.txt"


def parameters(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        how = "" if each.kind is each.KEYWORD_ONLY else f" at {place}"
        default = "" if each.default is each.empty else f" = {each.default!r}"
        yield f"{name}({each.name}{default}){how}"


def surface(name, thing):
    yield name
    if inspect.ismodule(thing):
        for member in thing.__all__:
            yield from surface(f"{name}.{member}", getattr(thing, member))
    elif inspect.isfunction(thing):
        yield from parameters(name, thing)
    elif inspect.isclass(thing):
        if issubclass(thing, Section):
            for key, field in thing.model_fields.items():
                yield f"{name}.{key}" + ("" if field.is_required() else f" = {field.default!r}")
        elif dataclasses.is_dataclass(thing):
            yield from (
                f"{name}.{each.name}" for each in dataclasses.fields(thing) if each.name[0] != "_"
            )
        for base in thing.__mro__:
            for member, value in (
                vars(base).items() if base.__module__.startswith("reynolds") else ()
            ):
                if not member.startswith(("_", "model_")):
                    yield from surface(f"{name}.{member}", getattr(value, "__func__", value))


def public():
    lines = set(surface("reynolds", rn))
    lines |= {f"result {name} [{each.kind.si}]" for name, each in (QUANTITIES | FIELDS).items()}
    lines |= {
        f"shaft result {name} [{each.kind.si}]" for name, each in shaft_result.QUANTITIES.items()
    }
    for name, command in typer.main.get_command(app).commands.items():
        lines |= {
            f"command {name} {flag}"
            for each in command.params
            for flag in each.opts + each.secondary_opts
        }
    return lines


def test_nothing_public_has_gone_or_come_unnoticed():
    pinned = set(PINNED.read_text(encoding="utf-8").splitlines())
    assert sorted(pinned - public()) == [], "programs rely on these"
    assert sorted(public() - pinned) == [], "if these are meant to be public, pin them"


if __name__ == "__main__":
    PINNED.write_text("".join(f"{line}\n" for line in sorted(public())), encoding="utf-8")
