"""Starter records that a release has corrected since a site was given them."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from twtui.model.errors import InputError
from twtui.reference.records.base import PROSE, Record
from twtui.reference.tables import Tables, starter_tables, with_later_values

RecordKey = tuple[str, str]  # a table, and a record's key in it
# New records of these tables change designs, so an existing site is asked before it gets them.
OFFERED_TABLES = ("services",)


@dataclass(frozen=True, slots=True)
class Upgrade:
    """Today's starter records that differ from those that the site was given, by table and key.

    Those that the site never edited are `offered`; those that it `edited` are only listed.
    New records of the `OFFERED_TABLES` are offered too.
    `doubted` holds each as it would be with the corrections to the values that the site left alone.
    """

    offered: dict[RecordKey, Record] = field(default_factory=dict)
    edited: dict[RecordKey, Record] = field(default_factory=dict)
    doubted: dict[RecordKey, Record] = field(default_factory=dict)


def upgrade_for(
    tables: Tables, log: Iterable[dict[str, Any]], received: Mapping[str, Collection[str]]
) -> Upgrade:
    """What this release would change in a site's tables.

    The site has `received` these starter keys, by table.
    """
    given: dict[RecordKey, dict[str, str] | None] = {}
    for change in log:
        given.setdefault((change["table"], change["key"]), change["before"])
        if change.get("starter"):
            given[change["table"], change["key"]] = change["after"]
    found = Upgrade()
    for table, starters in starter_tables().items():
        for key, starter in starters.items():
            present = tables[table].get(key)
            if present is None and table in OFFERED_TABLES and key not in received.get(table, ()):
                found.offered[table, key] = found.doubted[table, key] = starter
            if present is None or present == starter:
                continue
            own = present.cells()
            if (first := given.get((table, key), own)) is None:
                continue  # the site's own record, of the same name
            first = with_later_values(table, first)
            corrected = {n: text for n, text in starter.cells().items() if text != first.get(n, "")}
            left_alone = {n: text for n, text in corrected.items() if own[n] == first.get(n, "")}
            if all(text == first.get(name, "") for name, text in own.items()):
                found.offered[table, key] = starter
            elif any(own[name] != text for name, text in corrected.items()):
                found.edited[table, key] = starter
            if left_alone.keys() - PROSE:
                with suppress(InputError):
                    found.doubted[table, key] = type(starter).from_cells(own | left_alone)
    return found
