"""What another calculation states of a well, and how that compares with ours."""

from dataclasses import dataclass

# The lexicon's concept for a topic is this and its name.
THEIRS = "their."


@dataclass(frozen=True, slots=True)
class StatedTopic:
    """Something that another calculation may state.

    `ours` names our values that it may be, the likeliest first: makers call several stresses by
    one name. A verdict has none, but is on our `checks` of these names, or on all if it has none.
    """

    label: str
    kind: str = ""
    ours: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()

    @property
    def is_verdict(self) -> bool:
        """Whether what is stated is a pass or a fail, and no figure."""
        return not self.ours


_STEADY = ("steady_stress", "axial_stress", "drag_stress", "step_steady_stress")
_DYNAMIC = ("dynamic_stress", "inline_stress", "step_dynamic_stress", "step_inline_stress")
_STEADY_CHECKS = ("steady_stress", "step_steady_stress", "max_length", "safety_factor")
_DYNAMIC_CHECKS = ("dynamic_stress", "step_dynamic_stress")

# Saved orders keep these names.
TOPICS = {
    "natural_frequency": StatedTopic("Natural frequency", "frequency", ("natural_frequency",)),
    "installed_frequency": StatedTopic("Installed frequency", "frequency", ("natural_frequency",)),
    "ideal_frequency": StatedTopic(
        "Ideal frequency", "frequency", ("ideal_frequency", "slender_frequency")
    ),
    "wake_frequency": StatedTopic("Wake frequency", "frequency", ("shedding_frequency",)),
    "ratio": StatedTopic("Frequency ratio", ours=("frequency_ratio",)),
    "inverse_ratio": StatedTopic("Ratio fn/fs", ours=("inverse_ratio",)),
    "steady_stress": StatedTopic("Steady stress", "stress", _STEADY),
    "dynamic_stress": StatedTopic("Dynamic stress", "stress", _DYNAMIC),
    "inline_stress": StatedTopic("Stress at resonance", "stress", _DYNAMIC[1::2]),
    "stress": StatedTopic("Stress", "stress", (*_STEADY, *_DYNAMIC)),
    "frequency_check": StatedTopic("Frequency check", checks=("frequency", "inline_band")),
    "steady_check": StatedTopic("Steady stress check", checks=_STEADY_CHECKS),
    "dynamic_check": StatedTopic("Dynamic stress check", checks=_DYNAMIC_CHECKS),
    "inline_check": StatedTopic("Check at resonance", checks=("inline_stress",)),
    "stress_check": StatedTopic("Stress check", checks=(*_STEADY_CHECKS, *_DYNAMIC_CHECKS)),
    "pressure_check": StatedTopic(
        "Pressure check", checks=("pressure", "shank_pressure", "tip_pressure")
    ),
    "verdict": StatedTopic("Verdict"),
}


@dataclass(frozen=True, slots=True)
class Statement:
    """One result of another calculation, as it stood under its `heading`. It is never an input.

    `text` has its unit. A figure has a `value` in SI, which may have been rounded by up to
    `rounding`; a verdict says whether the well `passes`.
    """

    topic: str
    heading: str
    text: str
    value: float | None = None
    rounding: float = 0.0
    passes: bool | None = None


@dataclass(frozen=True, slots=True)
class Explanation:
    """Usual causes which together reproduce a statement, with the figure that they give."""

    causes: tuple[str, ...]
    value: float | None = None


@dataclass(frozen=True, slots=True)
class AuditLine:
    """A statement beside our own figure, which is our value named `basis`, or our verdict.

    `case` is empty where the tag has only one, or the statement is a verdict on them all. Where we
    have nothing to set beside it, `value` and `verdict` are empty and it does not differ.
    """

    theirs: Statement
    case: str = ""
    basis: str = ""
    value: float | None = None
    verdict: str = ""
    differs: bool = False
    explanations: tuple[Explanation, ...] = ()

    @property
    def topic(self) -> StatedTopic:
        """What their statement is about."""
        return TOPICS[self.theirs.topic]

    @property
    def difference(self) -> float | None:
        """By what share their figure is above ours."""
        if self.theirs.value is None or not self.value:
            return None
        return self.theirs.value / self.value - 1
