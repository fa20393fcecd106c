"""Forms: labels down the side, in one block or several, with the values of one tag."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice, pairwise
from typing import NamedTuple

from twtui.model.fields import COLUMNS
from twtui.model.text import is_unknown
from twtui.taglist.headings.meanings import read_heading
from twtui.taglist.layout.across import record_columns, tags_across
from twtui.taglist.layout.calculations import ReportColumns
from twtui.taglist.layout.check_tables import TheirCheck, check_rows
from twtui.taglist.layout.items import Item, Titles, is_case
from twtui.taglist.layout.numbering import line_numbers
from twtui.taglist.layout.small_tables import (
    SmallTable,
    names_a_quantity,
    small_tables,
    verdict_label,
)
from twtui.taglist.layout.tables import ColumnHead, SheetTable, is_numeric
from twtui.taglist.lexicon.proposals import likely_concept, likely_field, terms_of
from twtui.taglist.lexicon.theirs import figure_named, follows_a_result, titles_of_a_result
from twtui.taglist.lexicon.verdicts import read_verdict
from twtui.taglist.sheet import MOST_COLUMNS, Cells, Sheet, piece_of

# A form has at least this many known labels in one column.
LEAST_LABELS = 3
_SAMPLE_COLUMNS = 20
_DEFAULT_NAME = re.compile(r"(sheet|tabelle|feuil|hoja|foglio|blad|planilha|pages?)? ?[\d-]*", re.I)
_VARYING = ("pressure", "temperature", "velocity", "flow", "density", "viscosity")
_RANGE_WORDS = ("to", "bis", "à", "a", "tot", "-", "…", "...", "/")


class Labelled(NamedTuple):
    """The `label` in a cell, and any `value` that stands in the same cell."""

    label: str
    value: str


def label_counts(sheet: Sheet) -> Counter[int]:
    """How many different fields the cells of each column name."""
    named = {
        (column, field, meaning.case if (meaning := read_heading(label)) else None)
        for cells in islice(sheet.rows.values(), MOST_COLUMNS)
        for column, cell in islice(cells.items(), _SAMPLE_COLUMNS)
        if not is_numeric(label := label_and_value(cell).label) and (field := likely_field(label))
    }
    return Counter(column for column, _, _ in named)


def forms_in(sheet: Sheet, counts: Counter[int]) -> list[SheetTable]:
    """The sheet's forms, or its one table that runs across. What none takes is loose."""
    small, checks = small_tables(sheet), check_rows(sheet)
    # The tables within a form have columns of their own, which say nothing of the form's.
    inset = {line for each in small for line in each.lines} | checks.keys()
    body = replace(sheet, rows={n: cells for n, cells in sheet.rows.items() if n not in inset})
    if inset:
        counts = label_counts(body) or Counter({min(min(c) for c in sheet.rows.values()): 1})
    report = ReportColumns.of(body)
    counts = Counter({n: count for n, count in counts.items() if n not in report.symbols}) or counts
    most = max(counts.values())
    # A value such as `Flange` or `Tube` may be spelt like a label.
    labels = {n for n, count in counts.items() if count > 1 and _holds_labels(body, n, count, most)}
    main = min(n for n, count in counts.items() if count == most)
    parts = _parts(sheet, labels)
    if len(parts) > 1:
        return _with_common_text(
            [forms_in(part, label_counts(part) or counts)[0] for part in parts]
        )
    labels |= report.labels
    columns = record_columns(body, main)
    is_across = columns and not any(columns[0] < n < columns[-1] for n in labels)
    if is_across:
        table = tags_across(sheet, main, columns)
    else:
        table = _one_tag(sheet, labels | {main}, report, small, checks)
    for line, cells in sheet.rows.items():
        rest = {n: c for n, c in cells.items() if (line, n) not in table.places}
        # A remark beside a row is read with the row's label.
        if rest.keys() - {n for n in rest if (line, n) in table.labels}:
            table.loose[line] = rest
    return [table]


