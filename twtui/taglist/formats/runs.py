"""Text whose parts have different fonts, as the plain text that it means."""

import re
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from twtui.taglist.sheet import marked

_POWERS = str.maketrans("0123456789-+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")
_WHOLE_NUMBER = re.compile(r"[-+]?\d+")
_TEN = re.compile(r"(?<![\w.,-])10$|(?<=[xX])10$")
_HAS_POWERS = re.compile(
    r"(?:(?<![^\W\d])(?:[nsakcdmµ]?m|[sa]?ft|in|yd)|[·.*/ ]m[·.*]?s|ρ ?v)$", re.I
)
_PRESSURE_UNIT = re.compile(r"(?:bar|psi|pa)$", re.IGNORECASE)
_NUMBERED_MARK = re.compile(r"[(\[]?(?:notes? ?)?(\d\d?(?:[,; )(]+\d\d?)*)[)\]]?", re.IGNORECASE)
_OTHER_MARK = re.compile(r"[(\[]?(?:[a-zA-Z](?:, ?[a-zA-Z])*|[*†‡§]+)[)\]]?")


class Run(NamedTuple):
    """A stretch of text in one font. None stands for whatever the cell's own font says."""

    text: str
    struck: bool | None = None
    raised: bool | None = None


def plain_text(runs: Iterable[Run], *, struck: bool = False, raised: bool = False) -> str:
    """The text of the runs, in a cell whose own font is `struck` or `raised`.

    A part that is struck through is left out, as when a value was corrected in its cell. A raised
    part is a note mark, unless it belongs to a unit or a number.

    >>> plain_text([Run("2"), Run("1", raised=True), Run(" mm")])
    '2 mm (Note 1)'
    >>> plain_text([Run("970 kg/m"), Run("3", raised=True)])
    '970 kg/m³'
    """
    settled = [
        Run(
            run.text,
            struck if run.struck is None else run.struck,
            raised if run.raised is None else run.raised,
        )
        for run in runs
    ]
    kept = _with_marks(run for run in settled if not run.struck)
    return kept or marked(_with_marks(settled), struck=any(run.struck for run in settled))


def _with_marks(runs: Iterable[Run]) -> str:
    """The runs in one line, with their note marks at its end, where they part no value."""
    parts = [
        Run("".join(run.text for run in group), raised=raised)
        for raised, group in groupby((run for run in runs if run.text), lambda run: run.raised)
    ]
    text, notes, starred = "", [], False
    for index, part in enumerate(parts):
        mark = part.text.strip().replace("−", "-").replace("–", "-")
        after = parts[index + 1].text if index + 1 < len(parts) else ""
        space = " " if part.text[-1].isspace() else ""
        if not (part.raised and mark):
            text += part.text
        elif (own := _part_of_value(text[-20:], mark, after)) is not None:
            text += own + space
        elif numbered := _NUMBERED_MARK.fullmatch(mark):
            numbers = re.findall(r"\d+", numbered[1])
            if text.strip():
                notes += numbers
                text += _gap(space, after)
            else:  # the note itself, which starts with its mark
                text = f"(Note {', '.join(numbers)}) "
        elif _OTHER_MARK.fullmatch(mark) and text.strip():
            starred = True
            text += _gap(space, after)
        else:
            text += f" {part.text}" if text[-1:].isdigit() else part.text
    if notes:
        return f"{text.strip()} (Note {', '.join(notes)})"
    return f"{text.strip()} *" if starred else text.strip()


def _gap(space: str, after: str) -> str:
    """What stands in for a mark that is moved, so that the texts beside it do not run together."""
    return " " if after[:1].isalnum() else space


def _part_of_value(before: str, mark: str, after: str) -> str | None:
    """The raised text as a part of a unit or a number, or None if it is no such part."""
    if mark in ("o", "O", "0", "°", "º") and re.match(r" ?[CFR]\b", after):
        return "°"
    if mark.isdigit() and re.match(r"[/⁄]\d", after):
        return f" {mark}"  # the top of a fraction
    if mark.isdigit() and re.search(r"\d[.,]$", before) and not _is_sentence(before):
        return mark  # raised decimals
    if _WHOLE_NUMBER.fullmatch(mark) and mark != "1" and _TEN.search(before):
        # At the end of a cell, 10³ would be read as 10 with a footnote.
        return mark.translate(_POWERS) if after.strip() else f"^{mark}"
    if mark in ("2", "3", "4") and _HAS_POWERS.search(before):
        return mark.translate(_POWERS)
    if re.fullmatch(r"-\d", mark) and before[-1:].isalpha():
        return mark  # as the unit tables spell kg m-3
    if mark in ("st", "nd", "rd", "th"):
        return mark
    if mark.lower() in ("a", "g", "(a)", "(g)") and _PRESSURE_UNIT.search(before):
        return mark
    return None


def _is_sentence(text: str) -> bool:
    return any(letter.isalpha() for letter in text)
