"""The field catalogue, which feeds the questions, the forms, the tag-list reader and the docs."""

import tomllib
from dataclasses import dataclass, field
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from twtui.model.text import is_blank, is_unknown, keys_in, name_key, words_of

# Between the cells of several columns that give one text.
JOINT = " | "
# The field that says why a row of a tag list could not be read. Until it is cleared, its tag is
# an error. It is a column so that an export, too, keeps the fault.
UNREADABLE = "unreadable"
TARGETS = ("max_error", "max_time_constant")
# These can turn a verdict only by way of one of those targets.
OF_THE_MEASUREMENT = (
    "insulation", "ambient_temperature", "wall_temperature", "heat_transfer_coefficient", "sensor",
    "sensor_diameter", "junction", "gap_filling",
)  # fmt: skip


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
    choices: dict[str, list[str]] = field(default_factory=dict)
    outranks: dict[str, list[str]] = field(default_factory=dict)
    per_case: bool = False
    several: str = ""
    added: bool = False
    decisive: bool = False
    carried: bool = False
    zero: bool = False
    usual: list[float] = field(default_factory=list)
    sketch: str = ""

    def choice(self, text: str) -> str | None:
        """The one choice that the text spells, with no word left over that could change it.

        >>> FIELDS["shape"].choice("Tapered Shank"), FIELDS["shape"].choice("not tapered")
        ('tapered', None)
        """
        named = set(_choices_in(self.name, text[:120]))
        named -= {lesser for choice in named for lesser in self.outranks.get(choice, ())}
        return named.pop() if len(named) == 1 else None

    def is_unknown(self, text: str) -> bool:
        """Whether the text leaves this field Unknown."""
        # A name may be any word: a tag called NA or HOLD keeps it.
        return is_blank(text) if self.kind == "text" else is_unknown(text)

    def assumes(self, task: str) -> str:
        """What Unknown means when a well is designed, or when one is checked."""
        return (task == "check" and self.unknown_in_check) or self.unknown


@lru_cache(maxsize=4096)  # a long list repeats the same few words
def _choices_in(name: str, text: str) -> frozenset[str]:
    return frozenset(_named(name, words_of(text)) or ())


def _named(name: str, words: list[str]) -> set[str] | None:
    """The choices that the words spell, longest spelling first; None if a word is not known."""
    if not words:
        return set()
    for count in range(len(words), 0, -1):
        if choice := spellings(name).get("".join(words[:count])):
            rest = _named(name, words[count:])
            return None if rest is None else rest | {choice}
    return _named(name, words[1:]) if words[0] in _idle_words() else None


@cache
def spellings(name: str) -> dict[str, str]:
    """The field's choice that each spelling names, by the spelling's `name_key`."""
    more = _more_spellings().get(name, {}).items()
    choices = FIELDS[name].choices.items()
    found = {key: choice for choice, texts in more for key in keys_in(texts)}
    return found | {name_key(t): choice for choice, others in choices for t in (choice, *others)}


@cache
def _idle_words() -> frozenset[str]:
    return frozenset(_more_spellings()["idle"].split())


@cache
def _more_spellings() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("spellings.toml").read_text("utf-8"))


_CATALOGUE = tomllib.loads(files(__package__).joinpath("fields.toml").read_text("utf-8"))
FIELDS = {name: Field(name, **attributes) for name, attributes in _CATALOGUE.items()}
ORDER_FIELDS = tuple(name for name, each in FIELDS.items() if each.group == "Order")
COLUMNS = tuple(name for name in FIELDS if name not in ORDER_FIELDS)
