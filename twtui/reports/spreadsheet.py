"""Results as the rows of a tag list, which `check` reads back to the same result."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from twtui.intake.brackets import with_brackets
from twtui.model.entry import Entry
from twtui.model.fields import COLUMNS, FIELDS, JOINT
from twtui.model.glossary import VALUES
from twtui.model.notes import Note
from twtui.model.order import ExportMark, Order
from twtui.model.result import VERDICTS, CaseResult, Result
from twtui.model.text import printable
from twtui.orders.adoption import as_built
from twtui.reports.content import governing, reasons, sentences
from twtui.reports.control import (
    NEW,
    STALE,
    Control,
    issue_remarks,
    notices,
    result_to_list,
    revision_status,
    row_notice,
    signers,
)
from twtui.reports.materials import CellValue
from twtui.taglist.layout.columns import RESULT_PREFIX
from twtui.taglist.layout.own_output import REVISION_COLUMN, column_marks, tag_marks
from twtui.taglist.sheet import guarded
from twtui.units.display import Display
from twtui.units.phrases import option_phrase

_VALUES = (
    "velocity", "density", "natural_frequency", "shedding_frequency", "frequency_ratio",
    "frequency_limit", "max_velocity", "dynamic_stress", "fatigue_limit", "steady_stress",
    "temperature_error", "time_constant",
)  # fmt: skip
# These came later, and stand last so that no other column has moved.
_LATER_VALUES = (
    "response_time", "full_error", "mounted_frequency", "max_length_passing",
)  # fmt: skip
MOST_ROWS_WITH_ALL_REMARKS = 50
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


def template_rows(task: str, show: Display) -> list[list[CellValue]]:
    """The headings of an empty tag list for this task, as its one row."""
    return [
        [
            _heading(name, FIELDS[name].kind, show)
            for name in f"{_TEMPLATES[task]} {_PROCESS}".split()
        ]
    ]


def result_rows(
    order: Order, show: Display, file: str = "", control: Control = NEW
) -> list[list[CellValue]]:
    """One row for each case: the inputs as typed, the user's own columns, then the results.

    `file` goes into the mark by which an export knows its revision.
    """
    entries = [
        _with_prose(with_brackets(as_built(entry, result, show)))
        for entry, result in zip(order.entries, order.results, strict=True)
    ]
    given = {name for entry in entries for cells in entry.rows for name in cells}
    if all(map(_carries_its_service, entries)):
        given.discard("service")
    fields = [name for name in COLUMNS if name in given]
    labels = (label for entry in entries for extras in entry.extras for label in extras)
    # A carried column under a field's own name has given that field.
    own = [n for n in dict.fromkeys(labels) if not (n in given and FIELDS[n].carried)]
    results = [
        "verdict",
        "method",
        "case_verdict",
        "governing_check",
        *(_heading(n, VALUES[n].kind, show) for n in _VALUES),
        "remarks",
        "remedies",
        *(_heading(n, VALUES[n].kind, show) for n in _LATER_VALUES),
        _heading("sensor_length", "length", show),
        "series",
        "corrosion",
        "requirements",
    ]
    marked = column_marks(own, entries, order.reading)
    if stamp := order.stamp:
        marked[REVISION_COLUMN] = str(ExportMark(stamp.number, stamp.revision, file))
        marked |= _status_marks(order, control)
    by_tag = [tag_marks(entry) for entry in entries]
    tagged = sorted({name for marks in by_tag for name in marks})
    headings = (*fields, *own, *(RESULT_PREFIX + n for n in results), *marked, *tagged)
    rows: list[list[CellValue]] = [list(headings)]
    for entry, result, marks in zip(entries, order.results, by_tag, strict=True):
        results_by_row = _results(result, len(entry.rows), show, control)
        for n, cells in enumerate(entry.rows):
            typed = cells | {"tag": entry.tag}
            extras = entry.extras[n] if n < len(entry.extras) else {}
            rows.append(
                [
                    *(typed.get(name, "") for name in fields),
                    *(extras.get(label, "") for label in own),
                    *results_by_row[n],
                    *marked.values(),
                    *(marks.get(name, "") for name in tagged),
                ]
            )
    return _with_notices(rows, order, show, control)


def _status_marks(order: Order, control: Control) -> dict[str, str]:
    """A saved order's status, and any signers and reasons, by their columns' headings."""
    marks = {
        "status": revision_status(order, control.superseded_by or 0),
        "checked_by": signers(order, "checked"),
        "issued_by": signers(order, "issued"),
        "issue_reason": " ".join(issue_remarks(order)),
    }
    return {RESULT_PREFIX + name: text for name, text in marks.items() if text}


def _with_notices(
    rows: list[list[CellValue]], order: Order, show: Display, control: Control
) -> list[list[CellValue]]:
    """The rows with a column for any notices, beside the tags, where it cannot be missed."""
    if not (found := notices(order, control, brief=True)):
        return rows
    column = [RESULT_PREFIX + "notice"]
    for entry, result in zip(order.entries, order.results, strict=True):
        column += [row_notice(result, control, found, show)] * len(entry.rows)
    return [[tag, cell, *rest] for (tag, *rest), cell in zip(rows, column, strict=True)]


def figure(value: float | None, kind: str, show: Display) -> CellValue:
    """An SI value as a cell's number, in the units shown."""
    return None if value is None else float(f"{show.number(value, kind):.6g}")


