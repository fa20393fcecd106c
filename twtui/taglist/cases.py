"""Columns for a minimum, a maximum or a further case become rows of their own."""

from twtui.intake.process.conditions import LINE_FIELDS, PROPERTIES
from twtui.taglist.headings.meanings import CASE_FIELDS, MAX, MIN, NORMAL, CaseName

Texts = dict[str, str]
_FLOW = ("velocity", "flow_rate")
# A case borrows a velocity or a flow rate only when it has neither.
_TOGETHER = (_FLOW, *((name,) for name in CASE_FIELDS if name not in _FLOW))


def cases_of(common: Texts, by_case: dict[CaseName, Texts], span: str) -> list[Texts]:
    """The rows of one record, from the texts of no one case and those of each.

    `span` marks the rows that are the ends of one range.
    """
    plain = dict(common)
    ends = {case: dict(by_case[case]) for case in (MIN, NORMAL, MAX) if case in by_case}
    further = {case: texts for case, texts in by_case.items() if case not in ends}
    # A design flow with no other is the flow.
    for names in _TOGETHER:
        if not any(name in texts for name in names for texts in (plain, *ends.values())):
            plain |= _first(names, list(further.values()))
    rows = _range(plain, ends, span) if ends else [plain]
    base = next((row for row in rows if row.get("case", "").endswith("normal")), rows[-1])
    for case, own in further.items():
        dropped = {*LINE_FIELDS, "case_range", *(_FLOW if own.keys() & _FLOW else ())}
        if own.keys() & {"fluid", "temperature", "pressure"}:
            dropped.update(PROPERTIES)  # they were given for another state
        if any(base.get(name) != text for name, text in own.items()):
            kept = {name: text for name, text in base.items() if name not in dropped}
            rows.append(kept | own | {"case": f"{plain.get('case', '')} {case}".strip()})
    if len(rows) > 1:
        rows[0].setdefault("case", "normal")
    return rows


def _range(plain: Texts, ends: dict[CaseName, Texts], span: str) -> list[Texts]:
    """The minimum, normal and maximum. A gap takes the normal value, else the highest."""
    plain, varying = dict(plain), {name for texts in ends.values() for name in texts}
    for names in _TOGETHER:
        if varying.intersection(names) and (own := {n: plain.pop(n) for n in names if n in plain}):
            ends[NORMAL] = own | ends.get(NORMAL, {})
    rows = []
    for case in (each for each in (MIN, NORMAL, MAX) if each in ends):
        texts = plain | {"case": f"{plain.get('case', '')} {case}".strip()}
        for names in _TOGETHER:
            texts |= _first(names, [ends.get(n, {}) for n in (case, NORMAL, MAX, MIN)])
        rows.append(texts | ({"case_range": span} if len(ends) > 1 else {}))
    return rows


def _first(names: tuple[str, ...], sources: list[Texts]) -> Texts:
    """The texts of these fields in the first source that has any of them."""
    for source in sources:
        if own := {name: source[name] for name in names if name in source}:
            return own
    return {}
