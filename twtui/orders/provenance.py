"""What an order's results rest on, whether that has changed, and working them out again."""

import hashlib
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from twtui import __version__
from twtui.assessment.fit import records_of
from twtui.intake.context import Context
from twtui.model.entry import Entry
from twtui.model.order import Header, Order
from twtui.model.reading import Reading
from twtui.model.result import Result, Verdict, worst
from twtui.orders.adoption import as_built, pinned
from twtui.orders.solve import Progress, solve
from twtui.reference.catalogue import Reference
from twtui.reference.edits import changed_cells
from twtui.reference.records.base import PROSE
from twtui.reference.records.service import LANGUAGES
from twtui.taglist.carried import accounted
from twtui.units.display import Display

# A new service, or a new word for one, may change how any fluid is judged.
_SERVICE_NAMES = "services/any"
_DISPLAY_RULES = (
    *("default_units", "default_method", "default_practice", "site_name", "site_logo"),
    *("quotation_validity", "quotation_delivery", "quotation_terms"),
)
# The tables that no verdict is worked out from.
NO_BEARING = ("prices", "rates", "customers", "headings", "specifications", "drawing_rules")


def make_order(
    header: Header,
    entries: Sequence[Entry],
    results: Sequence[Result],
    context: Context,
    reading: Reading | None = None,
) -> Order:
    """An unsaved order, with the reference records that its results rest on."""
    reference = context.reference
    names = {name for result in results for name in _records_of(result, reference)}
    names |= {
        f"{table}/{key}"
        for table in ("rules", "rates")
        for key in reference.tables[table]
        if key not in _DISPLAY_RULES
    }
    names.add(_SERVICE_NAMES)
    if context.practice_rules.has_rules:
        names.add(f"practices/{context.practice}")
    if customer := header.customer.strip():
        listed = reference.customer(customer)
        names.add(f"customers/{listed.key if listed else customer}")
    used = {name: _cells(name, reference) for name in sorted(names)}
    return Order(
        header,
        context.method,
        tuple(entries),
        tuple(results),
        reference.origin,
        __version__,
        used=used,
        practice=context.practice,
        practice_asked=context.asked,
        reading=reading,
        tables_checksum=tables_checksum(reference),
    )


@lru_cache(maxsize=2)
def tables_checksum(reference: Reference) -> str:
    """A checksum of every value in the tables that a verdict could depend on."""
    records = {
        (table, key): record
        for table, own in reference.tables.items()
        for key, record in own.items()
        if table not in NO_BEARING and not (table == "rules" and key in _DISPLAY_RULES)
    }
    values = [
        [getattr(record, name) for name in type(record).model_fields if name not in PROSE]
        for each in (records, reference.corrections)
        for _, record in sorted(each.items())
    ]
    return hashlib.sha256(repr(values).encode()).hexdigest()[:16]


def is_current(order: Order, reference: Reference) -> bool:
    """Whether this release worked out all the order's results, under these very tables."""
    return order.version == __version__ and order.tables_checksum == tables_checksum(reference)


def with_results_from(old: Order, new: Order) -> Order:
    """The new order, marked as holding results of the old one that were not worked out again."""
    is_same = (old.version, old.tables_checksum) == (new.version, new.tables_checksum)
    return new if is_same else replace(new, tables_checksum="")


def changes_since(order: Order, reference: Reference) -> list[str]:
    """What is no longer as it was when the results were worked out."""
    found = (
        [f"the calculation (twtui {order.version}, now {__version__})"]
        if order.version != __version__
        else []
    )
    for name, cells in order.used.items():
        if changed := changed_cells(cells, _cells(name, reference)):
            table, _, key = name.partition("/")
            found.append(f"{table}: {key} ({', '.join(value for value, _, _ in changed[:3])})")
    return found


def recalculated(
    order: Order, reference: Reference, show: Display, progress: Progress | None = None
) -> Order:
    """The order under today's data. A designed well is checked as it stands, not designed anew."""
    context = Context(reference, show=show).of_order(order)
    entries = [
        pinned(accounted(entry, reference), result, show)
        for entry, result in zip(order.entries, order.results, strict=True)
    ]
    fix = any(result.remedies and result.well for result in order.results)
    return replace(
        make_order(
            order.header, entries, solve(entries, context, fix=fix, progress=progress), context
        ),
        stamp=order.stamp,
        reading=order.reading,
    )


def results_now(order: Order, reference: Reference) -> list[Result]:
    """What each tag's well, as it stands, would earn today."""
    context = Context(reference).of_order(order)
    entries = []
    for entry, result in zip(order.entries, order.results, strict=True):
        built = as_built(accounted(entry, reference), result, context.show)
        if context.practice_rules.has_rules and not entry.text("shielded_length"):
            # Earlier releases put a design's root on the pipe. It will stand on a real nozzle.
            built = built.with_texts({"shielded_length": ""})
        entries.append(built)
    return solve(entries, context)


def is_worse(verdict: Verdict, than: Verdict) -> bool:
    """Whether the first verdict is worse than the second.

    >>> is_worse("fail", than="review"), is_worse("pass", than="review"), is_worse("fail", "fail")
    (True, False, False)
    """
    return worst((verdict, than)) != than


def moved_now(order: Order, reference: Reference) -> dict[str, Result]:
    """Today's result of each tag whose verdict is no longer the saved one."""
    if is_current(order, reference):
        return {}
    # Every tag is worked out again, as a record that was added since is none that the order used.
    pairs = zip(order.results, results_now(order, reference), strict=True)
    return {saved.tag: now for saved, now in pairs if now.verdict != saved.verdict}


def worse_now(order: Order, reference: Reference) -> dict[str, Result]:
    """Today's result of each stale tag: one that would now be judged worse than it was saved."""
    moved = moved_now(order, reference)
    return {
        saved.tag: moved[saved.tag]
        for saved in order.results
        if saved.tag in moved and is_worse(moved[saved.tag].verdict, than=saved.verdict)
    }


def _cells(name: str, reference: Reference) -> dict[str, str]:
    """A record's values without its prose; empty where there is no such record."""
    if name == _SERVICE_NAMES:
        every = (record.cells() for _, record in sorted(reference.tables["services"].items()))
        words = [cells.get(column) for cells in every for column in ("name", *LANGUAGES)]
        return {"names": f"{zlib.crc32(repr(words).encode()):08x}"}
    table, _, key = name.partition("/")
    record = reference.tables.get(table, {}).get(key)
    return (
        {n: text for n, text in record.cells().items() if text and n not in PROSE} if record else {}
    )


def _records_of(result: Result, reference: Reference) -> Iterator[str]:
    yield from (f"fluids/{case.fluid}" for case in result.cases if case.fluid)
    yield from (f"services/{name}" for name in result.services)
    if (well := result.well) is None:
        return
    yield from (f"{table}/{key}" for table, key in records_of(well, reference))
    yield from [f"series/{well.series}"] if well.series else []
    yield from (f"prices/{name}" for name in (well.material, well.flange_material) if name)
