"""Writing an order to files. The ending picks the format; add one to FORMATS."""

import os
import zlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from twtui.model.errors import InputError, UserError
from twtui.model.order import Order
from twtui.model.text import counted, file_name, listed, printable
from twtui.reference.catalogue import Reference
from twtui.reports import spreadsheet, text, workbook
from twtui.reports.atomic import write_whole
from twtui.reports.control import NEW, Control
from twtui.reports.json_result import to_json
from twtui.reports.letterhead import Letterhead
from twtui.reports.materials import WellType, well_types
from twtui.units.display import Display


@dataclass
class Export:
    """One request for a document. `progress` hears the share done, and may raise to cancel.

    A PDF is the calculation report, with its `details` or without, unless it is a `quotation` or
    the `drawings`. DXF is one file for each tag, or with `drawings` for each type of well.
    Drawings take bolt holes and tolerances from the `reference`, or else from the starter data.
    A saved order needs its `control`, which says whether it is stale or superseded.
    """

    order: Order
    path: Path
    show: Display
    quotation: bool = False
    progress: Callable[[float], None] | None = None
    drawings: bool = False
    details: bool = False
    letterhead: Letterhead = field(default_factory=Letterhead)
    messages: list[str] = field(default_factory=list)
    reference: Reference | None = None
    control: Control = NEW

    @property
    def ending(self) -> str:
        """The file's ending, in small letters and with no dot."""
        return self.path.suffix.lower().lstrip(".")

    @property
    def file(self) -> str:
        """A short name for the file, which gives its place away to no one."""
        return f"{zlib.crc32(os.fsencode(self.path.absolute())):08x}"

    def targets(self) -> dict[Path, Callable[[], bytes]]:
        """The files that will be written, each with what makes its content."""
        check_ending(self.path, quotation=self.quotation, drawings=self.drawings)
        kinds = well_types(self.order) if self.drawings or self.ending == "dxf" else None
        if kinds == []:
            raise InputError("No tag has a well to draw.")
        if self.ending != "dxf" or not kinds:
            return {self.path: lambda: FORMATS[self.ending](self)}
        named = [(f"type-{kind.number}", kind) for kind in kinds]
        if not self.drawings:
            pairs = zip(self.order.entries, self.order.results, strict=True)
            named = [(r.tag, WellType(1, r.well, ((e, r),))) for e, r in pairs if r.well]
        targets: dict[Path, Callable[[], bytes]] = {}
        taken: set[str] = set()
        several = len(named if self.drawings else self.order.results) > 1
        for n, (name, kind) in enumerate(named, 1):
            stem = self.path.stem + (f"-{file_name(name)}" if several else "")
            while stem.casefold() in taken:
                stem += f"-{n}"
            taken.add(stem.casefold())
            make = partial(_dxf, self, kind, len(kinds) if self.drawings else 0)
            targets[self.path.with_name(stem + self.path.suffix)] = make
        return targets

    def write(self) -> list[Path]:
        """Write the files, and return their paths.

        If it is stopped between files, the error says which were written.
        """
        targets, done = self.targets(), []
        try:
            for path, make in targets.items():
                write_file(path, make())
                done.append(path)
                if len(done) < len(targets):
                    self.report(len(done) / len(targets))
        except (UserError, KeyboardInterrupt) as error:
            if not done:
                raise
            first, last = (printable(str(path)) for path in (done[0], done[-1]))
            which = f"{first} to {last}" if len(done) > 1 else first
            self.messages.append(
                f"{counted(len(done), 'file')} of {len(targets)} written: {which}."
            )
            if isinstance(error, UserError):
                raise UserError(f"{error} {self.messages.pop()}") from None
            raise
        return done

    def report(self, share: float) -> None:
        """Tell `progress` what share is done."""
        if self.progress:
            self.progress(share)


def check_ending(path: Path, *, quotation: bool = False, drawings: bool = False) -> None:
    """Raise InputError unless the file's ending suits this kind of document."""
    if quotation and drawings:
        raise InputError("A file is a quotation or the drawings. Ask for one at a time.")
    endings = ["pdf"] if quotation else ["pdf", "dxf"] if drawings else ENDINGS
    if path.suffix.lower().lstrip(".") not in endings:
        raise InputError(
            f"{printable(str(path))}: the name must end in "
            f"{listed((f'.{e}' for e in endings), 'or')}."
        )


def write_file(path: Path, data: bytes) -> None:
    """Write a file whole, or leave it as it was and raise UserError."""
    try:
        write_whole(path, data)
    except OSError as error:
        raise UserError(
            f"Cannot write {printable(str(path))}: {error.strerror}. It is as it was."
        ) from None


def _pdf(export: Export) -> bytes:
    from twtui.reports.drawing.shop import Shop
    from twtui.reports.pdf import quotation, report
    from twtui.reports.pdf.drawings import drawings_pdf
    from twtui.reports.pdf.fonts import Fonts
    from twtui.reports.pdf.page import Document, logo_of

    order, show, head, fonts = export.order, export.show, export.letterhead, Fonts()
    try:
        logo_of(head)
    except OSError as error:
        export.messages.append(f"The logo {printable(str(head.logo))} is left out: {error}.")
        head = replace(head, logo=None)
    if export.drawings:
        shop = Shop.of(show, order.practice, export.reference)
        data = drawings_pdf(order, export.control, shop, head, fonts, export.report)
    elif export.quotation:
        document = Document(quotation.TITLE, order, export.control, head, fonts)
        part = quotation.TITLE, partial(quotation.quotation, document, show)
        data = document.build([part], export.report)
        if unstated := quotation.unstated_terms(head):
            export.messages.append(f"To state your terms, set the shop's {listed(unstated)}.")
    else:
        document = Document(report.TITLE, order, export.control, head, fonts)
        parts = report.calculation_report(document, show, details=export.details)
        data = document.build(parts, export.report)
    export.messages += fonts.complaints
    return data


def _dxf(export: Export, kind: WellType, of: int) -> bytes:
    from twtui.reports.drawing.dxf import dxf_file
    from twtui.reports.drawing.sheet import shop_sheet
    from twtui.reports.drawing.shop import Shop
    from twtui.reports.drawing.title_block import TitleSubject

    subject = TitleSubject(kind, export.order, export.letterhead.name, of, export.control)
    shop = Shop.of(export.show, export.order.practice, export.reference)
    return dxf_file(shop_sheet(subject, shop, unbroken=True), export.show)


FORMATS: dict[str, Callable[[Export], bytes]] = {
    "pdf": _pdf,
    "xlsx": lambda export: workbook.order_workbook(
        export.order, export.show, export.file, export.control
    ),
    "csv": lambda export: spreadsheet.csv_file(
        spreadsheet.result_rows(export.order, export.show, export.file, export.control)
    ),
    "txt": lambda export: text.report(
        export.order, export.show, export.control, details=export.details
    ).encode(),
    "json": lambda export: to_json(export.order, export.show, export.control).encode(),
}
ENDINGS = [*FORMATS, "dxf"]
