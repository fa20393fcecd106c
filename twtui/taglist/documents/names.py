"""Names that are not written alike: short line numbers, a loop's tags, and several in one cell."""

import re
from dataclasses import dataclass
from functools import lru_cache

from twtui.taglist.documents.keys import KeyKind, key_of, plain_name

# The NPS of each DN under 100; from there on it is DN / 25.
_NPS_OF = {15: 0.5, 20: 0.75, 25: 1, 32: 1.25, 40: 1.5, 50: 2, 65: 2.5, 80: 3, 90: 3.5}
_SMALL_NPS = (*_NPS_OF.values(), 5)
_LARGEST_NPS = 80
_MARKED_SIZE = re.compile(
    r"""(?<![\w.])(?:(?:dn ?)(?P<dn>\d+)|nps ?(?P<nps>\d+(?:\.\d+)?)"""
    r"""|(?P<inch>\d+(?:\.\d+)?) ?(?:["”″“]|''|′′|in(?:ch)?\b))"""
)
_SEGMENTS = re.compile(r"\d+\.\d+(?=\W+[a-z])|[^\W_]+")
_SERVICE_AND_NUMBER = re.compile(r"([a-z]+)(\d{3,}[a-z]?)")
_NUMBER = re.compile(r"\d+[a-z]?")
_FLANGE_CLASS = re.compile(r"(?:150|300|600|900|1500|2500)[a-z]?")
# After a line's number these mean hot and no insulation. Any other lone letter makes another line.
_INSULATION_LETTERS = ("h", "n")
_LOOP_LETTERS = re.compile(r"(?<![^\W\d_])t(?:w|e|t|i|g|it|ic|ir|irc|r|ew)(?![^\W\d_])")
_STREAM_WORD = re.compile(r"^(?:stream|stroo?m|corriente|corrente|flux|str|s)\W*(?=\d)")
_BETWEEN_NAMES = re.compile(r"\s*(?:[,;&/\n]|\b(?:and|or|und|oder|et|ou)\b)\s*")
_BETWEEN_LINES = re.compile(r"\s*(?:[;\n]|, | / | & )\s*")
_LEAST_DIGITS = 3


@dataclass(frozen=True, slots=True)
class LineNumber:
    """A line's `stem`, such as `PG-1201`, and the `codes` of class and insulation after it.

    `sizes` has each NPS that its size may mean, and is empty if none is stated. `piping_class` is
    any that stands in a column of its own.
    """

    stem: str
    sizes: frozenset[float] = frozenset()
    codes: tuple[str, ...] = ()
    piping_class: str = ""

    def fits(self, other: "LineNumber") -> bool:
        """Whether both may be one line: nothing that both state is different."""
        if self.sizes and other.sizes and self.sizes.isdisjoint(other.sizes):
            return False
        fewer, more = sorted((self.codes, other.codes), key=len)
        rest = iter(more)
        return (
            self.stem == other.stem
            and all(code in rest for code in fewer)
            and self._allows_class_of(other)
            and other._allows_class_of(self)
        )

    def _allows_class_of(self, other: "LineNumber") -> bool:
        """Whether a class that it has only in a column of its own agrees with the other's."""
        if self.codes or not self.piping_class:
            return True
        stated = [code for code in other.codes if len(code) > 2 or not code.isalpha()]
        if stated:
            return self.piping_class in (*other.codes, key_of("-".join(stated)))
        return other.piping_class in ("", self.piping_class)


def nominal_sizes(text: str) -> frozenset[float]:
    """Each NPS that a size may mean. With no mark, 20 is NPS 20 or DN 20.

    >>> [sorted(nominal_sizes(text)) for text in ('8"', "DN200", "20", "21")]
    [[8.0], [8.0], [0.75, 20.0], []]
    """
    text = plain_name(text)
    marked = _MARKED_SIZE.search(text)
    if marked and not marked["dn"]:
        return frozenset([float(marked["nps"] or marked["inch"])])
    if not (marked or re.fullmatch(r"\d{1,4}(?:\.\d+)?", text)):
        return frozenset()
    size = float(marked["dn"] if marked else text)
    is_nps = not marked and (size in _SMALL_NPS or (size % 2 == 0 and size <= _LARGEST_NPS))
    return frozenset(float(each) for each in (_nps_of(size), size if is_nps else None) if each)


def _nps_of(dn: float) -> float | None:
    """The NPS of a DN; None if there is no such DN."""
    if dn < 100:
        return _NPS_OF.get(int(dn))
    return dn / 25 if dn % 25 == 0 else None


