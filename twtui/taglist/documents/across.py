"""Stream tables that run across, in the shapes that a tag list never has."""

from dataclasses import replace

from twtui.taglist.documents.keys import names_streams
from twtui.taglist.documents.phases import has_figure
from twtui.taglist.documents.places import phase_in
from twtui.taglist.layout.across import tags_across
from twtui.taglist.layout.tables import ColumnHead, SheetTable
from twtui.taglist.lexicon.proposals import likely_field, terms_of

_OF_THE_WHOLE = frozenset(["overall", "total", "mixed", "bulk", "gesamt", "global", "totale"])


def reshaped(table: SheetTable) -> SheetTable:
    """The table with a column for each stream, under its name; itself, if it needs no change."""
    names = _row_of_names(table)
    if names is None:
        return table
    line, label = names
    if table.is_form:
        return _one_stream(table, line, label)
    if any(head.index == line for head in table.heads):
        return _without_phase_columns(table)
    # A name that stands over several columns, one for each case or phase, was taken for a title.
    cells = table.sheet.rows[line]
    records = {n: own | {line: cells[n]} if n in cells else own for n, own in table.records.items()}
    named = replace(
        table,
        heads=[ColumnHead(line, (cells[label],)), *table.heads],
        records=records,
        loose={n: own for n, own in table.loose.items() if n != line},
        labels=table.labels | {(line, n) for n in cells},
    )
    return _without_phase_columns(named)


def _row_of_names(table: SheetTable) -> tuple[int, int] | None:
    """The row and the column of the label over the streams' names."""
    rows = table.sheet.rows.items() if table.runs_down else ()
    label = table.heading_line
    found = (line for line, cells in rows if len(cells) > 1 and names_streams(cells.get(label, "")))
    return next(((line, label) for line in found), None)


def _one_stream(form: SheetTable, line: int, label: int) -> SheetTable:
    """The form as a table of one stream, if `Units` and that stream's name follow the label."""
    names = form.sheet.rows[line]
    after = [n for n in names if n > label]
    if len(after) != 2:
        return form
    units, stream = after
    if terms_of(names[units]) != terms_of("units"):
        return form
    table = tags_across(form.sheet, label, [stream])
    for number, cells in form.sheet.rows.items():
        rest = {n: cell for n, cell in cells.items() if (number, n) not in table.places}
        if any((number, n) not in table.labels for n in rest):
            table.loose[number] = rest
    return table


def _without_phase_columns(table: SheetTable) -> SheetTable:
    """The table with one column for each stream that has `Overall`, `Vapour` and `Liquid` ones.

    The first is kept, and its phase is that of the others which have a flow.
    """
    row = next((h.index for h in table.heads if _has_phase_columns(table, h.index)), None)
    if row is None:
        return table
    flows = [h.index for h in table.heads if h.parts and likely_field(h.parts[-1]) == "flow_rate"]
    records: dict[int, dict[int, str]] = {}
    phases: dict[int, list[str]] = {}
    for column, cells in table.records.items():
        if not (phase := phase_in(cells.get(row, ""))) or not records:
            records[column], phases[column] = cells, []
        elif any(has_figure(cells.get(line, "")) for line in flows):
            phases[max(records)].append(phase)
    for column, own in phases.items():
        cells = {n: cell for n, cell in records[column].items() if n != row}
        if own:
            cells[row] = "two-phase" if len(own) > 1 else own[0]
        records[column] = cells
    heads = [replace(head, parts=("Phase",)) if head.index == row else head for head in table.heads]
    return replace(table, heads=heads, records=records)


def _has_phase_columns(table: SheetTable, line: int) -> bool:
    """Whether this row heads each stream's columns as the whole, and then its phases."""
    cells = [own.get(line, "") for own in table.records.values()]
    return (
        bool(terms_of(cells[0]) & _OF_THE_WHOLE)
        and all(phase_in(cell) or terms_of(cell) == terms_of(cells[0]) for cell in cells)
        and any(map(phase_in, cells[1:2]))
    )
