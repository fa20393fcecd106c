"""What earlier releases passed over in the columns that they did use."""

import re
from collections.abc import Iterator
from contextlib import suppress

from twtui.model.entry import Entry
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.reading import LeftOver, Possibility
from twtui.taglist.cells.texts import CellTexts
from twtui.taglist.decimals import Decimals
from twtui.taglist.headings.meanings import read_heading
from twtui.taglist.headings.units import marks_of, without_factor
from twtui.taglist.layout.columns import Column
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.layout.tables import ColumnHead
from twtui.units.numbers import split_number

_MAY_BE_STANDARD = ("flow_rate", "density")
# Round thousands with a point between them. A decimal is seldom written with such zeros.
_ROUND_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d00(?![\d.,])")


def passed_over(entry: Entry) -> list[LeftOver]:
    """What else the texts of an entry from release 1.0.0 or 1.1.0 could have meant."""
    return [*_in_headings(entry), *_taken_for_a_case(entry), *_thousands(entry)]


def _in_headings(entry: Entry) -> Iterator[LeftOver]:
    """An immersion, a standard state, a factor or a unit that a heading named."""
    for name, heading in entry.headings.items():
        text, marks = entry.text(name), marks_of(heading)
        meaning = read_heading(without_factor(heading).text)
        if not text or meaning is None or meaning.field != name:
            continue
        if meaning.unshielded:
            yield LeftOver(heading, text, (Possibility("on_top", name),))
        if name in _MAY_BE_STANDARD and (marks.standard or marks.maybe_standard):
            yield LeftOver(heading, text, (Possibility("standard", name),))
        elif name == "flow_rate" and meaning.unit:
            column = Column(ColumnHead(0, (heading,)), heading, "", marks=marks)
            with suppress(InputError):
                number = f"{split_number(text)[0]:g}"
                meant = CellTexts(Decimals()).text(column, meaning, number, SheetRecord(0, {}, {}))
                if meant != text:
                    yield LeftOver(heading, text, (Possibility("worst", name, meant),))


def _taken_for_a_case(entry: Entry) -> Iterator[LeftOver]:
    """A "normal" flow or density with no lowest or highest beside it: it may be a standard one.

    `Normdichte` and `Flow at normal conditions` were read as the normal case, and the heading of
    a case's column was not kept.
    """
    if "case" in entry.headings or not any(row.get("case") == "normal" for row in entry.rows):
        return
    for name in (name for name in _MAY_BE_STANDARD if name not in entry.headings):
        texts = {row[name] for row in entry.rows if name in row}
        if len(texts) == 1:
            place = f"Normal {FIELDS[name].label.lower()}"
            yield LeftOver(place, texts.pop(), (Possibility("standard", name),))


def _thousands(entry: Entry) -> Iterator[LeftOver]:
    """A flow such as `90.000 kg/h`, which was read as ninety."""
    place = entry.headings.get("flow_rate", FIELDS["flow_rate"].label)
    for text in dict.fromkeys(row.get("flow_rate", "") for row in entry.rows):
        if _ROUND_THOUSANDS.match(text):
            tried = Possibility("worst", "flow_rate", text.replace(".", "", 1))
            yield LeftOver(place, text, (tried,))
