"""What a cell's style says about its value."""

import datetime
import re
from dataclasses import dataclass
from functools import lru_cache

from twtui.taglist.sheet import marked

_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_DATE_CODES = re.compile("[dmyhs]", re.IGNORECASE)
_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}


@dataclass(frozen=True, slots=True)
class Style:
    """`unit` is the text that its number format shows after a number."""

    struck: bool = False
    unit: str = ""
    is_date: bool = False

    def number(self, value: float, epoch: datetime.date = datetime.date(1899, 12, 30)) -> str:
        if self.is_date and 0 <= value < 2e6:
            return self.text((epoch + datetime.timedelta(days=int(value))).isoformat())
        return marked(f"{value:.15g}", exact=True, struck=self.struck, unit=self.unit)

    def text(self, text: str) -> str:
        return marked(text.strip(), struck=self.struck)


@lru_cache(maxsize=1024)
def style_of(number: int, code: str, *, struck: bool) -> Style:
    r"""The style with a number format, given by Excel's number for it and its code.

    >>> style_of(164, '0.0" MPa"', struck=False).unit, style_of(164, r"0\ \°\C", struck=False).unit
    ('MPa', '°C')
    """
    first = re.sub(r"\[[^\]]*\]|[_*].", "", code.partition(";")[0])
    codes = _LITERAL.sub("", first).replace("General", "0")
    if number in _BUILT_IN_DATES or (_DATE_CODES.search(codes) and not re.search("[0#]", codes)):
        return Style(struck, is_date=True)
    tail = re.fullmatch(
        r"""(?:"[^"]*"|\\.|[^"\\])*(?:[0#?]|General)((?:"[^"]*"|\\.|[^"\\0#?])*)""", first
    )
    unit = _LITERAL.sub(lambda match: match[1] or match[2] or "", tail[1]) if tail else ""
    return Style(struck, unit.strip(" ,.%"))
