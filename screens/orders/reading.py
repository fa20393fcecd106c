"""How the sheet that a saved order came from was read. The sheet itself is not kept."""

from collections.abc import Iterable

from textual.content import Content
from textual.widget import Widget

from screens.runtime.theme import MUTED
from screens.widgets.lines import Pane
from screens.widgets.text import BLANK, table, wrapped
from screens.work.window import WindowPage
from twtui.model.reading import Reading
from twtui.model.text import sentence
from twtui.reports.reading import (
    READING_HEADINGS,
    READING_KEY,
    cell_tally,
    confirmation,
    reading_rows,
)


class ReadingScreen(WindowPage):
    """Each column and what it was taken for, only to be read."""

    topic = "import"

    def __init__(self, reading: Reading) -> None:
        super().__init__()
        self.reading = reading

    def heading(self) -> tuple[str, str]:
        """The screen's name, and that nothing can be changed here."""
        return "Columns, as they were read", "read only"

    def body(self) -> Iterable[Widget]:
        """The table of columns."""
        yield Pane(self._lines, focus=True)

    def _lines(self, width: int, height: int) -> list[Content]:
        reading = self.reading
        lead = (
            "The order does not keep its sheet. To read a column another way, import the file "
            f"again: {self.key_of('import')} on the tag list."
        )
        if confirmed := confirmation(reading):
            lead += f" {sentence(confirmed)}."
        return [
            *wrapped(lead, width),
            BLANK,
            *table([READING_HEADINGS, *reading_rows(reading)], width),
            BLANK,
            *wrapped(f"{cell_tally(reading)} {READING_KEY}", width, MUTED),
        ]