def _holds_labels(sheet: Sheet, column: int, count: int, most: int) -> bool:
    """Whether a column that names `count` fields is one of labels. The best names the `most`."""
    rows = [row for row in islice(sheet.rows.values(), MOST_COLUMNS) if column in row]
    if count == most or 4 * sum(is_numeric(row[column]) for row in rows) < len(rows):
        return True
    # Another block of the form may have its numbers in the same column.
    pairs = ((a, b) for row in rows for (n, a), (_, b) in pairwise(row.items()) if n == column)
    return sum(is_numeric(value) and names_a_quantity(label) for label, value in pairs) > 1


def label_and_value(cell: str) -> Labelled:
    """The label and the value of `Label: value`; else the cell, and nothing."""
    unbulleted = re.sub(r"^[-•*] *", "", cell)
    label, sign, value = unbulleted.replace(" = ", ": ", 1).partition(":")
    # In `Ratio r = fs/fn = 0.3`, the formula is not the value.
    value = re.sub(r"^ *[^\W\d][^\s=]*(?: ?[/·*×] ?[^\s=]+)+ = (?=\d)", "", value).strip()
    if sign and value and len(label) < 60:
        return Labelled(label.strip(), value)
    return Labelled(cell, "")


def _parts(sheet: Sheet, labels: set[int]) -> list[Sheet]:
    """The sheet cut before each further form on it, which repeats the first one's labels."""
    repeats = _places_of_first_label(sheet)
    lines, lefts = sorted({line for line, _ in repeats}), sorted({n for _, n in repeats} & labels)
    if len(lines) > 1:
        parts = _cut_above(sheet, lines)
    elif len(lefts) > 1:
        parts = [_columns_of(sheet, a, b) for a, b in pairwise([0, *lefts[1:], 10**6])]
    else:
        return [sheet]
    is_form = all(max(label_counts(part).values(), default=0) >= LEAST_LABELS for part in parts)
    return parts if is_form else [sheet]


def _cut_above(sheet: Sheet, lines: list[int]) -> list[Sheet]:
    """The sheet cut above each of the lines but the first, and above any titles that it repeats."""
    order = list(sheet.rows)
    leads = [next(iter(cells.values())) for cells in sheet.rows.values()]
    first, *others = map(order.index, lines)
    titles, starts = set(leads[:first]), [0]
    for start in others:
        while start - 1 > starts[-1] and leads[start - 1] in titles:
            start -= 1
        starts.append(start)
    spans = pairwise([*starts, len(order)])
    return [replace(sheet, rows={n: sheet.rows[n] for n in order[a:b]}) for a, b in spans]


def _places_of_first_label(sheet: Sheet) -> list[tuple[int, int]]:
    """Where the tag's label stands; with none, the first label, if most labels stand twice."""
    found = [
        (line, n, label, field)
        for line, cells in sheet.rows.items()
        for n, cell in cells.items()
        if not is_numeric(cell) and (field := likely_field(label := label_and_value(cell).label))
    ]
    counts = Counter(label for _, _, label, _ in found)
    repeated = [label for label, count in counts.items() if count > 1]
    firsts = [label for _, _, label, field in found if field == "tag"]
    if len(repeated) > 0.7 * len(counts):
        firsts += repeated
    return [(line, n) for line, n, label, _ in found if label in firsts[:1]]


def _columns_of(sheet: Sheet, left: int, right: int) -> Sheet:
    """The part of the sheet from the column `left` up to, but without, `right`."""
    rows = {
        line: {n: c for n, c in cells.items() if left <= n < right}
        for line, cells in sheet.rows.items()
    }
    return replace(sheet, rows={line: cells for line, cells in rows.items() if cells})


def _with_common_text(forms: list[SheetTable]) -> list[SheetTable]:
    """The forms, each with the text above the first and under the last, which may be of all."""
    first, last = forms[0], forms[-1]
    top = min(_lines_of_fields(first), default=0)
    common = {line: cells for line, cells in first.loose.items() if line < top}
    bottom = max(_lines_of_fields(last), default=0)
    common |= {line: cells for line, cells in last.loose.items() if line > bottom}
    for form in forms:
        form.loose = common | form.loose
    return forms


def _lines_of_fields(form: SheetTable) -> list[int]:
    """The rows of a form's values, less such as a mail's subject."""
    named = {
        head.index for head in form.heads if head.parts and likely_field(head.parts[-1]) in COLUMNS
    }
    return [line for (line, _), index in form.places.items() if index in named]


