"""Sheets whose labels run down the side, with one tag or case in each column."""

import re
from collections import Counter
from collections.abc import Iterator

from twtui.model.text import is_unknown
from twtui.taglist.headings.meanings import unit_in
from twtui.taglist.layout.items import Item, Titles, is_case
from twtui.taglist.layout.tables import ColumnHead, SheetTable, is_numeric, is_sentence
from twtui.taglist.lexicon.proposals import likely_concept
from twtui.taglist.sheet import Sheet


def record_columns(sheet: Sheet, label: int) -> list[int]:
    """The columns that each hold a tag or a case, if there are several."""
    items = [item for item in _items(sheet, label, Titles(sheet)) if item.field]
    if any(item.field == "tag" and _is_one_tag_and_more_labels(item) for item in items):
        return []
    filled = Counter(n for item in items for n, c in item.values.items() if not is_unknown(c))
    numeric = Counter(n for item in items for n, cell in item.values.items() if is_numeric(cell))
    named = {
        column
        for item in items
        if item.field in ("tag", "case")
        for column, cell in item.values.items()
        if not is_unknown(cell) and (column in numeric or filled[column] > 1)
    }
    most = max(numeric.values(), default=0)
    if len(named) > 1:
        # A column of remarks or revisions may hold a number here and there.
        later = {
            n
            for n, count in numeric.items()
            if n > min(named) and (n < max(named) or 4 * count > most)
        }
        return sorted(named | later)
    full = {n for n, count in filled.items() if count >= 0.6 * len(items) and n in numeric}
    return sorted(full) if len(full) > 1 and not named else []


def _is_one_tag_and_more_labels(item: Item) -> bool:
    """Whether a tag's row goes on with another label, as in `Tag | TW-1 | 2 | P&ID | 17`."""
    tag, *rest = [cell for cell in item.values.values() if not is_unknown(cell)] or [""]
    label, *after = rest[1:] if len(rest) > 1 and rest[0].isdecimal() else rest or [""]
    is_label = not re.search(r"\d", label) and bool(likely_concept(label))
    has_more_tags = any(cell[:2] == tag[:2] for cell in after)
    return bool(re.search(r"\d", tag) and after) and is_label and not has_more_tags


def tags_across(sheet: Sheet, label: int, columns: list[int]) -> SheetTable:
    """The table whose records are these columns, with their labels in the column `label`."""
    titles = Titles(sheet)
    items = list(_items(sheet, label, titles))
    first = next(item.line for item in items if item.field and item.cells.keys() & set(columns))
    table = SheetTable(sheet, label, [], {column: {} for column in columns}, across=True)
    has_tags = any(item.field == "tag" and item.line >= first for item in items)
    spans = {(top, left): right for top, left, _, right in sheet.merges}
    for item in items:
        values = {n: cell for n, cell in item.cells.items() if n in table.records}
        is_full = len(values) == len(columns)
        if not item.field and len(values) > 1 and all(map(is_case, values.values())):
            item.above, item.label = (), "case"
        elif not has_tags and item.line < first and len(set(values.values())) == len(columns):
            item.above, item.label, has_tags = (), "tag", True
        elif (item.line < first and not (is_full and item.label)) or not (values or item.field):
            continue
        elif not item.label and any(map(is_sentence, values.values())):
            continue  # a note between the rows, which is read as loose text
        beside = {n: cell for n, cell in item.cells.items() if n not in table.records}
        units = {n: unit_in(cell) for n, cell in beside.items() if item.is_unit(cell)}
        # Between the label and the values may stand a symbol, a translation, or `Max`.
        more = {
            n: c
            for n, c in beside.items()
            if n < columns[0] and n not in units and not is_numeric(c)
        }
        own = " ".join([item.label, *(c for c in more.values() if not is_unknown(c))]).strip()
        parts = (*item.above, own) if own else ()
        hidden = item.line in sheet.hidden_rows
        table.heads.append(ColumnHead(item.line, parts, next(iter(units.values()), ""), hidden))
        lead = (n for n in sheet.rows[item.line] if n <= label)
        table.labels |= {(item.line, n) for n in (*lead, *units, *more)}
        table.places |= {(item.line, n): item.line for n in values}
        for left, cell in item.cells.items():
            right = spans.get((item.line, left), left)
            for column in (n for n in columns if left <= n <= right):
                table.records[column][item.line] = cell
    table.labels |= titles.places
    return table


def _items(sheet: Sheet, label: int, titles: Titles) -> Iterator[Item]:
    """Each row as one item. A label that is merged downwards holds for each of its rows."""
    held, held_to = "", 0
    for line, cells in sheet.rows.items():
        after = {n: cell for n, cell in cells.items() if n > label}
        if not after and (titles.take(line, cells) or label not in cells):
            continue
        for column, cell in cells.items():
            if column < label and not is_numeric(cell) and len(cell) > 2:
                titles.take_group(line, column, cell)
        first = next(iter(after.values()), "")
        if label in cells:
            held, held_to = cells[label], titles.bottoms.get((line, label), line)
        text = held if line <= held_to or is_case(first) else ""
        yield Item(line, label, titles.over(line, label), text, after)
