"""What a cell shows, given what it stores and its style."""

import datetime
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from twtui.taglist.formats.number_formats import GENERAL, FormatSection, NumberFormat
from twtui.taglist.formats.runs import Run, plain_text
from twtui.taglist.sheet import is_struck, marked
from twtui.units.kinds import KINDS

# What a cell stores: a number, a text, or a text in several fonts.
Value = float | str | tuple[Run, ...]

EPOCH_1900, EPOCH_1904 = datetime.date(1899, 12, 30), datetime.date(1904, 1, 1)
_LAST_DAY = 2e6
_MINUS = ("-", "−", "–")


@dataclass(frozen=True, slots=True)
class Style:
    """As much of a cell's style as bears on its meaning. Dates count in days from `epoch`."""

    format: NumberFormat = GENERAL
    struck: bool = False
    raised: bool = False
    epoch: datetime.date = EPOCH_1900

    def shown(self, value: Value) -> str:
        """The text of a cell that stores the value. A number keeps the digits rounded off it."""
        if isinstance(value, float):
            if self.format is GENERAL and not self.raised:
                return marked(f"{value:.15g}", exact=True, struck=self.struck)
            return self._number(value)
        if isinstance(value, str) and not (self.raised or self.struck):
            text = value.strip()
        else:
            runs = (Run(value),) if isinstance(value, str) else value
            text = plain_text(runs, struck=self.struck, raised=self.raised)
        if not text or self.format is GENERAL or self.format.text.is_bare:
            return text
        section, struck = self.format.text, is_struck(text)
        if not section.shows_value:
            return marked(section.before.strip() or hidden(text), struck=struck)
        return marked(f"{section.before}{text}{section.after}".strip(), struck=struck)

    def _number(self, value: float) -> str:
        section, shows_sign = self.format.section_for(value)
        stored = f"{value:.15g}"
        if self.raised and re.fullmatch(r"\d", stored):
            return plain_text([Run(stored)], struck=self.struck, raised=True)
        if section.is_date and 0 <= value < _LAST_DAY:
            day = self.epoch + datetime.timedelta(days=int(value))
            return marked(day.isoformat(), struck=self.struck)
        if not section.shows_value:
            # To hide a zero is the usual way to leave a formula's cell blank.
            text = section.before.strip() or (hidden(stored) if value else "")
            return marked(text, struck=self.struck)
        before, after, is_signed = _words_around(section, shows_sign)
        if shows_sign and not (is_signed or section.is_coloured):
            return marked(hidden(stored), struck=self.struck)
        scaled = (-abs(value) if is_signed else value) * section.scale
        number = f"{scaled + 0.0:.15g}"
        if section.is_broken:
            sign = "-" if scaled < 0 else ""
            text = f"{before}{sign}{section.filled(abs(scaled))}{after}"
            return marked(text.strip(), struck=self.struck)
        if unit := _unit_among(before, after):
            return marked(number, exact=True, struck=self.struck, unit=unit)
        if before and section.digits and number.isdigit():
            number = section.filled(scaled)  # a name, such as TW-007
        after = " %" if after.strip() == "%" else after
        return marked(f"{before}{number}{after}".strip(), exact=True, struck=self.struck)


PLAIN = Style()


def hidden(stored: str) -> str:
    """What stands for a value that its format hides: not lost, and not to be read as a number."""
    return f"(hidden by its format) {stored}"


def inherited(own: int, parent: int, *, applied: bool | None) -> int:
    """The number of the font or format that a cell's style has, itself or from its named style.

    `applied` is whether the file says that the style's own counts, if it says.
    """
    if applied is None:
        return own or parent
    return own if applied else parent or own


def uncalculated(formula: str) -> str:
    """What stands for a formula with no result of its own."""
    return f"={formula or '…'}"


@lru_cache(maxsize=1024)
def _words_around(section: FormatSection, shows_sign: bool) -> tuple[str, str, bool]:
    """The texts before and after the number, and whether they held a minus sign as well.

    Signs that do not change the number are left out: currencies, a diameter's Ø and a plus.
    """
    before, after = (
        "".join(sign for sign in text if unicodedata.category(sign) != "Sc")
        for text in (section.before, section.after)
    )
    before, after = before.lstrip(" \xa0Øø⌀∅+"), after.rstrip(" \xa0,.")
    if shows_sign and "(" in before and ")" in after:
        return before.replace("(", "", 1).lstrip(), "".join(after.rsplit(")", 1)).rstrip(), True
    if before.startswith(_MINUS):
        return before[1:].lstrip(), after, True
    if shows_sign and before.rstrip().endswith(_MINUS):
        return before.rstrip()[:-1], after, True
    if shows_sign and after.endswith(_MINUS):
        return before, after[:-1].rstrip(), True
    return before, after, False


@lru_cache(maxsize=1024)
def _unit_among(before: str, after: str) -> str:
    """The unit, if that is all that stands beside the number. A lone ° leaves it to the heading."""
    if before.strip() and after.strip():
        return ""
    text = (before + after).strip()
    if before.strip() and (len(text) == 1 or text.endswith(_MINUS)):
        return ""  # the start of a name, such as M20 or K-101
    is_unit = text == "°" or any(kind.unit(text) for kind in KINDS.values())
    return text if is_unit else ""
