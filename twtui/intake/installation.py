"""The pipe and nozzle that a tag's values describe, and the others that they may mean."""

import re
from collections.abc import Iterator
from dataclasses import fields, replace
from functools import cache

from twtui.intake.values import Values, si
from twtui.model.errors import InvalidEntry, Problem
from twtui.model.fields import FIELDS
from twtui.model.notes import Note, note
from twtui.model.text import name_key
from twtui.model.well import Installation
from twtui.reference.ducts import Duct, as_reducer
from twtui.reference.phrases import phrases_in
from twtui.reference.sizes import Pipe, pipe_section

# Above this pressure [Pa], a pipe with no schedule may well be schedule 160.
HEAVY_PIPE_ABOVE = 50e5
# Two statements of one dimension that differ by no more than this [m] agree.
_AGREE = 0.001
# A pipe of one nominal size is at most this much wider by another standard.
_OTHER_STANDARD = 1.05
_NAMES = tuple(each.name for each in fields(Installation))

_NOT_IN_IT = re.compile(
    r"(?i)\b(?:no|not|nicht|non|after|before|near|from|next|nach|vor|après|avant|tras|dopo|na|após"
    r"|or|oder|ou|(?:up|down)stream of|aval|amont)\b|\d ?(?:x ?)?D\b"
)


def installation_of(values: Values) -> Installation:
    """The pipe or duct and the nozzle that a tag's values describe. Raises InvalidEntry."""
    given = {name: si(values, name) for name in _NAMES if name in values}
    given["placement"] = values.get("installation", "side")
    pipe = values.get("duct") or values.get("pipe")
    if "duct" in values and values.get("pipe", pipe) != pipe:
        raise InvalidEntry([Problem("duct", "a pipe is given too. Clear one of them.")])
    if isinstance(pipe, Duct):
        if "pipe_bore" in values:
            raise InvalidEntry([Problem("pipe_bore", "a duct has no bore. Clear one of them.")])
        given |= {"duct_width": pipe.width, "pipe_bore": pipe.height}
    elif pipe:
        # A given bore or wall wins over the named pipe's, whose outside diameter stays.
        outside = pipe.bore + 2 * pipe.wall
        wall = given.setdefault("pipe_wall", pipe.wall)
        given.setdefault("pipe_bore", max(round(outside - 2 * wall, 9), _AGREE))
    return Installation(**given)


def other_installations(
    values: Values, typed: str, pressure: float
) -> Iterator[tuple[Note, Installation]]:
    """Each doubt about the pipe or the shielding, with the installation that it would give."""
    site, pipe = installation_of(values), values.get("pipe")
    overridden = "pipe_bore" in values or "pipe_wall" in values

    def with_section(section: tuple[float, float]) -> Installation:
        return replace(site, pipe_bore=section[0], pipe_wall=section[1])

    if isinstance(pipe, Duct):
        if "duct" not in values and (small := as_reducer(pipe)):
            reducer = replace(with_section(small), duct_width=None)
            yield note("doubt_reducer", typed=typed, bore=small[0]), reducer
        pipe = None
    if isinstance(pipe, Pipe) and pipe.size and not pipe.schedule and not overridden:
        for schedule in ("XS", "160") if pressure > HEAVY_PIPE_ABOVE else ("XS",):
            if section := pipe_section(pipe.size, schedule):
                name = schedule if schedule == "XS" else f"schedule {schedule}"
                yield note("doubt_schedule", schedule=name, bore=section[0]), with_section(section)
    elif pipe and _contradicts(pipe, site):
        said = note("doubt_pipe_section", typed=typed, bore=pipe.bore, wall=pipe.wall)
        yield said, with_section((pipe.bore, pipe.wall))
    as_dn = pipe and "pipe_bore" not in values and pipe.as_dn
    if pipe and as_dn and (section := pipe_section(as_dn, pipe.schedule or "STD")):
        yield note("doubt_pipe_size", typed=typed, bore=section[0]), with_section(section)
    if site.shielded_length is not None and site.nozzle_height is not None:
        implied = replace(site, shielded_length=None)
        least = implied.shielded - _AGREE
        most = implied.shielded + (_AGREE if site.pipe_wall is not None else 0.05)
        if not least <= site.shielded_length <= most:
            said = note("doubt_shielding", given=site.shielded_length, implied=implied.shielded)
            yield said, implied


def _contradicts(pipe: Pipe, site: Installation) -> bool:
    """Whether the given bore is not the named pipe's; with no schedule, not that of its size."""
    bore = site.pipe_bore or pipe.bore
    if pipe.schedule or not pipe.size:
        return abs(bore - pipe.bore) > _AGREE
    return bore > _OTHER_STANDARD * (pipe.bore + 2 * pipe.wall)


def placement_in(text: str) -> str | None:
    """The `installation` that a text names, among other words; None if it is only near one.

    >>> [placement_in(each) for each in ("in elbow facing the flow", "45° nozzle", "after a bend")]
    ['elbow', 'angled', None]
    """
    if choice := FIELDS["installation"].choice(text):
        return choice
    if _NOT_IN_IT.search(text):
        return None
    named = {each.meaning for each in phrases_in(text[:120], _placements())} - {None}
    # `90` and `45` may be the angle of an elbow.
    if "elbow" in named:
        return "elbow"
    return named.pop() if len(named) == 1 else None


@cache
def _placements() -> dict[str, str]:
    choices = FIELDS["installation"].choices.items()
    return {name_key(word): choice for choice, words in choices for word in (choice, *words)}
