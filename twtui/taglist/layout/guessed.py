"""A meaning for each column that the fields' own names leave open, from the lexicon."""

import re
from dataclasses import replace
from itertools import islice

from twtui.model.fields import FIELDS
from twtui.model.text import name_key
from twtui.reference.catalogue import Reference
from twtui.reference.connection_names import read_connection
from twtui.taglist.headings.meanings import Meaning, takes_unit, unit_in
from twtui.taglist.headings.units import kinds_of, name_and_unit, strange_unit
from twtui.taglist.layout.by_place import with_guesses_by_place
from twtui.taglist.layout.columns import Column, first_cells
from twtui.taglist.layout.known import PART_OF_NAME
from twtui.taglist.layout.legend import legend_of
from twtui.taglist.layout.tables import SheetTable
from twtui.taglist.lexicon.assignment import Award, awards, slot_of
from twtui.taglist.lexicon.concepts import FAIR, concept, is_concept
from twtui.taglist.lexicon.evidence import ColumnValues, fit, tag_likeness, unit_in_cells
from twtui.taglist.lexicon.proposals import ConceptProposal, proposals, terms_of, terms_of_all
from twtui.taglist.lexicon.terms import terms_in
from twtui.taglist.sheet import format_unit
from twtui.units.kinds import KINDS

_SAMPLE = 30
_RELATIVE = re.compile(r"[^\W\d]{2} ?= ?1\b")
# The likeness of values such as `TW-1` to tags.
_NAMES_A_WELL = 3
_MAY_NAME_TAGS = (
    "item",
    "sensor_tag",
    "equipment",
    "loop",
    "location",
    "instrument",
    "document",
    "stream",
)
# What a design is asked for, which on the sheet of an existing well may be its dimensions.
_LIMITS = {
    "max_diameter": "root_diameter",
    "max_length": "length",
    "sensor_diameter": "root_diameter",
}


def with_guesses(table: SheetTable, columns: list[Column], reference: Reference) -> list[Column]:
    """The columns, with each open one known by the lexicon, guessed, or left open."""
    fields = {column.meaning.field for column in columns if column.meaning}
    values, ranked, legend = {}, {}, legend_of(table)
    for n, column in enumerate(columns):
        if column.is_open or (column.meaning and not column.chosen):
            values[n] = _values(table, columns, n, reference)
            own = proposals(column.head.parts, values[n]) if values[n].cells else []
            if explained := _by_legend(column, legend, values[n]):
                ranked[n] = explained
            elif column.is_open or _is_in_doubt(column, own, values[n], fields):
                ranked[n] = own
    taken = {
        slot_of(_concept_name(meaning), meaning.case)
        for n, column in enumerate(columns)
        if (meaning := column.meaning) and n not in ranked and column.sample
        if not meaning.unshielded
    }
    if any(_holds_whole_connections(columns[n], own) for n, own in values.items()):
        taken.add(slot_of("connection.size", None))
    given = awards(ranked, taken)
    columns = list(columns)
    for n, own in ranked.items():
        names = (each.concept.field for each in own if each.concept.field)
        column = replace(columns[n], proposals=tuple(dict.fromkeys(names)))
        columns[n] = _awarded(column, given[n], values[n]) if n in given else column
    columns = [_as_gravity(each) for each in columns]
    columns = _with_tag(_with_overall_length(columns, values), values)
    return with_guesses_by_place(table, columns, values)


def _concept_name(meaning: Meaning) -> str:
    """The lexicon's name for a meaning, such as `bore` or `pipe.schedule`."""
    return f"{meaning.field}.{meaning.part}" if meaning.part else meaning.field


def _as_gravity(column: Column) -> Column:
    """The column as a specific gravity, if it is a density in `water = 1` or `air = 1`."""
    if not (column.meaning and column.gives("density") and _RELATIVE.search(column.unit)):
        return column
    meaning = Meaning("specific_gravity", case=column.meaning.case)
    return replace(column, meaning=meaning, unit="", certainty="guessed", why="its unit says so")


