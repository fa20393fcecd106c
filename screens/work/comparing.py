"""Two states of an order, compared: a row for each tag, which opens to show all that differs."""

from collections.abc import Iterable, Sequence

from textual.content import Content
from textual.widget import Widget

from screens.runtime.actions import FlowApp
from screens.runtime.theme import MUTED, STRONG
from screens.widgets.dialogs import Choice, Dialog
from screens.widgets.lines import Pane, Table
from screens.widgets.text import BLANK, table, wrapped
from twtui.reports.differences import HEADINGS, TAG_HEADINGS, Comparison, TagDifference

_MOST_SHOWN = 500
_WHOLE_HEIGHT = 3
_LOOK = "Look at the differences, tag by tag"


def comparison_lines(lead: str, comparison: Comparison, width: int) -> list[Content]:
    """The lead, the counts, and a row for each tag."""
    lines = wrapped(lead, width) if lead else []
    if not comparison.tags:
        return [*lines, *wrapped("Nothing differs.", width, MUTED)]
    rows = [TAG_HEADINGS, *(each.cells for each in comparison.tags[:_MOST_SHOWN])]
    more = len(comparison.tags) - _MOST_SHOWN
    return [
        *lines,
        *wrapped(comparison.summary.counts, width, STRONG),
        BLANK,
        *table(rows, width),
        *(wrapped(f"And {more} more.", width, MUTED) if more > 0 else []),
    ]


class _TagRows(Dialog[int]):
    """A dialog that lists the tags that differ, and answers with the row that is chosen."""

    hint = "Enter shows all that differs in the tag · {back} goes back"

    def __init__(self, title: str, comparison: Comparison, cursor: int) -> None:
        super().__init__(title, comparison.summary.counts)
        self.tags = tags = comparison.tags
        self._whole = Pane(self._whole_lines, classes="spaced")
        self._whole.styles.height = _WHOLE_HEIGHT
        self.table = Table(
            TAG_HEADINGS,
            lambda n: tags[n].cells,
            self.action_answer,
            self._whole.redraw,
            "Nothing differs.",
        )
        self.table.items, self.table.cursor, self.table.loose = range(len(tags)), cursor, (3,)

    def parts(self) -> Iterable[Widget]:
        """The tags, over what changed in the chosen one."""
        return self.table, self._whole

    def _whole_lines(self, width: int, height: int) -> list[Content]:
        """What changed in the chosen tag, which its row may have no room for."""
        if not self.tags:
            return []
        tag = self.tags[self.table.item]
        return wrapped(f"{tag.name}: {tag.brief}", width, most=height)

    def on_resize(self) -> None:
        room = self.size.height - _WHOLE_HEIGHT - 6
        self.table.styles.height = max(min(len(self.table.items) + 1, room), 2)


def _detail_lines(tag: TagDifference, width: int) -> Sequence[Content]:
    return table([HEADINGS[1:], *(each[1:] for each in tag.details)], width)


async def browse(app: FlowApp, title: str, comparison: Comparison) -> None:
    """Show the tags' rows, and the details of each that is chosen, until the user goes back."""
    row: int | None = 0
    while (row := await app.ask(_TagRows(title, comparison, row or 0))) is not None:
        tag = comparison.tags[row]
        dialog = Choice(
            f"{title} · {tag.name}",
            lambda width, tag=tag: _detail_lines(tag, width),  # type: ignore[misc]
            "Back to the tags",
        )
        await app.ask(dialog)


async def choose(
    app: FlowApp, title: str, lead: str, comparison: Comparison, *options: str
) -> int | None:
    """Ask for one of the options over a comparison, and return its index; None for going back.

    A last option lets the user look into the comparison first.
    """
    offered = (*options, _LOOK) if comparison.tags else options
    while True:
        choice = await app.ask(
            Choice(title, lambda width: comparison_lines(lead, comparison, width), *offered)
        )
        if choice != len(options):
            return choice
        await browse(app, title, comparison)
