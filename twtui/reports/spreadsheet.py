"""Results as a tag list, in CSV or xlsx, that `check` reads back to the same result."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import replace

from twtui.model.entry import Entry
from twtui.model.fields import COLUMNS, FIELDS
from twtui.model.glossary import VALUES
from twtui.model.order import Order
from twtui.model.result import VERDICTS, Result
from twtui.model.text import printable
from twtui.orders.adoption import as_built
from twtui.reports.content import governing, reasons, sentences
from twtui.taglist.layout import ASIDE_COLUMN, NAME_BREAK, RESULT_PREFIX, SUSPECT_COLUMN
from twtui.taglist.sheet import guarded
from twtui.units.display import Display
from twtui.units.phrases import option_phrase

Cell = str | float | None

_VALUES = (
    "velocity", "density", "natural_frequency", "shedding_frequency", "frequency_ratio",
    "frequency_limit", "max_velocity", "dynamic_stress", "fatigue_limit", "steady_stress",
    "temperature_error", "time_constant",
)  # fmt: skip
_TEMPLATES = {
    "check": (
        "tag case material root_diameter tip_diameter bore length tip_thickness step_length "
        "mounting connection nozzle_height nozzle_bore"
    ),
    "design": (
        "tag case quantity sensor sensor_diameter sensing_length min_length "
        "max_length material connection nozzle_height"
    ),
}
_PROCESS = (
    "pipe fluid temperature design_temperature pressure design_pressure "
    "velocity flow_rate density viscosity"
)


def _heading(name: str, kind: str, show: Display) -> str:
    return f"{name} [{show.symbol(kind)}]" if show.symbol(kind) else name


def template_rows(task: str, show: Display) -> list[list[Cell]]:
    return [
        [
            _heading(name, FIELDS[name].kind, show)
            for name in f"{_TEMPLATES[task]} {_PROCESS}".split()
        ]
    ]


def result_rows(order: Order, show: Display) -> list[list[Cell]]:
    """One row for each case: the inputs as typed, the user's own columns, then the results."""
    entries = [
        _with_prose(as_built(entry, result, show))
        for entry, result in zip(order.entries, order.results, strict=True)
    ]
    given = {name for entry in entries for cells in entry.rows for name in cells}
    fields = [name for name in COLUMNS if name in given]
    own = list(
        dict.fromkeys(label for entry in entries for extras in entry.extras for label in extras)
    )
    results = [
        "verdict",
        "method",
        "case_verdict",
        "governing_check",
        *(_heading(n, VALUES[n].kind, show) for n in _VALUES),
        "remarks",
        "remedies",
    ]
    # These mark the columns that were not used, and keep them so when the file is read back.
    marks = {
        SUSPECT_COLUMN: [label for label in own if any(label in e.suspects for e in entries)],
        ASIDE_COLUMN: [label for label in own if any(label in e.aside for e in entries)],
    }
    marked = {name: NAME_BREAK.join(labels) for name, labels in marks.items() if labels}
    rows: list[list[Cell]] = [[*fields, *own, *(RESULT_PREFIX + n for n in results), *marked]]
    for entry, result in zip(entries, order.results, strict=True):
        for n, cells in enumerate(entry.rows):
            typed = cells | {"tag": entry.tag}
            extras = entry.extras[n] if n < len(entry.extras) else {}
            rows.append(
                [
                    *(typed.get(name, "") for name in fields),
                    *(extras.get(label, "") for label in own),
                    *_results(result, n, show),
                    *marked.values(),
                ]
            )
    return rows


def _with_prose(entry: Entry) -> Entry:
    """A suspect note from around the table goes into a column, so that it is not lost."""
    said = {
        str(each.values["column"]): str(each.values["cell"])
        for each in entry.notes
        if each.values.get("column") in entry.suspects and "cause" in each.values
    }
    first, *rest = entry.extras or ({},)
    return replace(entry, extras=(said | first, *rest)) if said.keys() - first.keys() else entry


def _results(result: Result, row: int, show: Display) -> list[Cell]:
    # A row that was read in several ways shows the worst of them.
    case = max(
        (each for each in result.cases if each.row == row),
        key=lambda each: (VERDICTS.index(each.verdict), each is result.governing),
        default=None,
    )
    values = ((case.values.get(name) if case else None, VALUES[name].kind) for name in _VALUES)
    said = dict.fromkeys(
        (result.error or "", *reasons(result, show), *sentences(result, show, "warning", "concern"))
    )
    return [
        result.verdict.upper(),
        result.method,
        case.verdict.upper() if case else "",
        governing(result),
        *(
            None if value is None else float(f"{show.number(value, kind):.6g}")
            for value, kind in values
        ),
        " ".join(said).strip(),
        " ".join(
            (
                *(option_phrase(each, show) for each in result.remedies),
                *sentences(result, show, "obstacle"),
            )
        ),
    ]


def to_csv(rows: Iterable[Sequence[Cell]]) -> str:
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows(
        [guarded(printable(cell)) if isinstance(cell, str) else cell for cell in row]
        for row in rows
    )
    return stream.getvalue()


def csv_file(rows: Iterable[Sequence[Cell]]) -> bytes:
    """UTF-8, with the mark that Excel needs to read it so where any letter is not ASCII."""
    text = to_csv(rows)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def xlsx_file(rows: Sequence[Sequence[Cell]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet, bold = book.create_sheet("Tags"), Font(bold=True)
    sheet.freeze_panes = "B2"
    for n, column in enumerate(zip(*rows[:200], strict=True), 1):
        sheet.column_dimensions[get_column_letter(n)].width = (
            min(max(len(str(cell or "")) for cell in column), 50) + 2
        )

    def cell(value: Cell, *, heading: bool) -> object:
        if not isinstance(value, str) or not value:
            return None if value == "" else value
        text = WriteOnlyCell(sheet, printable(value))
        text.data_type = "s"  # openpyxl would write text that starts with = as a formula
        if heading:
            text.font = bold
        return text

    for n, row in enumerate(rows):
        sheet.append([cell(value, heading=n == 0) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
