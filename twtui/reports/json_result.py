"""The JSON result, which scripts depend on: names are only ever added. See docs/commands.md."""

import json
from dataclasses import asdict
from typing import Any

from twtui.model.entry import Entry
from twtui.model.notes import Level, Note, quantities
from twtui.model.order import Order
from twtui.model.reading import Reading
from twtui.model.result import CaseResult, Option, Result
from twtui.model.well import Installation, Well
from twtui.reports.audit import audit_json
from twtui.reports.control import NEW, Control, Notice, notices
from twtui.reports.origins import origins_json
from twtui.units.display import Display
from twtui.units.phrases import option_phrase
from twtui.units.wording import reason, worded

FORMAT = 1
Json = dict[str, Any]

_WARNINGS: tuple[tuple[Level, ...], ...] = (
    ("warning", "concern"),
    ("obstacle",),
    ("note", "comparison"),
    ("corrosion", "requirement"),
)
_WELL_KEYS = (
    "shape", "construction", "material", "mounting", "weld", "connection", "root_diameter",
    "tip_diameter", "bore", "length", "tip_thickness", "step_length", "root_fillet",
    "step_fillet", "shielded_length", "corrosion_allowance", "lagging", "flange_material",
    "series", "standing", "sensor_length", "support_position",
    "collar_diameter", "coating",
)  # fmt: skip
_SITE_KEYS = (
    "placement", "nozzle_height", "nozzle_bore", "least_bore", "pipe_bore", "pipe_wall",
    "duct_width", "spool",
)  # fmt: skip


def to_json(order: Order, show: Display, control: Control = NEW) -> str:
    """The whole document, with one line for each result."""
    head = {
        "format": FORMAT,
        "method": order.method,
        "practice": order.practice,
        "order": _order(order),
        "notices": [_notice(each, order, control) for each in notices(order, control)],
        "reference": order.reference,
        "version": order.version,
        "reading": order.reading and _reading(order.reading),
    }
    pairs = zip(order.entries, order.results, strict=True)
    tags = (result_json(entry, result, show) | _today(result, control) for entry, result in pairs)
    results = ",\n".join(json.dumps(tag, allow_nan=False) for tag in tags)
    return f'{json.dumps(head)[:-1]}, "results": [\n{results}\n]}}\n'


def result_json(entry: Entry, result: Result, show: Display) -> Json:
    """One tag's result as JSON data. Numbers are SI; `show` gives the units of the sentences."""
    price = result.price
    texts = {each: worded(each, show) for each in dict.fromkeys((*result.reasons, *result.notes))}

    def sentences(*levels: Level) -> list[str]:
        return list(dict.fromkeys(texts[each] for each in result.noted(*levels)))

    why = (reason(e, show) if e.level == "assumption" else texts[e] for e in result.reasons)
    return {
        "tag": result.tag,
        "method": result.method,
        "practice": result.practice,
        "verdict": result.verdict,
        "governing_case": result.governing_case,
        "governing_check": result.governing_check,
        "error": result.error,
        "reasons": list(dict.fromkeys(why)),
        "assumptions": sentences("assumption"),
        "warnings": [text for levels in _WARNINGS for text in sentences(*levels)],
        "notes": [_note(each, text) for each, text in texts.items()],
        "service": entry.description or None,
        "corrosion_judged": result.corrosion_judged,
        "services": result.services,
        "requirements": list(result.requirements),
        "well": result.well and _well(result.well),
        "installation": None if result.error else _installation(result.installation),
        "cases": [_case(case) for case in result.cases],
        "steps": [
            {"state": step.state, "rule": step.rule, "text": worded(step.said, show)}
            for step in result.steps
        ],
        "alternatives": [_option(option, show) for option in result.alternatives],
        "remedies": [_option(option, show) for option in result.remedies],
        "what_ifs": sentences("what_if"),
        "ask": [
            {"field": each.field, "text": worded(each.said, show), "limit": each.limit}
            for each in result.enquiries
        ],
        "price": price
        and {
            "currency": price.currency,
            "quantity": price.quantity,
            "unit": price.unit,
            "total": price.total,
            "placeholder": price.placeholder,
            "missing": list(price.missing),
            "excluded": list(price.excluded),
            "items": [
                {"name": item.name, "detail": item.detail, "amount": item.amount}
                for item in price.items
            ],
        },
        "audit": audit_json(result),
        "sources": list(result.sources),
        "origins": origins_json(entry),
        "extra": entry.extras[0] if entry.extras else {},
    }


def _today(result: Result, control: Control) -> Json:
    now = control.worse.get(result.tag)
    return {"verdict_today": now.verdict} if now else {}


def _order(order: Order) -> Json | None:
    if order.stamp is None:
        return None
    signed = {"status": order.status, "signatures": [asdict(each) for each in order.signatures]}
    return asdict(order.stamp) | asdict(order.header) | signed


def _notice(notice: Notice, order: Order, control: Control) -> Json:
    tags = [
        {"tag": saved.tag, "saved_verdict": saved.verdict, "verdict": now.verdict}
        for saved in order.results
        if notice.kind == "stale" and (now := control.worse.get(saved.tag))
    ]
    latest = control.superseded_by if notice.kind == "superseded" else None
    return {"kind": notice.kind, "text": notice.text, "tags": tags, "latest_revision": latest}


def _reading(reading: Reading) -> Json:
    columns = [
        {
            "heading": column.label,
            "sample": column.sample,
            "concept": column.concept or None,
            "unit": column.unit or None,
            "case": column.case or None,
            "fate": column.fate,
            "certainty": column.certainty,
            "why": column.why,
        }
        for column in reading.columns
    ]
    confirmed_by = reading.confirmed_by or None
    return {"confirmed_by": confirmed_by, "cells": asdict(reading.cells), "columns": columns}


def _well(well: Well) -> Json:
    connection = well.connection and well.connection.name
    facing = well.connection and well.connection.facing
    own = {key: getattr(well, key) for key in _WELL_KEYS}
    return own | {"connection": connection, "facing": facing}


def _installation(site: Installation) -> Json:
    return {key: getattr(site, key) for key in _SITE_KEYS} | {"specified": list(site.specified)}


def _note(note: Note, text: str) -> Json:
    return {
        "code": note.code,
        "level": note.level,
        "review": note.review,
        "field": note.field or None,
        "case": note.case or None,
        "quantities": quantities(note.values),
        "text": text,
    }


def _case(case: CaseResult) -> Json:
    return {
        "case": case.case,
        "verdict": case.verdict,
        "fluid": case.fluid,
        "phase": case.phase,
        "values": case.values
        | ({"frequencies": list(case.frequencies)} if case.frequencies else {}),
        "checks": [
            {
                "name": c.name,
                "value": c.value,
                "limit": c.limit,
                "passed": c.passed,
                "margin": c.margin,
            }
            for c in case.checks
        ],
    }


def _option(option: Option, show: Display) -> Json:
    return {
        "kind": option.kind,
        "text": option_phrase(option, show),
        "well": _well(option.well),
        "verdict": option.verdict,
        "changes": [{"field": c.field, "text": c.text, "case": c.row} for c in option.changes],
        "margin": option.margin,
        "max_velocity": option.max_velocity,
        "max_velocity_passing": option.max_velocity_passing,
        "price": option.price.unit,
    }
