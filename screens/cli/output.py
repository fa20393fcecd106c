"""Results go to standard output, and everything else to standard error."""

import os
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from screens.runtime.ascii import to_ascii
from screens.runtime.delivery import written
from screens.runtime.settings import Settings
from twtui.model.errors import UserError
from twtui.model.text import printable
from twtui.units.display import Display

if TYPE_CHECKING:
    from store.folder import DataFolder
    from twtui.model.order import Order
    from twtui.orders.problems import SharedProblem
    from twtui.reference.catalogue import Reference
    from twtui.reports.control import Control

_COLOURS = {"PASS": 32, "REVIEW": 33, "FAIL": 31, "ERROR": 31}


def _for(stream: TextIO, text: str) -> str:
    unicode = "utf" in (stream.encoding or "").lower()
    return text if text.isascii() or (unicode and not Settings.load().ascii) else to_ascii(text)


def tell(message: str) -> None:
    """Write a message to standard error. One that cannot be delivered stops no work."""
    try:
        print(_for(sys.stderr, printable(message)), file=sys.stderr, flush=True)
    except OSError:
        _silence(sys.stderr)


def tell_wrapped(message: str) -> None:
    """Write a long message: broken between words on a terminal, and as one line in a log."""
    from twtui.reports.columns import paragraph

    text = message.lstrip(" ")
    indent = message.removesuffix(text)
    for line in paragraph(text, indent) if sys.stderr.isatty() else [message]:
        tell(line)


def is_one_stream() -> bool:
    """Whether results and messages go to the same place, as on a terminal."""
    try:
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno())
    except (OSError, ValueError):
        return False


def _silence(stream: TextIO) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def emit_data(text: str) -> None:
    """Write JSON or CSV to standard output: always in UTF-8, whatever the terminal is."""
    try:
        sys.stdout.buffer.write(text.encode(errors="replace"))
        sys.stdout.buffer.flush()
    except OSError as error:
        _silence(sys.stdout)
        if not isinstance(error, BrokenPipeError):  # `| head` has seen enough
            raise UserError(f"Cannot write the output: {error.strerror}.") from None


def emit(text: str | list[str]) -> None:
    """Write text for a person to standard output, with its verdicts coloured on a terminal."""
    text = text if isinstance(text, str) else "".join(line + "\n" for line in text)
    if sys.stdout.isatty() and "NO_COLOR" not in os.environ:
        text = re.sub(
            r"\b(PASS|REVIEW|FAIL|ERROR)\b",
            lambda word: f"\x1b[1;{_COLOURS[word[0]]}m{word[0]}\x1b[0m",
            text,
        )
    emit_data(_for(sys.stdout, text))


def display(units: str | None, shop_units: str = "si") -> Display:
    """The units to show: those asked for, else the user's setting, else the shop's."""
    return Display(str(units or Settings.load().units or shop_units))


def emit_order(
    order: "Order",
    output_format: str,
    show: Display,
    *,
    control: "Control | None" = None,
    whole: bool = False,
    details: bool = False,
    problems: Sequence["SharedProblem"] = (),
) -> None:
    """Write an order to standard output as JSON, CSV, an overview or the `whole` report.

    An order that was not just worked out needs its `control`.
    """
    from twtui.reports.control import NEW

    control = control or NEW
    if output_format == "json":
        from twtui.reports.json_result import to_json

        emit_data(to_json(order, show, control))
    elif output_format == "csv":
        from twtui.reports.spreadsheet import result_rows, to_csv

        emit_data(to_csv(result_rows(order, show, control=control)))
    elif whole or details:
        from twtui.reports.text import report

        emit(report(order, show, control, details=details))
    else:
        from twtui.reports.text import overview

        emit(overview(order, show, problems))


def export_order(
    order: "Order",
    path: Path,
    show: Display,
    folder: "DataFolder",
    reference: "Reference | None" = None,
    /,
    **kinds: Any,
) -> None:
    """Write a document of the order, and say where it is.

    `kinds` say which document it is, and give any `control`, as for an Export. `reference` has the
    folder's tables, if they have been loaded already.
    """
    from store.reference import for_documents
    from twtui.reports.export import Export

    letterhead, reference = for_documents(folder, reference)
    export = Export(order, path, show, letterhead=letterhead, reference=reference, **kinds)
    try:
        with progress_bar("Writing", 1) as export.progress:
            paths = export.write()
    finally:
        for message in export.messages:
            tell(message)
    announce(paths)


def announce(paths: list[Path]) -> None:
    """Say which files were written, and over SSH how to fetch them."""
    for message in written(paths):
        tell(message)


@contextmanager
def progress_bar(label: str, total: float) -> Iterator[Callable[[float], None]]:
    """Show a bar on a terminal while the work runs, and give the function that moves it."""
    if not sys.stderr.isatty():
        yield lambda done: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(f"{label} (Ctrl+C cancels)", total=total)
        yield lambda done: bar.update(task, completed=done)
