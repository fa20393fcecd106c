"""The `twtui orders` commands that compare revisions or make new ones."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from screens.cli import UNUSABLE, output
from screens.cli.edits import Edits, Fill, Only, Set
from screens.cli.options import (
    DataDir,
    Format,
    FormatOption,
    UnitsOption,
)
from screens.cli.saved import (
    NoteOption,
    OrderNumber,
    emit_rows,
    orders_in,
    reference_in,
    tell_saved,
)
from screens.cli.tags import Accept, Map, With, read_list, tell_problems
from store.folder import StoreError, user_name
from twtui.model.errors import InputError
from twtui.model.order import Order
from twtui.model.text import counted, listed, printable
from twtui.reports.columns import paragraph, table

if TYPE_CHECKING:
    from store.orders import Conflict
    from twtui.units.display import Display


def history(
    context: typer.Context,
    number: OrderNumber,
    output_format: FormatOption = Format.table,
    data_dir: DataDir = None,
) -> None:
    """List an order's revisions."""
    from store.control import as_it_stands
    from twtui.reports.control import NEW, revision_status, revision_verdict

    orders = orders_in(context, data_dir)
    found = orders.history(number)
    for damage in found.damage:
        output.tell(str(damage))
    rows: list[dict[str, object]] = []
    for order in found.revisions:
        assert order.stamp is not None
        is_superseded = order.stamp.revision < found.count
        control = NEW if is_superseded else as_it_stands(order, orders.folder, found).control
        verdict: str = order.verdict
        status: str = order.status
        if output_format == "table":
            verdict = revision_verdict(order, found.count)
            status = revision_status(order, found.count)
        standing = {"status": status, "superseded": is_superseded, "stale": control.verdicts_now}
        rows.append(asdict(order.stamp) | {"verdict": verdict} | standing)
    emit_rows(
        "revisions",
        rows,
        {
            "revision": "Rev.",
            "saved_at": "Saved",
            "author": "By",
            "verdict": "Verdict",
            "status": "Status",
            "note": "Note",
        },
        output_format,
    )


def _emit_differences(
    before: Order, after: Order, display: "Display", output_format: str, *, details: bool = False
) -> bool:
    """Write what differs between two revisions, and return whether anything does.

    A table has a row for each tag, unless the `details` are wanted.
    """
    from twtui.reports.differences import (
        HEADINGS,
        TAG_HEADINGS,
        Comparison,
        Difference,
        differences,
        summary,
    )

    brief, shown = summary(before, after), dict(zip(Difference._fields, HEADINGS, strict=True))
    if output_format != "table":
        rows: list[dict[str, object]] = [
            dict(each._asdict()) for each in differences(before, after, display)
        ]
        emit_rows("differences", rows, shown, output_format, summary=asdict(brief))
        return bool(rows)
    tags = Comparison.of(before, after, display).tags
    if not tags:
        output.tell("No differences.")
        return False
    cells: list[Sequence[str]] = [TAG_HEADINGS, *(tag.cells for tag in tags)]
    if details:
        cells = [HEADINGS, *(each for tag in tags for each in tag.details)]
    said = [line for text in brief.sentences() for line in paragraph(printable(text))]
    output.emit([*said, "", *table([list(map(printable, row)) for row in cells], ruled=True)])
    return True


