"""One record in full, with its curves plotted."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.admin.curve import curve_lines
from screens.admin.editor import EditorScreen
from screens.admin.labels import label_with_unit, table_title
from screens.admin.page import AdminPage
from screens.admin.staging import Staging
from screens.runtime.actions import flow
from screens.widgets.keys import key
from screens.widgets.lines import Pane
from screens.widgets.text import BLANK, beside, table
from twtui.reference.records.base import Record

_CHART_HEIGHT = 10


class ViewerScreen(AdminPage):
    """A record, to read."""

    BINDINGS = [key("edit", "Edit", "Edit this record")]
    BAR = ("edit", "back", "save")

    def __init__(self, staging: Staging, table_name: str, record: Record) -> None:
        super().__init__(staging, f"{table_title(table_name)} · {record.key}")
        self.table_name, self.record = table_name, record

    def body(self) -> Iterable[Widget]:
        """The record's values and curves."""
        yield Pane(self._lines, focus=True)

    def _lines(self, width: int, height: int) -> list[Content]:
        record, half, lines = self.record, width // 2, []
        charts = list(
            filter(
                None,
                (
                    curve_lines(type(record), name, text, half - 1, _CHART_HEIGHT)
                    for name, text in record.cells().items()
                ),
            )
        )
        for left, right in zip(charts[::2], [*charts[1::2], []], strict=False):
            lines.append([*beside(left, right, half), BLANK])
        rows = [
            (label_with_unit(self.table_name, name), text)
            for name, text in record.cells().items()
            if text
        ]
        return [
            *(lines[0] if lines else []),
            *table(rows, width, head=False),
            BLANK,
            *(each for pair in lines[1:] for each in pair),
        ]

    @flow
    async def action_edit(self) -> None:
        """Open the record's form in place of this screen."""
        if await self.unlock():
            await self.app.switch_screen(
                EditorScreen(self.staging, self.table_name, self.record.key, self.record.cells())
            )
