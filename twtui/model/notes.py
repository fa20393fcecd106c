"""What a result says, kept as data: codes and quantities in SI. units/wording.py words them."""

import dataclasses
import tomllib
from dataclasses import dataclass
from importlib.resources import files
from typing import Literal, Union

Level = Literal[
    "failure", "assumption", "warning", "concern", "note", "obstacle", "what_if", "comparison",
    "corrosion", "requirement",
]  # fmt: skip
Value = Union[float, str, None, "Phrase", tuple["Phrase", ...]]


@dataclass(frozen=True, slots=True)
class Phrase:
    """Words with gaps for values, such as `Shorten to {length:length}.`"""

    template: str
    values: dict[str, Value] = dataclasses.field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class Note:
    """Something that the reader of a result must know. notes.toml has the words for its `code`.

    A `review` note keeps the verdict from PASS. An assumption names the `field` that was Unknown,
    and a `concern` is a warning that a consultation asks about before it goes on.
    """

    code: str
    level: Level
    field: str = ""
    case: str = ""
    review: bool = False
    values: dict[str, Value] = dataclasses.field(default_factory=dict, hash=False)


@dataclass(frozen=True, slots=True)
class NoteKind:
    """One entry of notes.toml, whose head explains the attributes."""

    text: str
    level: Level = "note"
    field: str = ""
    review: bool = False
    doubt: bool = False
    advice: str = ""


_CATALOGUE = tomllib.loads(files(__package__).joinpath("notes.toml").read_text("utf-8"))
NOTES = {code: NoteKind(**entry) for code, entry in _CATALOGUE.items()}


def note(code: str, field: str = "", **values: Value) -> Note:
    """The note that notes.toml has under this code, with the values for its gaps."""
    kind = NOTES[code]
    return Note(code, kind.level, field or kind.field, review=kind.review, values=values)


def phrase(template: str, **values: Value) -> Phrase:
    """The template with the values for its gaps, to be worded later in the reader's units."""
    return Phrase(template, values)


def plain(text: str) -> Phrase:
    """A phrase of the text as it stands: it may be anyone's, so is never taken for a template."""
    return phrase("{text}", text=text)


def quantity(value: float | None, kind: str) -> Phrase:
    """A phrase of one value, whose kind of quantity is known only as the program runs."""
    return phrase(f"{{value:{kind}}}", value=value)


def quantities(values: dict[str, Value]) -> dict[str, float]:
    """The numbers among the values, with those of the phrases within them.

    >>> quantities({"given": quantity(0.2, "length"), "why": phrase("{limit}", limit=3.0)})
    {'given': 0.2, 'limit': 3.0}
    """
    found: dict[str, float] = {}
    for name, value in values.items():
        for each in value if isinstance(value, tuple) else (value,):
            if isinstance(each, Phrase):
                inner = quantities(each.values)
                found = ({name: inner["value"]} if set(inner) == {"value"} else inner) | found
            elif isinstance(each, float | int):
                found[name] = each
    return dict(sorted(found.items()))