def _one_tag(
    sheet: Sheet,
    labels: set[int],
    report: ReportColumns,
    small: list[SmallTable],
    checks: dict[int, TheirCheck | None],
) -> SheetTable:
    """The form as a table of one record. `labels` are the columns that hold those."""
    table = SheetTable(sheet, min(labels), [], {1: {}}, is_form=True)
    titles, cases, last_label = Titles(sheet), dict[int, str](), ""
    numbers = line_numbers(sheet, labels)
    table.labels |= numbers
    is_report = bool(report.labels or checks or small)
    small_at = {line: each for each in small for line in each.lines}
    for line, row in sheet.rows.items():
        if line in small_at:
            _add_small_row(table, small_at[line], line, titles)
            last_label = ""
            continue
        if line in checks:
            _add_check(table, checks[line], line, titles)
            last_label = ""
            continue
        cells = {n: cell for n, cell in row.items() if (line, n) not in numbers}
        if named := _cases_in(cells, labels):
            titles.take(line, {n: cell for n, cell in cells.items() if n <= min(labels)})
            cases = named
            table.labels |= {(line, n) for n in named}
            continue
        symbols = report.symbols_in(cells)
        table.labels |= {(line, n) for n in symbols}
        said = {n: cell for n, cell in cells.items() if n not in symbols}
        # A report may end in a line that is only its verdict.
        only = "".join(said.values()) if is_report and len(said) == 1 else ""
        if ":" not in only and read_verdict(only) is not None:
            items = [Item(line, 0, (), "Result", said)]
        else:
            items = _items(line, said, labels, titles)
        last_label = _add_row(table, items, cases, last_label)
    table.labels |= titles.places
    tagged = any(likely_field(head.parts[-1]) == "tag" for head in table.heads)
    if not tagged and not _DEFAULT_NAME.fullmatch(sheet.name):
        table.heads.append(ColumnHead(0, ("tag",)))
        table.records[1][0] = sheet.name
    return table


def _cases_in(cells: Cells, labels: set[int]) -> Cells:
    """The names of cases in a row that heads the values under it with them; else nothing."""
    named = {n: cell for n, cell in cells.items() if n != min(labels) and is_case(cell)}
    if len(named) < 2 or any(is_numeric(cell) for n, cell in cells.items() if n > min(named)):
        return {}
    return {} if any(read_heading(cells.get(n, "")) for n in labels - named.keys()) else named


def _add_row(table: SheetTable, items: list[Item], cases: Cells, last_label: str) -> str:
    """Add the items of one row, and return the label that a next `Max` would belong to."""
    row_unit = next((unit for item in reversed(items) if (unit := item.unit_for(item.column))), "")
    for item in items:
        # `Max: 800` belongs to the label before it, and takes that one's unit.
        is_end = is_case(item.label) or item.label in _RANGE_WORDS
        is_state = any(_is_a_state(item.label, cell) for cell in item.values.values())
        if item.values and last_label and is_end and not is_state:
            own = "max" if item.label in _RANGE_WORDS else item.label.rstrip(":")
            _add(table, replace(item, above=(*item.above, own), label=last_label), {}, row_unit)
        elif item.cells or item.field:
            last_label = item.label if item.field else ""
            _add(table, item, cases, "")
    return last_label


def _add_small_row(table: SheetTable, small: SmallTable, line: int, titles: Titles) -> None:
    """Add a head for each value in one row of a small table."""
    cells = table.sheet.rows[line]
    for column, cell in cells.items():
        if head := small.heads.get((line, column)):
            above = titles_of_a_result(titles.over(line, head.index), head.parts[-1])
            _add_value(table, replace(head, parts=(*above, *head.parts)), column, cell)
    table.labels |= {(line, n) for n in cells if (line, n) not in table.places}


def _add_check(table: SheetTable, check: TheirCheck | None, line: int, titles: Titles) -> None:
    """Add the result and the verdict in one row of a table of checks."""
    cells = table.sheet.rows[line]
    if check:
        item = Item(line, check.column, titles.over(line, check.column), cells[check.column])
        _add(table, replace(item, cells=check.figures), {}, "")
        label = verdict_label(item.label)
        for column, cell in check.verdicts.items():
            head = ColumnHead(0, (*titles_of_a_result(item.above, label), label), row=line)
            _add_value(table, head, column, cell)
        for column, cell in check.remarks.items():
            _add_value(table, ColumnHead(0, ("Remarks",), row=line), column, cell)
    table.labels |= {(line, n) for n in cells if (line, n) not in table.places}


