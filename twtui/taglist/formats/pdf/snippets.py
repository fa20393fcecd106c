"""From glyphs to snippets: the stretches of one line that belong together."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

from twtui.taglist.formats.pdf.ink import Glyph, Ink, Rectangle, box_around
from twtui.taglist.formats.pdf.painter import UNKNOWN_LETTER
from twtui.taglist.formats.pdf.rulings import Rulings
from twtui.taglist.formats.pdf.visibility import Nearby
from twtui.taglist.formats.runs import Run

# Gaps, as shares of the font's size: the most within a word, and the most between two words.
_TOUCHING, _WORD_GAP = 0.11, 0.62
_LEAST_SPACE = 0.19
# A mark is raised by at least this share of the size, or is at most this large.
_RAISED, _SMALL = 0.14, 0.86
_LEADER = re.compile(r"(?:\. ?){4,}|_{2,}|…{2,}|-{4,}|={4,}| {2,}|[│┃║─━═]+|(?<!\S)\|(?!\S)")
_REVISION_SIGN = re.compile(r"[△▲Δ∆⚠] ?(?:\d\d?|[A-OQ-SU-Z])(?![\w.,])|[△▲①-⑳Ⓐ-Ⓩ]")
EMPTY_BOXES, TICKED_BOXES = "☐□❏", "☒☑⊠"
# A colon or an equals sign that is set under others belongs to neither label nor value.
_ALIGNED_SIGN = re.compile(r"(?:^|(?<=  ))[:=] +(?=\S)")
# Nor does one that ends a leader, however short that is.
_LED_SIGN = re.compile(r"(?:(?:[._…] ?){2,}|… ?| \. ?|-{4,} ?)[:=] *")
_TICK_BOX = re.compile(rf"[{EMPTY_BOXES}{TICKED_BOXES}]|\[[ xX]\]|\( \)")


@dataclass
class Snippet:
    """Glyphs in reading order. One that is `ringed` stands in a circle, cloud or diamond."""

    glyphs: list[Glyph]
    ringed: bool = False

    @cached_property
    def main(self) -> Glyph:
        """Its first glyph of full size."""
        largest = max(each.size for each in self.glyphs)
        return next(each for each in self.glyphs if each.size > _SMALL * largest)

    @cached_property
    def box(self) -> Rectangle:
        """The least box that holds it."""
        return box_around(each.box for each in self.glyphs)

    @cached_property
    def text(self) -> str:
        """Its glyphs as they stand, marks and all."""
        return "".join(each.text for each in self.glyphs)

    @property
    def order(self) -> int:
        """When it was drawn."""
        return self.glyphs[0].order

    @property
    def is_tick_box(self) -> bool:
        """Whether it is the sign of a box, ticked or not."""
        return self.text in (*EMPTY_BOXES, *TICKED_BOXES)

    @property
    def is_struck(self) -> bool:
        """Whether all of it is struck through."""
        return all(each.struck for each in self.glyphs if each.text != " ")

    @property
    def doubt(self) -> str:
        """Why its text may not be what was meant, if there is a reason."""
        return next((each.doubt for each in self.glyphs if each.doubt and not each.struck), "")

    def runs(self) -> list[Run]:
        """Its text, with what is struck through or is a mark told apart."""
        runs: list[Run] = []
        for before, glyph in pairwise([self.glyphs[0], *self.glyphs]):
            # A font that stands in for another leaves small gaps inside words.
            least = _LEAST_SPACE if before.order == glyph.order else _TOUCHING
            if _gap(before, glyph) > least and " " not in (before.text, glyph.text):
                runs.append(Run(" ", struck=False, raised=False))
            is_raised = self.main.baseline - glyph.baseline > _RAISED * self.main.size
            # A small figure against a number is no digit of it, even if it is not raised.
            goes_on = bool(runs) and (runs[-1].raised or runs[-1].text.isdigit())
            is_small = glyph.size < _SMALL * self.main.size and glyph.text.isdigit() and goes_on
            runs.append(Run(glyph.text, struck=glyph.struck, raised=is_raised or is_small))
        return runs


def snippets_of(ink: Ink, rulings: Rulings) -> list[Snippet]:
    """The snippets that the page shows, in the order that they were drawn."""
    glyphs = list(_without_overstrikes(_shown(ink.glyphs)))
    has_spaces = any(each.text == " " for each in glyphs)
    pieces = [
        Snippet(part)
        for drawn in _drawn_together(glyphs, rulings, has_spaces=has_spaces)
        for part in _parted(drawn)
    ]
    snippets = sorted(_joined(pieces, rulings, has_spaces=has_spaces), key=lambda each: each.order)
    for snippet in snippets:
        _doubt_odd_figures(snippet)
    _doubt_overprints(snippets)
    return snippets


def _shown(glyphs: list[Glyph]) -> Iterator[Glyph]:
    """The glyphs that show, with the rest of any text that the edge of its cell cuts short."""
    for _, group in groupby(glyphs, lambda each: each.order):
        drawn = list(group)
        if not any(each.hidden for each in drawn):
            yield from drawn
            continue
        stretches: list[list[Glyph]] = []
        for glyph in drawn:
            if not stretches or _gap(stretches[-1][-1], glyph) > _WORD_GAP:
                stretches.append([])
            stretches[-1].append(glyph)
        for stretch in stretches:
            yield from _shown_of(stretch)


def _shown_of(stretch: list[Glyph]) -> list[Glyph]:
    """The glyphs to keep of a stretch that is partly hidden. A lost digit leaves a doubt."""
    seen = [each for each in stretch if not each.hidden]
    if not any(each.text.strip() for each in seen):
        return []
    is_number = re.match(r"[-+−.,]?\d", "".join(each.text for each in stretch).strip())
    lost = any(each.hidden and each.text.isdigit() for each in stretch)
    parts_a_word = any(
        bool(a.hidden) != bool(b.hidden) and " " not in (a.text, b.text)
        for a, b in pairwise(stretch)
    )
    if not all(each.hidden in ("", "clipped") for each in stretch):
        if lost and parts_a_word:
            seen[0].doubt = "a part of it is covered"
        return seen
    if is_number and lost:
        seen[0].doubt = "a part of it is cut off"
    # What is cut off takes no room, so it cannot run into the next cell.
    first = stretch.index(seen[0])
    for n, glyph in enumerate(stretch):
        if glyph.hidden:
            edge = seen[0] if n < first else seen[-1]
            glyph.box, glyph.start, glyph.end = edge.box, edge.start, edge.end
    return stretch


def _without_overstrikes(glyphs: Iterator[Glyph]) -> Iterator[Glyph]:
    """The glyphs, without those that are drawn again to look bold."""
    # By their text, and by where they start in steps of 4 pt.
    seen: defaultdict[tuple[str, int], list[Glyph]] = defaultdict(list)
    last = None
    for glyph in glyphs:
        if glyph.text in ("\u0335", "\u0336") and last:  # a combining stroke
            last.struck = True
            continue
        twins = seen[glyph.text, round(glyph.start / 4)]
        if glyph.hidden or not any(_is_twin(glyph, each) for each in twins):
            near = 0.1 * glyph.size
            for place in {round((glyph.start - near) / 4), round((glyph.start + near) / 4)}:
                seen[glyph.text, place].append(glyph)
            last = glyph
            yield glyph


def _is_twin(one: Glyph, other: Glyph) -> bool:
    near = 0.1 * one.size
    return abs(one.baseline - other.baseline) < near and abs(one.start - other.start) < near


def _gap(before: Glyph, after: Glyph) -> float:
    """The gap between two glyphs, as a share of their size."""
    return (after.start - before.end) / max(before.size, after.size, 0.1)


def _drawn_together(
    glyphs: list[Glyph], rulings: Rulings, *, has_spaces: bool
) -> Iterator[list[Glyph]]:
    """The stretches that one command drew along a line, within one cell."""
    piece: list[Glyph] = []
    for glyph in glyphs:
        if piece:
            last, gap = piece[-1], _gap(piece[-1], glyph)
            goes_on = (
                # Some programs draw a space by a command of its own.
                (last.order == glyph.order or (glyph.text == " " and abs(gap) < _TOUCHING))
                and abs(last.baseline - glyph.baseline) < 0.1 * glyph.size
                and (gap > -0.4 or glyph.hidden or last.hidden)
                and gap < (0.45 if has_spaces and last.text != " " else _WORD_GAP)
            )
            # Text may run over a ruling, but a gap at a ruling parts two cells.
            is_gap = gap > _TOUCHING or (last.text == " " and glyph.text.isdigit())
            if not goes_on or (is_gap and rulings.separate(last.box, glyph.box)):
                yield piece
                piece = []
        piece.append(glyph)
    if piece:
        yield piece


def _parted(glyphs: list[Glyph]) -> Iterator[list[Glyph]]:
    """Each tick box, and the stretches between those, leaders, long spaces and revision signs."""
    text = "".join(each.text[:1] or " " for each in glyphs)
    rules = _LEADER, _ALIGNED_SIGN, _LED_SIGN, _REVISION_SIGN, _TICK_BOX
    cuts = sorted(found.span() for rule in rules for found in rule.finditer(text))
    start = 0
    for left, right in (*cuts, (len(text), len(text))):
        if text[start:left].strip():
            yield glyphs[start:left]
        if _TICK_BOX.fullmatch(sign := text[left:right]):
            is_empty = sign in EMPTY_BOXES or " " in sign
            box = box_around(each.box for each in glyphs[left:right])
            yield [
                replace(glyphs[left], text=(EMPTY_BOXES if is_empty else TICKED_BOXES)[0], box=box)
            ]
        start = max(start, right)


def _joined(pieces: list[Snippet], rulings: Rulings, *, has_spaces: bool) -> Iterator[Snippet]:
    """The pieces that touch on one line, joined, in whatever order they were drawn."""
    near = Nearby((each.box, each) for each in pieces)
    following: dict[int, Snippet] = {}
    taken: set[int] = set()
    for piece in pieces:
        others = near.at(piece.glyphs[-1].box.grown(piece.main.size))
        fitting = [
            each
            for each in others
            if id(each) not in taken and _goes_on(piece, each, rulings, has_spaces=has_spaces)
        ]
        if fitting:
            following[id(piece)] = min(fitting, key=lambda each: each.glyphs[0].start)
            taken.add(id(following[id(piece)]))
    for piece in (each for each in pieces if id(each) not in taken):
        glyphs, last = list(piece.glyphs), piece
        while id(last) in following:
            last = following[id(last)]
            glyphs += last.glyphs
        shown = [n for n, glyph in enumerate(glyphs) if glyph.text.strip()]
        yield Snippet(glyphs[shown[0] : shown[-1] + 1])


def _goes_on(piece: Snippet, other: Snippet, rulings: Rulings, *, has_spaces: bool) -> bool:
    """Whether the other piece continues this one. `has_spaces` if the page draws its spaces."""
    last, first = piece.glyphs[-1], other.glyphs[0]
    if first.start <= piece.glyphs[0].start or last.angle != first.angle:
        return False
    size, gap = max(last.size, first.size), _gap(last, first)
    shift = abs(last.baseline - first.baseline) / size
    if shift > 0.62 or not -0.25 < gap < _WORD_GAP:
        return False
    if piece.is_tick_box or other.is_tick_box or rulings.separate(last.box, first.box):
        return False
    is_mark = first.size < _SMALL * last.size and shift > _RAISED and len(other.text) < 9
    if is_mark or gap < _TOUCHING:
        return True
    # Where spaces are drawn, a gap without one parts two cells, however narrow it is.
    if has_spaces or shift > _RAISED:
        return False
    is_next = first.order - last.order in (0, 1)
    are_numbers = last.text.isdigit() and re.match(r"\d(?!/)", other.text)
    return is_next and gap < 0.36 and not are_numbers


def _doubt_odd_figures(snippet: Snippet) -> None:
    """Give a doubt to a number whose digits are printed unalike, or that has an unknown sign."""
    for before, after in pairwise(snippet.glyphs):
        if not (before.text.isdigit() and after.text.isdigit()) or before.struck or after.struck:
            continue
        is_level = abs(before.baseline - after.baseline) < _RAISED * before.size
        is_same_size = min(before.size, after.size) > _SMALL * max(before.size, after.size)
        is_plain = is_level and is_same_size
        leads = before.size < _SMALL * after.size or after.baseline > before.baseline + 1
        if (is_plain and before.colour != after.colour) or (leads and not is_plain):
            after.doubt = "its figures are not all printed alike, so one may be a mark"
    if UNKNOWN_LETTER in snippet.text and re.search(r"\d", snippet.text):
        snippet.glyphs[0].doubt = "the PDF does not say what one of its signs is"


def _doubt_overprints(snippets: list[Snippet]) -> None:
    """Give a doubt to each snippet that another is printed over."""
    level = [each for each in snippets if each.main.angle == 0 and not each.is_struck]
    near = Nearby((each.box, each) for each in level)
    for snippet in level:
        size = snippet.main.size
        for other in near.at(snippet.box):
            shared = snippet.box.within(other.box)
            is_watermark = other.main.size > 2.5 * size
            overlaps = shared.width > 0.3 * size and shared.height > 0.3 * size
            if other is not snippet and overlaps and not is_watermark:
                snippet.glyphs[0].doubt = "other text is printed over it"
