"""Reading a whole entry. Every problem is reported at its field; nothing is guessed."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from twtui.intake.brackets import BRACKETED, second_values
from twtui.intake.context import Context
from twtui.intake.contradictions import contradictions
from twtui.intake.installation import installation_of, other_installations
from twtui.intake.left_over import with_left_over
from twtui.intake.names import case_names
from twtui.intake.process.cases import WorkedConditions, check_design_values, joined, work_out
from twtui.intake.process.conditions import split_row
from twtui.intake.process.together import line_doubts
from twtui.intake.values import Several, Values, each_quantity, is_implausible, read_value, si
from twtui.model.brief import BRIEF_COLUMNS, Brief, Doubt, TagGiven
from twtui.model.connection_kinds import FLANGED, LAP_JOINT
from twtui.model.entry import Entry
from twtui.model.errors import InputError, InvalidEntry, Problem
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note, plain
from twtui.model.text import quoted
from twtui.reference.fluids.coolprop import NoAnswer


def read_brief(entry: Entry, context: Context) -> Brief:
    """The brief that the entry's texts give, in SI. Raises InvalidEntry with all that is wrong."""
    try:
        return _read(entry, context)
    except NoAnswer as error:
        raise InvalidEntry([Problem("fluid", str(error))]) from None


def flow_velocities(entry: Entry, row: int, context: Context) -> list[float]:
    """The velocities that one row's flow rate gives, whatever is missing. Raises InputError."""
    rows = tuple(
        {n: text for n, text in cells.items() if FIELDS[n].group in ("Process", "Installation")}
        for cells in entry.rows
    )
    flowing = Entry("design", rows).with_texts({"velocity": ""}, row)
    return [case.velocity or 0.0 for case in read_brief(flowing, context).cases if case.row == row]


def _read(entry: Entry, context: Context) -> Brief:
    shared, rows, notes = _read_fields(entry, context)
    installation = installation_of(shared)
    problems: list[Problem] = []
    worked: list[WorkedConditions] = []
    for row, name in enumerate(case_names(entry)):
        try:
            conditions, said = split_row(name, row, rows)
            found = [work_out(each, installation, context) for each in conditions]
            for each in conditions:
                check_design_values(each, context)
        except InputError as error:
            problems.append(Problem(error.field, str(error), row))
            continue
        worked += found
        said += (each for one in found for each in one.notes)
        notes += [replace(each, case=name) for each in said] if len(rows) > 1 else said
    given, listed = _given(shared), context.reference.find_material(entry.text("material"))
    brief = Brief(
        joined(worked),
        installation,
        tuple(dict.fromkeys((*(n for n in entry.notes if n.code != BRACKETED), *notes))),
        given=TagGiven({name: given[name] for name in given if name not in BRIEF_COLUMNS}),
        material_as_typed=listed.name if listed else "",
        **{name: value for name, value in given.items() if name in BRIEF_COLUMNS},
    )
    problems += contradictions(brief, entry.task, context)
    if problems:
        raise InvalidEntry(problems)
    doubts = tuple(_doubts(brief, shared, worked, entry, context))
    brief = replace(brief, doubts=doubts) if doubts else brief
    return with_left_over(brief, entry, read_brief, context) if entry.left_over else brief


def _given(shared: Values) -> Values:
    """The well's own columns in SI, with what a connection, a tube or a profile implies."""
    given = {name: si(shared, name) for name in shared}
    implied: Values = {}
    if stated := given.get("connection"):
        given["connection"] = stated.connection
        implied |= {"mounting": stated.mounting, "weld": stated.weld}
        # A van stone flange is one kind of flanged mounting.
        if (given.get("mounting"), stated.mounting) == (FLANGED.mounting, LAP_JOINT.mounting):
            del given["mounting"]
    if tube := given.get("tube"):
        given["tube"], outside = tube.name, round(tube.outside_diameter / 1000, 9)
        implied |= {"construction": "fabricated", "root_diameter": outside, "tip_diameter": outside}
        implied["bore"] = round((tube.outside_diameter - 2 * tube.wall) / 1000, 9)
    if stock := given.get("series"):
        root, tip, step, thickness = stock.section
        implied |= {"root_diameter": root, "tip_diameter": tip, "tip_thickness": thickness}
        if step and given.get("shape") in (None, "stepped"):
            implied |= {"step_length": step}
    if profile := given.get("profile"):
        implied |= {"root_diameter": profile[0][1]}
        implied["length"], implied["tip_diameter"] = profile[-1]
    return implied | given


