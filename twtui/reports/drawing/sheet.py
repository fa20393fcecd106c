"""A shop drawing laid out on an A3 sheet, in millimetres of paper from its lower left corner."""

import textwrap
from dataclasses import dataclass, field
from datetime import date

from twtui.model.order import Order
from twtui.model.text import printable
from twtui.model.well import Well
from twtui.reports.columns import width_of
from twtui.reports.drawing.notes import shop_notes
from twtui.reports.drawing.section import Point, Section, draw
from twtui.reports.materials import WellType
from twtui.units.display import Display
from twtui.units.phrases import size_phrase

WIDTH, HEIGHT, MARGIN = 420.0, 297.0, 10.0
LETTER = 2.6
# The width of an average letter, as a share of a capital's height.
_LETTER_WIDTH = 0.78
_ROW, _BLOCK_LEFT, _BLOCK_TOP = 9.0, 250.0, 82.0
# The room for the metal itself, which leaves some for the dimensions round it.
_ROOM = 310.0, 118.0
_SCALES = (0.5, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 10, 20, 50, 100, 1000, 10000)
_STANDING = {"stock": "stock shank {}", "cut": "shank {}, cut to length", "special": "special"}
_VERDICTS = {"review": "REVIEW: see the calculation first", "fail": "FAIL: not for manufacture"}


@dataclass(frozen=True, slots=True)
class Text:
    """A line of text whose capitals are `height` tall."""

    at: Point
    text: str
    height: float = LETTER
    bold: bool = False


@dataclass(frozen=True, slots=True)
class Dimension:
    """A size between two points. Its line stands at `offset`: a y for a length, else an x.

    `label` has <> for the figure, and is centred on `middle`; it is `upright` beside a tall line.
    """

    ends: tuple[Point, Point]
    offset: float
    across: bool
    label: str
    figure: str
    middle: Point
    upright: bool = False

    @property
    def text(self) -> str:
        return self.label.replace("<>", self.figure)

    @property
    def line(self) -> tuple[Point, Point]:
        """From arrow to arrow."""
        (x0, y0), (x1, y1) = self.ends
        if self.across:
            return (self.offset, y0), (self.offset, y1)
        return (x0, self.offset), (x1, self.offset)

    @property
    def lead(self) -> tuple[Point, Point] | None:
        """The line carried on to a figure that stands outside it."""
        (start, end), axis = self.line, int(self.across)
        if start[axis] <= self.middle[axis] <= end[axis]:
            return None
        way = 1 if self.middle[axis] > end[axis] else -1
        reach = self.middle[axis] + way * (LETTER if self.across else text_width(self.text)) / 2
        far = (self.offset, reach) if self.across else (reach, self.offset)
        return end if way > 0 else start, far


@dataclass
class Sheet:
    """All that is on the paper. The well's root is at `origin`, and 1 m is `scale` mm."""

    section: Section
    scale: float
    origin: Point
    axis: tuple[Point, Point] = ((0, 0), (0, 0))
    dimensions: list[Dimension] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    frame: list[list[Point]] = field(default_factory=list)

    def place(self, x: float, y: float) -> Point:
        return self.origin[0] + x * self.scale, self.origin[1] + y * self.scale


def text_width(text: str, height: float = LETTER) -> float:
    return width_of(text) * height * _LETTER_WIDTH


def shop_sheet(kind: WellType, order: Order, show: Display, site: str = "", of: int = 0) -> Sheet:
    """The drawing of one type, which is one `of` so many."""
    well = kind.well
    section = draw(well, inches=show.system == "us")
    sizes = well.length - section.left, 2 * section.radius
    needed = max(1000 * size / room for size, room in zip(sizes, _ROOM, strict=True))
    reduction = next((each for each in _SCALES if each >= needed), needed)
    scale = 1000 / reduction
    left = (WIDTH - sizes[0] * scale) / 2 + 8
    sheet = Sheet(section, scale, (left - section.left * scale, 196.0))
    sheet.axis = (left - 4, sheet.origin[1]), (left + sizes[0] * scale + 4, sheet.origin[1])
    _lengths(sheet, well, show)
    _diameters(sheet, well, show)
    _notes(sheet, shop_notes(well, section, show))
    ratio = "2:1" if reduction < 1 else f"1:{reduction:g}"
    _title_block(sheet, kind, order, show, site, f"{ratio} on A3", of)
    return sheet


