"""Answers CoolProp queries, one JSON line each, until its input closes. Run as a script.

CoolProp lives in a process of its own because importing it holds the interpreter lock for half a
second, needs an environment variable to be that quick, and then prints to standard output.
"""

import json
import math
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache, lru_cache
from itertools import combinations
from typing import Any

Answer = dict[str, Any]
_UNKNOWN: Answer = {"viscosity": None, "conductivity": None}
# A density [mol/m³] at which any fluid is an ideal gas.
_THIN = 1e-3
# A thin gas's viscosity and conductivity are used up to this multiple of its highest temperature.
_FARTHEST = 2.0


@cache
def _library() -> Any:
    os.environ["COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"] = "1"
    import CoolProp.CoolProp

    return CoolProp.CoolProp


@cache
def _is_estimated(one: str, other: str) -> bool:
    """Whether CoolProp lacks the pair's mixing rule. If so, it is given Lorentz and Berthelot's."""
    library = _library()
    try:
        library.AbstractState("HEOS", f"{one}&{other}")
    except ValueError:
        numbers = (library.get_fluid_param_string(each, "CAS") for each in (one, other))
        library.apply_simple_mixing_rule(*numbers, "Lorentz-Berthelot")
        return True
    return False


def _mixed(name: str) -> Any:
    """The state of a name such as Methane[0.9]&Ethane[0.1]."""
    shares = dict(each.rstrip("]").split("[") for each in name.split("&"))
    for pair in combinations(shares, 2):
        _is_estimated(*sorted(pair))
    state = _library().AbstractState("HEOS", "&".join(shares))
    state.set_mole_fractions([float(share) for share in shares.values()])
    return state


@lru_cache(maxsize=128)
def _state(name: str) -> Any:
    if "&" in name:
        return _mixed(name)
    backend, _, fluid = name.rpartition("::")
    fluid, _, fraction = fluid.rstrip("]").partition("[")
    if backend not in ("", "INCOMP"):
        raise ValueError("only CoolProp's own fluids and INCOMP:: liquids can be used")
    state = _library().AbstractState(backend or "HEOS", fluid)
    if fraction:
        state.set_mass_fractions([float(fraction)])
    return state


def _is_pure(name: str) -> bool:
    return "::" not in name and "&" not in name and not name.endswith(".mix")


def _optional(read: Callable[[], float]) -> float | None:
    """A positive property, or none where CoolProp has no model for it."""
    with suppress(ValueError, RuntimeError):
        value = read()
        if math.isfinite(value) and value > 0:
            return value
    return None


def limits(name: str) -> Answer:
    """The fluid's range and molar mass, and a pure one's critical point."""
    state, library = _state(name), _library()
    is_solution = "::" in name and "[" in name
    freezing = _optional(lambda: state.keyed_output(library.iT_freeze)) if is_solution else None
    return {
        "min_temperature": max(state.Tmin(), freezing or 0),
        "max_temperature": state.Tmax(),
        "max_pressure": _optional(state.pmax),
        "molar_mass": _optional(state.molar_mass),
        "critical_density": _optional(state.rhomass_critical) if _is_pure(name) else None,
        "critical_temperature": _optional(state.T_critical) if _is_pure(name) else None,
        "critical_pressure": _optional(state.p_critical) if _is_pure(name) else None,
    }


def saturated_at_pressure(name: str, pressure: float, quality: float) -> Answer:
    """The boiling point at an absolute pressure; `quality` is 0 for liquid, 1 for vapour."""
    state = _state(name)
    if not state.trivial_keyed_output(_library().iP_triple) < pressure < state.p_critical():
        raise ValueError("it does not boil at that pressure")
    state.update(_library().PQ_INPUTS, pressure, quality)
    return {"temperature": state.T(), "pressure": pressure, "properties": _properties(state)}


def saturated_at_temperature(name: str, temperature: float, quality: float) -> Answer:
    """The boiling point at a temperature; `quality` is 0 for liquid, 1 for vapour."""
    state = _state(name)
    state.update(_library().QT_INPUTS, quality, temperature)
    return {"temperature": temperature, "pressure": state.p(), "properties": _properties(state)}


