"""Writing an order to files. The ending picks the format; add one to FORMATS."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from twtui.model.errors import InputError, UserError
from twtui.model.order import Order
from twtui.model.text import file_name, listed, printable
from twtui.reports import spreadsheet, text
from twtui.reports.atomic import write_whole
from twtui.reports.json_result import to_json
from twtui.units.display import Display


@dataclass
class Export:
    """One request for a document. `progress` hears the share done, and may raise to cancel."""

    order: Order
    path: Path
    show: Display
    quotation: bool = False
    progress: Callable[[float], None] | None = None
    messages: list[str] = field(default_factory=list)

    @property
    def ending(self) -> str:
        return self.path.suffix.lower().lstrip(".")

    def targets(self) -> dict[Path, Order]:
        """The files that will be written, each with its part of the order."""
        check_ending(self.path, quotation=self.quotation)
        if self.ending != "dxf":
            return {self.path: self.order}
        drawn = [
            (e, r) for e, r in zip(self.order.entries, self.order.results, strict=True) if r.well
        ]
        if not drawn:
            raise InputError("No tag has a well to draw.")
        targets: dict[Path, Order] = {}
        taken: set[str] = set()
        for n, (entry, result) in enumerate(drawn, 1):
            stem = self.path.stem + (
                f"-{file_name(result.tag)}" if len(self.order.results) > 1 else ""
            )
            while stem.casefold() in taken:
                stem += f"-{n}"
            taken.add(stem.casefold())
            targets[self.path.with_name(stem + self.path.suffix)] = replace(
                self.order, entries=(entry,), results=(result,)
            )
        return targets

    def write(self) -> list[Path]:
        targets = self.targets()
        for n, (path, order) in enumerate(targets.items(), 1):
            write_file(path, FORMATS[self.ending](order, self))
            if self.progress and len(targets) > 1:
                self.progress(n / len(targets))
        return list(targets)


def check_ending(path: Path, *, quotation: bool = False) -> None:
    endings = ["pdf"] if quotation else list(FORMATS)
    if path.suffix.lower().lstrip(".") not in endings:
        raise InputError(
            f"{printable(str(path))}: the name must end in "
            f"{listed((f'.{e}' for e in endings), 'or')}."
        )


def write_file(path: Path, data: bytes) -> None:
    try:
        write_whole(path, data)
    except OSError as error:
        raise UserError(
            f"Cannot write {printable(str(path))}: {error.strerror}. It is as it was."
        ) from None


def _pdf(order: Order, export: Export) -> bytes:
    from twtui.reports.pdf.quotation import quotation
    from twtui.reports.pdf.report import calculation_report

    document = (quotation if export.quotation else calculation_report)(order, export.show)
    data = document.build(export.progress)
    export.messages += document.fonts.complaints
    return data


def _dxf(order: Order, export: Export) -> bytes:
    from twtui.reports.dxf import dxf_file

    return dxf_file(order.results[0], export.show)


FORMATS: dict[str, Callable[[Order, Export], bytes]] = {
    "pdf": _pdf,
    "xlsx": lambda order, export: spreadsheet.xlsx_file(
        spreadsheet.result_rows(order, export.show)
    ),
    "csv": lambda order, export: spreadsheet.csv_file(spreadsheet.result_rows(order, export.show)),
    "dxf": _dxf,
    "txt": lambda order, export: text.report(order, export.show).encode(),
    "json": lambda order, export: to_json(order, export.show).encode(),
}
