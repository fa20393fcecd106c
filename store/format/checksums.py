"""A checksum for each part, revision and signature of an order, so that any change is noticed."""

import json
import zlib
from collections.abc import Collection
from typing import Any, NamedTuple

Data = dict[str, dict[str, Any]]

_TABLES = ("revisions", "parts", "signatures")


class DocumentPlace(NamedTuple):
    """Where a document is in a file: its table, and its number there."""

    table: str
    number: str


def seal(data: Data, damaged: Collection[DocumentPlace] = ()) -> None:
    """Give a checksum to each document that lacks one, unless it is `damaged`."""
    sums = data.setdefault("checksums", {}).setdefault("1", {})
    for table in _TABLES:
        own = sums[table] = _sums(data, table)
        for number, document in data.get(table, {}).items():
            if number not in own and (table, number) not in damaged:
                own[number] = _checksum(document)


def is_sealed(data: Data) -> bool:
    """Whether it has checksums. An order of format 1 or 2 has none until its next save."""
    return "checksums" in data


def damaged_places(data: Data) -> set[DocumentPlace]:
    """The parts, revisions and signatures that are missing, or no longer as they were saved."""
    if not is_sealed(data):
        return set()
    return {
        DocumentPlace(table, number)
        for table in _TABLES
        for number in {*data.get(table, {}), *_sums(data, table)}
        if number.isdecimal() and not _is_intact(data, table, number)
    }


def mend(data: Data, spare: Data) -> None:
    """Replace what is damaged by the same document of a spare copy, if that is intact."""
    for table, number in sorted(damaged_places(data), key=lambda place: int(place.number)):
        if not _is_intact(spare, table, number):
            continue
        document, checksum = spare[table][number], _sums(spare, table)[number]
        # Either its content was changed or its checksum; the other shows it to be the same one.
        own, sums = data.setdefault(table, {}), _sums(data, table)
        if checksum == sums.get(number) or document == own.get(number):
            own[number] = document
            data["checksums"].setdefault("1", {})[table] = sums | {number: checksum}
    for table in (each for each in _TABLES if each in data):
        data[table] = {number: data[table][number] for number in sorted(data[table], key=int)}


def _is_intact(data: Data, table: str, number: str) -> bool:
    document = data.get(table, {}).get(number)
    return document is not None and _sums(data, table).get(number) == _checksum(document)


def _sums(data: Data, table: str) -> dict[str, str]:
    sums = data.get("checksums", {}).get("1", {}).get(table)
    return sums if isinstance(sums, dict) else {}


def _checksum(document: object) -> str:
    return f"{zlib.crc32(json.dumps(document).encode()):08x}"