def properties(name: str, temperature: float, pressure: float) -> Answer:
    """Density, specific heat, viscosity and conductivity at K and Pa absolute."""
    state = _state(name)
    state.update(_library().PT_INPUTS, pressure, temperature)
    return _properties(state)


def mixture(name: str) -> Answer:
    """The mole fractions, and the pairs whose mixing rule is estimated."""
    state = _state(name)
    names = state.fluid_names()
    return {
        "shares": dict(zip(names, state.get_mole_fractions(), strict=True)),
        "estimated": [pair for pair in combinations(names, 2) if _is_estimated(*sorted(pair))],
    }


def flash(name: str, temperature: float, pressure: float) -> Answer:
    """A mixture's state, in whichever phases are stable."""
    state, library = _state(name), _library()
    state.update(library.PT_INPUTS, pressure, temperature)
    density, split = _optional(state.rhomass), None
    if density is None:
        raise ValueError("it gives no density there")
    if state.phase() == library.iphase_twophase:
        sides = state.saturated_vapor_keyed_output, state.saturated_liquid_keyed_output
        vapour, liquid = sorted(side(library.iDmass) for side in sides)
        if not vapour < liquid:
            raise ValueError("its phases cannot be told apart there")
        share = (1 / density - 1 / liquid) / (1 / vapour - 1 / liquid)
        split = {"vapour": share, "vapour_density": vapour, "liquid_density": liquid}
    return {
        "density": density,
        "specific_heat": _optional(state.cp0mass if split else state.cpmass),
        "reduced_density": state.rhomolar() / state.rhomolar_reducing(),
        "reduced_temperature": temperature / state.T_reducing(),
        "split": split,
    }


def constants(name: str) -> Answer:
    """A pure fluid's molar mass, critical point and acentric factor."""
    state = _state(name)
    return {
        "molar_mass": state.molar_mass(),
        "temperature": state.T_critical(),
        "pressure": state.p_critical(),
        "volume": 1 / state.rhomolar_critical(),
        "acentric": state.acentric_factor(),
    }


def thin_gases(temperature: float, *names: str) -> Answer:
    """What is known of each pure fluid as a gas of no density."""
    gases = []
    for state in map(_state, names):
        state.specify_phase(_library().iphase_gas)
        try:
            state.update(_library().DmolarT_INPUTS, _THIN, temperature)
            is_covered = state.Tmin() <= temperature <= _FARTHEST * state.Tmax()
            known = _transport(state) if is_covered else _UNKNOWN
            gases.append(known | {"heat_capacity": state.cp0molar()})
        finally:
            state.unspecify_phase()
    return {"gases": gases}


def boiling_liquids(reduced: float, *names: str) -> Answer:
    """What is known of each pure liquid at that share of its critical temperature."""
    liquids = []
    for state in map(_state, names):
        try:
            state.update(_library().QT_INPUTS, 0, max(reduced * state.T_critical(), state.Tmin()))
            liquids.append(_transport(state))
        except ValueError:
            liquids.append(_UNKNOWN)
    return {"liquids": liquids}


def _transport(state: Any) -> Answer:
    return {"viscosity": _optional(state.viscosity), "conductivity": _optional(state.conductivity)}


def _properties(state: Any) -> Answer:
    density = _optional(state.rhomass)
    if density is None:
        raise ValueError("it gives no density there")
    return {"density": density, "specific_heat": _optional(state.cpmass)} | _transport(state)


QUERIES: dict[str, Callable[..., Answer]] = {
    query.__name__: query
    for query in (
        limits,
        saturated_at_pressure,
        saturated_at_temperature,
        properties,
        mixture,
        flash,
        constants,
        thin_gases,
        boiling_liquids,
    )
}


def serve() -> None:
    """Answer each query on standard input, on the standard output that CoolProp is kept from."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with os.fdopen(os.dup(1), "w") as answers:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        _library()
        for line in sys.stdin:
            query, *arguments = json.loads(line)
            try:
                answer = QUERIES[query](*arguments)
            except (ValueError, RuntimeError) as error:
                answer = {"error": str(error)}
            print(json.dumps(answer), file=answers, flush=True)


if __name__ == "__main__":
    serve()
