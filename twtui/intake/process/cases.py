"""The operating cases of a tag: one for each reading of each set of conditions."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from twtui.intake.context import Context
from twtui.intake.process.conditions import Conditions
from twtui.intake.process.flows import flow_readings
from twtui.intake.process.states import LineFluid, line_fluid
from twtui.intake.values import si
from twtui.model.brief import Case, CaseGiven
from twtui.model.errors import InputError
from twtui.model.notes import Note, note
from twtui.model.well import Installation
from twtui.units.kinds import ATMOSPHERE


@dataclass(frozen=True, slots=True)
class WorkedConditions:
    """One set of conditions with its fluid and its cases. `doubts` are those met on the way."""

    conditions: Conditions
    fluid: LineFluid
    cases: list[Case]
    notes: list[Note]
    doubts: list[Note]


def work_out(
    conditions: Conditions, installation: Installation, context: Context
) -> WorkedConditions:
    """The conditions with a case for each reading of their fluid and flow. Raises InputError."""
    values = conditions.values
    fluid = line_fluid(values, context)
    given = CaseGiven({name: si(values, name) for name in values})
    usual = context.reference.rules.confirm_velocity
    cases, notes, doubts = [], list(fluid.notes), [fluid.doubt]
    for taken in fluid.taken:
        flows = flow_readings(values, fluid, taken, installation)
        notes += flows.notes
        doubts.append(flows.doubt)
        fluid_name = taken.reading.name if len(fluid.taken) > 1 else ""
        for flow_name, velocity in flows.velocities.items():
            names = [name for name in (fluid_name, flow_name) if name]
            if conditions.name != "operating" or not names:
                names.insert(0, conditions.name)
            reading = taken.reading
            case = Case(
                name=", ".join(names),
                fluid=fluid.name,
                state=reading.state,
                temperature=reading.temperature,
                design_temperature=max(given.design_temperature or 0, reading.temperature),
                min_temperature=min(
                    given.min_temperature or math.inf, given.temperature or reading.temperature
                ),
                pressure=reading.pressure,
                design_pressure=max(given.get("design_pressure", -math.inf), reading.pressure),
                velocity=velocity,
                row=conditions.row,
                given=given,
            )
            cases.append(case)
            if velocity and velocity > usual:
                notes.append(note("unusual_velocity", velocity=velocity, usual=usual))
    return WorkedConditions(conditions, fluid, cases, notes, [each for each in doubts if each])


def check_design_values(conditions: Conditions, context: Context) -> None:
    """Raise InputError for a design value on the wrong side of its operating one."""
    values, show = conditions.values, context.show
    for name, kind, sign in (
        ("design_temperature", "temperature", 1),
        ("min_temperature", "temperature", -1),
        ("design_pressure", "pressure", 1),
    ):
        design, operating = si(values, name), si(values, kind)
        if name not in conditions.own or operating is None or design < 2 - ATMOSPHERE:
            continue
        if sign * (operating - design) > 1e-9 * abs(design):
            raise InputError(
                f"{show(design, kind)} is {'below' if sign > 0 else 'above'} the operating "
                f"{kind}, {show(operating, kind)}. Are the two swapped?",
                name,
            )


def joined(worked: Iterable[WorkedConditions]) -> tuple[Case, ...]:
    """All the cases, each under a name of its own. Within a range, each knows the next slower."""
    spanned = [(each.conditions, case) for each in worked for case in each.cases]
    cases: dict[str, Case] = {}
    for conditions, case in spanned:
        slower = [
            other.velocity
            for source, other in (spanned if conditions.span else ())
            if source.span == conditions.span and source is not conditions
            if other.state.phase == case.state.phase
            if other.velocity is not None and other.velocity < (case.velocity or 0)
        ]
        name = case.name
        while name in cases:
            name += f" ({len(cases) + 1})"
        changed = slower or name != case.name
        cases[name] = (
            replace(case, name=name, slowest=max(slower, default=None)) if changed else case
        )
    return tuple(cases.values())
