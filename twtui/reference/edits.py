"""Changes to the reference tables, before they are stored."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from twtui.model.errors import InputError
from twtui.reference.catalogue import Reference
from twtui.reference.records import Record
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
        return "delete" if self.after is None else "add" if self.before is None else "change"

    @property
    def changes(self) -> list[tuple[str, str, str]]:
        return changed_cells(
            *(each.cells() if each else None for each in (self.before, self.after))
        )


def changed_cells(
    before: Mapping[str, str] | None, after: Mapping[str, str] | None
) -> list[tuple[str, str, str]]:
    """(name, before, after) of each value that differs. Of a curve, only the points that do."""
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
    result = {table: dict(records) for table, records in tables.items()}
    for edit in edits:
        if edit.after is None:
            result[edit.table].pop(edit.key, None)
        else:
            result[edit.table][edit.key] = edit.after
    return result


def check_edits(tables: Tables, edits: Iterable[Edit]) -> None:
    """Raises InputError if the edits would leave records at odds with each other."""
    if conflicts := Reference(applied(tables, edits), "").conflicts():
        raise InputError(" ".join(conflicts))
