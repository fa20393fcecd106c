"""A sheet's rows as entries: one for each tag, with each text carrying its unit."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from twtui.intake.names import free_tags
from twtui.model.entry import Entry, Task
from twtui.model.errors import InputError
from twtui.model.fields import FIELDS
from twtui.model.result import NO_DESIGN
from twtui.model.text import is_unknown
from twtui.taglist.decimals import Decimals
from twtui.taglist.headings import Meaning
from twtui.taglist.layout import Layout, is_heading
from twtui.taglist.sheet import Exact
from twtui.units.kinds import KINDS
from twtui.units.parse import with_unit

# A velocity wins over a flow rate, so a case borrows either only when it has neither.
_TOGETHER = (
    ("velocity", "flow_rate"),
    ("temperature",),
    ("pressure",),
    ("density",),
    ("viscosity",),
)


@dataclass(frozen=True, slots=True)
class _Row:
    layout: Layout
    line: int
    cells: dict[str, str]
    extras: dict[str, str]
    no_design: bool


def read_entries(layouts: list[Layout], task: Task) -> list[Entry]:
    """Rows with one tag are its cases, on whichever sheet they stand."""
    tagged: dict[object, list[_Row]] = {}
    for layout in layouts:
        for row in _rows(layout):
            tagged.setdefault(
                row.cells.get("tag", "").casefold() or (id(layout), row.line), []
            ).append(row)
    free = free_tags(tag for tag in tagged if isinstance(tag, str))
    headings = {
        id(each): {m.field: column.label for column, m in each.known if not m.case}
        for each in layouts
    }
    entries = []
    for rows in tagged.values():
        first = rows[0]
        first.cells["tag"] = first.cells.get("tag") or next(free)
        entries.append(
            Entry(
                # A written result with no well is its brief, which fails again as a design.
                "design" if first.no_design and "root_diameter" not in first.cells else task,
                tuple(row.cells for row in rows),
                extras=tuple(row.extras for row in rows) if any(row.extras for row in rows) else (),
                sheet=first.layout.sheet.name if len(layouts) > 1 else "",
                lines=tuple(row.line for row in rows),
                headings=headings[id(first.layout)],
            )
        )
    return entries


def _rows(layout: Layout) -> Iterator[_Row]:
    sheet, known, width = layout.sheet, layout.known, len(layout.columns)
    data = sheet.rows[layout.first_row :]
    numeric = [c.index for c, m in known if FIELDS[m.field].kind in (*KINDS, "number", "count")]
    # In this product's own output each cell is as it was first read, and settles no other.
    own_output = any(column.is_result for column in layout.columns)
    decimals = (
        Decimals()
        if own_output
        else Decimals.seen_in(
            (row[n] for row in data for n in numeric if n < len(row)), sheet.delimiter
        )
    )
    labels = _distinct([column.label for column in layout.columns])
    carried = [
        c for c in layout.columns if not c.meaning and not c.is_result and (c.heading or c.sample)
    ]
    usual = max(
        [width, *(length for length, _ in Counter(map(len, filter(any, data))).most_common(1))]
    )
    for line, row in enumerate(data, layout.first_row + 1):
        cells = row + [""] * (width - len(row))
        if row == sheet.rows[layout.heading_row] or not any(cells[c.index] for c, _ in known):
            continue
        if sum(cells[n][:1].isalpha() and is_heading(cells[n]) for n in numeric) > 1:
            raise InputError(
                f"row {line} starts another table with other headings. "
                "Put it on a sheet of its own."
            )
        by_case: dict[str, dict[str, str]] = {"": {}}
        for column, meaning in known:
            if not is_unknown(cell := cells[column.index]):
                try:
                    cell = decimals.settle(cell) if column.index in numeric else cell
                except InputError as error:
                    by_case[""]["unreadable"] = f"column '{column.label}': {error}"
                by_case.setdefault(meaning.case, {})[meaning.field] = _text(cell, meaning)
        if sheet.delimiter and (any(row[width:]) or len(row) > usual):
            by_case[""]["unreadable"] = (
                f"it has {len(row)} cells under {width} headings. "
                f"Does a value hold an unquoted {sheet.delimiter!r}, such as a decimal comma?"
            )
        extras = {labels[column.index]: str(cells[column.index]) for column in carried}
        for case in _cases(by_case):
            yield _Row(layout, line, case, extras, own_output and NO_DESIGN in row)


def _distinct(labels: list[str]) -> list[str]:
    return [
        label if label not in labels[:n] else f"{label} (column {n + 1})"
        for n, label in enumerate(labels)
    ]


def _text(cell: str, meaning: Meaning) -> str:
    field = FIELDS[meaning.field]
    if (
        field.kind == "material"
        and isinstance(cell, Exact)
        and re.fullmatch(r"[123]\.\d{1,3}", cell)
    ):
        return cell.ljust(6, "0")  # a spreadsheet drops the last zero of 1.4410
    if field.kind not in KINDS:
        return str(cell)
    text = str(with_unit(cell, meaning.unit))
    if meaning.absolute and KINDS["pressure"].unit(text.lstrip("0123456789+-., ") + "a"):
        return text + "(a)"
    return text


def _cases(by_case: dict[str, dict[str, str]]) -> list[dict[str, str]]:
    """The row's minimum, normal and maximum. A gap takes the normal value, else the highest."""
    plain = by_case.pop("")
    if not by_case:
        return [plain]
    varying = {name for cells in by_case.values() for name in cells}
    for names in _TOGETHER:
        if varying.intersection(names) and (own := {n: plain.pop(n) for n in names if n in plain}):
            by_case["normal"] = own | by_case.get("normal", {})
    rows = []
    for case in (name for name in ("min", "normal", "max") if name in by_case):
        cells = plain | {"case": f"{plain.get('case', '')} {case}".strip()}
        for names in _TOGETHER:
            sources = (by_case.get(source, {}) for source in (case, "normal", "max", "min"))
            cells |= next(
                filter(None, ({n: source[n] for n in names if n in source} for source in sources)),
                {},
            )
        rows.append(cells)
    return rows
