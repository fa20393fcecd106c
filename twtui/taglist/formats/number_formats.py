"""Number formats, in Excel's notation: what they show in place of a number, and around it."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}

_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]|[\\_*].|general|e[+-](?=[0#])|.', re.I | re.S)
_CONDITION = re.compile(r"\[ *(<=|>=|<>|<|>|=) *([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?) *\]", re.I)
_COLOUR = re.compile(r"\[(?:black|blue|cyan|green|magenta|red|white|yellow|color ?\d+)\]", re.I)
_ELAPSED = re.compile(r"\[(?:h+|m+|s+)\]", re.IGNORECASE)
_DIGITS = ("0", "#", "?")
_BUILT_IN = {
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((9, 10, 67, 68), "0%"),
}


@dataclass(frozen=True, slots=True)
class FormatSection:
    """One of the parts of a format that semicolons separate.

    It shows `before`, the value times `scale`, and `after`; without `shows_value`, only `before`.
    `digits` are its digit places and any text that stands between them.
    """

    before: str = ""
    after: str = ""
    scale: float = 1.0
    digits: tuple[str, ...] = ()
    shows_value: bool = True
    is_date: bool = False
    is_coloured: bool = False
    condition: tuple[str, float] | None = None

    @property
    def is_broken(self) -> bool:
        """Whether text stands among its digits, as in 00"-TW-"000."""
        return any(each not in _DIGITS for each in self.digits)

    @property
    def is_bare(self) -> bool:
        """Whether it shows the value as it is, with nothing beside it."""
        changes = self.is_date or self.is_broken or self.scale != 1
        return self.shows_value and not (changes or (self.before + self.after).strip())

    def filled(self, value: float) -> str:
        """A whole number in its digit places.

        >>> number_format('00"-TW-"000').numbers[0].filled(7012)
        '07-TW-012'
        """
        left, shown = list(f"{value:.0f}"), ""
        for place in reversed(self.digits):
            if place not in _DIGITS:
                shown = place + shown
            elif left:
                shown = left.pop() + shown
            elif place == "0":
                shown = "0" + shown
        return "".join(left) + shown


@dataclass(frozen=True, slots=True)
class NumberFormat:
    """The sections for numbers, and the one for text."""

    numbers: tuple[FormatSection, ...] = (FormatSection(),)
    text: FormatSection = FormatSection()

    def section_for(self, value: float) -> tuple[FormatSection, bool]:
        """The section that shows the value, and whether it has to show any minus sign itself."""
        sections = self.numbers
        if not any(section.condition for section in sections):
            if value < 0 and len(sections) > 1:
                return sections[1], True
            return sections[2 if value == 0 and len(sections) > 2 else 0], False
        for index, section in enumerate(sections):
            condition = section.condition
            if condition is None and index < len(sections) - 1:
                condition = ("<", 0.0) if index else (">", 0.0)
            if condition is None:
                return section, False
            sign, limit = condition
            if COMPARISONS[sign](value, limit):
                return section, value < 0 and condition == ("<", 0.0)
        return FormatSection(), False


GENERAL = NumberFormat()


def built_in(number: int) -> str:
    """The code of a format that Excel knows by number, if it changes what a value means."""
    return _BUILT_IN.get(number, "")


@lru_cache(maxsize=1024)
def number_format(code: str) -> NumberFormat:
    r"""The format that a code describes.

    >>> [each.after for each in number_format(r'[>=50]0" mm";0\ [$in]').numbers]
    [' mm', ' in']
    >>> number_format("#,##0.0,").numbers[0].scale
    0.001
    """
    if code.strip().casefold() in ("", "general"):
        return GENERAL
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    text = _section(parts.pop()) if len(parts) > 3 or "@" in parts[-1] else FormatSection()
    found = NumberFormat(tuple(map(_section, parts[:3])) or GENERAL.numbers, text)
    only_rounds = len(found.numbers) == 1 and found.numbers[0].is_bare and text.is_bare
    return GENERAL if only_rounds else found


def _section(tokens: list[str]) -> FormatSection:
    conditions = [(m[1], float(m[2])) for m in map(_CONDITION.fullmatch, tokens) if m]
    condition = conditions[0] if conditions else None
    places = [n for n, each in enumerate(tokens) if each.lower() in (*_DIGITS, "@", "general")]
    if _is_date(tokens, places):
        return FormatSection(is_date=True, condition=condition)
    if not places:
        return FormatSection(_literal(tokens), shows_value=False, condition=condition)
    first, end = places[0], places[-1] + 1
    if tokens[first - 1 : first] == ["."]:
        first -= 1
    if fixed := re.match(r"/[1-9]\d*", "".join(each[0] for each in tokens[end:])):
        end += len(fixed[0])  # the 8 of # ?/8
    while tokens[end : end + 1] in ([","], ["."]):
        end += 1
    number = "".join(each for each in tokens[first:end] if each in (*_DIGITS, ",", "."))
    thousands = sum(map(len, re.findall(r",+(?=\.|$)", number)))
    return FormatSection(
        before=_literal(tokens[:first]),
        after=_literal(tokens[end:]),
        scale=100.0 ** tokens.count("%") / 1000.0**thousands,
        digits=_digit_places(tokens[first:end]),
        is_coloured=any(map(_COLOUR.fullmatch, tokens)),
        condition=condition,
    )


def _is_date(tokens: list[str], places: list[int]) -> bool:
    """Whether the tokens show a date or time. Its only digit places are those of ss.00."""
    if places:
        return "".join(tokens[: places[0]]).lower().endswith("ss.")
    return any(each.lower() in ("d", "m", "y", "h", "s") or _ELAPSED.match(each) for each in tokens)


def _digit_places(tokens: list[str]) -> tuple[str, ...]:
    """Those of a whole number, with the text between them; none for any other number."""
    if any(each.lower() in (".", "/", "e+", "e-") for each in tokens):
        return ()
    shown = (each if each in _DIGITS else _literal([each]) for each in tokens)
    # Spaces, commas and apostrophes only group thousands.
    return tuple(each for each in shown if each.strip(" \xa0\u202f,'’") and not _is_value(each))


def _is_value(token: str) -> bool:
    return token.lower() in ("@", "general")


def _literal(tokens: list[str]) -> str:
    """The text that the tokens show as it stands."""
    text = ""
    for token in tokens:
        if token.startswith('"'):
            text += token.strip('"')
        elif token.startswith("\\"):
            text += token[1:]
        elif token.startswith("[$"):
            text += re.sub(r"-(?:[0-9A-Fa-f]{3,8}|[a-z]{1,3}-[\w-]+)$", "", token[2:-1])
        elif not token.startswith(("[", "_", "*")):
            text += token
    return text
