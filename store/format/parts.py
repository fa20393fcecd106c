"""An order's file holds each entry and each result once, however many revisions share it."""

import json
from typing import Any

Json = dict[str, Any]


def packed(order: Json, parts: Json) -> Json:
    """The encoded order with numbers in place of its entries, results, records and reading.

    What `parts` lacks is added to it. The lines that the entries stood on are kept apart, as a
    row that is inserted into a file moves all those under it.
    """
    numbers = {_text(part): int(number) for number, part in parts.items()}

    def number_of(part: Json) -> int:
        number = numbers.setdefault(_text(part), len(parts) + 1)
        parts.setdefault(str(number), part)
        return number

    return order | {
        "lines": [entry.get("lines", []) for entry in order["entries"]],
        "entries": [number_of(entry | {"lines": []}) for entry in order["entries"]],
        "results": [number_of(result) for result in order["results"]],
        "used": number_of(order.get("used", {})),
        "reading": number_of(order["reading"]) if order.get("reading") else None,
    }


def _text(part: Json) -> str:
    return json.dumps(part)
