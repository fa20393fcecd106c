"""Guesses at columns whose headings say nothing, from where they stand and what they hold."""

import re
from dataclasses import replace
from itertools import islice

from twtui.intake.descriptions import described_well
from twtui.intake.wells import SIZES_GIVEN_BY
from twtui.model.connection_kinds import WELD_IN
from twtui.model.fields import FIELDS
from twtui.reference.connection_names import read_connection
from twtui.taglist.headings.meanings import Meaning
from twtui.taglist.layout.columns import Column
from twtui.taglist.layout.tables import SheetTable
from twtui.taglist.lexicon.concepts import concept
from twtui.taglist.lexicon.evidence import DESCRIBED, ColumnValues, fit
from twtui.taglist.lexicon.proposals import terms_of
from twtui.taglist.lexicon.terms import dictionary
from twtui.units.parse import is_bare

_SIZES = ("root_diameter", "tip_diameter", "bore", "length", "tip_thickness")
# Each quantity that a tag needs, with the fields that can stand in for it.
_STAND_INS = {
    "density": ("specific_gravity", "api_gravity", "molecular_weight"),
    "velocity": ("flow_rate",),
    "flow_rate": ("velocity",),
    "pressure": (),
    "temperature": (),
}
_GRAVITY = re.compile(r"0[.,][4-9]\d*|1(?:[.,]\d+)?")
# A fluid's properties stand within this many columns of its name.
_NEAR = 10
_OF_A_SENSOR = frozenset(["sensor", "head", "transmitter", "cable"])
_LEAST_SIZES, _LEAST_ROWS, _SAMPLE = 3, 3, 30


def with_guesses_by_place(
    table: SheetTable, columns: list[Column], values: dict[int, ColumnValues]
) -> list[Column]:
    """The columns, with a guess at those that the rest of the sheet gives away."""
    for step in (
        _with_missing_sizes,
        _with_missing_quantities,
        _with_missing_gravity,
        _with_missing_bore_of_pipe,
        _with_missing_wall,
        _with_threads_of_sensors,
        _with_details_of_sensors,
    ):
        columns = step(list(columns), values)
    return _with_parts_of_tags(table, columns)


def _with_missing_sizes(columns: list[Column], values: dict[int, ColumnValues]) -> list[Column]:
    """The columns, with the one spare column among the sizes as each size that is lacking."""
    fields = {column.meaning.field for column in columns if column.meaning}
    places = [n for n, c in enumerate(columns) if c.meaning and c.meaning.field in _SIZES]
    if len(places) < _LEAST_SIZES or fields & SIZES_GIVEN_BY.keys():
        return columns
    groups = {columns[n].head.parts[:-1] for n in places} - {()}
    spare = [
        n
        for n in values
        if min(places) - 1 <= n <= max(places) + 1 or columns[n].head.parts[:-1] in groups
        if _is_spare(columns[n])
    ]
    spare = [n for n in spare if values[n].unit] or spare
    suited = {
        name: [n for n in spare if fit(concept(name), values[n]) == 1]
        for name in _SIZES
        if name not in fields
    }
    claims = [n for own in suited.values() for n in own]
    why = "the well lacks that size, and this column stands among its others"
    for name, own in suited.items():
        if len(own) == 1 and claims.count(own[0]) == 1:
            columns[own[0]] = _guessed(columns[own[0]], name, values[own[0]], why)
    return columns


def _with_missing_quantities(
    columns: list[Column], values: dict[int, ColumnValues]
) -> list[Column]:
    """The columns, with the one that is left with its unit as each quantity that is lacking."""
    fields = {column.meaning.field for column in columns if column.meaning}
    for name, stand_ins in _STAND_INS.items():
        found = [
            n
            for n, own in values.items()
            if columns[n].is_open and _is_spare(columns[n]) and own.are_numbers
            if own.kinds == {FIELDS[name].kind} and "relief" not in terms_of(columns[n].label)
        ]
        if len(found) == 1 and fields.isdisjoint({name, *stand_ins}):
            why = "the sheet lacks that, and only this column has such a unit"
            columns[found[0]] = _guessed(columns[found[0]], name, values[found[0]], why)
    return columns


def _with_missing_gravity(columns: list[Column], values: dict[int, ColumnValues]) -> list[Column]:
    """The columns, with a spare one as the gravity of unlisted fluids that have no density."""
    fields = {c.meaning.field: n for n, c in enumerate(columns) if c.meaning}
    fluids = values.get(fields.get("fluid", -1))
    if fluids is None or fields.keys() & {"density", *_STAND_INS["density"]}:
        return columns
    found = [
        n
        for n, own in values.items()
        if columns[n].is_open and not own.unit and own.share(_GRAVITY.fullmatch) > 0.7
        if len(set(own.cells)) > 1 and abs(n - fields["fluid"]) < _NEAR
    ]
    if len(found) == 1 and fluids.share(lambda c: fluids.reference.fluid_name(c).record) < 0.5:
        why = "the fluids need a density, and these values suit a specific gravity"
        columns[found[0]] = _guessed(columns[found[0]], "specific_gravity", values[found[0]], why)
    return columns


