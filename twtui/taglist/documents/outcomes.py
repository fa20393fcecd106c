"""What came of matching, in words: for the reading, for the terminal, and for each tag."""

from collections.abc import Iterator, Sequence

from twtui.model.notes import Note, note
from twtui.model.reading import MATCH, ColumnReading, LeftOver
from twtui.model.text import column_letters, counted, listed, printable, quoted
from twtui.taglist.documents.keys import key_columns
from twtui.taglist.documents.listing import Lookup
from twtui.taglist.documents.matching import NOUNS, Hit, Register
from twtui.taglist.rows import ReadRecord

_MOST_NAMED = 5
_NO_NAME = "-"


def is_guess(register: Register) -> bool:
    """Whether the match needs confirming. One workbook's own tags need none."""
    is_own = register.kind == "tag" and register.tables[0].file.is_inside
    return not is_own or bool(register.loose)


def matched_headings(register: Register) -> str:
    """The headings that are matched, as in `Line No. = Line number`."""
    table = register.tables[0]
    labels = {column.index: column.label for column in table.layout.columns}
    theirs = " + ".join(labels[column.index] for column in table.key.columns)
    said = f"{' or '.join(register.labels)} = {theirs}"
    if not (loose := register.loose):
        return said
    more = f" and {len(loose) - 1:,} more alike" if len(loose) > 1 else ""
    return (
        f"{said}, with {_quoted_name(loose[0].lookup.name)} as {_quoted_name(loose[0].name)}{more}"
    )


def loose_matches(register: Register, tag: int) -> Iterator[Note]:
    """A note on each row that the tag of this number took under another name than its own."""
    for hit in (each for each in register.hits.get(tag, ()) if each.lookup.loose):
        yield note("loose_match", ours=hit.lookup.name, theirs=hit.name, file=hit.table.file.name)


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
        lost = (each.name for each in every if _would_name(each, register, tag))
        cause = f"With no row in {before} it has" if (before := next(lost, "")) else "It has"
        yield LeftOver(place, _NO_NAME, obstacle=f"{cause} no {noun}, so {where} has no row for it")
    # A well and its sensor are two names for one row.
    if register.kind == "tag":
        names = [hit.lookup for hit in hits] or names[:1]
    for name in dict.fromkeys(each.name for each in names):
        own = [hit for hit in hits if hit.lookup.name == name]
        lookups = [each for each in names if each.name == name]
        # A loop's element and transmitter may have a row each.
        is_of_loop = register.kind == "tag" and len({hit.name for hit in own}) == len(own)
        rivals = dict.fromkeys(rival for each in lookups for rival in each.rivals)
        if rivals:
            fitting = listed(_quoted_name(each) for each in list(rivals)[:_MOST_NAMED])
            why = f"The {noun} {_quoted_name(name)} fits more than one of {where}: {fitting}"
            yield LeftOver(place, name, obstacle=why)
        elif not own:
            why = f"No row of {where} has the {noun} {_quoted_name(name)}{_nearest(lookups)}"
            yield LeftOver(place, name, obstacle=why)
        elif (len(own) > 1 and not is_of_loop) or not all(
            h.table.are_cases(h.records) for h in own
        ):
            rows = listed(row for hit in own for row in _places(hit))
            why = f"The {noun} {_quoted_name(name)} stands more than once in {where}: in {rows}"
            yield LeftOver(place, name, obstacle=why)


def _quoted_name(name: str) -> str:
    """A name in quotes, with room for a whole line number."""
    return quoted(name, 60)


def _nearest(lookups: Sequence[Lookup]) -> str:
    """A further sentence that gives the listed name which is most alike, if there is one."""
    near = next((each.near for each in lookups if each.near), "")
    return f". The nearest is {_quoted_name(near)}" if near else ""


def _would_name(before: Register, register: Register, tag: int) -> bool:
    """Whether the tag lacks its row `before`, which would have led to the register."""
    kinds = {key.kind for key in key_columns(before.tables[0].layout)} - {before.kind}
    return tag not in before.hits and register.kind in kinds


def _is_spare(register: Register, tag: int, every: Sequence[Register]) -> bool:
    """Whether it is a lesser table beside the tag's own, such as a line list's tie-ins."""
    return register.fields.isdisjoint(("flow_rate", "velocity")) and any(
        tag in other.hits
        and (other.name, other.kind) == (register.name, register.kind)
        and other.fields > register.fields
        for other in every
    )


def _places(hit: Hit) -> Iterator[str]:
    """Where each of a hit's rows stands, such as `sheet 'Lines' row 7`."""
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
        if not any(each.hits for each in own) and (unlike := _unlike(own[0])):
            said = unlike
        else:
            for wrong, named in _unmatched(own, registers, tags).items():
                unnamed = len(named) - _MOST_NAMED
                more = [f"{unnamed} more"] if unnamed > 0 else []
                said += f" {wrong} for {listed(named[:_MOST_NAMED] + more)}."
        if not is_guess(own[0]) and (strangers := _without_a_well(own[0])):
            said += f" Left out, as only it has them: {listed(strangers)}."
        yield printable(said)


def _unlike(register: Register) -> str:
    """That no tag found a row, with a name from each side; nothing if a side has none."""
    ours = [each for own in register.names.values() for each in own]
    theirs = [name for table in register.tables for name, _ in table.named]
    if not (ours and theirs):
        return ""
    one = next((each for each in ours if each.near or each.rivals), ours[0])
    return (
        f"No tag finds its row in {register.name}: {quoted(register.labels[0])} has "
        f"{NOUNS[register.kind]}s such as {_quoted_name(one.name)}, and that document has "
        f"{listed(_quoted_name(each) for each in one.rivals[:2] or [one.near or theirs[0]])}."
    )


def _unmatched(
    own: Sequence[Register], every: Sequence[Register], tags: Sequence[Sequence[ReadRecord]]
) -> dict[str, list[str]]:
    """The tags that lack their one row, with the names looked for, by what is wrong."""
    found: dict[str, list[str]] = {}
    place = MATCH + own[0].name
    for number, account in enumerate(rows[0].account for rows in tags):
        if cell := next((each for each in account.left_over if each.place == place), None):
            tag = account.common["tag"]
            named = tag if cell.text in (tag, _NO_NAME) else f"{tag} ({cell.text})"
            found.setdefault(_what_is_wrong(cell, number, own, every), []).append(named)
    return found


def _what_is_wrong(
    cell: LeftOver, tag: int, own: Sequence[Register], every: Sequence[Register]
) -> str:
    """Why the tag of this number has this cell left over, as the start of a sentence."""
    register = next((each for each in own if cell in mismatches(each, tag, every)), None)
    if register is None:
        return "No flow"
    lookups = (each for each in register.names.get(tag, ()) if each.name == cell.text)
    has_rows = any(hit.lookup.name == cell.text for hit in register.hits.get(tag, ()))
    return "More than one row" if has_rows or any(each.rivals for each in lookups) else "No row"


def _without_a_well(register: Register) -> list[str]:
    """The names of the register's rows that no tag found."""
    found = {(hit.table, hit.records[0].line) for hits in register.hits.values() for hit in hits}
    return [
        name
        for table in register.tables
        for name, records in table.named
        if (table, records[0].line) not in found
    ]
