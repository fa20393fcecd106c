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
from functools import cache
from typing import Any

Answer = dict[str, Any]


@cache
def _library() -> Any:
    os.environ["COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"] = "1"
    import CoolProp.CoolProp

    return CoolProp.CoolProp


@cache
def _state(name: str) -> Any:
    backend, _, fluid = name.rpartition("::")
    fluid, _, fraction = fluid.rstrip("]").partition("[")
    if backend not in ("", "INCOMP"):
        raise ValueError("only CoolProp's own fluids and INCOMP:: liquids can be used")
    state = _library().AbstractState(backend or "HEOS", fluid)
    if fraction:
        state.set_mass_fractions([float(fraction)])
    return state


def _is_pure(name: str) -> bool:
    return "::" not in name and not name.endswith(".mix")


def _optional(read: Callable[[], float]) -> float | None:
    """A positive property, or none where CoolProp has no model for it."""
    with suppress(ValueError, RuntimeError):
        value = read()
        if math.isfinite(value) and value > 0:
            return value
    return None


def limits(name: str) -> Answer:
    state, library = _state(name), _library()
    freezing = _optional(lambda: state.keyed_output(library.iT_freeze)) if "[" in name else None
    return {
        "min_temperature": max(state.Tmin(), freezing or 0),
        "max_temperature": state.Tmax(),
        "max_pressure": _optional(state.pmax),
        "molar_mass": _optional(state.molar_mass),
        "critical_density": _optional(state.rhomass_critical) if _is_pure(name) else None,
        "critical_temperature": _optional(state.T_critical) if _is_pure(name) else None,
    }


def saturated_at_pressure(name: str, pressure: float, quality: float) -> Answer:
    state = _state(name)
    if not state.trivial_keyed_output(_library().iP_triple) < pressure < state.p_critical():
        raise ValueError("it does not boil at that pressure")
    state.update(_library().PQ_INPUTS, pressure, quality)
    return {"temperature": state.T(), "pressure": pressure, "properties": _properties(state)}


def saturated_at_temperature(name: str, temperature: float, quality: float) -> Answer:
    state = _state(name)
    state.update(_library().QT_INPUTS, quality, temperature)
    return {"temperature": temperature, "pressure": state.p(), "properties": _properties(state)}


def properties(name: str, temperature: float, pressure: float) -> Answer:
    state, library = _state(name), _library()
    if not name.endswith(".mix"):
        state.update(library.PT_INPUTS, pressure, temperature)
        return _properties(state)
    # Naming the phase skips a slow stability search; a dense gas needs a dense first guess.
    try:
        state.specify_phase(library.iphase_gas)
        state.update(library.PT_INPUTS, pressure, temperature)
    except ValueError:
        state.specify_phase(library.iphase_liquid)
        state.update(library.PT_INPUTS, pressure, temperature)
    return _properties(state)


def _properties(state: Any) -> Answer:
    density = _optional(state.rhomass)
    if density is None:
        raise ValueError("it gives no density there")
    return {
        "density": density,
        "viscosity": _optional(state.viscosity),
        "conductivity": _optional(state.conductivity),
        "specific_heat": _optional(state.cpmass),
    }


QUERIES: dict[str, Callable[..., Answer]] = {
    query.__name__: query
    for query in (limits, saturated_at_pressure, saturated_at_temperature, properties)
}


def serve() -> None:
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