def _carries_its_service(entry: Entry) -> bool:
    """Whether the user's own columns hold the tag's description still, and will give it again."""
    for n, cells in enumerate(entry.rows):
        extras = entry.extras[n] if n < len(entry.extras) else {}
        carried = {cell for label, cell in extras.items() if label not in entry.aside}
        if "service" in cells and not carried.issuperset(cells["service"].split(JOINT)):
            return False
    return True


def _with_prose(entry: Entry) -> Entry:
    """The entry with a column for each left-over note from around its table."""
    saved = (each.values for each in entry.notes if each.code == "unused_column")
    said = {str(values["column"]): str(values["cell"]) for values in saved}
    cells: dict[str, dict[str, None]] = {}
    for each in (each for each in entry.left_over if not each.is_about_a_field):
        cells.setdefault(each.place, {})[each.text] = None
    said |= {place: JOINT.join(texts) for place, texts in cells.items()}
    first, *rest = entry.extras or ({},)
    return replace(entry, extras=(said | first, *rest)) if said.keys() - first.keys() else entry


def _results(saved: Result, rows: int, show: Display, control: Control) -> list[list[CellValue]]:
    """The results' cells for each of a tag's rows."""
    result, well, number = result_to_list(saved, control), saved.well, partial(figure, show=show)
    verdict, check, is_stale = result.verdict.upper(), governing(result), saved.tag in control.worse
    remedies = [option_phrase(each, show) for each in result.remedies]
    remedies += sentences(result, show, "obstacle")
    last = [
        number(well.sensor_length if well else None, "length"),
        well.series if well else None,
        " ".join(sentences(result, show, "corrosion")),
        " ".join(result.requirements),
    ]
    found = []
    each_row = zip(_worst_cases(result, rows), _remarks(result, rows, show), strict=True)
    for case, remarks in each_row:
        values = case.values | {"max_velocity": case.passing("max_velocity")} if case else {}
        case_verdict = case.verdict.upper() if case else ""
        found.append(
            [
                # No filter for PASS may find a stale tag. The notice has the saved verdict.
                STALE + verdict if is_stale else verdict,
                result.method,
                "STALE" if is_stale else case_verdict,
                check,
                *(number(values.get(name), VALUES[name].kind) for name in _VALUES),
                remarks,
                " ".join(remedies),
                *(number(values.get(name), VALUES[name].kind) for name in _LATER_VALUES),
                *last,
            ]
        )
    return found


def _worst_cases(result: Result, rows: int) -> list[CaseResult | None]:
    """The case that each row shows. One that was read in several ways shows the worst of them."""
    by_row: dict[int, list[CaseResult]] = {}
    for case in result.cases:
        by_row.setdefault(case.row, []).append(case)
    governs = result.governing

    def badness(case: CaseResult) -> tuple[int, bool]:
        return VERDICTS.index(case.verdict), case is governs

    return [max(by_row.get(row, ()), key=badness, default=None) for row in range(rows)]


def _remarks(result: Result, rows: int, show: Display) -> list[str]:
    """Each row's remarks: all of the tag's, unless it has very many rows.

    Then a row leaves out those on other rows' cases, but for the governing one. Else the file would
    grow with the square of the rows, and a cell outgrow what a spreadsheet holds.
    """
    if rows <= MOST_ROWS_WITH_ALL_REMARKS:
        return [_remarks_in_words(result, show)] * rows
    row_of = {case.case: case.row for case in result.cases if case.case != result.governing_case}
    own_reasons, own_notes = (
        _by_row(each, row_of, rows) for each in (result.reasons, result.notes)
    )
    return [
        _remarks_in_words(replace(result, reasons=why, notes=notes), show)
        for why, notes in zip(own_reasons, own_notes, strict=True)
    ]


def _by_row(notes: Sequence[Note], row_of: dict[str, int], rows: int) -> list[tuple[Note, ...]]:
    """For each row, the notes on no case in `row_of`, and then those on its own cases."""
    own: dict[int | None, list[Note]] = {}
    for each in notes:
        own.setdefault(row_of.get(each.case), []).append(each)
    return [(*own.get(None, ()), *own.get(row, ())) for row in range(rows)]


def _remarks_in_words(result: Result, show: Display) -> str:
    said = (
        result.error or "",
        *reasons(result, show),
        *sentences(result, show, "warning", "concern"),
    )
    return " ".join(dict.fromkeys(said)).strip()


def to_csv(rows: Iterable[Sequence[CellValue]]) -> str:
    """The rows as CSV text, in which no cell can be taken for a formula."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerows(
        [guarded(printable(cell)) if isinstance(cell, str) else cell for cell in row]
        for row in rows
    )
    return stream.getvalue()


def csv_file(rows: Iterable[Sequence[CellValue]]) -> bytes:
    """The rows as a CSV file in UTF-8.

    Where any letter is not ASCII, it starts with the mark that Excel needs to read it so.
    """
    text = to_csv(rows)
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")
