"""Names for tags and cases that were given none."""

from collections.abc import Iterable, Iterator
from itertools import count

from twtui.model.entry import Entry
from twtui.model.text import printable


def free_tags(taken: Iterable[str]) -> Iterator[str]:
    """TW-1, TW-2 and so on, less those that are taken."""
    used = {tag.casefold() for tag in taken}
    return (tag for n in count(1) if (tag := f"TW-{n}").casefold() not in used)


def case_names(entry: Entry) -> list[str]:
    """A different name for each case: its own, else its number."""
    names: dict[str, None] = {}
    for row in range(len(entry.rows)):
        name = printable(entry.text("case", row)).strip()
        name = name or ("operating" if len(entry.rows) == 1 else str(row + 1))
        while name in names:
            name += f" ({row + 1})"
        names[name] = None
    return list(names)
