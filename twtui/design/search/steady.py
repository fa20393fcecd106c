"""Which candidates their mount and the machines nearby leave alone. Few are ever asked about."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice

from twtui.assessment.mount.shaking import shaking_of
from twtui.assessment.verdict import rows_of
from twtui.design.search.space import Grid, Space
from twtui.methods.core.arrays import Array

# A mount's frequency jumps with length, so candidates are tried in turn: this many at a time.
_ROUNDS = (1, 16, 80, 300)


@dataclass(frozen=True)
class Steadiness:
    """The answers so far for the wells of one grid, by their index."""

    space: Space
    grid: Grid
    known: dict[int, bool] = field(default_factory=dict)

    def of(self, indexes: Iterable[int]) -> list[bool]:
        indexes, brief, context = list(indexes), self.space.brief, self.space.context
        site = brief.installation
        if "excitation" not in brief.given and (site.nozzle_height is None or not site.pipe_wall):
            return [True] * len(indexes)
        new = [n for n in indexes if n not in self.known]
        rows = rows_of([(brief, self.space.pick(self.grid, n)) for n in new], context)
        sound = iter([each.is_sound for each in shaking_of(rows, context)])
        self.known.update({n: all(list(islice(sound, len(brief.cases)))) for n in new})
        return [self.known[n] for n in indexes]

    def first(self, order: Array) -> int | None:
        """The first steady well in this order. Of a long list, the later part is only sampled."""
        rest = order.tolist()
        for size in _ROUNDS:
            tried = rest[:size] if size < _ROUNDS[-1] else rest[:: len(rest) // size + 1]
            steady = (n for n, holds in zip(tried, self.of(tried), strict=True) if holds)
            if (found := next(steady, None)) is not None:
                return int(found)
            rest = rest[size:]
        return None
