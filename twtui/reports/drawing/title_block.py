"""A drawing's title block: what the well is, whom it is for, its number, and boxes to sign."""

from dataclasses import dataclass, replace
from datetime import date

from twtui.model.order import Order
from twtui.reports.control import NEW, STALE, Control, marks, signers
from twtui.reports.drawing.paper import SMALL_LETTER, Box, DrawingSheet, DrawnText, Line, wrapped
from twtui.reports.materials import WellType
from twtui.units.display import Display
from twtui.units.phrases import size_phrase

_STANDING = {"stock": "stock shank {}", "cut": "shank {}, cut to length", "special": "special"}
_VERDICTS = {"review": "REVIEW: see the calculation first", "fail": "FAIL: not for manufacture"}
_SIGNER = 1.8
_TITLE, _LINE, _LABEL_WIDTH, _SIGNATURE_HEIGHT = 3.2, 3.9, 20.0, 13.0


@dataclass(frozen=True, slots=True)
class TitleSubject:
    """What a sheet is of: a type of well, which is one `of` so many, or with none, one tag's."""

    kind: WellType
    order: Order
    site_name: str = ""
    of: int = 0
    control: Control = NEW

    @property
    def drawing_number(self) -> str:
        """The order's document number, or else its own, then the type's number or the tag."""
        stamp = self.order.stamp
        order = self.order.header.document_number or (f"TW-{stamp.number}" if stamp else "DRAFT")
        return f"{order}-{self.kind.number:02}" if self.of else f"{order}-{self.kind.names[0]}"


def draw_title_block(
    sheet: DrawingSheet, subject: TitleSubject, scale: str, box: Box, show: Display
) -> None:
    """Draw the title, the rows of facts and the boxes to sign."""
    kind = subject.kind
    title = f"Thermowell type {kind.number} of {subject.of}" if subject.of else "Thermowell"
    title = " · ".join(filter(None, (title, subject.site_name)))
    y = box.top - 6.5
    for line in wrapped(title, box.width - 12, 1, _TITLE):
        sheet.texts.append(DrawnText((box.left + 3, y), line, _TITLE, bold=True))
    y -= 3
    for label, lines in _rows(subject, scale, box.width - _LABEL_WIDTH - 2, show):
        sheet.lines.append(Line([(box.left, y), (box.right, y)], "frame"))
        sheet.texts.append(DrawnText((box.left + 3, y - _LINE), label, SMALL_LETTER, bold=True))
        for line in lines or [""]:
            y -= _LINE
            is_warning = label == "Verdict" and kind.verdict_under(subject.control) != "PASS"
            sheet.texts.append(
                DrawnText((box.left + _LABEL_WIDTH, y), line, SMALL_LETTER, is_warning)
            )
        y -= 1.7
    _add_signatures(sheet, subject.order, replace(box, top=box.bottom + _SIGNATURE_HEIGHT))


def _rows(
    subject: TitleSubject, scale: str, room: float, show: Display
) -> list[tuple[str, list[str]]]:
    kind, order = subject.kind, subject.order
    well, header, stamp = kind.well, order.header, order.stamp

    def fitted(text: str, most: int) -> list[str]:
        return wrapped(text, room, most, SMALL_LETTER)

    tags = fitted(", ".join(kind.names), 3)
    if len(kind.names) > 1 and tags[-1].endswith("…"):
        tags[-1] = f"… {len(kind.names)} tags in all: see the bill of materials"
    standing = _STANDING[well.standing].format(well.series)
    whose = header.customer, header.project, header.customer_order, header.works_number
    verdict = kind.verdict_under(subject.control)
    if STALE in verdict:
        verdict += ": not for manufacture"
    else:
        verdict = _VERDICTS.get(kind.verdict, verdict)
    saved = f"{stamp.number}, revision {stamp.revision}" if stamp else "not saved"
    saved = ", ".join(filter(None, (saved, order.status, marks(order, subject.control))))
    _, result = kind.tags[0]
    return [
        ("Drawing", fitted(subject.drawing_number, 1)),
        ("Well", fitted(f"{well.material} {size_phrase(well, show)}, {standing}", 2)),
        ("Quantity", [str(kind.quantity)]),
        ("Verdict", [f"{verdict} ({result.method})"]),
        ("Tags", tags),
        ("For", fitted(" · ".join(filter(None, whose)), 2)),
        ("Order", [saved]),
        ("Drawn", [f"{date.today().isoformat()} by twtui {order.version}, scale {scale}"]),
    ]


def _add_signatures(sheet: DrawingSheet, order: Order, box: Box) -> None:
    signed = {
        "Checked": signers(order, "checked"),
        "Approved": signers(order, "issued"),
        "Customer's approval": "",
    }
    width = box.width / len(signed)
    for n, (name, signer) in enumerate(signed.items()):
        cell = Box(box.left + n * width, box.bottom, box.left + (n + 1) * width, box.top)
        sheet.lines.append(Line(cell.corners, "frame", closed=True))
        sheet.texts.append(
            DrawnText((cell.left + 3, cell.top - _LINE), name, SMALL_LETTER, bold=True)
        )
        lines = wrapped(signer or "Name, date", width - 4, 2, _SIGNER)
        for up, line in enumerate(reversed(lines)):
            sheet.texts.append(
                DrawnText((cell.left + 3, cell.bottom + 1.5 + 3 * up), line, _SIGNER)
            )
