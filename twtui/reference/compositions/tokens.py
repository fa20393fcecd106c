"""A composition's text, cut into its names and its shares."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from twtui.model.text import folded, keys_in
from twtui.reference.compositions.components import Ingredient, ingredients, listing

_MOST_WORDS_IN_A_NAME = 4
_PIECE = re.compile(
    r"(?P<number>(?:\d+(?:[.,]\d+)?|(?<![a-z%])\.\d+)(?:e[-+]?\d{1,2}(?![\da-z]))?)"
    r"|(?P<unit>%|pp[mb](?=[vw]?\b|mol|wt|vol)|mg ?/ ?[ns]?m3\b)"
    r"|(?P<word>[^\W\d_]{4,}(?=\d+(?:[.,]\d+)? ?%)|[^\W\d_][^\W_]*)"
)
_SEPARATOR = re.compile(r"[;,|/+&\n•·]")
_BY_MASS = re.compile(
    r"\b(?:m ?/ ?m|p ?/ ?p|w ?/ ?w|wt ?/ ?wt|k?g ?/ ?k?g)\b|\bm(?=\.?-%)|(?<=%) ?p\b(?! ?/)"
)
_BESIDE_MASS = ("by", "en", "in", "em", "basis", "base", "composition")
_OLEFINS = {"c2": "ethylene", "c3": "propylene", "c4": "butene", "ic4": "isobutene"}


@dataclass(slots=True)
class ComponentName:
    """A component as it was written. With no `ingredient`, its words are unknown.

    `before` is the punctuation between it and the token before.
    """

    text: str
    before: str
    ingredient: Ingredient | None = None


@dataclass(slots=True)
class Share:
    """A number and its unit: %, ppm, ppb, mg/m3 or none. Or no number, and `balance` or `trace`."""

    number: float
    before: str
    unit: str = ""


@dataclass(slots=True)
class Tokens:
    """The names and shares in their order, and what the other words say of all of them."""

    items: list[ComponentName | Share] = field(default_factory=list)
    bases: set[str] = field(default_factory=set)
    says_percent: bool = False
    says_fraction: bool = False
    # Whether a word for mass is neither a trace's own, as in ppmw, nor a title's, as in W-101.
    is_plainly_by_mass: bool = False


def is_apart(token: ComponentName | Share) -> bool:
    """Whether a separator stands before the token."""
    return _SEPARATOR.search(token.before) is not None


def word_list(name: str) -> frozenset[str]:
    """One of the lists of words.toml."""
    words = listing("words")
    return keys_in((words["words"] | words["titles"])[name])


def tokens_in(text: str) -> Tokens:
    """The names and shares of the text.

    >>> [getattr(each, "text", None) or each.number for each in tokens_in("CH₄ 90,5,N2 9,5").items]
    ['ch4', 90.5, 'n2', 9.5]
    """
    found, before = Tokens(), ""
    pieces = list(_pieces(_spelt_out(folded(text))))
    for place, (kind, piece, gap) in enumerate(pieces):
        before += gap
        last = found.items[-1] if found.items else None
        token: ComponentName | Share | None = None
        if kind == "number":
            token = Share(_number(piece), before)
        elif kind in ("balance", "trace"):
            token = Share(0.0, before, kind)
        elif kind == "ingredient":
            token = ComponentName(piece, before, ingredients()[piece])
        elif kind == "unknown":
            if isinstance(last, ComponentName) and not last.ingredient and not before.strip(" -'"):
                last.text, before = f"{last.text} {piece}", ""
            else:
                token = ComponentName(piece, before)
        elif kind in ("unit", "percent"):
            unit = "%" if kind == "percent" else re.sub(r"[ ns]", "", piece)
            if isinstance(last, Share) and not last.unit and not _SEPARATOR.search(before):
                last.unit, before = unit, ""
            else:
                found.says_percent |= unit == "%"
        elif kind in ("mass", "by_mass"):
            found.bases.add("mass")
            is_of_trace = isinstance(last, Share) and last.unit.startswith("pp")
            is_plain = kind == "by_mass" or _qualifies_shares(pieces, place)
            found.is_plainly_by_mass |= is_plain and not is_of_trace
        elif kind in ("mole", "volume"):
            found.bases.add(kind)
            before = before.removesuffix("/")  # as in v/v
        found.says_fraction |= kind == "fraction"
        if kind == "joining":
            before += "&"
        if token:
            found.items.append(token)
            before = ""
    return found


def _qualifies_shares(pieces: list[tuple[str, str, str]], place: int) -> bool:
    """Whether the word stands beside %, or beside a word such as `fraction` or `by`."""
    beside = [*pieces[max(place - 1, 0) : place], *pieces[place + 1 : place + 2]]
    return any(
        kind in ("unit", "percent", "fraction") or piece in _BESIDE_MASS
        for kind, piece, _ in beside
    )


def _number(piece: str) -> float:
    return float(piece.replace(",", "."))


def _spelt_out(text: str) -> str:
    """The text with words in place of the signs and digits that belong to a name or a unit."""
    text = re.sub(r"\bw/ ", "with ", _BY_MASS.sub(" bymass ", text))
    text = re.sub(r"(?<![\w.])[12]-(?=but[ey]|methyl)", "", text)
    text = re.sub(r"(?<![\w.,])([1-9]\d{0,2})[., ](\d{3})(?= ?(?:pp[mb]|mg))", r"\1\2", text)
    # C2= is ethylene, unless = is what stands between all the names and their shares.
    is_assigned = re.search(r"(?<!\bc[234])(?<!\bic4)(?<![ =]) ?=", text)
    olefin = r"\b(c[234]|ic4)=(?= ?[=:])" if is_assigned else r"\b(c[234]|ic4)="
    text = re.sub(olefin, lambda found: f"{_OLEFINS[found[1]]} ", text)
    # In 95%C1+3%C4+2%N2, the sign only joins.
    joins = r"(?!\d)" if re.match(r"[^a-z]*\d", text) else ""
    heavy = r"(\bn?c(?:[3-9]|10)|(?:ane|an|ano)s?)"
    text = re.sub(rf"{heavy}\+(?![a-z]){joins}", r"\1plus ", text)
    return re.sub(rf"{heavy}[- ]plus\b(?! [a-z])", r"\1plus", text)


def _pieces(text: str) -> Iterator[tuple[str, str, str]]:
    """The kind of each number, unit or phrase, its text, and the punctuation before it."""
    found, index, end = list(_PIECE.finditer(text)), 0, 0
    while index < len(found):
        first = found[index]
        kind, piece, length = first.lastgroup or "", first[0], 1
        if kind == "word":
            kind, piece, length = _phrase(text, found[index : index + _MOST_WORDS_IN_A_NAME])
        yield kind, piece, text[end : first.start()]
        index += length
        end = found[index - 1].end()


def _phrase(text: str, pieces: list[re.Match[str]]) -> tuple[str, str, int]:
    """The longest known phrase that the pieces start with: its kind, its key and its length."""
    for length in range(len(pieces), 0, -1):
        words = pieces[:length]
        key = re.sub(r"[-'’ ]", "", text[words[0].start() : words[-1].end()])
        # "Propane plus butane" is two components.
        are_words = all(each.lastgroup == "word" and each[0] != "plus" for each in words[1:])
        if are_words and (kind := _kinds().get(key)):
            return kind, key, length
    return "unknown", pieces[0][0], 1


@cache
def _kinds() -> dict[str, str]:
    lists = listing("words")["words"].keys() - {"others", "total"}
    words = {key: kind for kind in sorted(lists) for key in word_list(kind)}
    return words | dict.fromkeys(ingredients(), "ingredient")
