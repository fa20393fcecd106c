"""Where each value of a joined tag came from, for the result's screen, the report and the JSON."""

from dataclasses import asdict

from twtui.model.entry import Entry
from twtui.model.fields import FIELDS
from twtui.model.text import printable

ORIGINS_TITLE = "Where the values came from"
ORIGIN_HEADINGS = ("Value", "As given", "File", "Cell")


def origin_rows(entry: Entry) -> list[tuple[str, ...]]:
    """The headings, then a row for each value; nothing, if no documents were joined."""
    order = {name: n for n, name in enumerate(FIELDS)}
    rows: list[tuple[str, ...]] = [
        (
            printable(", ".join(filter(None, (FIELDS[each.field].label, each.case)))),
            each.text,
            printable(", ".join(filter(None, (each.file, each.sheet)))),
            each.cells,
        )
        for each in sorted(entry.origins, key=lambda each: order[each.field])
    ]
    return [ORIGIN_HEADINGS, *rows] if rows else []


def origins_json(entry: Entry) -> list[dict[str, str | None]]:
    """The same for the JSON, with null for what does not apply."""
    return [{key: text or None for key, text in asdict(each).items()} for each in entry.origins]
