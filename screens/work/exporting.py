"""Writing an order to a file or the printer, from the app."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from screens.runtime.actions import background
from screens.runtime.delivery import send_to_printer, written
from screens.runtime.theme import GOOD, WARN
from screens.widgets.dialogs import Ask, Choice, confirm, with_progress
from screens.widgets.form import Row
from screens.work.window import Window
from store.control import as_it_stands
from store.reference import for_documents
from twtui.model.order import Order
from twtui.model.text import counted, file_name
from twtui.reports.control import marks, notices
from twtui.reports.export import Export
from twtui.reports.text import report

_KINDS = {
    "PDF calculation report": ".pdf",
    "PDF quotation, with prices": "-quotation.pdf",
    "Excel workbook (xlsx)": ".xlsx",
    "CSV": ".csv",
    "DXF drawing of each well": ".dxf",
    "Plain text": ".txt",
    "JSON": ".json",
    "Print on this host's printer": "",
    "PDF shop drawings, one for each type": "-drawings.pdf",
    "DXF shop drawings, one for each type": "-drawings.dxf",
    "PDF calculation with every equation and alternative": "-details.pdf",
}


async def export(app: Window, order: Order) -> None:
    """Ask for a document of the order, and write or print it. Each says if it is out of date."""
    choice = await app.ask(Choice("Export", "", *_KINDS))
    if choice is None:
        return
    ending, show = list(_KINDS.values())[choice], app.session.show
    standing = partial(as_it_stands, order, app.session.folder)
    found = await with_progress(app, "Checking with today's tables", 1, lambda _: standing())
    order, control = found.order, found.control
    warnings = [str(each) for each in notices(order, control, brief=True)]
    marked = [f"It is marked {marks(order, control)}."] if warnings else []
    style = WARN if warnings else GOOD
    if not ending:
        sent = await background(lambda: send_to_printer(report(order, show, control)))
        app.page.say(" ".join((sent, *marked)), style)
        return
    stamp = order.stamp
    letterhead, reference = await background(for_documents, app.session.folder, found.reference)
    name = f"order-{stamp.number}-r{stamp.revision}" if stamp else file_name(order.results[0].tag)

    def request(values: dict[str, str]) -> Export:
        path = Path(os.path.expanduser(values["file"]))  # noqa: PTH111 - never raises
        kinds: dict[str, Any] = {
            name: name in ending for name in ("quotation", "drawings", "details")
        }
        return Export(
            order, path, show, **kinds, letterhead=letterhead, reference=reference, control=control
        )

    async def check(values: dict[str, str]) -> None:
        request(values).targets()

    values = await app.ask(
        Ask(
            "Export",
            "\n".join((*warnings, f"In {Path.cwd()}, unless you give a path.")),
            [Row("file", "File", name + ending)],
            check,
        )
    )
    if values is None:
        return
    wanted = request(values)
    existing = [path for path in wanted.targets() if os.path.lexists(path)]
    more = f" and {counted(len(existing) - 1, 'other file')}" if len(existing) > 1 else ""
    if existing and not await confirm(
        app,
        "Overwrite?",
        f"This would replace {existing[0]}{more}.",
        "Overwrite",
        "Keep what is there",
    ):
        return
    paths = await with_progress(
        app, "Writing", 1, lambda report: replace(wanted, progress=report).write()
    )
    where = written([path.absolute() for path in paths])
    app.page.say(" ".join([*marked, *where, *wanted.messages]), style)
