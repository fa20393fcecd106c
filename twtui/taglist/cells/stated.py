"""The results of another calculation in a record's cells. They are kept apart from its inputs."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from twtui.model.audit import TOPICS, Statement
from twtui.model.errors import InputError
from twtui.model.text import is_unknown, printable
from twtui.taglist.cells.account import Account, CaseStatement
from twtui.taglist.decimals import Decimals
from twtui.taglist.headings.meanings import MAX, NORMAL, CaseName, unit_in
from twtui.taglist.layout.columns import Column, Layout, first_cells
from twtui.taglist.layout.records import SheetRecord
from twtui.taglist.layout.stated import topic_of
from twtui.taglist.layout.tables import is_numeric
from twtui.taglist.lexicon.theirs import case_named, check_named
from twtui.taglist.lexicon.verdicts import read_verdict
from twtui.taglist.sheet import format_unit, is_struck
from twtui.units.kinds import KINDS
from twtui.units.numbers import digits_of, split_number

# Units that only other people's results are in, with their worth in SI.
_OWN_UNITS = {"frequency": {"khz": 1e3, "cps": 1.0, "rad/s": 1 / math.tau}, "": {"%": 0.01}}
# After a figure may come its limit or a remark: `0.62 < 0.8`, `410 Hz (Note 2)`.
_AFTER = re.compile(r"[<>≤≥(\[,;*]|/ ?(?=\d)| / ")
_HEADING_PIECES = re.compile(r"[\s_,:()\[\]]+")
# A spreadsheet drops the last zero of 0.20, so a ratio is taken to have two decimals at least.
_LEAST_DECIMALS = {"ratio": 2}


@dataclass(frozen=True)
class StatedCells:
    """Reads the columns of one layout that state another calculation's results."""

    layout: Layout
    decimals: Decimals

    def read(self, record: SheetRecord, account: Account) -> None:
        """Put the record's statements in the account, each under the case that it is of."""
        for column, case in self._columns:
            cell = record.cells.get(column.index, "")
            if is_unknown(cell) or is_struck(cell):
                continue
            for statement in self._statements(column, record, account):
                account.stated.append(CaseStatement(case, statement))

    @cached_property
    def _columns(self) -> list[tuple[Column, CaseName | None]]:
        """The columns, each with its case. A lone `Max stress` is of whichever case is worst."""
        columns = [each for each in self.layout.columns if topic_of(each)]
        named = [(each, case_named(each.head.parts)) for each in columns]
        found: list[tuple[Column, CaseName | None]] = []
        for column, case in named:
            cases = {other for each, other in named if topic_of(each) == topic_of(column)}
            if len(cases) > 1:
                found.append((column, case or NORMAL))
            else:
                found.append((column, None if case == MAX else case))
        return found

    @cached_property
    def _decimals(self) -> Decimals:
        """The sheet's decimal mark, which only these columns may show."""
        if self.decimals.marks or self.layout.is_own_output:
            return self.decimals
        cells = (
            c for column, _ in self._columns for c in first_cells(self.layout.table, column.index)
        )
        return Decimals.seen_in(cells, self.decimals.delimiter)

    def _statements(
        self, column: Column, record: SheetRecord, account: Account
    ) -> Iterator[Statement]:
        """The cell's figure or verdict, and any verdict that follows its figure."""
        topic, cell = topic_of(column), record.cells[column.index]
        text = printable(str(cell))
        if TOPICS[topic].is_verdict:
            if (passes := read_verdict(text, column.label)) is not None:
                yield Statement(topic, column.label, text, passes=passes)
            return
        if not is_numeric(cell):
            return
        try:
            figure, rest = self._figure(column, record)
        except InputError:
            yield Statement(topic, column.label, text)
            return
        # An export has no row of units, and no other cell to settle a decimal mark.
        is_plain = figure.text.split()[0] == text.split()[0]
        if not (is_plain and figure.text.split()[-1] in f"{column.label} {text}"):
            account.carried[column.label] = f"{figure.text} {rest}".strip()
        # A sheet's formula gives 0 until its inputs are filled in.
        if figure.value:
            yield figure
        last = rest.strip("()").split()[-2:]
        for word in (" ".join(last), *last[1:]):
            if (passes := read_verdict(word)) is not None:
                yield Statement(check_named(column.head.parts), column.label, word, passes=passes)
                break

    def _figure(self, column: Column, record: SheetRecord) -> tuple[Statement, str]:
        """The figure that a cell starts with, and what follows its unit. Raises InputError."""
        topic, cell = topic_of(column), record.cells[column.index]
        kind, settled = TOPICS[topic].kind, self._decimals.settle(cell)
        number, after = split_number(settled, fractions=False)
        typed = settled.removesuffix(after).strip()
        own = next(iter(_AFTER.split(after)[0].split()), "")
        if _worth(kind, own):
            after = after.removeprefix(own).strip()
        elif own and not any(read_verdict(each) is not None for each in (own, after)):
            raise InputError("it is no single figure.")
        unit = next((each for each in (own, *_units(column, record)) if _worth(kind, each)), "")
        if not unit and kind == "stress":
            raise InputError("it has no unit.")
        if column.marks.factor != 1 and not self.layout.is_own_output:
            typed = f"{number * column.marks.factor:.10g}"
        worth = _worth(kind, unit) or 1.0
        scaled, _ = split_number(typed, fractions=False)
        value, decimals = scaled * worth, _decimals_in(typed)
        rounding = 0.5 * worth / 10 ** max(decimals, 0 if unit else _LEAST_DECIMALS.get(topic, 0))
        text = f"{typed} {unit or ('Hz' if kind else '')}".strip()
        return Statement(topic, column.label, printable(text), value, rounding), after


def statements_of(case: str, cases: Sequence[str], account: Account) -> tuple[Statement, ...]:
    """The record's statements about one of its `cases`. One that names none is about all."""

    def is_about_it(named: CaseName | None) -> bool:
        own = [each for each in cases if named and each.endswith(str(named))]
        return case in own or not own

    return tuple(each.statement for each in account.stated if is_about_it(each.case))


def _decimals_in(number: str) -> int:
    """How many digits follow the number's first point or comma."""
    _, decimals, *_ = re.split("[.,]", f"{digits_of(number)}.")
    return len(decimals)


def _units(column: Column, record: SheetRecord) -> Iterator[str]:
    """All that may be the unit of a bare number in the column, the nearest to it first."""
    yield format_unit(record.cells[column.index])
    yield unit_in(column.unit_cell(record.cells))
    yield record.units.get(column.index, "")
    yield unit_in(column.unit)
    for part in reversed(column.head.parts):
        yield from reversed(_HEADING_PIECES.split(part))


def _worth(kind: str, unit: str) -> float | None:
    """What one of the unit is in SI, if it is a unit of that kind."""
    with suppress(KeyError):
        return _OWN_UNITS[kind][unit.lower()]
    found = KINDS[kind].unit(unit) if kind and unit else None
    return found.to_si(1.0) if found else None