def _figure(size: float, show: Display) -> str:
    number = round(show.number(size, "length"), 2 if show.system == "si" else 3)
    return f"{number:.3f}".rstrip("0").rstrip(".")


def _lengths(sheet: Sheet, well: Well, show: Display) -> None:
    """Each where its figure is clear of the others' lines: inside, else at a free end."""
    section, L, tip = sheet.section, well.length, well.tip_diameter / 2
    left, top = section.left, section.outline[0][1]

    def add(row: int, label: str, start: Point, end: Point, spill: float) -> None:
        side = 1 if row > 0 else -1
        y = sheet.origin[1] + side * (section.radius * sheet.scale + 3) + row * _ROW
        a, b = (sheet.place(x, side * radius) for x, radius in (start, end))
        figure = _figure(end[0] - start[0], show)
        half = text_width(label.replace("<>", figure)) / 2
        middle = (a[0] + b[0]) / 2
        if b[0] - a[0] < 2 * half + 6:
            middle = sheet.place(spill, 0)[0] + (half + 5) * (1 if spill >= 0 else -1)
        at = middle, y + LETTER / 2 + 1
        sheet.dimensions.append(Dimension((a, b), y, False, label, figure, at))

    named = {} if section.schematic else section.lengths
    for name in {"thread", "face"} & named.keys():
        start, end, radius = named[name]
        label = (
            "collar" if well.mounting == "lap-joint" else "raised face" if name == "face" else name
        )
        add(-1, f"<> {label}", (start, radius), (end, radius), 0)
    for name in {"hexagon", "flange"} & named.keys():
        start, end, radius = named[name]
        add(
            -2 if name == "flange" else -1,
            f"<> {name}",
            (start, radius),
            (end, radius),
            0 if name == "flange" else left,
        )
    if well.step_length and not well.profile:
        add(-1, "<> step", (L - well.step_length, well.root_diameter / 2), (L, tip), L)
    row = -3 if "flange" in named else -2
    root = 0.0, well.root_diameter / 2
    add(row, "<> with lagging" if well.lagging else "<> head", (left, top), root, left)
    add(row, "L = <>", root, (L, tip), L)
    add(row - 1, "<> overall", (left, top), (L, tip), L)
    if well.tip_thickness:
        bottom = L - well.tip_thickness, well.bore / 2
        add(2, "<> bore depth", (left, top), bottom, left)
        add(1, "<> tip", bottom, (L, tip), L)


def _diameters(sheet: Sheet, well: Well, show: Display) -> None:
    section, axis = sheet.section, sheet.origin[1]

    def add(label: str, x: float, size: float, offset: float, middle: Point, *, up: bool) -> None:
        ends = sheet.place(x, -size / 2), sheet.place(x, size / 2)
        sheet.dimensions.append(
            Dimension(ends, offset, True, label, _figure(size, show), middle, up)
        )

    def beside(label: str, size: float, x: float) -> float:
        return x + 1.5 + text_width(label.replace("<>", _figure(size, show))) / 2

    left, end = sheet.place(section.left, 0)[0], sheet.place(well.length, 0)[0]
    labels = {"hexagon": "<> AF", "stem": "Ø<>", "body": "Ø<>", "face": "Ø<>", "flange": "Ø<>"}
    known = ("stem", "body") if section.schematic else labels
    for n, name in enumerate(
        (name for name in labels if name in section.diameters and name in known), 1
    ):
        x, size = section.diameters[name]
        offset = left - 2 - n * _ROW
        add(labels[name], x, size, offset, (offset - LETTER / 2 - 1, axis), up=True)
    above = axis + well.widest / 2 * sheet.scale + 5
    root = sheet.origin[0] + 5
    add(
        "Ø<> root",
        0,
        well.root_diameter,
        root,
        (beside("Ø<> root", well.root_diameter, root), above),
        up=False,
    )
    add(
        "Ø<> tip",
        well.length,
        well.tip_diameter,
        end + 8,
        (beside("Ø<> tip", well.tip_diameter, end + 8), axis),
        up=False,
    )
    # The bore's figure hangs under the shank, where the root's is not.
    x = (well.length - (well.step_length or 0)) / 2
    offset = sheet.place(x, 0)[0]
    add(
        "Ø<> bore",
        x,
        well.bore,
        offset,
        (beside("Ø<> bore", well.bore, offset), 2 * axis - above),
        up=False,
    )
    if "neck" in section.diameters and not section.schematic:
        x, size = section.diameters["neck"]
        offset = sheet.place(x, 0)[0]
        high = axis + section.radius * sheet.scale + 5
        add("Ø<>", x, size, offset, (beside("Ø<>", size, offset), high), up=False)


