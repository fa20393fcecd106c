"""An order as an xlsx workbook: its tags, its bill of materials, its checks and its revisions."""

import io
import re
from collections.abc import Mapping, Sequence

from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.glossary import CHECKS
from twtui.model.order import Order
from twtui.model.text import printable
from twtui.reports.content import header_rows
from twtui.reports.control import (
    NEW,
    REVISION_HEADINGS,
    Control,
    notices,
    result_to_list,
    revision_rows,
    status_rows,
    verdict_of,
)
from twtui.reports.materials import CellValue, bill_rows
from twtui.reports.spreadsheet import figure, result_rows
from twtui.taglist.own_sheets import BILL_SHEET, CHECKS_SHEET, MARKS, REVISION_SHEET
from twtui.units.display import Display
from twtui.units.kinds import KINDS
from twtui.units.numbers import split_number
from twtui.units.parse import parse
from twtui.units.wording import worded

_PLAIN_NUMBER = re.compile(r"-?[1-9]\d{0,10}(\.\d+)?|-?0\.\d+|0")
_ROWS_MEASURED, _WIDEST_COLUMN = 200, 50
# The fill of a cell that is one of these words, or starts with it and a colon.
_RED, _AMBER = "#F8CBC6", "#FFE8A3"
_FILLS = {"FAIL": _RED, "ERROR": _RED, "STALE": _RED, "REVIEW": _AMBER, "SUPERSEDED": _AMBER}


def order_workbook(order: Order, show: Display, file: str = "", control: Control = NEW) -> bytes:
    """The order as an xlsx file: its tags, and the sheets that sum them up.

    Where it can be, a value is a number that a spreadsheet can work on.
    """
    typed = list(zip(*result_rows(order, show, file, control), strict=True))
    taken = {str(heading).casefold() for heading, *_ in typed}
    columns: list[Sequence[CellValue]] = []
    for column in typed:
        numbers = as_numbers(column)
        heading, with_unit = column[0], numbers[0]
        # A column of the user's own may already have the heading with the unit.
        clashes = with_unit != heading and str(with_unit).casefold() in taken
        columns.append(column if clashes else numbers)
    rows = list(zip(*columns, strict=True))
    more = {
        BILL_SHEET: bill_rows(order, show, control),
        CHECKS_SHEET: _check_rows(order, show, control),
        REVISION_SHEET: _revision_rows(order, control),
    }
    return xlsx_file(rows, more)


def _check_rows(order: Order, show: Display, control: Control) -> list[list[CellValue]]:
    """One row for each check of each case. A stale tag's are today's."""
    rows: list[list[CellValue]] = [
        [
            *("Tag", "Case", "Check", "Value", "Limit", "Unit", "Margin [%]", "Result"),
            *(MARKS[CHECKS_SHEET], "Method", "Tag's verdict", "Remark"),
        ]
    ]
    for saved in order.results:
        result, verdict = result_to_list(saved, control), verdict_of(saved, control)
        today = "Today's figures." if saved.tag in control.worse else ""
        for case in result.cases:
            for check in case.checks:
                term = CHECKS[check.name]
                governs = (case.case, check.name) == (result.governing_case, result.governing_check)
                rows.append(
                    [
                        *(result.tag, case.case, term.label),
                        *(figure(each, term.kind, show) for each in (check.value, check.limit)),
                        show.symbol(term.kind),
                        None if check.margin is None else round(100 * check.margin, 2),
                        "ok" if check.passed else "FAIL",
                        *("yes" if governs else "", result.method, verdict),
                        f"{today} {worded(check.note, show)}".strip() if check.note else today,
                    ]
                )
    return rows


def _revision_rows(order: Order, control: Control) -> list[list[CellValue]]:
    """Any notices, the order's header with its status, and then its revisions."""
    rows: list[Sequence[CellValue]] = [
        (MARKS[REVISION_SHEET],),
        *((each.kind.upper(), each.text) for each in notices(order, control)),
        *header_rows(order, status_rows(order, control)),
    ]
    if revisions := revision_rows(order, control):
        rows += [(), REVISION_HEADINGS, *revisions]
    return [[*row, *[None] * (len(REVISION_HEADINGS) - len(row))] for row in rows]


def as_numbers(column: Sequence[CellValue]) -> Sequence[CellValue]:
    """The column with its unit in the heading, if all its values are single ones of one unit.

    >>> as_numbers(["length", "7 1/2 in", "", "10 in"]), as_numbers(["length", "7 in", "0.2 m"])
    (['length [in]', 7.5, '', 10.0], ['length', '7 in', '0.2 m'])
    """
    heading, *cells = column
    known = FIELDS.get(str(heading)) if heading in COLUMNS else None
    if known is None or known.kind not in KINDS:
        is_number = known is None or known.kind in ("count", "number", "quality", "ratio")
        return [heading, *map(_plain_number, cells)] if is_number else column
    numbers: dict[CellValue, float] = {}
    units = {}
    for text in {str(cell) for cell in cells if cell and not known.is_unknown(str(cell))}:
        try:
            unit = parse(text, known.kind).unit
            numbers[text], typed = split_number(text, fractions=unit.expression == "inch")
        except InputError:
            return column
        units[unit] = typed
    if len(units) != 1:
        return column
    (symbol,) = units.values()
    return [f"{heading} [{symbol}]", *(numbers.get(cell, cell) for cell in cells)]


def _plain_number(cell: CellValue) -> CellValue:
    """The cell as a number, if a spreadsheet would show that unchanged: not 007, nor 1.10."""
    if isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell) and f"{float(cell):.15g}" == cell:
        return float(cell)
    return cell


def xlsx_file(
    rows: Sequence[Sequence[CellValue]],
    more: Mapping[str, Sequence[Sequence[CellValue]]] | None = None,
) -> bytes:
    """A workbook with these rows as its sheet Tags, and `more` sheets by their names."""
    from xlsxwriter import Workbook

    stream = io.BytesIO()
    # Made in memory alone, so that a full temporary folder cannot stop it.
    with Workbook(stream, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        wrapping = book.add_format({"text_wrap": True, "valign": "top"})
        fills = {word: book.add_format({"bg_color": fill}) for word, fill in _FILLS.items()}
        for name, table in {"Tags": rows, **(more or {})}.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 1)
            plain = wrapping if name == REVISION_SHEET else None
            for n, column in enumerate(zip(*table[:_ROWS_MEASURED], strict=True)):
                longest = max(len(str(cell or "")) for cell in column)
                sheet.set_column(n, n, min(longest, _WIDEST_COLUMN) + 2)
            for line, row in enumerate(table):
                for n, value in enumerate(row):
                    if isinstance(value, float | int):
                        sheet.write_number(line, n, value)
                    elif value:  # as a string, text that starts with = stays text
                        style = fills.get(value.partition(":")[0], plain) if line else bold
                        sheet.write_string(line, n, printable(value), style)
    return stream.getvalue()
