"""The help's text: its own topics, then one for each field of the catalogue."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files

from textual.content import Content

from screens.runtime.theme import ACCENT, HEADING
from screens.widgets.keys import key_names
from screens.widgets.text import BLANK, line, wrapped
from twtui.model.fields import FIELDS, Field
from twtui.model.text import folded, has_words
from twtui.units.kinds import KINDS

_SOURCE = tomllib.loads(files(__package__).joinpath("topics.toml").read_text("utf-8"))


@dataclass(frozen=True, slots=True)
class Topic:
    """One page of the help."""

    title: str
    text: str
    sketch: str = ""


def _of_field(field: Field) -> Topic:
    unknown = (
        f"Unknown, in a design: {field.unknown}. For an existing well: {field.unknown_in_check}."
        if field.unknown_in_check
        else f"Unknown: {field.unknown}."
    )
    units = f"Units: {KINDS[field.kind].examples} and others." if field.kind in KINDS else ""
    choices = f"Choices: {', '.join(field.choices)}." if field.choices else ""
    return Topic(
        field.label, "\n\n".join(filter(None, (field.help, unknown, units, choices))), field.sketch
    )


TOPICS = {name: Topic(**topic) for name, topic in _SOURCE["topics"].items()} | {
    name: _of_field(field) for name, field in FIELDS.items()
}


def search(query: str) -> list[str]:
    """The topics that hold every word, those with them in the title first."""
    words = folded(query).split()
    found = [
        name
        for name, topic in TOPICS.items()
        if has_words(f"{name} {topic.title} {topic.text}", words)
    ]
    return sorted(found, key=lambda name: not has_words(TOPICS[name].title, words))


def sketch_lines(name: str) -> list[Content]:
    """The lines of a topic's sketch; none if it has no sketch."""
    return [
        line((row, ACCENT)) for row in _SOURCE["sketches"].get(TOPICS[name].sketch, "").splitlines()
    ]


def topic_lines(name: str, width: int, remapped: Mapping[str, str]) -> list[Content]:
    """A topic's page. In its text, an action's name in braces stands for its key."""
    first, *rest = TOPICS[name].text.format_map(key_names(remapped)).split("\n\n")
    blocks = [
        [line((TOPICS[name].title, HEADING))],
        wrapped(first, width),
        sketch_lines(name),
        *(wrapped(text, width) for text in rest),
    ]
    return [each for block in blocks if block for each in (*block, BLANK)][:-1]
