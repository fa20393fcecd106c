"""A sheet's own legend: the notes that say what its abbreviations stand for."""

import re
from itertools import islice

from twtui.model.text import name_key
from twtui.taglist.layout.tables import SheetTable

# `EL = Einbaulänge ab Dichtfläche`, `S.W. : sea water`. What it stands for starts with a word.
_DEFINITION = re.compile(
    r"(?:^|(?<=[\s,;(]))([A-ZØ][\w./]{0,6}) ?(?:=| :|–) ?([^\W\d_]{3}[^=:;,.()]{0,50})"
)
_MOST_CELLS_OF_A_NOTE, _MOST_ROWS = 3, 1000


def legend_of(table: SheetTable) -> dict[str, str]:
    """What each abbreviation stands for, by its `name_key`."""
    rows = (*table.loose.values(), *islice(reversed(table.records.values()), _MOST_ROWS))
    notes = (" ".join(row.values()) for row in rows if len(row) <= _MOST_CELLS_OF_A_NOTE)
    return {
        name_key(short): meaning.strip()
        for note in notes
        for short, meaning in _DEFINITION.findall(note[:1000])
    }