def _add_value(table: SheetTable, head: ColumnHead, column: int, cell: str) -> None:
    """Add the head, as the next of the form, with the cell that stands in its row and `column`."""
    index = len(table.heads) + 1
    hidden = head.row in table.sheet.hidden_rows or column in table.sheet.hidden_columns
    table.heads.append(replace(head, index=index, hidden=hidden))
    table.records[1][index] = cell
    table.places[head.row, column] = index


def _add(table: SheetTable, item: Item, cases: Cells, unit: str) -> None:
    """Add a head for each of the item's values."""
    every = item.values
    values = {n: cell for n, cell in every.items() if not is_unknown(cell)}
    values = values or dict(list(every.items())[:1])
    table.labels |= {(item.line, n) for n in (item.column, *item.cells) if n not in values}
    for column, cell in values.items():
        case = cases.get(column)
        if case and len(values) < 2:
            # A lone value under the first case is merged over them all, and a well has no cases.
            is_merged = column == min(cases) and "min" in terms_of(case)
            terms = terms_of(item.label)
            if is_merged or "design" in terms or terms.isdisjoint(_VARYING):
                case = None
        parts = (*titles_of_a_result(item.above, item.label), *([case] if case else []), item.label)
        head = ColumnHead(0, parts, item.unit_for(column) or unit, row=item.line)
        _add_value(table, head, column, cell)


def _items(line: int, cells: Cells, labels: set[int], titles: Titles) -> list[Item]:
    """The labels of one row of a form, each with the cells up to the next."""
    items: list[Item] = []
    has_label = any(n in labels for n in cells)
    for column, cell in cells.items():
        item = items[-1] if items else None
        label, value = label_and_value(cell)
        if (
            value
            and (likely_concept(label) or _is_a_state(label, value) or figure_named([label], value))
            and not (item and item.field and not item.cells)
        ):
            own = {column: piece_of(cell, value)}
            items.append(Item(line, column, titles.over(line, column), label, own))
        elif not is_numeric(cell) and _is_group(
            line, column, labels, titles, has_label and not items
        ):
            titles.take_group(line, column, cell)
        elif item and not _starts_item(item, column, cell, labels):
            item.cells[column] = cell
        else:
            items.append(Item(line, column, titles.over(line, column), cell))
    lone = [item for item in items if not item.cells]
    if lone and titles.take(line, {item.column: item.label for item in lone}):
        return [item for item in items if item.cells or read_heading(item.label)]
    return items


def _is_a_state(label: str, value: str) -> bool:
    """Whether they are a whole state of the fluid, as in `Design: 10 barg, 110 °C`."""
    return is_case(label) and bool(re.search(r"bar|psi|Pa", value) and re.search(r"°|deg", value))


def _is_group(line: int, column: int, labels: set[int], titles: Titles, leads_row: bool) -> bool:
    """Whether the cell stands at the side of a block, over the labels beside it."""
    if column in labels and not titles.is_tall(line, column):
        return False
    cells = titles.sheet.rows[line]
    beside = next((n for n in sorted(labels) if n > column), None)
    if beside is None or beside not in cells or cells[column].endswith(":"):
        return False
    return titles.is_tall(line, column) or (leads_row and column < min(labels))


def _starts_item(item: Item, column: int, cell: str, labels: set[int]) -> bool:
    """Whether the cell is the next label, and no further cell of the `item` before it."""
    if is_numeric(cell) or is_unknown(cell) or item.is_unit(cell):
        return False
    if item.cells and follows_a_result(item.label, cell):
        return False
    if item.label.endswith(":") and not item.cells and not cell.endswith(":"):
        return column in labels and bool(likely_field(cell)) and not item.field
    has_value = any(not is_unknown(each) for each in item.values.values())
    # The same label in a second language is no value.
    if not item.cells and column in labels and item.field and likely_field(cell) == item.field:
        return True
    return column in labels or has_value
