"""An order's file holds each entry and each result once, however many revisions share it."""

import hashlib
import json
from collections.abc import Collection
from itertools import count
from typing import Any

Json = dict[str, Any]


def packed(order: Json, parts: Json, damaged: Collection[str] = ()) -> Json:
    """The encoded order with numbers in place of its entries, results, records and reading.

    What `parts` lacks is added to it, and those whose numbers are `damaged` are not used again.
    The lines that the entries stood on are kept apart, as a row that is inserted into a file moves
    all those under it.
    """
    numbers = {
        _digest(part): int(number) for number, part in parts.items() if number not in damaged
    }
    free = count(max(map(int, (*parts, *damaged)), default=0) + 1)

    def number_of(part: Json) -> int:
        digest = _digest(part)
        if digest not in numbers:
            numbers[digest] = next(free)
            parts[str(numbers[digest])] = part
        return numbers[digest]

    return order | {
        "lines": [entry.get("lines", []) for entry in order["entries"]],
        "entries": [number_of(entry | {"lines": []}) for entry in order["entries"]],
        "results": [number_of(result) for result in order["results"]],
        "used": number_of(order.get("used", {})),
        "reading": number_of(order["reading"]) if order.get("reading") else None,
    }


def _digest(part: Json) -> bytes:
    """What tells a part from all others. Its whole text would take as much memory as the file."""
    return hashlib.sha256(json.dumps(part).encode()).digest()
