"""In a line list or a stream table, `Material` and `Length` are the pipe's, and not a well's."""

from collections.abc import Collection
from dataclasses import replace

from twtui.model.fields import FIELDS
from twtui.taglist.documents.keys import names_streams
from twtui.taglist.headings.meanings import Meaning
from twtui.taglist.layout.columns import Column, Layout, mapping_keys
from twtui.taglist.lexicon.concepts import concept
from twtui.taglist.lexicon.evidence import is_quantity
from twtui.taglist.lexicon.proposals import terms_of_all

_OF_A_WELL = ("Well", "Mounting", "Design", "Measurement")
# By the well's field and part that a heading spells: the pipe's that it stands for.
_PIPE_FIELDS = {
    ("material", ""): ("pipe_material", ""),
    ("bore", ""): ("pipe_bore", ""),
    ("tip_thickness", ""): ("pipe_wall", ""),
    ("root_diameter", ""): ("pipe", "outside"),
    ("connection", "size"): ("pipe", ""),
    ("lagging", ""): ("insulation", ""),
}
# The same for those that bear on no well. Any other is part of the piping class.
_CONCEPTS = {"length": "location", "coating": "finish", "quantity": "item", "tag": "location"}
_WHY = "this document is of lines or streams, not of wells"


def of_the_line(layout: Layout, chosen: Collection[str]) -> Layout:
    """The layout, with each column that seemed to be of a well taken for the line's.

    `chosen` has the keys of the headings that the user mapped for this very document.
    """
    taken = {(meaning.field, meaning.part) for _, meaning in layout.known}
    columns = []
    for column in layout.columns:
        is_chosen = not set(mapping_keys(column)).isdisjoint(chosen)
        columns.append(column if is_chosen else _of_the_line(column, taken))
    return Layout(layout.table, tuple(columns), ())


def _of_the_line(column: Column, taken: set[tuple[str, str]]) -> Column:
    """The column as one of the line. A field of the pipe that it gets is added to `taken`."""
    meaning = column.meaning or column.second
    terms = terms_of_all(column.head.parts)
    unused = replace(column, meaning=None, second=None, extra=True, certainty="known", why=_WHY)
    if meaning and names_streams(column.label):
        return replace(unused, concept=concept("stream"))
    # `From` and `To` are words that mean nothing in any other heading.
    if column.is_open and column.head.parts and not terms and not is_quantity(column.sample):
        return replace(unused, concept=concept("location"))
    if meaning is None or "well" in terms:
        return column
    if "test" in terms and meaning.field == "fluid":
        return replace(unused, concept=concept("test_pressure"))
    if FIELDS[meaning.field].group not in _OF_A_WELL and meaning.field not in _CONCEPTS:
        return column
    # A pressure or a temperature may be the line's, so is tried.
    if FIELDS[meaning.field].kind in ("pressure", "temperature"):
        return replace(unused, certainty="unknown")
    if (own := _PIPE_FIELDS.get((meaning.field, meaning.part))) is None:
        return replace(unused, concept=concept(_CONCEPTS.get(meaning.field, "pipe_class")))
    field, part = own
    of_pipe = Meaning(field, meaning.unit, part=part)
    if own in taken:
        return replace(unused, second=of_pipe, certainty="unknown")
    taken.add(own)
    return replace(unused, meaning=of_pipe, certainty="guessed")
