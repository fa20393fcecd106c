"""Text that stands around the tags: titles, notes, comments and other sheets."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from twtui.model.text import column_letters, name_key
from twtui.taglist.layout.tables import as_text, is_numeric
from twtui.taglist.lexicon.terms import terms_in
from twtui.taglist.prose.mentions import sentences_in
from twtui.taglist.prose.statements import words
from twtui.taglist.sheet import Cells, Sheet, is_struck
from twtui.units.parse import is_bare

_NAME = re.compile(r"[^\s,;()]*\d[^\s,;()]*")
_NUMBERED = re.compile(
    r"(?:not[ae]|anm\.?|opm\.?|obs\.?|hinweis)? ?\(?(\d\d?)(?:[.):]+(?!\d)| +(?=[A-Z]))", re.I
)
_REFERENCE = re.compile(
    r"\b(?:not[ae]s?|anm\.?|anmerkung|opm\.?|opmerking|obs\.?|hinweis) ?(\d[\d, &+]*)"
    r"|\((\d\d?)\)|(?<![\d(])(\d\d?)\)",
    re.IGNORECASE,
)
_OF_THE_OTHERS = re.compile(r"(?i)\b(?:except|other|außer|sauf|tranne|behalve|exceto)")
_THROUGH = ("to", "through", "thru", "bis", "à", "a", "al", "t/m", "até", "-", "…", "...")
_SUPERSCRIPTS = str.maketrans({raised: f" ({n})" for n, raised in enumerate("¹²³⁴⁵⁶⁷⁸⁹", 1)})


@dataclass(frozen=True, slots=True)
class LooseText:
    """One piece of loose text. A `lone` one is a number with nothing beside it.

    One that speaks of a cell has the `heading` of that cell.
    """

    place: str
    text: str
    lone: bool = False
    heading: str = ""

    @property
    def is_table_row(self) -> bool:
        """Whether it ends as a row of another sheet's table does, in `Heading: value;`."""
        return self.text.endswith(";")


def loose_row(place: str, cells: Cells) -> list[LooseText]:
    """A row's cells as one text, so that a label stays with its unit and its value."""
    cells = {n: cell for n, cell in cells.items() if not is_struck(cell)}
    text = as_text(cells)
    return [LooseText(place, text, lone=len(cells) == 1 and is_bare(text))] if text else []


def mark_of(note: str) -> str:
    """The mark that a cell has if this note is about it; nothing if the note begins with none.

    >>> mark_of("** at start-up"), mark_of("Note 2: at start-up"), mark_of("At start-up")
    ('**', '(2)', '')
    """
    if sign := re.match(r"\*+|[¹²³⁴]", note):
        return sign[0]
    numbered = _NUMBERED.match(note)
    return f"({numbered[1]})" if numbered else ""


def comments_of(sheet: Sheet) -> Iterator[tuple[tuple[int, int], LooseText]]:
    """Each comment and text box of the sheet, with its row and column."""
    for (row, column), text in sheet.comments.items():
        place = f"comment on {column_letters(column)}{row}" if row else f"text box {column}"
        yield (row, column), LooseText(place, text)


def rows_of_other(sheet: Sheet) -> Iterator[LooseText]:
    """The text of a sheet that holds no tags. Each cell of a table is read with its heading."""
    headings: Cells = {}
    for cells in sheet.rows.values():
        numbers = sum(map(is_numeric, cells.values()))
        if len(cells) > max(len(headings), 1) and not numbers and len(headings) < 3:
            headings = cells
        elif headings and cells.keys() <= headings.keys() and len(cells) >= min(len(headings), 3):
            # Two columns may also be labels and their values, unless the first names lines.
            if len(headings) == 2 and not re.search(r"\d", next(iter(cells.values()))):
                yield from loose_row(f"sheet {sheet.name}", cells)
                continue
            cells = {n: f"{headings[n]}: {cell};" for n, cell in cells.items()}
        else:
            headings = {}
        yield from loose_row(f"sheet {sheet.name}", cells)
    yield from (LooseText(f"sheet {sheet.name}", each.text) for _, each in comments_of(sheet))