def _holds_whole_connections(column: Column, values: ColumnValues) -> bool:
    """Whether it is known to give connections with their sizes, so that another size is not."""
    if column.meaning is None or _concept_name(column.meaning) != "connection":
        return False
    return values.share(lambda cell: read_connection(cell).connection.size) > 0.5


def _by_legend(
    column: Column, legend: dict[str, str], values: ColumnValues
) -> list[ConceptProposal]:
    """The proposals for a heading that the sheet's legend explains, unless it is read so."""
    if not legend or not column.head.parts or not values.cells:
        return []
    *group, own = column.head.parts
    meant = legend.get(name_key(name_and_unit(own).name), "")
    found = proposals([*group, meant], values) if meant else []
    if not found or found[0].score < FAIR:
        return []
    if column.meaning and column.meaning.field == found[0].concept.field:
        return []
    return [replace(each, exact=False, why=f"a note says that it is '{meant}'") for each in found]


def _with_tag(columns: list[Column], values: dict[int, ColumnValues]) -> list[Column]:
    """The columns, with the one whose values most look so as the tags, if no heading says."""
    named = [n for n, each in enumerate(columns) if each.gives("tag") and each.sample]
    if any(columns[n].certainty != "guessed" for n in named):
        return columns
    if any(tag_likeness(values[n]) == _NAMES_A_WELL for n in named):
        return columns
    spare = {
        n: own
        for n, own in values.items()
        if not (columns[n].meaning or columns[n].second or columns[n].holds_units)
    }
    scores = {
        n: tag_likeness(own)
        for n, own in spare.items()
        if not (taken := columns[n].concept)
        or taken.name in _MAY_NAME_TAGS
        or (taken.name in ("model", "code") and tag_likeness(own) > 1)
    }
    best = max(scores, key=lambda n: (scores[n], -n), default=None)
    if best is not None and scores[best] >= (_NAMES_A_WELL if named else 1):
        for n in named:
            columns[n] = replace(columns[n], meaning=None, concept=concept("sensor_tag"))
        why = "its values look like tags"
        columns[best] = replace(
            columns[best], meaning=Meaning("tag"), concept=None, certainty="guessed", why=why
        )
    return columns


def _with_overall_length(columns: list[Column], values: dict[int, ColumnValues]) -> list[Column]:
    """The columns, with a longer length beside a length U no longer taken for the well's."""
    # `Length L` or `Insert length` is then the whole of the well or of the sensor.
    lengths = {
        n: terms_of(columns[n].label)
        for n in values
        if (m := columns[n].meaning or columns[n].second) and m.field == "length"
    }
    marked = next((n for n, terms in lengths.items() if terms & {"u", "u1"}), None)
    if marked is None:
        return columns
    for n, terms in lengths.items():
        is_plain = "l" in terms and terms <= {"l", "length", "well", "dimension"}
        is_longer = (values[n].middle or 0) > (values[marked].middle or 0)
        if is_longer and (is_plain or "either" in terms):
            columns[n] = replace(
                columns[n],
                meaning=None,
                second=None,
                concept=concept("overall_length" if is_plain else "instrument"),
                certainty="guessed",
                why="another column gives the length U",
                extra=True,
            )
    if (meaning := columns[marked].second) and not any(columns[n].meaning for n in lengths):
        why = "it is marked U"
        columns[marked] = replace(
            columns[marked], meaning=meaning, second=None, certainty="guessed", why=why
        )
    return columns


def heading_unit(column: Column) -> str:
    """The unit of a bearing kind that stands under, in or above the column's heading."""
    stated = (name_and_unit(part).unit for part in reversed(column.head.parts))
    return next((unit for unit in (column.unit, *stated) if kinds_of(unit)), "")


