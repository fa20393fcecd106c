"""Merging a tag list into an order: what the file does not give stays."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from twtui.intake.context import Context
from twtui.intake.names import case_names
from twtui.model.entry import Change, Entry
from twtui.model.errors import InputError
from twtui.model.fields import COLUMNS, FIELDS, UNREADABLE
from twtui.model.notes import Note
from twtui.model.reading import MATCH, Reading
from twtui.model.result import Result
from twtui.model.text import listed, name_key, printable
from twtui.orders.adoption import as_built, pinned
from twtui.orders.derived import following_changes
from twtui.orders.open_order import OpenOrder
from twtui.orders.policy import WELL_FIELDS, means_the_same
from twtui.orders.revising import says_the_same
from twtui.reference.catalogue import Reference
from twtui.taglist.carried import accounted

# A tag that has one of these is an existing well.
OF_EXISTING_WELLS = ("root_diameter", "tip_diameter", "profile", "series")
_OF_THE_TAG = tuple(name for name in COLUMNS if not FIELDS[name].per_case and name != "tag")
_OF_A_CASE = tuple(name for name in COLUMNS if FIELDS[name].per_case and name != "case")
# Each field that a file gives, with the case that it gives it for.
_Stated = set[tuple[str, int]]


class CannotMerge(InputError):
    """The file does not say which of the order's tags or cases its rows are for."""


def merged(order: OpenOrder, imported: Sequence[Entry]) -> list[Entry]:
    """The order's entries with all that the file gives, and then its new tags.

    Raises CannotMerge.
    """
    places = {entry.tag.casefold(): n for n, entry in enumerate(order.entries)}
    if places and not any("tag" in entry.headings for entry in imported):
        raise CannotMerge("No column gives the tags, so the rows cannot be matched with the order.")
    entries = list(order.entries)
    for new in imported:
        if (n := places.get(new.tag.casefold())) is None:
            entries.append(new)
        else:
            entries[n] = order.ruled(n, _merged(entries[n], order.results[n], new, order.context))
    return entries


def new_wells_as_designs(imported: Sequence[Entry]) -> list[Entry]:
    """The entries of a file, all as designs if it states the diameters of no well."""
    has_wells = any(name in entry.headings for entry in imported for name in OF_EXISTING_WELLS)
    return [entry if has_wells else replace(entry, task="design") for entry in imported]


def merged_again(
    first: Sequence[Entry], second: Sequence[Entry], present: Sequence[Entry]
) -> list[Entry]:
    """The `second` import of one file, with all that the user has changed since the `first`."""
    was, now = ({entry.tag: entry for entry in each} for each in (first, present))
    entries = [
        _with_edits(new, was[new.tag], now[new.tag]) if new.tag in was else now.get(new.tag, new)
        for new in second
        if new.tag in now or new.tag not in was
    ]
    taken = was.keys() | {entry.tag for entry in entries}
    return entries + [entry for entry in present if entry.tag not in taken]


def merged_reading(old: Reading | None, new: Reading) -> Reading:
    """How both sheets were read. It is confirmed only if the guesses about both are."""
    labels = {column.label for column in new.columns}
    earlier = tuple(c for c in old.columns if c.label not in labels) if old else ()
    if old is None or not any(column.certainty == "guessed" for column in earlier):
        return replace(new, columns=(*new.columns, *earlier))
    confirmed_by = old.confirmed_by and (new.confirmed_by if new.guesses else old.confirmed_by)
    return replace(new, columns=(*new.columns, *earlier), confirmed_by=confirmed_by)


def _merged(old: Entry, result: Result | None, new: Entry, context: Context) -> Entry:
    """One tag. A design stays one, unless the file states another well for it."""
    if result and says_the_same(new, old, result, context):
        return old
    start, reference = accounted(old, context.reference), context.reference
    if old.task == "check" or new.task == "design" or not any(map(new.text, OF_EXISTING_WELLS)):
        entry = _overlaid(start, new, reference)
        return old if entry == start else entry
    built = as_built(start, result, context.show) if result else start
    entry = _overlaid(replace(built, task="check", adopted={}), new, reference)
    if not (result and result.well) or any(entry.text(n) != built.text(n) for n in WELL_FIELDS):
        return entry
    # The file states the design's own well, as an export does. That is no answer of the user's.
    own = [name for name in _OF_THE_TAG if entry.text(name) == built.text(name) != start.text(name)]
    entry = entry.with_texts({name: start.text(name) for name in own})
    return replace(entry, task="design", adopted=pinned(start, result, context.show).adopted)


