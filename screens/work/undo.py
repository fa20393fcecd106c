"""The states that an open order has been in."""

from collections import deque
from dataclasses import dataclass, field, replace

from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Header, Order
from twtui.model.reading import Reading
from twtui.model.result import Result

MOST_STEPS = 500


@dataclass(frozen=True, slots=True)
class State:
    """An order as it was before `what` was done. States share their entries."""

    what: str
    entries: tuple[Entry, ...]
    results: tuple[Result | None, ...]
    header: Header
    context: Context
    current: int
    row: int
    opened: Order | None
    saved_tags: frozenset[str]
    dirty: bool
    reading: Reading | None

    def is_like(self, other: "State") -> bool:
        settings = [(c.method, c.practice, c.asked) for c in (self.context, other.context)]
        held = [(each.header, each.reading, each.entries) for each in (self, other)]
        return settings[0] == settings[1] and held[0] == held[1]


@dataclass
class Timeline:
    """`typing` names the field that was changed last: more typing in it is the same step."""

    past: deque[State] = field(default_factory=lambda: deque(maxlen=MOST_STEPS))
    future: deque[State] = field(default_factory=deque)
    typing: object = None

    def record(self, state: State, typing: object = None) -> None:
        if typing is None or typing != self.typing:
            self.past.append(state)
        self.typing = typing
        self.future.clear()

    def step(self, now: State, *, back: bool) -> State | None:
        """The state to go to, past any that differ in nothing."""
        source, target = (self.past, self.future) if back else (self.future, self.past)
        self.typing = None
        while source:
            if not (state := source.pop()).is_like(now):
                target.append(replace(now, what=state.what))
                return state
        return None
