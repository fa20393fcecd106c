"""The synthesiser's states, how they follow each other, and what a rule is."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto

from twtui.design.expert.design_state import DesignState
from twtui.model.notes import Phrase


class State(Enum):
    """What the designer is deciding."""

    MATERIAL = auto()
    BORE = auto()
    CONSTRUCTION = auto()
    PRACTICE = auto()
    SERIES = auto()
    SPECIAL = auto()
    PRESSURE = auto()
    LENGTH = auto()
    VIBRATION = auto()
    STRESS = auto()
    CONNECTION = auto()
    EVALUATE = auto()
    REVISE = auto()
    SEARCH = auto()
    DONE = auto()
    INFEASIBLE = auto()


class Signal(Enum):
    """How a rule ends its state."""

    NEXT = auto()
    AGAIN = auto()
    ACCEPT = auto()
    DEAD_END = auto()


TRANSITIONS = {
    (State.MATERIAL, Signal.NEXT): State.BORE,
    (State.MATERIAL, Signal.DEAD_END): State.INFEASIBLE,
    (State.BORE, Signal.NEXT): State.CONSTRUCTION,
    (State.CONSTRUCTION, Signal.NEXT): State.PRACTICE,
    (State.PRACTICE, Signal.NEXT): State.PRESSURE,
    (State.PRACTICE, Signal.ACCEPT): State.SERIES,
    (State.SERIES, Signal.AGAIN): State.SERIES,
    (State.SERIES, Signal.ACCEPT): State.VIBRATION,
    (State.SERIES, Signal.NEXT): State.SPECIAL,
    (State.SPECIAL, Signal.ACCEPT): State.VIBRATION,
    (State.SPECIAL, Signal.NEXT): State.DONE,
    (State.SPECIAL, Signal.DEAD_END): State.MATERIAL,
    (State.PRESSURE, Signal.NEXT): State.LENGTH,
    (State.PRESSURE, Signal.DEAD_END): State.SEARCH,
    (State.LENGTH, Signal.NEXT): State.VIBRATION,
    (State.VIBRATION, Signal.NEXT): State.STRESS,
    (State.STRESS, Signal.NEXT): State.CONNECTION,
    (State.CONNECTION, Signal.NEXT): State.EVALUATE,
    (State.EVALUATE, Signal.ACCEPT): State.DONE,
    (State.EVALUATE, Signal.NEXT): State.REVISE,
    (State.EVALUATE, Signal.DEAD_END): State.SEARCH,
    (State.REVISE, Signal.NEXT): State.VIBRATION,
    (State.REVISE, Signal.DEAD_END): State.SEARCH,
    (State.SEARCH, Signal.ACCEPT): State.DONE,
    (State.SEARCH, Signal.DEAD_END): State.INFEASIBLE,
}

Condition = Callable[[DesignState], object]
Action = Callable[[DesignState], Phrase]


@dataclass(frozen=True, slots=True)
class DesignRule:
    """One rule of a state: a condition, an action, and any signal that ends the state.

    When the condition holds, the action changes the work and says what it did, and why.
    """

    state: State
    name: str
    when: Condition
    then: Action
    signal: Signal | None


def always(work: DesignState) -> bool:
    """The condition of a rule that fires whenever it is reached."""
    return True


class RuleBook(list[DesignRule]):
    """Rules in the order in which they are written. Each is named after its action."""

    def rule(
        self, state: State, when: Condition = always, signal: Signal | None = None
    ) -> Callable[[Action], Action]:
        """A decorator that adds its action to the book, as a rule of this state."""

        def add(action: Action) -> Action:
            self.append(DesignRule(state, action.__name__, when, action, signal))
            return action

        return add
