"""The synthesiser: explicit states, a table of transitions, and named rules. Deterministic."""

from twtui.design.expert import first_rules, material_rules, practice_rules, revision_rules
from twtui.design.expert.design_state import DesignState
from twtui.design.expert.states import TRANSITIONS, Signal, State
from twtui.model.result import Step

RULES = (*material_rules.RULES, *first_rules.RULES, *practice_rules.RULES, *revision_rules.RULES)


def run(work: DesignState, state: State = State.MATERIAL, pause: State | None = None) -> State:
    """Run from a state to DONE, INFEASIBLE or the `pause`, and return which was reached.

    A state tries its rules in order, until one that fires sends a signal. Each rule that fires adds
    a step to the transcript.
    """
    while state not in (State.DONE, State.INFEASIBLE, pause):
        signal = Signal.NEXT
        for rule in RULES:
            if rule.state is state and rule.when(work):
                work.steps.append(Step(state.name, rule.name, rule.then(work)))
                if rule.signal:
                    signal = rule.signal
                    break
        state = TRANSITIONS[state, signal]
    return state
