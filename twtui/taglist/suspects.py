"""Whether a cell that was not used may bear on the well. If it may, its tag cannot PASS."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache

from twtui.intake.values import each_quantity, read_quantities
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note
from twtui.model.text import is_unknown
from twtui.reference.connection_names import CLASS, PN
from twtui.taglist.headings.meanings import unit_splits
from twtui.taglist.headings.vocabulary import NAMES, UNUSED, holds_any, words_in
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.sheet import format_unit
from twtui.units.kinds import KINDS
from twtui.units.parse import parse
from twtui.units.several import parts_of

_BEARING = ("pressure", "temperature", "velocity", "flow", "density", "viscosity", "length")
_PROCESS_WORDS = frozenset({*_BEARING} - {"length"})
# These are as often a letter or a word, unless they stand in brackets or after a number.
_LETTERS = re.compile(r"""\w|in|["']""", re.IGNORECASE)
_JUDGED = ("Well", "Mounting", "Installation", "Process", "Overrides")
_NO_BEARING = (
    "sensor_thread",
    "lagging",
    "tube",
    "series",
    "quality",
    "pipe_material",
    "insulation",
    "head_length",
    "head_mass",
    "head_offset",
)
_FIELD_NAMES = {
    name: FIELDS[field]
    for name, key in NAMES.items()
    if FIELDS[field := key.partition(".")[0]].group in _JUDGED and field not in _NO_BEARING
    if "." not in key or len(name) > 1
}
_MENTION = re.compile(
    r"(?<![\w.,-])(\d+(?:[.,]\d+)?) ?((?:deg ?|° ?)?[^\W\d_][\w/³]*(?: ?\([ag]\))?)"
)
_MENTIONED = ("pressure", "temperature", "velocity", "flow")


def unused(column: str, cell: str, cause: str) -> Note:
    return note("unused_column", column=column, cell=cell, cause=cause, heading=f"'{column}='")


def why_suspect(heading: str, unit: str, cell: str, *, under: bool = False) -> str:
    """Why an unused cell may matter, to follow "though"; nothing if it is harmless.

    >>> why_suspect("Shut-in [barg]", "", "35"), why_suspect("Range [°C]", "", "0-150")
    ('it may be a pressure that the well must hold', '')
    """
    words = frozenset(words_in(heading))
    if is_unknown(cell):
        return ""
    if holds_any(words, UNUSED["never_harmless"]) and is_numeric(cell):
        return "it may be a pressure that the well must hold"
    if len(cell) < 25 and (CLASS.search(cell.upper()) or PN.search(cell.upper())):
        rated = CLASS.search(cell.upper())
        if not rated or int(next(filter(None, rated.groups()))) in (
            150,
            300,
            400,
            600,
            900,
            1500,
            2500,
        ):
            return "it is a flange's class"
    if under:
        return "it lies under a heading that was"
    if is_harmless(heading):
        return ""
    descriptive = holds_any(words, UNUSED["descriptive"])
    own = "" if descriptive and words.isdisjoint(_PROCESS_WORDS) else _unit_of(cell)
    for each in (*_units_in(heading), unit, format_unit(cell), own):
        if noun := next((KINDS[kind].noun for kind in _BEARING if KINDS[kind].unit(each)), None):
            return f"its unit is that of {noun}"
    if descriptive and (words.isdisjoint(_PROCESS_WORDS) or not is_numeric(cell)):
        return ""
    if holds_any(words, UNUSED["bearing"]):
        return "it may bear on the well or the fluid"
    named = [field for name, field in _FIELD_NAMES.items() if name <= words]
    return f"its heading names the {named[0].label.lower()}" if named else ""


@lru_cache(maxsize=1024)
def is_harmless(heading: str) -> bool:
    words = frozenset(words_in(heading))
    if holds_any(words, UNUSED["never_harmless"]):
        return False
    return holds_any(
        words - {"range"} if holds_any(words, UNUSED["process_ranges"]) else words,
        UNUSED["harmless"],
    )


def exceeds(text: str, rows: Iterable[Mapping[str, str]]) -> str:
    """Why prose, as a remark, is suspect: it names a value that none of the tag's covers."""
    if not any(map(str.isdigit, text)):
        return ""
    for sentence in re.split(r"[;\n]|\.\s", text[:2000]):
        for match in () if is_harmless(sentence) else _MENTION.finditer(sentence):
            for kind in () if _LETTERS.fullmatch(match[2]) else _MENTIONED:
                with suppress(InputError):
                    said = parse(f"{match[1]} {match[2]}", kind)
                    basis = said.unit.basis if kind == "flow" else None
                    if not (given := list(_given(rows, kind, basis))):
                        return f"it names {match[0]}, and the tag has no such value to compare"
                    if said.value > max(given) + abs(max(given)) / 1000:
                        return f"it names {match[0]}, which is more than the tag was given"
    return ""


def _given(rows: Iterable[Mapping[str, str]], kind: str, basis: str | None) -> Iterator[float]:
    for name, text in (item for row in rows for item in row.items()):
        if FIELDS[name].kind == kind and FIELDS[name].group == "Process":
            with suppress(InputError):
                quantities = each_quantity(read_quantities(name, text))
                yield from (each.value for each in quantities if basis in (None, each.unit.basis))


@lru_cache(maxsize=1024)
def _units_in(heading: str) -> tuple[str, ...]:
    return tuple(
        unit
        for _, unit in unit_splits(heading)
        if not _LETTERS.fullmatch(unit) or re.search(rf"[\[(] ?{re.escape(unit)} ?[\])]", heading)
    )


def _unit_of(cell: str) -> str:
    """The unit of a cell that is a quantity, with or without a word or sign before it."""
    bare = re.sub(r"^(?:[<>≤≥~≈=]+|(?i:max|min|approx|ca|up to)\.?) ?", "", cell)
    unit = "".join(unit for _, unit in parts_of(bare)[-1:])
    return re.sub(r"(?i) (max|min)\.?$|\*+$", "", unit)
