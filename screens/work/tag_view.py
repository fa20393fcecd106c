"""How the tag list is filtered, sorted and marked. It stays while other screens come and go."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from twtui.model.entry import Entry
from twtui.model.result import VERDICTS, Result
from twtui.model.text import folded, has_words
from twtui.reports.content import governing

AS_LISTED = "As listed"


def _naturally(text: str) -> list[object]:
    """A key for sorting by which TW-2 comes before TW-10."""
    parts = re.split(r"(\d{1,18})", text.casefold())
    return [int(part) if n % 2 else part for n, part in enumerate(parts)]


# Each column's sort key. What has none comes last either way; what is worst comes first.
COLUMNS: dict[str, Callable[[Result], Any]] = {
    "Tag": lambda result: _naturally(result.tag),
    "Verdict": lambda result: -VERDICTS.index(result.verdict),
    "Well": lambda result: result.well and result.well.shank_type[:4],
    "Velocity": lambda result: result.velocity,
    "Headroom": lambda result: result.headroom,
    "Margin": lambda result: result.margin,
    "Governing check": governing,
    "Allowed velocity": lambda result: result.max_velocity_passing,
    "Material": lambda result: result.well and result.well.material,
}


@dataclass
class TagView:
    """The tag list's filter, order and marks.

    `shown` were last listed, with the cursor on `place`. Tags are `marked` by name.
    """

    query: str = ""
    column: str = AS_LISTED
    reverse: bool = False
    marked: set[str] = field(default_factory=set)
    shown: list[int] = field(default_factory=list)
    place: int = 0

    def sort_by(self, column: str) -> None:
        """Sort by this column. The same column again turns the order round."""
        self.column, self.reverse = column, column == self.column and not self.reverse

    def arrange(
        self, entries: Sequence[Entry], results: Sequence[Result], stale: Collection[int] = ()
    ) -> list[int]:
        """The tags to show, in their order. The word `stale` finds those that are."""
        words = folded(self.query).split()
        shown = [
            n
            for n, tag in enumerate(zip(entries, results, strict=False))
            if not words or has_words(_words(*tag, is_stale=n in stale), words)
        ]
        sort_key = COLUMNS.get(self.column)
        keys = {n: sort_key(results[n]) if sort_key else n for n in shown}
        known = [n for n in shown if keys[n] is not None]
        known.sort(key=keys.__getitem__, reverse=self.reverse)
        self.shown = known + [n for n in shown if keys[n] is None]
        return self.shown


def _words(entry: Entry, result: Result, *, is_stale: bool) -> str:
    fluids = " ".join(case.fluid or "" for case in result.cases)
    material = result.well.material if result.well else ""
    verdict = f"{result.verdict} stale" if is_stale else result.verdict
    return " ".join((result.tag, verdict, material, fluids, entry.description, *result.services))
