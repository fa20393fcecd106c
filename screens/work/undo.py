"""The states that an open order has been in."""

from collections import deque
from dataclasses import dataclass, field, replace

from twtui.orders.open_order import OpenOrder

MOST_STEPS = 500


@dataclass(frozen=True, slots=True)
class UndoPoint:
    """An order as it was before `what` was done, with the tag and case that the user was at."""

    what: str
    order: OpenOrder
    current: int
    row: int


@dataclass
class Timeline:
    """The states to undo to, and to redo to.

    `typing` names the field that was changed last: more typing in it is the same step.
    """

    past: deque[UndoPoint] = field(default_factory=lambda: deque(maxlen=MOST_STEPS))
    future: deque[UndoPoint] = field(default_factory=deque)
    typing: object = None

    def record(self, state: UndoPoint, typing: object = None) -> None:
        """Note the state before a change. What was undone can then no longer be redone."""
        if typing is None or typing != self.typing:
            self.past.append(state)
        self.typing = typing
        self.future.clear()

    def step(self, now: UndoPoint, *, back: bool) -> UndoPoint | None:
        """Go one step back or forward, past any that changed nothing, and return that state."""
        source, target = (self.past, self.future) if back else (self.future, self.past)
        self.typing = None
        while source:
            if not (state := source.pop()).order.is_like(now.order):
                target.append(replace(now, what=state.what))
                return state
        return None