def _overlaid(old: Entry, new: Entry, reference: Reference) -> Entry:
    """The old entry with each of the new one's texts, less what was derived from those it had."""
    targets = _matched_cases(old, new)
    before = _with_added_cases(old, new, targets)
    given = [Change(name, text) for name in _OF_THE_TAG if (text := new.text(name))]
    given += [
        Change(name, text, target)
        for row, own in targets.items()
        for target in own
        for name in _OF_A_CASE
        if (text := new.text(name, row))
    ]
    changes = [
        each
        for each in given
        if not means_the_same(each.field, each.text, before.text(each.field, each.row), reference)
    ]
    entry, stated = before.changed(changes), {(each.field, each.row) for each in given}
    for name in dict.fromkeys(each.field for each in changes):
        following = following_changes(before, entry, name, reference)
        entry = entry.changed(each for each in following if (each.field, each.row) not in stated)
    entry = _with_notes(_with_conflicts(entry, new, targets), new, stated)
    entry = _with_own_columns(entry, new, targets, stated)
    entry = _with_statements(entry, new, targets)
    if entry == old:
        return old
    is_row_for_row = list(targets.values()) == [[n] for n in range(len(entry.rows))]
    lines = new.lines if is_row_for_row else ()
    headings = old.headings | new.headings
    restated = {each.field for each in new.origins}
    origins = (*(each for each in entry.origins if each.field not in restated), *new.origins)
    entry = replace(entry, origins=origins, matched_by=new.matched_by or old.matched_by)
    return replace(entry, sheet=new.sheet, lines=lines, headings=headings, across=new.across)


def _matched_cases(old: Entry, new: Entry) -> dict[int, list[int]]:
    """For each of the file's rows, the order's cases that it is for. A new case is past the end."""
    names = {name_key(name): row for row, name in enumerate(case_names(old))}
    if len(new.rows) == 1 < len(old.rows) and not new.text("case"):
        cases = range(len(old.rows))
        _refuse_unclear(old, [n for n in _OF_A_CASE if new.text(n) and _differs(old, n, cases)])
        return {0: list(cases)}
    targets: dict[int, list[int]] = {}
    count = len(old.rows)
    for row in range(len(new.rows)):
        if name := new.text("case", row):
            target = names.get(name_key(name))
        else:
            _refuse_unclear(old, ["values"] if len(new.rows) < len(old.rows) else [])
            target = row if row < len(old.rows) else None
        if target is None or [target] in targets.values():
            target, count = count, count + 1
        targets[row] = [target]
    return targets


def _differs(entry: Entry, name: str, cases: range) -> bool:
    """Whether the cases have different values. A blank one may be borrowing the first's."""
    return len({entry.text(name, row) or entry.text(name) for row in cases}) > 1


def _refuse_unclear(old: Entry, names: list[str]) -> None:
    if names:
        what = listed(FIELDS[n].label.lower() if n in FIELDS else n for n in names)
        raise CannotMerge(
            f"{printable(old.tag)} has the cases {listed(case_names(old))}, and the file does not "
            f"say which of them gets its {what}. Name the case in a column 'case'."
        )


def _with_added_cases(old: Entry, new: Entry, targets: Mapping[int, list[int]]) -> Entry:
    """The old entry with each case that only the file has, starting as a copy of its first."""
    first = {
        name: text
        for name, text in old.rows[0].items()
        if name in _OF_A_CASE and name not in ("case_range", "velocity", "flow_rate")
    }
    added = [
        first | {name: text for name, text in new.rows[row].items() if name == "case"}
        for row, own in targets.items()
        if own[0] >= len(old.rows)
    ]
    return replace(old, rows=(*old.rows, *added))


def _with_conflicts(entry: Entry, new: Entry, targets: Mapping[int, list[int]]) -> Entry:
    """The entry with each row's own text where the file's rows disagree about the whole tag."""
    rows = [dict(cells) for cells in entry.rows]
    for name in _OF_THE_TAG:
        texts = {targets[n][0]: cells[name] for n, cells in enumerate(new.rows) if name in cells}
        if len(set(texts.values())) > 1:
            for row, cells in enumerate(rows):
                cells.pop(name, None)
                cells |= {name: texts[row]} if row in texts else {}
    return replace(entry, rows=tuple(rows))