def _wrapped(text: str, width: float, most: int, height: float = LETTER) -> list[str]:
    text = printable(text)
    letters = int(width / (height * _LETTER_WIDTH) * len(text) / max(width_of(text), 1))
    return textwrap.wrap(text, max(letters, 8), max_lines=most, placeholder=" …")


def _notes(sheet: Sheet, notes: list[str]) -> None:
    y = _BLOCK_TOP - 5
    sheet.texts.append(Text((MARGIN + 5, y), "Notes", bold=True))
    for number, note in enumerate(notes, 1):
        for n, line in enumerate(_wrapped(note, _BLOCK_LEFT - MARGIN - 14, 4)):
            y -= 4.8
            sheet.texts += [Text((MARGIN + 5, y), f"{number}.")] * (not n)
            sheet.texts.append(Text((MARGIN + 11, y), line))


def _title_block(
    sheet: Sheet, kind: WellType, order: Order, show: Display, site: str, scale: str, of: int
) -> None:
    right, top, well, stamp, header = (
        WIDTH - MARGIN,
        HEIGHT - MARGIN,
        kind.well,
        order.stamp,
        order.header,
    )
    sheet.frame = [
        [(MARGIN, MARGIN), (right, MARGIN), (right, top), (MARGIN, top), (MARGIN, MARGIN)],
        [(MARGIN, _BLOCK_TOP), (right, _BLOCK_TOP)],
        [(_BLOCK_LEFT, MARGIN), (_BLOCK_LEFT, _BLOCK_TOP)],
    ]
    standing = _STANDING[well.standing].format(well.series)
    names, room = kind.names, right - _BLOCK_LEFT - 28
    tags = _wrapped(", ".join(names), room, 4)
    if tags and tags[-1].endswith("…"):
        tags[-1] = f"… {len(names)} tags in all: see the bill of materials"
    numbers = (header.project, header.customer_order, header.works_number, header.document_number)
    saved = f"{stamp.number}, revision {stamp.revision}" if stamp else "not saved"
    verdict = _VERDICTS.get(kind.verdict, kind.verdict.upper())
    rows = [
        ("Well", _wrapped(f"{well.material} {size_phrase(well, show)}, {standing}", room, 2)),
        ("Quantity", [f"{kind.quantity}     {verdict}, by {kind.tags[0][1].method}"]),
        ("Tags", tags),
        ("For", _wrapped(" · ".join(filter(None, (header.customer, *numbers))), room, 2)),
        ("Order", [saved]),
        ("Drawn", [f"{date.today().isoformat()} by twtui {order.version}, scale {scale}"]),
    ]
    title = f"Thermowell type {kind.number} of {of}" if of else "Thermowell"
    y = _BLOCK_TOP - 7
    title = " · ".join(filter(None, (title, site)))
    sheet.texts += [
        Text((_BLOCK_LEFT + 3, y), t, 3.2, True) for t in _wrapped(title, room + 10, 1, 3.2)
    ]
    y -= 3
    for label, lines in (row for row in rows if row[1]):
        sheet.frame.append([(_BLOCK_LEFT, y), (right, y)])
        sheet.texts.append(Text((_BLOCK_LEFT + 3, y - 4.4), label, bold=True))
        for line in lines:
            y -= 4.4
            sheet.texts.append(Text((_BLOCK_LEFT + 25, y), line))
        y -= 2