@lru_cache(maxsize=65536)
def line_numbers(name: str) -> tuple[LineNumber, ...]:
    """Each way to read a line's number. A bare first figure may be its size, or its area.

    >>> [(each.stem, set(each.sizes), each.codes) for each in line_numbers('8"-PG-1201-D1-H')]
    [('pg1201', {8.0}, ('d1', 'h'))]
    >>> [each.stem for each in line_numbers("20-PL-1001")]
    ['pl1001', '20pl1001']
    """
    text, sizes = plain_name(name), frozenset[float]()
    if marked := _MARKED_SIZE.search(text):
        sizes = nominal_sizes(marked[0])
        text = f"{text[: marked.start()]}-{text[marked.end() :]}"
    parts = _SEGMENTS.findall(text)
    readings = [_line_of(parts, sizes)]
    if not marked and any(part[0].isalpha() for part in parts[1:3]) and nominal_sizes(parts[0]):
        is_number = len(parts[0]) >= _LEAST_DIGITS and not re.search(r"\d{3}", "".join(parts[1:]))
        if not is_number:
            readings.insert(0, _line_of(parts[1:], nominal_sizes(parts[0])))
    return tuple(filter(None, readings))


def _line_of(parts: list[str], sizes: frozenset[float]) -> LineNumber | None:
    """The line number that these parts of a name spell; None if they hold no number."""
    if parts and (joined := _SERVICE_AND_NUMBER.fullmatch(parts[0])):
        parts = [*joined.groups(), *parts[1:]]
    end = _end_of_stem(parts)
    return LineNumber(key_of("-".join(parts[:end])), sizes, tuple(parts[end:])) if end else None


def _end_of_stem(parts: list[str]) -> int:
    """How many of the parts are the line's area, service, number and suffix; 0 with no number."""
    numbers = [n for n, part in enumerate(parts) if _NUMBER.fullmatch(part)]
    long = [n for n in numbers if len(parts[n]) >= _LEAST_DIGITS]
    # A number before the service is the area's.
    after_service = [n for n in numbers if any(part[0].isalpha() for part in parts[:n])]
    first = [n for n in long if n in after_service] or long or after_service
    if not first:
        return 0
    end = first[0] + 1
    while end < len(parts) and not _FLANGE_CLASS.fullmatch(part := parts[end]):
        is_suffix = len(part) == 1 and part not in _INSULATION_LETTERS
        if not (is_suffix or _NUMBER.fullmatch(part)):
            break
        end += 1
    return end


@lru_cache(maxsize=65536)
def loop_of(tag: str) -> str:
    """What the temperature instruments of one loop have in common; nothing for any other tag.

    >>> loop_of("21-TW-101A"), loop_of("21TIT101A"), loop_of("21-PT-101A")
    ('21t101a', '21t101a', '')
    """
    text, count = _LOOP_LETTERS.subn("t", plain_name(tag))
    return key_of(text) if count == 1 and re.search(r"\d", text) else ""


def bare_stream(name: str) -> str:
    """The key of a stream's name without a word for stream before its number.

    >>> bare_stream("Stream 101"), bare_stream("S-101"), bare_stream("F-101")
    ('101', '101', 'f101')
    """
    return key_of(_STREAM_WORD.sub("", plain_name(name)))


def several_in(cell: str, kind: KeyKind) -> list[str]:
    """The names in a cell, each written in full. With a `+` streams are added, so it stays whole.

    >>> [several_in(cell, "tag") for cell in ("TE-101/102", "TE-101A/B", "TE/TW-101")]
    [['TE-101', 'TE-102'], ['TE-101A', 'TE-101B'], ['TE-101', 'TW-101']]
    """
    first, *rest = (_BETWEEN_LINES if kind == "line" else _BETWEEN_NAMES).split(cell.strip())
    if not (first and rest and all(rest)):
        return [cell]
    # As in `21-TE/TW-101`, where the letters differ and all else is shared.
    start = re.fullmatch(r"(?P<area>.*?)[A-Za-z]{2,4}", first)
    last = re.fullmatch(r"(?P<letters>[A-Za-z]+)(?P<number>\W?\d.*)", rest[-1])
    if kind == "tag" and start and last:
        later = (start["area"] + each for each in (*rest[:-1], last["letters"]))
        return [each + last["number"] for each in (first, *later)]
    names = [first, *(_in_full(each, first) for each in rest)]
    return names if all(re.search(r"\d", each) for each in names) else [cell]


def _in_full(name: str, first: str) -> str:
    """A later name, with the start that it shares with the first; nothing if that is unclear."""
    parts = re.fullmatch(r"(?P<start>.*?)(?P<digits>\d+)\W?(?P<suffix>[A-Za-z]?)", first)
    if parts and re.fullmatch("[A-Za-z]", name):
        return first[:-1] + name if parts["suffix"] else ""
    if parts and (own := re.fullmatch(r"(?P<digits>\d+)[A-Za-z]?", name)):
        # `101/2` may be 101 and 102, or a branch of 101.
        length = len(parts["digits"])
        is_cut = length >= _LEAST_DIGITS and len(own["digits"]) < length
        return "" if is_cut else parts["start"] + name
    return name
