"""Reading a whole entry. Every problem is reported at its field; nothing is guessed."""

from collections.abc import Iterator
from dataclasses import fields, replace

from twtui.intake.cases import Values, read_case, si
from twtui.intake.context import Context
from twtui.intake.contradictions import contradictions
from twtui.intake.names import case_names
from twtui.intake.values import is_implausible, read_value
from twtui.model.brief import Brief, Case, Note
from twtui.model.entry import Entry
from twtui.model.errors import InputError, InvalidEntry, Problem
from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown, quoted
from twtui.model.well import Installation
from twtui.units.parse import Quantity

_BRIEF_FIELDS = tuple(each.name for each in fields(Brief) if each.name in FIELDS)


def read_brief(entry: Entry, context: Context) -> Brief:
    """What the entry says, in SI. Raises InvalidEntry with all that is wrong."""
    shared, rows, notes = _read_fields(entry, context)
    installation = _installation(shared)
    problems: list[Problem] = []
    cases: list[Case] = []
    for row, (name, values) in enumerate(zip(case_names(entry), rows, strict=True)):
        try:
            case, remarks = read_case(name, values, rows[0] if row else None, installation, context)
        except InputError as error:
            problems.append(Problem(error.field, str(error), row))
            continue
        cases.append(case)
        notes += [
            replace(n, text=f"Case {name}: {n.text}") if len(rows) > 1 else n for n in remarks
        ]

    given = {name: si(shared, name) for name in _BRIEF_FIELDS if name in shared}
    for name in ("material", "flange_material"):
        if name in given:
            given[name] = given[name].name
    if "material" in given:
        given["material_as_typed"] = context.reference.material_and_alias(entry.text("material"))[1]
    if profile := given.get("profile"):
        given = (
            dict(
                zip(
                    ("root_diameter", "length", "tip_diameter"),
                    (profile[0][1], *profile[-1]),
                    strict=True,
                )
            )
            | given
        )
    brief = Brief(tuple(cases), installation, tuple(notes), **given)
    problems += contradictions(brief, entry.task, context)
    if problems:
        raise InvalidEntry(problems)
    return brief


def _read_fields(entry: Entry, context: Context) -> tuple[Values, list[Values], list[Note]]:
    shared: Values = {}
    rows: list[Values] = [{} for _ in entry.rows]
    notes: list[Note] = []
    problems = []
    for row, cells in enumerate(entry.rows):
        for name, text in cells.items():
            if is_unknown(text):
                continue
            field = FIELDS[name]
            try:
                value = read_value(field, text, context.reference)
            except InputError as error:
                problems.append(Problem(name, str(error), row))
                continue
            values = rows[row] if field.per_case else shared
            if name in values and name != "tag" and si(values, name) != si({name: value}, name):
                message = (
                    f"{quoted(text)} differs from {quoted(entry.text(name))} in an earlier row of "
                    "this tag. Rows with one tag are cases of one well: "
                    "leave it blank, or use another tag."
                )
                problems.append(Problem(name, message, row))
            values.setdefault(name, value)
            if isinstance(value, Quantity):
                notes += _remarks(name, text, value)
    if problems:
        raise InvalidEntry(problems)
    return shared, rows, notes


def _remarks(name: str, text: str, quantity: Quantity) -> Iterator[Note]:
    field = FIELDS[name]
    if is_implausible(field, quantity.value):
        message = f"{field.label} {quoted(text)} is implausible. Check the value and its unit."
        yield Note("concern", message, name, review=True)
    if field.kind == "pressure" and not quantity.unit.basis:
        yield Note("assumption", f"Pressures in {quantity.unit.symbol} are gauge.")


def _installation(values: Values) -> Installation:
    known = dict(zip(("pipe_bore", "pipe_wall"), values.get("pipe", ()), strict=False))
    known |= {
        each.name: si(values, each.name) for each in fields(Installation) if each.name in values
    }
    return Installation(**known)