def _with_missing_bore_of_pipe(
    columns: list[Column], values: dict[int, ColumnValues]
) -> list[Column]:
    """The columns, with the one spare wide inside diameter as the bore that a flow needs."""
    fields = {column.meaning.field for column in columns if column.meaning}
    if "flow_rate" not in fields or fields & {"pipe", "pipe_bore", "duct"}:
        return columns
    found = [
        n
        for n, own in values.items()
        if columns[n].is_open and "inside" in terms_of(columns[n].label)
        if fit(concept("pipe_bore"), own) == 1 and fit(concept("nozzle_bore"), own) < 1
    ]
    if len(found) == 1:
        why = "a flow needs its pipe, and this inside diameter suits one"
        columns[found[0]] = _guessed(columns[found[0]], "pipe_bore", values[found[0]], why)
    return columns


def _with_missing_wall(columns: list[Column], values: dict[int, ColumnValues]) -> list[Column]:
    """The columns, with the spare one after a pipe's size as its wall, as `s` follows `Da`."""
    parts = [(n, c.meaning) for n, c in enumerate(columns) if c.meaning]
    if any(m.field in ("pipe_wall", "pipe_bore") or m.part == "schedule" for _, m in parts):
        return columns
    for n in (n + 1 for n, meaning in parts if meaning.field == "pipe"):
        is_spare = n in values and columns[n].is_open and _is_spare(columns[n])
        is_bare_size = n - 1 in values and values[n - 1].share(is_bare) == 1
        if (
            is_spare
            and is_bare_size
            and values[n].unit
            and fit(concept("pipe_wall"), values[n]) == 1
        ):
            why = "it follows the pipe's size, and suits its wall"
            columns[n] = _guessed(columns[n], "pipe_wall", values[n], why)
    return columns


def _with_parts_of_tags(table: SheetTable, columns: list[Column]) -> list[Column]:
    """The columns, with bare numbers that each stand in their row's tag taken for a code."""
    tag = next((c.index for c in columns if c.gives("tag")), None)
    rows = [row for row in islice(table.records.values(), _SAMPLE) if tag in row]
    for n, column in enumerate(columns):
        if not column.is_open or column.unit or not column.sample.isdecimal() or tag is None:
            continue
        pairs = [(row[column.index], row[tag]) for row in rows if column.index in row]
        numbers = [(cell, name) for cell, name in pairs if cell.isdecimal()]
        are_parts = all(cell in re.findall(r"\d{2,}", name) for cell, name in numbers)
        if are_parts and len(numbers) >= _LEAST_ROWS:
            why = "its numbers are parts of the tags"
            columns[n] = replace(column, concept=concept("code"), certainty="guessed", why=why)
    return columns


def _with_threads_of_sensors(
    columns: list[Column], values: dict[int, ColumnValues]
) -> list[Column]:
    """The columns, with a guessed thread as the sensor's where every well is welded in."""
    described = (
        own for n, own in values.items() if (m := columns[n].meaning) and m.field in DESCRIBED
    )
    if not any(own.cells and own.share(_is_welded_in) == 1 for own in described):
        return columns
    for n, own in values.items():
        column = columns[n]
        is_guess = column.certainty == "guessed" and column.meaning == Meaning("connection")
        if is_guess and own.share(lambda c: read_connection(c).connection.kind == "thread") == 1:
            why = "the wells are welded in, so this thread is not theirs"
            columns[n] = replace(column, meaning=Meaning("sensor_thread"), why=why)
    return columns


def _with_details_of_sensors(
    columns: list[Column], values: dict[int, ColumnValues]
) -> list[Column]:
    """The columns, with bare numbers under a sensor's or transmitter's group as of that."""
    for n, own in values.items():
        column = columns[n]
        if not column.is_open or len(column.head.parts) < 2 or own.unit:
            continue
        group, last = map(terms_of, column.head.parts[-2:])
        if group and group <= _OF_A_SENSOR and last.isdisjoint(dictionary().bearing | {"max"}):
            why = "it stands under the sensor's group"
            columns[n] = replace(
                column, concept=concept("instrument"), certainty="guessed", why=why
            )
    return columns


def _is_welded_in(cell: str) -> bool:
    return described_well(cell).fields.get("mounting") == WELD_IN.mounting


def _is_spare(column: Column) -> bool:
    """Whether nothing is known of the column, and its heading names no other thing."""
    is_unsettled = not (column.meaning or column.holds_units) and column.certainty in (
        "unknown",
        "guessed",
    )
    own = terms_of(column.head.parts[-1]) if column.head.parts else frozenset()
    others = dictionary().foreign | {"lagging", "nozzle", "pipe", "flange", "thread", "total"}
    return bool(is_unsettled and own and own.isdisjoint(others))


def _guessed(column: Column, field: str, values: ColumnValues, why: str) -> Column:
    meaning = Meaning(field, "" if column.unit else values.unit)
    return replace(column, meaning=meaning, second=None, concept=None, certainty="guessed", why=why)