@dataclass
class Audience:
    """Tells which tags a piece of loose text is about. A tag is known by its place in the list."""

    count: int = 0
    by_name: dict[str, set[int]] = field(default_factory=dict)
    by_note: dict[str, set[int]] = field(default_factory=dict)

    def add(
        self, number: int, names: Iterable[str], cells: Iterable[str], remarks: Iterable[str]
    ) -> None:
        """Record the names that a tag goes by, and the notes that its cells refer to."""
        self.count = max(self.count, number + 1)
        for name in names:
            pieces = re.split(r"[-_ ]", name)
            for start in range(len(pieces)):
                # `TW-104` is short for `10-TW-104`, but `104` is only a number.
                key = name_key("".join(pieces[start:]))
                if len(key) > 2 and re.search(r"\d", key) and not key.isdecimal():
                    self.by_name.setdefault(key, set()).add(number)
        referred = [
            text
            for cell in cells
            if len(cell) < 200
            for found in _REFERENCE.findall(re.sub(r"(?<=\d)[¹²³⁴-⁹]", _raised, cell))
            for text in found
        ]
        referred += [cell for cell in remarks if re.fullmatch(r"[\d, &+]+", cell)]
        for note in re.findall(r"\d+", " ".join(referred)):
            self.by_note.setdefault(note, set()).add(number)

    def pieces(self, loose: LooseText) -> Iterator[tuple[LooseText, set[int] | None]]:
        """The text's pieces, each with the tags that it is about; None is all of them."""
        numbered = _NUMBERED.match(loose.text)
        about = self.by_note.get(numbered[1]) if numbered else None
        sentences = sentences_in(loose.text)
        scopes: list[set[int] | None] = []
        for sentence in sentences:
            named = self.named(sentence)
            if _OF_THE_OTHERS.search(sentence) or (
                not named and words().all & set(terms_in(sentence))
            ):
                about = None
            elif named:
                about = named
            scopes.append(about)
        # A row of a line list names its line once, wherever that stands.
        if loose.is_table_row:
            scopes = [self.named(loose.text) or None]
        if all(scope == scopes[0] for scope in scopes):
            yield loose, scopes[0] if scopes else None
        else:
            yield from (
                (replace(loose, text=text, lone=False), scope)
                for text, scope in zip(sentences, scopes, strict=True)
            )

    def named(self, text: str) -> set[int]:
        """The tags that the text names. A run such as `TW-1 to TW-5` names those between too."""
        text = re.sub(r"(?i)\b(?:items?|ítem|pos(?:ition)?\.?|poste) ?(?=\d)", "item", text)
        pieces = re.sub(r"\b([A-Z]{2,4}) (?=\d)(?!\d+-[A-Z]{2})", r"\1-", text).split()
        found: set[int] = set()
        last, stem = None, ""
        for n, piece in enumerate(pieces):
            # A slash parts two tags, unless it is part of one's name.
            is_one = name_key(piece) in self.by_name
            for name in [piece] if is_one else _NAME.findall(piece.replace("/", " ")):
                key = name_key(name)
                # In `TW-101/102`, the second takes the first one's letters.
                whole = stem[: -len(key)] + key if key.isdecimal() and len(key) < len(stem) else key
                tags = self.by_name.get(key) or self.by_name.get(whole, set())
                if tags and last is not None and pieces[n - 1].lower() in _THROUGH:
                    found |= set(range(min(last, *tags), max(last, *tags) + 1))
                if tags:
                    found, last, stem = found | tags, min(tags), whole
        return found


def _raised(found: re.Match[str]) -> str:
    """A raised digit as the same note's number in brackets."""
    return found[0].translate(_SUPERSCRIPTS)
