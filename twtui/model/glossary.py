"""What each reported value and check is called, its kind of quantity and its equation."""

import tomllib
from dataclasses import dataclass, field
from importlib.resources import files

GROUPS = {
    "vibration": "Vibration",
    "strength": "Stress and pressure",
    "measurement": "Measurement",
    "fit": "Material and fit",
    "conditions": "Conditions",
}


@dataclass(frozen=True, slots=True)
class Term:
    """One reported value or check: its label, group and equation, and how a failure is worded.

    `by_method` holds the equation for a method that has its own.
    """

    order: int
    label: str
    group: str
    equation: str
    kind: str = ""
    by_method: dict[str, str] = field(default_factory=dict)
    fails: str = "{label} is {value}, over the limit of {limit}"

    def equation_for(self, method: str) -> str:
        """The equation as this method has it."""
        return self.by_method.get(method, self.equation)


_TERMS = tomllib.loads(files(__package__).joinpath("glossary.toml").read_text("utf-8"))
VALUES, CHECKS = (
    {name: Term(n, **term) for n, (name, term) in enumerate(_TERMS[part].items())}
    for part in ("values", "checks")
)