def compare(
    context: typer.Context,
    number: OrderNumber,
    first: int,
    second: int,
    details: Annotated[
        bool, typer.Option("--details", help="A row for each field, instead of each tag.")
    ] = False,
    output_format: FormatOption = Format.table,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Compare two revisions: a row for each tag, with changed verdicts first."""
    found = orders_in(context, data_dir).history(number)
    before, after = found.revision(first), found.revision(second)
    _emit_differences(before, after, output.display(units), output_format, details=details)


def reopen(
    context: typer.Context,
    number: OrderNumber,
    revision: int,
    note: NoteOption = "",
    data_dir: DataDir = None,
) -> None:
    """Make an earlier revision the latest, as a new revision."""
    from twtui.reports.differences import summary

    orders = orders_in(context, data_dir)
    found = orders.history(number)
    earlier = found.revision(revision)
    if revision < found.count and found.count not in found.lost:
        undone = " ".join(summary(earlier, found.latest).sentences())
        output.tell_wrapped(
            f"Revision {revision} is superseded by {found.count}, so this undoes: {undone}"
        )
    tell_saved(orders.revise(earlier, number, found.count, note or f"Back to revision {revision}"))


def revise(
    context: typer.Context,
    number: OrderNumber,
    file: Annotated[
        Path | None,
        typer.Argument(
            help="The changed tag list, such as an edited `orders export` file. Without one, "
            "--set and --fill change the order's own tags."
        ),
    ] = None,
    design: Annotated[
        bool,
        typer.Option(
            "--design",
            help="Design the file's tags instead of checking them. Saved designs get new wells.",
        ),
    ] = False,
    merge: Annotated[
        bool,
        typer.Option("--merge", help="Keep the tags and values that the file does not give."),
    ] = False,
    sets: Set = None,
    fills: Fill = None,
    only: Only = None,
    joined: With = None,
    mappings: Map = None,
    accept: Accept = False,
    force: Annotated[
        bool,
        typer.Option(
            "--force", help="Save even from an export that was overtaken, or with new ERROR tags."
        ),
    ] = False,
    note: NoteOption = "",
    data_dir: DataDir = None,
) -> None:
    """Replace, merge or edit an order's tags, as a new revision. Exits 2 if any is an ERROR."""
    from twtui.intake.context import Context
    from twtui.orders.edits import matching
    from twtui.orders.merging import merged, merged_reading, new_wells_as_designs
    from twtui.orders.open_order import OpenOrder
    from twtui.orders.problems import shared_problems
    from twtui.orders.revising import from_other_orders, revised
    from twtui.taglist.carried import accounted

    orders = orders_in(context, data_dir)
    found, reference = orders.history(number), reference_in(orders.folder)
    old, display = found.latest, output.display(None, reference.rules.default_units)
    order = OpenOrder.of(old, found.count, Context(reference, show=display))
    within, edits = order.context, Edits.read(sets, fills, only, reference)
    if not edits.edits and not (design and not file) and (only or not (file or accept)):
        raise InputError(
            "Give a tag list, or --set, --fill or --design; --only goes with those three."
        )
    for flag, is_given in (("--map", mappings), ("--merge", merge), ("--with", joined)):
        if is_given and not file:
            raise InputError(f"{flag} is for a tag list, so give one.")
    source, reading = "", old.reading
    if file:
        read = read_list(
            file,
            "design" if design else "check",
            mappings or [],
            reference,
            old.header.customer,
            accept=accept,
            joined=joined or [],
        )
        # An export of the order says nothing new of the sheet that its tags came from.
        if read.reading.guesses or not read.exported_from:
            reading = merged_reading(reading, read.reading) if merge else read.reading
        source = min(map(str, read.exported_from), default="")
        if not force and (conflict := found.overtaken(read.exported_from)):
            _refuse_conflict(conflict, file, number)
        if warning := from_other_orders(read.exported_from, number):
            back = f"`twtui orders reopen {number} {found.count}` goes back."
            output.tell_wrapped(f"Warning: {warning} {back}")
        entries = merged(order, new_wells_as_designs(read.entries)) if merge else read.entries
        named = {entry.tag.casefold() for entry in read.entries}
        asked = [entry.tag for entry in entries if entry.tag.casefold() in named]
    else:
        entries = [accounted(entry, reference) for entry in old.entries]
        asked = [entries[n].tag for n in matching(entries, edits.patterns)]
    if accept:
        entries = [entry.confirmed() for entry in entries]
        reading = reading and reading.confirmed(user_name())
    entries = edits.made_to(entries) if edits.edits else entries
    with output.progress_bar("Calculating", len(entries)) as advance:
        new = revised(order, entries, reading, set(asked if design else ()), advance)
    errors = {result.tag: result.error for result in new.results if result.error}
    tell_problems(shared_problems(new.entries, new.results, within))
    if not force and errors.keys() - {result.tag for result in old.results if result.error}:
        raise InputError(
            "Nothing was saved. Mend those tags, or add --force to save them as ERROR."
        )
    _emit_differences(old, new, display, Format.table)
    tell_saved(
        orders.revise(
            new, number, found.count, note or _what_was_done(edits, file, design=design), source
        )
    )
    raise typer.Exit(UNUSABLE if errors else 0)


def _what_was_done(edits: Edits, file: Path | None, *, design: bool) -> str:
    """The note of a revision that was given none."""
    if file:
        return "; ".join(filter(None, (f"From {printable(file.name)}", str(edits))))
    return f"Designed anew{edits}" if design and not edits.edits else str(edits)


def _refuse_conflict(conflict: "Conflict", file: Path, number: int) -> NoReturn:
    from twtui.reports.differences import summary

    assert conflict.base.stamp is not None
    changes = " ".join(summary(conflict.base, conflict.theirs).sentences())
    raise StoreError(
        f"Conflict: {printable(str(file))} is from revision {conflict.base.stamp.revision}, and "
        f"{conflict} {changes} Nothing was saved. Export order {number} again, or add --force "
        "to replace their work; it stays in the history."
    )


def recalculate(
    context: typer.Context,
    number: OrderNumber,
    save: Annotated[
        bool, typer.Option("--save", help="Save the outcome as a new revision.")
    ] = False,
    note: NoteOption = "",
    output_format: FormatOption = Format.table,
    units: UnitsOption = None,
    data_dir: DataDir = None,
) -> None:
    """Show what today's data and calculation would move in an order."""
    from twtui.orders.provenance import recalculated

    orders = orders_in(context, data_dir)
    found, reference = orders.history(number), reference_in(orders.folder)
    display = output.display(units, reference.rules.default_units)
    new = recalculated(found.latest, reference, display)
    moved = _emit_differences(found.latest, new, display, output_format)
    if save:
        tell_saved(orders.revise(new, number, found.count, note or "Recalculated"))
    elif moved:
        output.tell("Nothing is saved. Add --save to keep this as a new revision.")


def stale(
    context: typer.Context, output_format: FormatOption = Format.table, data_dir: DataDir = None
) -> None:
    """List the saved tags, archived too, whose verdict would now differ. Exits 1 if any."""
    from twtui.orders.provenance import moved_now
    from twtui.reports.content import first_reason

    orders = orders_in(context, data_dir)
    reference, numbers, unread = reference_in(orders.folder), orders.folder.order_numbers(), []
    rows: list[dict[str, object]] = []
    display = output.display(None, reference.rules.default_units)
    with output.progress_bar("Recalculating", len(numbers)) as advance:
        for done, number in enumerate(numbers, 1):
            try:
                order = orders.history(number).latest
            except StoreError:
                unread.append(str(number))
                continue
            moved = moved_now(order, reference)
            rows += [
                {
                    "number": number,
                    "customer": order.header.customer,
                    "tag": old.tag,
                    "saved_verdict": old.verdict,
                    "verdict": new.verdict,
                    "reason": first_reason(new, display),
                }
                for old in order.results
                if (new := moved.get(old.tag))
            ]
            advance(done)
    if rows or output_format != "table":
        emit_rows(
            "orders",
            rows,
            {
                "number": "No.",
                "customer": "Customer",
                "tag": "Tag",
                "saved_verdict": "Saved",
                "verdict": "Now",
                "reason": "Why",
            },
            output_format,
        )
    output.tell(
        f"{counted(len(rows), 'verdict')} in "
        f"{counted(len(numbers) - len(unread), 'order')} would differ."
    )
    if unread:
        output.tell(f"Could not read order {listed(unread)}. Run `twtui doctor`.")
        raise typer.Exit(UNUSABLE)
    raise typer.Exit(1 if rows else 0)
