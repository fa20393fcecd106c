"""The dialogs in which a line of the import screen is corrected. Each changes the source."""

import re
from dataclasses import replace

from screens.importing.findings import LineState, ReadingLine
from screens.widgets.dialogs import Picker, confirm
from screens.work.answering import ask_value
from screens.work.window import Window
from twtui.intake.context import Context
from twtui.model.errors import UserError
from twtui.model.fields import COLUMNS, FIELDS, UNREADABLE, Field
from twtui.model.reading import MATCH
from twtui.model.text import listed, quoted
from twtui.taglist.headings.meanings import CASE_FIELDS, RANGE_CASES
from twtui.taglist.layout.columns import Column
from twtui.taglist.layout.guessed import heading_unit
from twtui.taglist.layout.unit_columns import sheet_units
from twtui.taglist.source import Source
from twtui.units.kinds import KINDS
from twtui.units.parse import is_bare

_LEAVE, _ASIDE = "leave it as it is", "set aside: it bears on no well"
_ONE_VALUE = "one value for every tag"
_PARTS = {
    "connection size": "Size alone, such as 2 in",
    "connection rating": "Flange class alone, such as 300#",
    "connection facing": "Flange facing alone, such as RF",
    "pipe schedule": "Pipe schedule alone",
    "pipe OD": "Pipe outside diameter",
}
_KEYS = {
    "line number": "To find its row of a line list",
    "stream": "To find its row of a stream table",
}
_FIELDS = [
    *(name for name in COLUMNS if name != UNREADABLE),
    *_PARTS,
    *(f"{name} {case}" for name in CASE_FIELDS for case in (*RANGE_CASES, "upset")),
]


async def correct(
    app: Window, source: Source, line: ReadingLine, every: list[ReadingLine], context: Context
) -> None:
    """Ask what the line should be, and put the answer into the source."""
    if line.lacks_unit:
        await give_unit(app, source, [line], every)
    elif line.column:
        await _choose_field(app, source, line.column, line.sample, every)
    elif line.state in (LineState.MISSING, LineState.GIVEN):
        await _supply(app, source, line.field, every, context)
    elif line.state == LineState.LEFT_OVER:
        if await confirm(app, f"Set {line.label} aside?", line.detail, "Set it aside", "Leave it"):
            source.mapping[line.label] = ""
    elif line.state == LineState.NO_MATCH:
        title = "Let these tags go without their row?"
        if await confirm(app, title, line.detail, "Set the match aside", "Leave it"):
            source.mapping[line.label] = ""
    elif line.label.startswith(MATCH):
        await _leave_out(app, source, line)
    else:
        raise UserError("This is no whole column. Mend the sheet, or import and edit the tag.")


async def _leave_out(app: Window, source: Source, line: ReadingLine) -> None:
    """Offer to go without a joined file, or a joined sheet of the tag list's own workbook."""
    names = _documents_in(line.label.removeprefix(MATCH), source)
    if await confirm(app, f"Leave out {listed(names)}?", line.detail, "Leave it out", "Keep it"):
        for name in names:
            if any(each.name == name for each in source.joined):
                source.become(source.without_document(name))
            else:
                source.mapping[f"sheet {name}"] = ""


def _documents_in(text: str, source: Source) -> list[str]:
    """The joined files and sheets that a text lists. A name may have a comma of its own."""
    known = [*(file.name for file in source.joined), *(sheet.name for sheet in source.sheets)]
    longest_first = sorted(filter(None, known), key=len, reverse=True)
    # The last pattern is for a name that the label shows otherwise than it is written.
    patterns = (*map(re.escape, longest_first), ".+?")
    return re.findall(f"({'|'.join(patterns)})(?:, | or |$)", text)


async def give_unit(
    app: Window, source: Source, lines: list[ReadingLine], every: list[ReadingLine]
) -> None:
    """Ask for one unit, and give it to each of these columns."""
    meanings = {
        line.label: line.column.meaning for line in lines if line.column and line.column.meaning
    }
    kinds = {FIELDS[meaning.field].kind for meaning in meanings.values()}
    if len(kinds) != 1 or not kinds <= KINDS.keys():
        raise UserError("Choose columns that hold one kind of quantity, such as lengths.")
    names = listed(map(quoted, meanings)) if len(meanings) < 3 else f"{len(meanings)} columns"
    if unit := await _ask_unit(app, f"The unit of {names}", kinds.pop(), _units_on(every)):
        source.mapping |= {label: replace(each, unit=unit).text for label, each in meanings.items()}