def _values(table: SheetTable, columns: list[Column], n: int, reference: Reference) -> ColumnValues:
    """The first values of the nth column, with the unit that stands over, in or beside them."""
    column = columns[n]
    cells = tuple(islice(first_cells(table, column.index), _SAMPLE))
    shown = format_unit(column.sample)
    beside = columns[n + 1] if n + 1 < len(columns) and columns[n + 1].holds_units else None
    # A piping class such as `150C` ends in no unit.
    in_cells = "" if "class" in terms_of(column.label) else unit_in_cells(cells)
    unit = heading_unit(column) or (shown if kinds_of(shown) else "") or in_cells
    if not unit and beside and column.sample[:1].isdigit():
        unit = unit_in(beside.sample) if kinds_of(unit_in(beside.sample)) else ""
    return ColumnValues(cells, unit, reference)


def _is_in_doubt(
    column: Column, own: list[ConceptProposal], values: ColumnValues, fields: set[str]
) -> bool:
    """Whether a heading that spells a field's name may, on this sheet, mean something else."""
    meaning = column.meaning
    assert meaning is not None
    name = _concept_name(meaning)
    # `[m3/h actual]` is no unit as it stands, but holds one.
    if meaning.unit and values.unit and not takes_unit(meaning.field, meaning.unit):
        return takes_unit(meaning.field, values.unit)
    if not own:
        return False
    best = own[0]
    if best.score < FAIR - 0.1 or (best.concept.name, best.case) == (name, meaning.case):
        return False
    if meaning.field == "flange_material":
        return "material" not in fields and "well" in terms_in(column.head.parts[-1])
    if meaning.field in _LIMITS:
        return (
            bool(fields & {"tip_diameter", "bore", "tip_thickness"})
            and _LIMITS[meaning.field] not in fields
        )
    if not is_concept(name):
        return name == "profile" and ":" not in column.sample
    if column.why == PART_OF_NAME:
        same = next((each for each in own if each.concept.name == name), None)
        return (
            same is None or same.score < best.score - 0.05 or bool(same.case and not meaning.case)
        )
    if best.concept.name == f"design_{meaning.field}":
        return True
    if meaning.field == "material":
        return all(len(cell) > 5 and cell.isdecimal() for cell in values.cells)
    if meaning.field == "density":
        return not values.unit and not column.unit and best.concept.name == "specific_gravity"
    # `Nenndruck` spells a pressure, but `PN 40` is a class.
    could_be_other = FIELDS[meaning.field].kind not in KINDS or best.exact
    return could_be_other and fit(concept(name), values) == 0


def _awarded(column: Column, award: Award, values: ColumnValues) -> Column:
    """The column with the concept or meaning that it was awarded."""
    proposal = award.proposal
    sure = proposal.exact and not column.head.whole and column.meaning is None
    column = replace(
        column,
        meaning=None,
        certainty="known" if sure else "guessed",
        why="its heading is in the lexicon" if sure else proposal.why,
        extra=True,
    )
    if not proposal.concept.field:
        return replace(column, concept=proposal.concept)
    meaning = _meaning(column, proposal, values)
    if award.second:
        return replace(column, second=meaning, certainty="unknown", why="another column gives it")
    return replace(column, meaning=meaning)


def _meaning(column: Column, proposal: ConceptProposal, values: ColumnValues) -> Meaning:
    """The proposal's field, with the unit and basis that the column's headings give."""
    field, _, part = proposal.concept.name.partition(".")
    heading = " ".join(column.head.parts)
    terms = terms_of_all(column.head.parts)
    unit = "" if column.unit else heading_unit(column)
    if FIELDS[field].kind in KINDS and not values.unit and not column.unit:
        unit = strange_unit(heading)
    nominal = re.search(r"(?i)(?<![a-z])(?:DN|NPS|NB)(?![a-z])", heading)
    if nominal and not unit and takes_unit(field, "DN") and part != "schedule":
        unit = nominal[0].upper()
    is_immersion = "immersion" in terms and terms.isdisjoint({"u", "u1", "insertion"})
    return Meaning(
        field,
        unit,
        proposal.case,
        absolute=FIELDS[field].kind == "pressure" and "absolute" in terms,
        part=part,
        unshielded=field == "length" and is_immersion,
    )
