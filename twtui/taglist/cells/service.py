"""What a record's carried cells say of its service: a description, `NACE: Yes`, an H2S content."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from twtui.model.errors import InputError
from twtui.model.fields import JOINT
from twtui.model.text import is_unknown, keys_in, name_key, words_of
from twtui.reference.catalogue import Reference
from twtui.reference.records.service import SOUR
from twtui.reference.shares import UNKNOWN_SHARE, read_share
from twtui.taglist.cells.account import Account
from twtui.taglist.layout.columns import Column, Layout
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.sheet import format_unit, is_struck

# The concepts whose headings or cells may name any service. Others can only say that it is sour.
_OF_THE_SERVICE = ("nace", "composition", "")
# Cells of these may speak of a service in passing.
_WORDY = ("remarks", "certificate", "nde")
_NO = keys_in("""no, n, none, nil, false, 0, not required, not reqd, NR, sweet, nein, keine, kein,
nicht erforderlich, non, aucun, non requis, ninguno, no requerido, nessuno, non richiesto,
nee, geen, niet vereist, não, nenhum, free, absent""")
_UNTICKED = ("☐", "□", "○")
_STRENGTH = keys_in("""concentration, conc, strength, Konzentration, concentración, concentrazione,
concentratie, concentração""")
_SOUR_STANDARD = re.compile(r"(?i)\bNACE\b|MR.?01.?(?:75|03)|15156|sour service")
_CONDITIONAL = keys_in("if, where, when, wenn, falls, si, lorsque, cuando, donde, se, dove, indien")
_SHARE_UNIT = re.compile(r"(?i)%|\bpp[mb][vw]?\b|\bmg/(?:l|kg)\b")
_FIGURE = re.compile(r"[<>≤≥~≈ ]*[\d.,]+(?: ?[-–] ?[\d.,]+)?")


@dataclass(frozen=True)
class ServiceCells:
    """Reads the columns of one layout that bear on corrosion, though on nothing else."""

    layout: Layout
    reference: Reference

    def read(self, record: SheetRecord, account: Account) -> None:
        """Put what the record's cells say into the fields that no other column has given."""
        found: dict[str, list[str]] = {}
        for column, named in self._columns:
            cell = record.cells.get(column.index, "")
            if is_unknown(cell) or is_struck(cell):
                continue
            name, text = self._field_and_text(column, named, cell, record)
            if text:
                found.setdefault(name, []).append(text)
                if name != "service" and column.concept_name in _OF_THE_SERVICE:
                    account.also_read.append(column.label)
        for name in self._in_other_fields(account):
            found.setdefault("special_service", []).append(name)
        for name, texts in found.items():
            texts = list(dict.fromkeys(texts))
            if name in ("h2s", "concentration"):
                texts = [max(texts, key=_highest_share)]
            account.common.setdefault(name, JOINT.join(texts))

    def asks_for_sour(self, note: str) -> bool:
        """Whether a note asks outright for sour service, on a sheet with no column to say so."""
        if not _SOUR_STANDARD.search(note) or not _CONDITIONAL.isdisjoint(words_of(note)):
            return False
        return SOUR in self._services_in(note) and all(SOUR not in own for _, own in self._columns)

    def _in_other_fields(self, account: Account) -> Iterator[str]:
        """The services that `316L to NACE` asks for, and those that a guess at the fluid drops."""
        typed = {each.field: each.cell for each in account.guesses if each.cell}
        if SOUR in self._services_in(typed.get("material") or account.common.get("material", "")):
            yield SOUR
        if "fluid" in typed:
            kept = self._services_in(account.common.get("fluid", ""))
            yield from (name for name in self._services_in(typed["fluid"]) if name not in kept)

    @cached_property
    def _columns(self) -> list[tuple[Column, list[str]]]:
        """The columns that may bear, each with the corrosive services that its heading names."""
        found = []
        for column in self.layout.columns:
            if column.meaning or column.second or column.chosen or column.is_result:
                continue
            concept = column.concept_name
            # What a group of columns is called does not make each of them that.
            named = self._services_in(" ".join(column.head.parts[-1:]).replace("_", " "))
            named = named or (self._services_in(column.label) if concept == "nace" else [])
            if concept not in _OF_THE_SERVICE:
                named = [SOUR] if SOUR in named and concept != "copy" else []
            if named or concept in ("service", "nace", "composition", *_WORDY):
                found.append((column, named))
        return found

    def _stated_in(self, remark: str) -> Iterator[str]:
        """Sour service, and any other corrosive one whose share the remark states."""
        services = self.reference.services.read(remark).services
        for name in self._services_in(remark):
            if name == SOUR:
                yield name
            elif services[name] != UNKNOWN_SHARE:
                _, highest = services[name]
                yield f"{name} {highest:.6f}".rstrip("0").rstrip(".") + " %"

    def _services_in(self, text: str) -> list[str]:
        """The names of the corrosive services that the text speaks of."""
        reader = self.reference.services
        return [name for name in reader.read(text).services if not reader.services[name].is_mild]

    def _field_and_text(
        self, column: Column, named: list[str], cell: str, record: SheetRecord
    ) -> tuple[str, str]:
        """The field that the cell gives, and its text, which is empty if it gives none."""
        concept = column.concept_name
        if concept == "service" and not named:
            return "service", str(cell)
        if name_key(cell) in _NO or cell in _UNTICKED:
            return "", ""
        share = _share(column, cell, record)
        if named == [SOUR] and share:
            return "h2s", share
        if share and len(named) == 1:
            return "special_service", f"{named[0]} {share}"
        if share and not named and not _STRENGTH.isdisjoint(words_of(column.label)):
            return ("concentration", share) if _is_only_strength(column) else ("", "")
        if _FIGURE.match(cell) and not self._services_in(cell):
            # With no unit, any H2S counts. Of another substance, a figure may be harmless.
            is_some = re.search(r"[1-9]", cell) is not None
            return "special_service", SOUR if SOUR in named and is_some else ""
        if named:
            is_denied = not _NO.isdisjoint(words_of(cell)[:1]) and not self._services_in(cell)
            return "special_service", "" if is_denied else JOINT.join(named)
        if concept in _WORDY:
            return "special_service", JOINT.join(self._stated_in(cell))
        return "special_service", str(cell) if self._services_in(cell) else ""


def add_special(account: Account, service: str) -> None:
    """Add a service to those that the record's own cells gave."""
    texts = [*filter(None, account.common.get("special_service", "").split(JOINT)), service]
    account.common["special_service"] = JOINT.join(dict.fromkeys(texts))


def _highest_share(text: str) -> float:
    _, highest = read_share(text)
    return highest


def _is_only_strength(column: Column) -> bool:
    """Whether the heading names no substance, as `Solids concentration` does."""
    words = set(words_of(column.head.parts[-1])) if column.head.parts else set()
    return words - _STRENGTH <= {"wt", "w", "gew", "vol", "mass", "fluid", "by", "weight", "max"}


def _share(column: Column, cell: str, record: SheetRecord) -> str:
    """The cell as a share with its unit, wherever that stands; nothing if it is none."""
    beside = column.unit_cell(record.cells)
    places = (beside, record.units.get(column.index, ""), format_unit(cell), column.head.unit)
    unit = _SHARE_UNIT.search(" ".join((*places, column.label.replace("_", " "))))
    text = f"{cell} {unit[0]}" if unit and _FIGURE.fullmatch(cell) else str(cell)
    with suppress(InputError):
        read_share(text)
        return text if re.search(r"%|[a-zA-Z]", text) else ""
    return ""
