"""Bringing an older file's content to the present format, with nothing lost."""

from typing import Any

from store.format.codec import encode
from store.format.parts import packed
from twtui.reference.connection_names import read_connection

Json = dict[str, Any]
_LEVELS = {
    "assumptions": "assumption",
    "warnings": "warning",
    "notes": "note",
    "obstacles": "obstacle",
    "what_ifs": "what_if",
}
# How format 1 marked an assumption among the reasons.
_ASSUMED = "Assumed. "


def migrated(data: Json, kind: str) -> Json:
    """The content of a format 1 or 2 file in format 3. Its `meta` says which it came from."""
    old = data["meta"]["1"]["format"]
    data = _to_format_3(_to_format_2(data, kind) if old == 1 else data)
    data["meta"]["1"] |= {"format": 3, "migrated_from": old}
    return data


def _to_format_3(data: Json) -> Json:
    """Format 2's data in format 3. It kept no reading, and had not tried its carried cells."""
    for revision in data.get("revisions", {}).values():
        for number in revision["entries"]:
            data["parts"][str(number)]["tried"] = False
    for draft in data.get("draft", {}).values():
        draft["entries"] = [entry | {"tried": False} for entry in draft["entries"]]
    return data


def _to_format_2(data: Json, kind: str) -> Json:
    if kind == "order":
        revisions = list(data.pop("revisions", {}).values())
        for order in revisions:
            order["entries"] = [_entry(each) for each in order["entries"]]
            order["results"] = [_result(each) for each in order["results"]]
        parts: Json = {}
        data["revisions"] = {str(n): packed(each, parts) for n, each in enumerate(revisions, 1)}
        data["parts"] = parts
    for draft in data.get("draft", {}).values():
        draft["entries"] = [_entry(each) for each in draft["entries"]]
    return data


def _entry(entry: Json) -> Json:
    return entry | {"accounted": False}


def _words(text: str) -> Json:
    return {"template": "{text}", "values": {"text": text}}


def _note(text: str, level: str, *, review: bool = False) -> Json:
    return {"code": "saved", "level": level, "review": review, "values": {"text": text}}


def _result(result: Json) -> Json:
    reasons, review = result.pop("reasons"), result["verdict"] == "review"
    said = {name: result.pop(name) for name in _LEVELS}
    for row, case in enumerate(result["cases"]):
        case["row"] = row
        for check in case["checks"]:
            check["utilisation"] = check.pop("usage")
            check["note"] = _words(check["note"]) if check["note"] else None
    for each in (*result["steps"], *result["enquiries"]):
        each["said"] = _words(each.pop("text"))
    for option in (*result["alternatives"], *result["remedies"]):
        change, _, facts = option.pop("text").rpartition(f" {option['verdict'].upper()}: ")
        option |= {"change": _words(change), "facts": _words(facts), "well": _well(option["well"])}
    return result | {
        "well": result["well"] and _well(result["well"]),
        "reasons": [
            _note(text.removeprefix(_ASSUMED), "assumption", review=True)
            if text.startswith(_ASSUMED)
            else _note(text, "warning" if review else "failure", review=review)
            for text in reasons
        ],
        "notes": [
            _note(text, level, review=review and (text in reasons or _ASSUMED + text in reasons))
            for name, level in _LEVELS.items()
            for text in said[name]
        ],
    }


def _well(well: Json) -> Json:
    name = well["connection"]
    return well | {"connection": name and encode(read_connection(name).connection) | {"name": name}}
