"""The field catalogue, which feeds the questions, the forms, the tag-list reader and the docs."""

import tomllib
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from twtui.model.text import name_key


@dataclass(frozen=True, slots=True)
class Field:
    """One thing a user can state. The head of fields.toml explains the attributes."""

    name: str
    label: str
    group: str
    kind: str
    help: str
    unknown: str
    unknown_in_check: str = ""
    headings: list[str] = field(default_factory=list)
    choices: dict[str, list[str]] = field(default_factory=dict)
    per_case: bool = False
    zero: bool = False
    usual: list[float] = field(default_factory=list)
    sketch: str = ""

    def choice(self, text: str) -> str | None:
        """The choice that the text spells, if any."""
        return _spellings(self.name).get(name_key(text))

    def assumes(self, task: str) -> str:
        """What Unknown means when a well is designed, or when one is checked."""
        return (task == "check" and self.unknown_in_check) or self.unknown


@cache
def _spellings(name: str) -> dict[str, str]:
    choices = FIELDS[name].choices.items()
    return {name_key(text): choice for choice, others in choices for text in (choice, *others)}


_CATALOGUE = tomllib.loads(files(__package__).joinpath("fields.toml").read_text("utf-8"))
FIELDS = {name: Field(name, **attributes) for name, attributes in _CATALOGUE.items()}
ORDER_FIELDS = tuple(name for name, each in FIELDS.items() if each.group == "Order")
COLUMNS = tuple(name for name in FIELDS if name not in ORDER_FIELDS)
