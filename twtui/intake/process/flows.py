"""The velocities that a case's velocity and flow rate may mean."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

from twtui.intake.process import gravities
from twtui.intake.process.states import LineFluid, UsedReading
from twtui.intake.values import Values, si
from twtui.model.errors import InputError
from twtui.model.notes import Note, note
from twtui.model.well import Installation
from twtui.reference.fluids import properties as fluids
from twtui.units.kinds import STANDARD_TEMPERATURES
from twtui.units.parse import Quantity

# A velocity and a flow rate that differ by more than this share are two readings.
AGREEMENT = 0.10
# The name of a reading that is the only one, and so adds nothing to its case's name.
_ONLY = ""
# No line runs faster than this [m/s], by phase.
_FASTEST = {"gas": 150.0, "liquid": 15.0}


@dataclass(slots=True)
class FlowReadings:
    """Each reading's name and velocity [m/s]. `doubt` is of a flow rate a little above it."""

    velocities: Mapping[str, float | None]
    notes: list[Note] = field(default_factory=list)
    doubt: Note | None = None


def flow_readings(
    values: Values, fluid: LineFluid, taken: UsedReading, site: Installation
) -> FlowReadings:
    """The velocities that the velocity and the flow rate may mean. Raises InputError."""
    velocity: float | None = si(values, "velocity")
    flow: Quantity | None = values.get("flow_rate")
    if flow is None:
        notes = [note("assumed_velocity")] if velocity is None else []
        return FlowReadings({_ONLY: velocity}, notes)
    area = site.flow_area
    try:
        if area is None:
            raise InputError(
                "a flow rate needs the pipe's size or bore. Give one, or give the velocity.",
                "flow_rate",
            )
        volumes, notes = _volume_flows(values, fluid, taken)
    except InputError:
        if velocity is None:
            raise
        return FlowReadings({_ONLY: velocity}, [note("flow_unchecked")])
    implied = {name: volume / area for name, volume in volumes.items()}
    # Mlb is a thousand pounds in a refinery, but may be a million in a power station.
    fastest = _FASTEST.get(taken.reading.state.phase, _FASTEST["gas"])
    if flow.unit.symbol == "Mlb/h" and 0 < 1000 * implied[_ONLY] <= fastest:
        implied = {"M as a thousand": implied[_ONLY], "M as a million": 1000 * implied[_ONLY]}
    nearest = min(implied.values(), key=lambda each: abs(each - (velocity or 0)))
    if velocity is None:
        return FlowReadings(implied, notes + [_velocity_note(v, site) for v in implied.values()])
    if abs(nearest - velocity) <= AGREEMENT * velocity:
        found = FlowReadings({_ONLY: velocity})
        if nearest > 1.005 * velocity:
            found.doubt = note("doubt_flow", implied=nearest, velocity=velocity)
        return found
    by_flow = {name or "by flow rate": each for name, each in implied.items()}
    disagrees = note("flow_disagrees", velocity=velocity, implied=nearest)
    return FlowReadings({"by velocity": velocity, **by_flow}, [*notes, disagrees])


def _velocity_note(velocity: float, site: Installation) -> Note:
    if site.duct_width:
        return note(
            "duct_velocity", velocity=velocity, width=site.duct_width, height=site.pipe_bore
        )
    return note("flow_velocity", velocity=velocity, bore=site.pipe_bore)


def _volume_flows(
    values: Values, fluid: LineFluid, taken: UsedReading
) -> tuple[dict[str, float], list[Note]]:
    """The volume [m³/s] that passes in the line, by the name of its reading; and notes."""
    flow: Quantity = values["flow_rate"]
    basis, density = flow.unit.basis, taken.reading.state.density
    if basis in STANDARD_TEMPERATURES:
        return _from_standard_volume(values, fluid, taken)
    if basis == "molar":
        return {_ONLY: flow.value * _molar_mass(values, fluid, taken) / density}, []
    return {_ONLY: flow.value / density if basis == "mass" else flow.value}, []


def _from_standard_volume(
    values: Values, fluid: LineFluid, taken: UsedReading
) -> tuple[dict[str, float], list[Note]]:
    """The volumes in the line [m³/s] that a flow at standard conditions may mean; and notes."""
    flow: Quantity = values["flow_rate"]
    reading, unit = taken.reading, flow.unit.symbol
    standard, record, table = STANDARD_TEMPERATURES[flow.unit.basis], fluid.record, taken.table
    if (taken.derived or not table) and (
        own := gravities.standard_density(values, reading.state.phase, standard)
    ):
        notes = [note("standard_liquid", unit=unit)] if reading.state.phase == "liquid" else []
        return {_ONLY: flow.value * own / reading.state.density}, notes
    if fluid.name and not table and reading.state.phase == "gas":
        notes = [note("standard_ideal", fluid=fluid.name)]
        in_line = fluids.hydrogen_density(reading.temperature, reading.pressure)
        return {_ONLY: flow.value * fluids.hydrogen_density(standard, 0) / in_line}, notes
    # The table says how the fluid expands; a given density sets only the load.
    densities: dict[str, float | None] = {}
    if record and table:
        critical = fluids.critical_temperature(record) or math.inf
        liquid = table.phase == "liquid" and reading.temperature < critical
        if liquid:
            densities["as liquid volume"] = fluids.standard_liquid_density(record)
        if not liquid or fluids.is_gas_at_standard(record):
            densities["as gas volume"] = fluids.normal_density(record, standard)
    volumes = {
        n: flow.value * each / table.density for n, each in densities.items() if each and table
    }
    if not volumes:
        raise InputError(
            f"{unit} needs a listed fluid. Name one, or give a mass or volume flow.", "flow_rate"
        )
    if len(volumes) > 1:
        return volumes, [note("standard_either", fluid=fluid.name, unit=unit)]
    notes = [note("standard_liquid", unit=unit)] if "as liquid volume" in volumes else []
    (volume,) = volumes.values()
    return {_ONLY: volume}, notes


def _molar_mass(values: Values, fluid: LineFluid, taken: UsedReading) -> float:
    """The molar mass [kg/mol]: the given one, else the listed fluid's."""
    # A gravity that only repeats the tables may be on either scale.
    phase = taken.reading.state.phase if taken.derived or not taken.table else ""
    listed = fluids.molecular_weight(fluid.record) if fluid.record else None
    weight = gravities.molecular_weight(values, phase) or listed
    if not weight:
        raise InputError(
            "a molar flow needs the molecular weight. Give it, or a mass flow.", "flow_rate"
        )
    return weight / 1000