def _units_on(every: list[ReadingLine]) -> list[str]:
    return sheet_units([line.column for line in every if line.column])


async def _ask_unit(app: Window, title: str, kind: str, on_sheet: list[str]) -> str | None:
    """Ask for a unit of one kind.

    The picker opens on the sheet's own unit of this kind, or else on one of its system.
    """
    wanted = KINDS[kind]
    is_us = any(KINDS["length"].unit(each) == KINDS["length"].unit("in") for each in on_sheet)
    units = [
        *(each for each in on_sheet if wanted.unit(each)),
        *([wanted.shown["us"]] if is_us else []),
        *wanted.shown.values(),
        *(each.symbol for each in wanted.units.values()),
    ]
    return await app.ask(Picker(title, list(dict.fromkeys(units))))


async def _choose_field(
    app: Window, source: Source, column: Column, sample: str, every: list[ReadingLine]
) -> None:
    """Ask what a column holds.

    The picker opens on the best proposal, and never on one that would drop a column.
    """
    first = _LEAVE
    if column.meaning:
        first = replace(column.meaning, unit="", absolute=False).text
    elif column.proposals and column.certainty == "unknown" and not column.second:
        first = column.proposals[0]
    names = list(dict.fromkeys((first, *column.proposals, _LEAVE, _ASIDE, *_FIELDS, *_KEYS)))

    def describe(name: str) -> str:
        if name in _KEYS:
            return _KEYS[name]
        return "" if name in (_LEAVE, _ASIDE) else _PARTS.get(name) or _field_in(name).label

    name = await app.ask(
        Picker(f"Read {quoted(column.label)}, such as {quoted(sample, 16)}, as", names, describe)
    )
    if name == _ASIDE:
        source.mapping[column.label] = ""
    elif name in _KEYS:
        source.mapping[column.label] = name
    elif name and name != _LEAVE:
        await _map(app, source, column, name, every)


def _field_in(choice: str) -> Field:
    """The field that a choice such as `pipe schedule` or `velocity max` is of."""
    return FIELDS[choice.split()[0]]


async def _map(
    app: Window, source: Source, column: Column, name: str, every: list[ReadingLine]
) -> None:
    """Read the column as this field, asking for its unit if the sheet gives none."""
    kind = _field_in(name).kind
    unit = heading_unit(column) or (column.meaning.unit if column.meaning else "")
    needs_unit = kind in KINDS and is_bare(column.sample) and not column.unit_column
    if needs_unit and not KINDS[kind].unit(unit):
        title = f"The unit of {quoted(column.label)}"
        unit = await _ask_unit(app, title, kind, _units_on(every)) or ""
        if not unit:
            return
    source.mapping[column.label] = f"{name} [{unit}]" if kind in KINDS and unit else name


async def _supply(
    app: Window, source: Source, name: str, every: list[ReadingLine], context: Context
) -> None:
    """Give a missing field a column that is not used, or one value."""
    spare = {line.label: line.column for line in every if line.column and not line.column.meaning}
    likely = [label for label, column in spare.items() if name in column.proposals]
    choice: str | None = _ONE_VALUE
    if spare and name not in source.fill:
        options = list(dict.fromkeys((*likely, _ONE_VALUE, *spare)))
        title = f"What gives the {FIELDS[name].label.lower()}?"
        choice = await app.ask(
            Picker(title, options, lambda label: spare[label].sample if label in spare else "")
        )
    if choice in spare:
        await _map(app, source, spare[choice], name, every)
    elif choice:
        text = await ask_value(
            app, "One value for every tag", name, context, source.fill.get(name, "")
        )
        if text is not None:
            fill = source.fill | {name: text}
            source.fill = {field: given for field, given in fill.items() if given}
