"""The consultation as data: what is asked, in which order, and what may be skipped."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files

from twtui.design.search.parts import bore_for
from twtui.intake.context import Context
from twtui.model.brief import Brief
from twtui.model.connection_kinds import AnyKind, kind_named, usual_kind
from twtui.model.entry import Entry
from twtui.model.fields import FIELDS
from twtui.model.text import is_unknown
from twtui.reference.connection_names import read_connection

_ROOM_TEMPERATURE = 293.15


@dataclass(frozen=True, slots=True)
class Question:
    """One question, with the fields that answer it."""

    name: str
    title: str
    ask: str
    why: str
    unknown: str
    fields: list[str]
    settled_by: str = ""

    def is_settled(self, answers: Mapping[str, str]) -> bool:
        """Whether the one answer given makes the other fields needless."""
        return [name for name, text in answers.items() if not is_unknown(text)] == [self.settled_by]

    def assumes(self, context: Context) -> str:
        """What Unknown will assume, under the practice, before any answer is known."""
        rules, show, practice = context.reference.rules, context.show, context.practice_rules
        usual, shortest, longest = (
            show.length(each)
            for each in (rules.default_length, rules.default_shortest, rules.default_longest)
        )
        stock = bool(practice.series)
        return self.unknown.format(
            practice=context.reference.practice_for(context.customer),
            default_bore=show.length(bore_for(Brief(()), context)),
            length=f"the tip well into a known pipe, else a stock length near {usual}"
            if stock
            else f"{shortest} to {longest}, or {usual} if the velocity is unknown too",
            shape="a stock shank if one holds"
            if stock
            else "straight if that holds (a tube first under ptc1974)",
            room_temperature=show(_ROOM_TEMPERATURE, "temperature"),
        )

    def fields_for(self, entry: Entry, row: int = 0) -> list[str]:
        """The fields that earlier answers leave worth asking; with none, it is skipped."""
        return [
            name for name in self.fields if entry.text(name, row) or not _is_pointless(name, entry)
        ]


def _is_pointless(name: str, entry: Entry) -> bool:
    def is_a(field: str, *choices: str) -> bool:
        return FIELDS[field].choice(entry.text(field)) in choices

    def is_given(*names: str) -> bool:
        return any(map(entry.text, names))

    mounting = FIELDS["mounting"].choice(entry.text("mounting"))
    kind = kind_named(mounting) if mounting else None
    match name:
        case "bore":
            return bool(entry.text("sensor_diameter"))
        case "sensing_length":
            return is_a("sensor", "thermocouple")
        case "phase":  # asked only when the fluid turns out to be near its boiling point
            return True
        case "weld":
            return kind is not None and kind.bar_weld is None
        case "pipe_material":
            return bool(entry.text("material"))
        # These are rare, so only someone who knows something of the installation is asked.
        case "duct":
            return bool(entry.text("pipe")) or not is_given(
                "nozzle_height", "min_length", "max_length"
            )
        case "installation":
            return not is_given("pipe", "pipe_bore", "duct")
        case "support_position":
            return not is_given("nozzle_height", "nozzle_bore")
        case "coating":
            return not is_given("pipe", "pipe_bore", "duct", "nozzle_height", "nozzle_bore")
        case "rated_pressure":
            return not _needs_rating(entry.text("connection"), kind)
        case "connection":
            return kind is not None and kind.is_welded_in
    return False


def _needs_rating(text: str, kind: AnyKind | None) -> bool:
    """Whether no table can rate the connection that has this text, or is of this kind."""
    connection = read_connection(text).connection if text else None
    if connection and connection.kind and not kind:
        kind = usual_kind(connection.kind)
    return bool((connection and connection.unlisted) or (kind and kind.rated_by == "user"))


_QUESTIONS = tomllib.loads(files(__package__).joinpath("questions.toml").read_text("utf-8"))
QUESTIONS = {name: Question(name, **attributes) for name, attributes in _QUESTIONS.items()}


def itinerary(entry: Entry) -> list[tuple[Question, int]]:
    """The questions to ask, each with its row: `case` comes once for each further case."""
    return [
        (question, row)
        for question in QUESTIONS.values()
        for row in (range(1, len(entry.rows)) if question.name == "case" else [0])
        if question.fields_for(entry)
    ]
