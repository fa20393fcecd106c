"""Changing one field in many tags at once: setting it, filling it where blank, or scaling it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial
from typing import Literal

from twtui.intake.brackets import rewritten
from twtui.intake.values import read_value
from twtui.model.entry import STATE_FIELDS, Change, Entry
from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS, FIELDS, UNREADABLE
from twtui.model.text import counted, listed, name_key, quoted, suggestion
from twtui.orders.derived import following_changes
from twtui.reference.catalogue import Reference, starter_reference
from twtui.units.kinds import KINDS
from twtui.units.numbers import read_number, split_number
from twtui.units.parse import parse
from twtui.units.qualifiers import qualified
from twtui.units.several import is_word, values_in

Verb = Literal["set", "fill", "scale"]
FLOW = ("flow_rate", "velocity")
EDITABLE = tuple(name for name in COLUMNS if name not in ("tag", "case", "case_range", UNREADABLE))
# A multiple of a temperature depends on its unit, so it means nothing.
SCALABLE = tuple(
    name
    for name in EDITABLE
    if FIELDS[name].kind in KINDS and FIELDS[name].kind != "temperature"
    if FIELDS[name].several != "list"
)
# A field is not blank where one of these gives it.
_GIVEN_BY = {
    "velocity": ("flow_rate",),
    "flow_rate": ("velocity",),
    "mounting": ("connection",),
    "tip_thickness": ("series",),
    "root_diameter": ("series", "tube", "profile"),
    "tip_diameter": ("series", "tube", "profile"),
    "bore": ("tube",),
}


@dataclass(frozen=True, slots=True)
class BulkEdit:
    """One change for many tags. To scale, `text` is a factor, or a percentage with its sign."""

    verb: Verb
    field: str
    text: str

    @classmethod
    def read(cls, verb: Verb, assignment: str, reference: Reference) -> "BulkEdit":
        """The edit that `material=316L` or `flow_rate*=1.2` asks for. Raises InputError."""
        name, sign, text = assignment.partition("=")
        if not sign:
            raise InputError("it should read field=value, or field*=factor to scale.")
        if name.rstrip().endswith("*"):
            if verb == "fill":
                raise InputError("a blank cannot be scaled. Use --set.")
            verb = "scale"
        names = {name_key(each): each for each in EDITABLE} | {"flow": "flow_rate"}
        if (field := names.get(name_key(name))) is None:
            wanted = name.strip(" *")
            raise InputError(
                f"{quoted(wanted)} is no field to change. {suggestion(wanted, EDITABLE)}"
            )
        if name.rstrip()[-1:] in "+-/":
            raise InputError("only = and *= are understood.")
        return cls(verb, field, text.strip()).checked(reference)

    def checked(self, reference: Reference) -> "BulkEdit":
        """This edit, once its text is known to be readable. Raises InputError."""
        field = FIELDS[self.field]
        if self.verb == "scale":
            if self.field not in SCALABLE:
                raise InputError(f"the {field.label.lower()} cannot be scaled; set it instead.")
            factor_in(self.text)
        elif not field.is_unknown(self.text):
            read_value(field, self.text, reference)
        elif self.verb == "fill":
            raise InputError("give a value to fill the blanks with.")
        return self

    @property
    def fields(self) -> tuple[str, ...]:
        """The fields that it changes. Scaling the flow changes both flow rate and velocity."""
        return FLOW if self.verb == "scale" and self.field in FLOW else (self.field,)

    def __str__(self) -> str:
        what = "flow" if self.fields == FLOW else FIELDS[self.field].label.lower()
        if self.verb == "scale":
            return f"{what} × {factor_in(self.text):g}"
        return f"{what} {self.text or 'Unknown'}" + (" where blank" if self.verb == "fill" else "")


@dataclass(frozen=True, slots=True)
class Edited:
    """The entries after an edit. `lacking` names the tags and cases that had nothing to scale.

    The fields in `removed` and `rescaled` held values that were derived from the old one.
    """

    edit: BulkEdit
    entries: list[Entry]
    changed: int
    lacking: list[str]
    removed: tuple[str, ...] = ()
    rescaled: tuple[str, ...] = ()

    def __str__(self) -> str:
        said = f"{counted(self.changed, 'tag')} changed: {self.edit}."
        for done, names in ("Removed", self.removed), ("Scaled as an ideal gas", self.rescaled):
            if names:
                said += f" {done}: the old {listed(FIELDS[n].label.lower() for n in names)}."
        what = listed((FIELDS[name].label.lower() for name in self.edit.fields), "or")
        return said + (f" No {what} to scale in {listed(self.lacking)}." if self.lacking else "")


def factor_in(text: str) -> float:
    """The factor that a text gives. A percentage needs its sign, as 20 % could mean a fifth.

    >>> factor_in("1.2"), factor_in("+20 %"), factor_in("-10%")
    (1.2, 1.2, 0.9)
    """
    if percentage := re.fullmatch(r"\s*([+-])(.*)%\s*", text):
        sign, number = percentage.groups()
        share = read_number(number.strip()) / 100
        factor = 1 + share if sign == "+" else 1 - share
    elif "%" in text or text.lstrip().startswith(("+", "-")):
        raise InputError(f"{quoted(text)} could mean two things. Write a factor, 1.2, or +20 %.")
    else:
        factor = read_number(text.strip().lstrip("x×*").strip(), fractions=False)
    if not 1e-3 <= factor <= 1e3:
        raise InputError(f"{quoted(text)} is no factor between 0.001 and 1000.")
    return round(factor, 12)


def matching(entries: Sequence[Entry], patterns: Sequence[str]) -> list[int]:
    """The indexes of the tags that match any pattern; with no pattern, of all.

    In a pattern, * is any text and ? any letter. Raises InputError if one matches no tag.
    """
    globs = [each.strip().casefold().replace("[", "[[]") for each in patterns]
    tags = [entry.tag.casefold() for entry in entries]
    for pattern, glob in zip(patterns, globs, strict=True):
        if not any(fnmatchcase(tag, glob) for tag in tags):
            raise InputError(f"No tag matches {quoted(pattern)}.")
    return [n for n, tag in enumerate(tags) if not globs or any(fnmatchcase(tag, g) for g in globs)]


def edited(
    entries: Sequence[Entry],
    chosen: Iterable[int],
    edit: BulkEdit,
    reference: Reference | None = None,
) -> Edited:
    """The entries, with the edit made in every case of the chosen ones.

    What was derived from the old value goes with it. `reference` says which fluids are listed.
    What becomes of a design's well is for `policy` to say.
    """
    new, lacking = list(entries), []
    followed: list[Change] = []
    for n in chosen:
        entry = entries[n]
        rows = range(len(entry.rows)) if FIELDS[edit.field].per_case else range(1)
        by_row = [list(_changes(entry, row, edit)) for row in rows]
        if edit.verb == "scale":
            blank = [row for row in rows if not (by_row[row] or _borrows(entry, edit.field, row))]
            cases = [f"{entry.tag} ({entry.text('case', row) or row + 1})" for row in blank]
            lacking += [entry.tag] if len(blank) == len(rows) else cases
        changes = [c for own in by_row for c in own if c.text != entry.text(c.field, c.row)]
        if changes:
            for name in edit.fields if edit.verb == "scale" else ():
                entry = rewritten(
                    entry, name, partial(_scaled, name=name, factor=factor_in(edit.text))
                )
            new[n] = entry.changed(changes)
            if edit.verb != "fill" and edit.fields != FLOW:
                tables = reference or starter_reference()
                following = following_changes(entries[n], new[n], edit.field, tables)
                new[n] = new[n].changed(following)
                followed += following
    changed = sum(old is not now for old, now in zip(entries, new, strict=True))
    removed = tuple(dict.fromkeys(each.field for each in followed if not each.text))
    rescaled = tuple(dict.fromkeys(each.field for each in followed if each.text))
    return Edited(edit, new, changed, lacking, removed, rescaled)


def _borrows(entry: Entry, name: str, row: int) -> bool:
    """Whether a later case's blank stands for the first case's value."""
    return row > 0 and name in STATE_FIELDS and bool(entry.text(name))


def _changes(entry: Entry, row: int, edit: BulkEdit) -> Iterable[Change]:
    if edit.verb == "scale":
        texts = ((n, _scaled(entry.text(n, row), n, factor_in(edit.text))) for n in edit.fields)
        return (Change(name, text, row) for name, text in texts if text)
    given = (entry.text(name, row) for name in (edit.field, *_GIVEN_BY.get(edit.field, ())))
    if edit.verb == "fill" and (any(given) or _borrows(entry, edit.field, row)):
        return ()
    return (Change(edit.field, "" if FIELDS[edit.field].is_unknown(edit.text) else edit.text, row),)


def _scaled(text: str, name: str, factor: float) -> str:
    """The text with each of its values scaled, in its own unit; empty if it holds none."""
    field, values, said = FIELDS[name], [], qualified(text)
    try:
        for value in values_in(said.value) if field.several else [said.value]:
            if is_word(value):
                values.append(value)
                continue
            unit = parse(value.strip(), field.kind).unit
            number, typed = split_number(value.strip(), fractions=unit.expression == "inch")
            number *= 1 / factor if unit.basis == "inverse" else factor
            values.append(f"{number:.10g} {typed}")
    except InputError:
        return ""
    return said.before + " / ".join(values)
