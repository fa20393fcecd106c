"""What came of matching, in words: for the reading, for the terminal, and for each tag."""

from collections.abc import Iterator, Sequence

from twtui.model.reading import MATCH, ColumnReading, LeftOver
from twtui.model.text import column_letters, counted, listed, printable, quoted
from twtui.taglist.documents.matching import NOUNS, Hit, Register
from twtui.taglist.rows import ReadRecord

_MOST_NAMED = 5
_NO_NAME = "-"


def is_guess(register: Register) -> bool:
    """Whether the match needs confirming. One workbook's own tags need none."""
    return not (register.kind == "tag" and register.tables[0].file.is_inside)


def matched_headings(register: Register) -> str:
    """The headings that are matched, as in `Line No. = Line number`."""
    table = register.tables[0]
    labels = {column.index: column.label for column in table.layout.columns}
    theirs = " + ".join(labels[column.index] for column in table.key.columns)
    return f"{' or '.join(register.labels)} = {theirs}"


def match_reading(register: Register, tags: int) -> ColumnReading:
    """How a document was matched with this many tags, as a line of the reading."""
    names = (hit.name for hits in register.hits.values() for hit in hits)
    return ColumnReading(
        MATCH + register.name,
        next(names, ""),
        "match",
        matched_headings(register),
        "used",
        "guessed" if is_guess(register) else "known",
        f"{len(register.hits):,} of {counted(tags, 'tag')} found a row",
        decides=True,
        is_cell=True,
    )


def mismatches(register: Register, tag: int, every: Sequence[Register]) -> Iterator[LeftOver]:
    """Why the tag of this number has not exactly one row in the register, for each of its names."""
    place, hits = MATCH + register.name, register.hits.get(tag, [])
    if not hits and _is_spare(register, tag, every):
        return
    noun, names, where = NOUNS[register.kind], register.names.get(tag, []), register.name
    if sum(each.name == register.name for each in every) > 1:
        where += f", sheet {quoted(register.tables[0].layout.sheet.name)},"
    if not names:
        yield LeftOver(place, _NO_NAME, obstacle=f"It has no {noun}, so {where} has no row for it")
    # A well and its sensor are two names for one row.
    if register.kind == "tag":
        names = [hit.name for hit in hits] or names[:1]
    for name in dict.fromkeys(names):
        own = [hit for hit in hits if hit.name == name]
        if not own:
            why = f"No row of {where} has the {noun} {quoted(name, 60)}"
            yield LeftOver(place, name, obstacle=why)
        elif len(own) > 1 or not own[0].table.are_cases(own[0].records):
            rows = listed(row for hit in own for row in _places(hit))
            why = f"The {noun} {quoted(name, 60)} stands more than once in {where}: in {rows}"
            yield LeftOver(place, name, obstacle=why)


def _is_spare(register: Register, tag: int, every: Sequence[Register]) -> bool:
    """Whether it is a lesser table beside the tag's own, such as a line list's tie-ins."""
    return register.fields.isdisjoint(("flow_rate", "velocity")) and any(
        tag in other.hits
        and (other.name, other.kind) == (register.name, register.kind)
        and other.fields > register.fields
        for other in every
    )


def _places(hit: Hit) -> Iterator[str]:
    table = hit.table.layout.table
    sheet = f"sheet {quoted(table.sheet.name)}" if table.sheet.name else ""
    for record in hit.records[:_MOST_NAMED]:
        line = f"column {column_letters(record.line)}" if table.across else f"row {record.line}"
        yield (sheet or "a form") if table.is_form else f"{sheet} {line}".strip()


def join_sentences(
    registers: Sequence[Register], tags: Sequence[Sequence[ReadRecord]]
) -> Iterator[str]:
    """For each document, what it was joined by, and which tags did not find their one row."""
    for name in dict.fromkeys(each.name for each in registers):
        own = [each for each in registers if each.name == name]
        said = f"Joined {name} by {listed(dict.fromkeys(NOUNS[each.kind] for each in own))}."
        if unmatched := list(_unmatched(MATCH + name, tags)):
            more = [f"{len(unmatched) - _MOST_NAMED} more"] if unmatched[_MOST_NAMED:] else []
            said += f" No row, or more than one, for {listed(unmatched[:_MOST_NAMED] + more)}."
        if not is_guess(own[0]) and (strangers := _without_a_well(own[0])):
            said += f" Left out, as only it has them: {listed(strangers)}."
        yield printable(said)


def _unmatched(place: str, tags: Sequence[Sequence[ReadRecord]]) -> Iterator[str]:
    """Each tag that is left over at this match, with the name that was looked for."""
    for account in (own[0].account for own in tags):
        if cell := next((each for each in account.left_over if each.place == place), None):
            tag = account.common["tag"]
            yield tag if cell.text in (tag, _NO_NAME) else f"{tag} ({cell.text})"


def _without_a_well(register: Register) -> list[str]:
    found = {(hit.table, hit.records[0].line) for hits in register.hits.values() for hit in hits}
    return [
        name
        for table in register.tables
        for name, records in table.named
        if (table, records[0].line) not in found
    ]