def _with_own_columns(
    entry: Entry, new: Entry, targets: Mapping[int, list[int]], stated: _Stated
) -> Entry:
    """The entry with the file's carried and left-over cells. A doubt goes only with its cell."""
    now_used = {new.headings.get(name) for name, _ in stated} - {*new.also_read}
    extras = [{k: cell for k, cell in each.items() if k not in now_used} for each in entry.extras]
    extras += [{} for _ in entry.rows[len(extras) :]]
    given: list[dict[str, str]] = [{} for _ in extras]
    for row, cells in enumerate(new.extras):
        for target in targets.get(row, ()):
            given[target] = {label: cell for label, cell in cells.items() if cell}
    pairs = list(zip(extras, given, strict=True))
    carried = {label for cells in given for label in cells}
    untouched = {label for old, now in pairs for label in old if old[label] and label not in now}
    rewritten = {label for old, now in pairs for label in now if now[label] != old.get(label)}
    # The user's word that a cell bears on nothing holds for as long as the cell is the same.
    still_aside = set(entry.aside) & carried - rewritten
    aside = [p for p in entry.aside if p in still_aside or p not in new.left_over_places]
    read_again = (carried | now_used) - untouched
    # A document that is joined again is matched anew.
    files = {name for each in new.origins for name in (each.file, each.sheet)}
    read_again |= {MATCH + name for name in files}
    left_over = (
        *(each for each in entry.left_over if each.place not in read_again),
        *(each for each in new.left_over if each.place not in still_aside),
    )
    extras = [old | now for old, now in pairs]
    return replace(
        entry,
        extras=tuple(extras) if any(extras) else (),
        left_over=tuple(dict.fromkeys(left_over)),
        aside=tuple(dict.fromkeys((*aside, *new.aside))),
        also_read=tuple(dict.fromkeys((*entry.also_read, *new.also_read))),
    )


def _with_statements(entry: Entry, new: Entry, targets: Mapping[int, list[int]]) -> Entry:
    """The entry with the file's results of another calculation, in place of any earlier ones."""
    if not new.stated:
        return entry
    given = {target: own for row, own in enumerate(new.stated) for target in targets.get(row, ())}
    earlier = dict(enumerate(entry.stated))
    return replace(
        entry, stated=tuple((earlier | given).get(n, ()) for n in range(len(entry.rows)))
    )


def _with_notes(entry: Entry, new: Entry, stated: _Stated) -> Entry:
    """The entry with the file's notes, less the old ones about texts that the file replaces."""

    def is_restated(name: str) -> bool:
        rows = range(len(entry.rows) if FIELDS[name].per_case else 1)
        return all((name, row) in stated for row in rows if entry.text(name, row))

    def labels(each: Entry) -> set[str]:
        return {*each.headings.values(), *(label for cells in each.extras for label in cells)}

    # What was said of the old sheet as a whole goes only where the file is that sheet anew.
    fields = (name for name in (*_OF_THE_TAG, *_OF_A_CASE) if name != UNREADABLE)
    is_anew = (
        bool(entry.headings) and labels(entry) <= labels(new) and all(map(is_restated, fields))
    )
    if is_anew:
        mended = (row for row in range(len(entry.rows)) if (UNREADABLE, row) not in stated)
        entry = entry.changed(Change(UNREADABLE, "", row) for row in mended)

    def is_outdated(note: Note) -> bool:
        if note.field in FIELDS:
            return bool(entry.text(note.field)) and is_restated(note.field)
        return is_anew and "column" not in note.values

    notes = (*(each for each in entry.notes if not is_outdated(each)), *new.notes)
    return replace(entry, notes=tuple(dict.fromkeys(notes)))


def _with_edits(new: Entry, was: Entry, now: Entry) -> Entry:
    """The new entry with the changes that turned `was` into `now`."""
    if new == was:
        return now
    if len(now.rows) == len(was.rows) == len(new.rows):
        places = [(name, 0) for name in _OF_THE_TAG]
        places += [(name, row) for name in ("case", *_OF_A_CASE) for row in range(len(now.rows))]
    elif all(now.rows[row : row + 1] == (cells,) for row, cells in enumerate(was.rows)):
        new, places = replace(new, rows=(*new.rows, *now.rows[len(was.rows) :])), []
    else:
        places = [(name, 0) for name in _OF_THE_TAG]
    new = new.changed(
        Change(name, now.text(name, row), row)
        for name, row in places
        if now.text(name, row) != was.text(name, row)
    )
    for place in now.aside:
        new = new.setting_aside(place)
    return replace(new, adopted=now.adopted if new.task == "design" else {})
