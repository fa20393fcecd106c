"""Changes to the reference tables, before they are stored."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.model.text import quoted, suggestion
from twtui.reference.catalogue import Reference
from twtui.reference.records.base import Record
from twtui.reference.records.general import Customer, Material
from twtui.reference.records.practice import Practice
from twtui.reference.tables import Tables


@dataclass(frozen=True, slots=True)
class Edit:
    """One record added, changed or deleted. `revision` is the one that `before` was read at."""

    table: str
    key: str
    before: Record | None
    after: Record | None
    revision: int

    @property
    def verb(self) -> str:
        """What the edit does to its record: add, change or delete."""
        if self.after is None:
            return "delete"
        return "add" if self.before is None else "change"

    @property
    def preview(self) -> list[tuple[str, str, str]]:
        """The changes to show before they are saved. Of a long new record, only the main ones."""
        if self.after is None:
            return []
        brief = () if self.before else self.after.in_brief
        return [each for each in self.changes if not brief or each[0] in brief]

    @property
    def changes(self) -> list[tuple[str, str, str]]:
        """The name, the old text and the new text of each value that differs."""
        return changed_cells(
            *(each.cells() if each else None for each in (self.before, self.after))
        )


def changed_cells(
    before: Mapping[str, str] | None, after: Mapping[str, str] | None
) -> list[tuple[str, str, str]]:
    """The name, old text and new text of each value that differs; of a curve, those points."""
    before, after, found = before or {}, after or {}, []
    for name in {**before, **after}:
        old, new = before.get(name, ""), after.get(name, "")
        if old != new:
            shared = set(old.split("; ")) & set(new.split("; ")) if ": " in old else set()
            old, new = (
                "; ".join(part for part in text.split("; ") if part not in shared) or "-"
                for text in (old, new)
            )
            found.append((name, old, new))
    return found


def applied(tables: Tables, edits: Iterable[Edit]) -> Tables:
    """A copy of the tables with the edits made."""
    result = {table: dict(records) for table, records in tables.items()}
    for edit in edits:
        if edit.after is None:
            result[edit.table].pop(edit.key, None)
        else:
            result[edit.table][edit.key] = edit.after
    return result


def check_edits(tables: Tables, edits: Iterable[Edit]) -> None:
    """Raise InputError if the edits would leave records at odds with each other.

    A name that already led nowhere stops no other edit.
    """
    edits = list(edits)
    before, after = Reference(tables, ""), Reference(applied(tables, edits), "")
    changed = [edit.after for edit in edits if edit.after]
    # Deleting a group's last rating would turn the FAIL of its flanges into REVIEW.
    if any(not edit.after for edit in edits):
        changed += _referring(after)
    old = [edit.before for edit in edits if edit.before] + _referring(before)
    known = {problem for record in old for problem in dangling(record, before)}
    lost = (problem for record in changed for problem in dangling(record, after))
    if conflicts := after.conflicts() or list(dict.fromkeys(p for p in lost if p not in known)):
        raise InputError(" ".join(conflicts))


def _referring(reference: Reference) -> list[Record]:
    return [
        *reference.all(Material).values(),
        *reference.all(Practice).values(),
        *reference.all(Customer).values(),
    ]


def dangling(record: Record, reference: Reference) -> Iterator[str]:
    """A sentence for each of the record's values that names what another table lacks."""
    for name, table in record.refers_to.items():
        records = reference.tables[table].values()
        known = {each.referred_to_as for each in records}
        for text in record.names_in(name):
            if text and text not in known:
                yield (
                    f"{record.key}, {name}: {quoted(text)} is not in the table {table}. "
                    + suggestion(text, sorted(known))
                )