def _doubts(
    brief: Brief, shared: Values, worked: list[WorkedConditions], entry: Entry, context: Context
) -> Iterator[Doubt]:
    others = list(other_installations(shared, entry.text("pipe"), brief.highest_pressure))
    yield from line_doubts(worked, brief.installation, others, context)
    yield from _rated_as_design(brief)
    for said, changes in second_values(entry):
        with suppress(InvalidEntry):
            meant = read_brief(replace(entry, notes=(), left_over=()).changed(changes), context)
            yield Doubt(said, meant.cases, brief.installation)
    used = {("fluids", each.fluid.record.name) for each in worked if each.fluid.record}
    if waiting := sorted(used & context.reference.corrections.keys()):
        corrected = replace(context, reference=context.reference.corrected)
        with suppress(InvalidEntry):
            said = note("doubt_correction", records=tuple(plain(key) for _, key in waiting))
            yield Doubt(
                said, read_brief(replace(entry, left_over=()), corrected).cases, brief.installation
            )


def _rated_as_design(brief: Brief) -> Iterator[Doubt]:
    """The doubt that the rated pressure is the design pressure, where none is given."""
    # Some sheets call the line's design pressure its rated pressure.
    rated = brief.rated_pressure
    is_given = any(case.given.design_pressure is not None for case in brief.cases)
    if rated and rated > brief.highest_pressure and not is_given:
        cases = tuple(replace(case, design_pressure=rated) for case in brief.cases)
        yield Doubt(note("doubt_rated"), cases, brief.installation)


def _read_fields(entry: Entry, context: Context) -> tuple[Values, list[Values], list[Note]]:
    """The values of the whole tag, those of each row, and notes. Raises InvalidEntry."""
    shared: Values = {}
    rows: list[Values] = [{} for _ in entry.rows]
    notes: list[Note] = []
    problems = []
    for row, cells in enumerate(entry.rows):
        for name, text in cells.items():
            field = FIELDS[name]
            if field.is_unknown(text):
                continue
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
            notes += _remarks(name, text, value)
        rows[row] |= _extremes(rows[row])
    if problems:
        raise InvalidEntry(problems)
    return shared, rows, notes


def _extremes(values: Values) -> Values:
    """The single design values that a pair in a design column gives: its lowest and highest."""
    found: Values = {}
    names = ("design_temperature", "min_temperature")
    if any(isinstance(values.get(name), Several) for name in names):
        given = [each for name in names for each in each_quantity(values.get(name))]
        operating = list(each_quantity(values.get("temperature")))
        found["design_temperature"] = max(given, key=lambda each: each.value)
        found["min_temperature"] = min(given + operating, key=lambda each: each.value)
    if isinstance(pressures := values.get("design_pressure"), Several):
        found["design_pressure"] = max(pressures.quantities, key=lambda each: each.value)
    return found


def _remarks(name: str, text: str, value: object) -> Iterator[Note]:
    field = FIELDS[name]
    for quantity in each_quantity(value):
        # The usual viscosities are dynamic ones, which a kinematic one gives only with a density.
        if quantity.unit.basis != "kinematic" and is_implausible(field, quantity.value):
            yield note("implausible", name, label=field.label, typed=text)
        if field.kind == "pressure" and not quantity.unit.basis:
            yield note("gauge", unit=quantity.unit.symbol)
