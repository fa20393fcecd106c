"""Why a document cannot be joined, and what to do about it."""

from collections.abc import Sequence

from twtui.model.text import listed, quoted
from twtui.taglist.documents.files import JoinedFile
from twtui.taglist.documents.keys import KeyColumns, key_columns, numbered_streams, own_heading
from twtui.taglist.documents.listing import ListedNames
from twtui.taglist.documents.matching import NOUNS, Register
from twtui.taglist.layout.columns import Layout


def why_not_joined(file: JoinedFile, registers: Sequence[Register], own: Sequence[Layout]) -> str:
    """The cause and its remedy, for a file that is in no register. `own` are the tag list's."""
    keys = {
        key.kind: (key, layout)
        for layout in file.layouts
        for key in key_columns(layout) or numbered_streams(layout)
    }
    start = f"{file.name} cannot be joined"
    if not keys:
        return (
            f"{start}: none of its columns holds tags, line numbers or streams. Name the one that "
            f"does with --map '{file.label('Heading')}=line number', or with =stream or =tag."
        )
    for register in (each for each in registers if not each.hits):
        given = {key.kind for table in register.tables for key in key_columns(table.layout)}
        if leads := [NOUNS[kind] for kind in keys if kind in given - {register.kind}]:
            return (
                f"{start} until the tags find their rows in {register.name}, which gives their "
                f"{listed(leads)}."
            )
    named = (_described(key, layout) for key, layout in keys.values())
    nouns = [NOUNS[kind] for kind in keys]
    others = [(each, "") for each in own]
    others += [(t.layout, t.file.label("")) for each in registers for t in each.tables]
    likely = (
        f"If {quoted(prefix + column.label)} does, say so with "
        f"--map '{prefix}{column.label}={NOUNS[key.kind]}'."
        for key, layout in keys.values()
        for other, prefix in others
        for column in other.columns
        if column.is_open or (column.certainty == "guessed" and not column.meaning)
        if ListedNames(layout, key).has(column.sample)
    )
    remedy = f"Name the column that does with --map 'Heading={nouns[0]}', or add one."
    return (
        f"{start}: its rows go by {listed(named, 'or')}, and no column of another document is "
        f"known to give the tags' {listed(nouns, 'or')}. {next(likely, remedy)}"
    )


def _described(key: KeyColumns, layout: Layout) -> str:
    """A key's heading with its first name, as in `'Line' (such as '8-CW-101')`."""
    rows = (cells for cells in layout.table.records.values() if len(cells) > 1)
    first = next(filter(None, map(key.name_in, rows)), "")
    return f"{quoted(own_heading(key.first, layout))} (such as {quoted(first, 40)})"
