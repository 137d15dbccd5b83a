"""Finds the type for a job by what people call it."""

from __future__ import annotations

import re

from heatcalc.core.errors import CaseError
from heatcalc.core.names import closest, suggest
from heatcalc.core.wording import quoted
from heatcalc.solvers import KINDS
from heatcalc.solvers.registry import type_names

# Besides its own name.
JOBS = {
    ("boiling", "pool"): "kettle, immersion heater, boiling curve, critical heat flux",
    ("boiling", "tube"): "evaporator, evaporator tube, boiler tube",
    ("condensation", "tube"): "condenser tube",
    ("conduction", "field"): "thermal bridge, cold bridge, chimney, 2d conduction",
    ("conduction", "heat-source"): "cable, wire, fuel rod, heating element",
    ("conduction", "pipe-wall"): "insulated pipe, lagged pipe, pipe insulation, lagging, "
    "insulation thickness, economic thickness, chilled pipe, heat tracing, heat loss from a pipe",
    ("conduction", "pipeline"): "line, steam line, steam pipe, buried main, buried pipe, "
    "district heating, flowline",
    ("conduction", "plane-wall"): "wall, roof, floor, window, u value, stud wall, furnace wall, "
    "cold store, condensation in a wall, solar collector",
    ("convection", "pipe"): "pipe flow, pressure drop",
    ("exchanger", "air-cooler"): "fin fan, dry cooler",
    ("exchanger", "coil"): "air coil, chilled water coil, heating coil, dx coil",
    ("exchanger", "design"): "exchanger design, size an exchanger",
    ("exchanger", "plate"): "brazed plate, gasketed plate",
    ("exchanger", "regenerator"): "heat wheel, thermal wheel",
    ("exchanger", "shell-and-tube"): "condenser, reboiler, oil cooler",
    ("exchanger", "two-stream"): "heat exchanger, lmtd, ntu, effectiveness",
    ("fin", "heat-sink"): "cpu cooler, spreading, cold plate",
    ("mass-transfer", "evaporation"): "swimming pool, drying, pond",
    ("mass-transfer", "humid-air"): "psychrometrics, dew point, wet bulb",
    ("network", "steady"): "cabinet, control panel, thermal circuit, junction temperature",
    ("network", "transient"): "duty cycle, thermostat, room heating",
    ("radiation", "enclosure"): "furnace, oven",
    ("radiation", "parallel-plates"): "radiation shield",
    ("transient", "cylinder"): "quench, quenching, can, sterilising, billet",
    ("transient", "plate"): "freezing, thawing, slab",
    ("transient", "tank"): "jacketed vessel, batch heating, storage tank, reactor",
}


def _plain(name: str) -> str:
    """`Heat-sinks` and `heatsink` are one name."""
    return "".join(word.removesuffix("s") for word in re.findall(r"[^\W_]+", name.casefold()))


def find_job(typed: str, exactly: bool = False) -> tuple[str, str]:
    """The kind and the type."""
    names: dict[str, list[tuple[str, str]]] = {}
    for kind in KINDS:
        for name in type_names(kind):
            noun = "heat exchanger" if kind == "exchanger" else kind
            own = [each.replace("-", " ") for each in (name, f"{name} {kind}", f"{name} {noun}")]
            for each in (*own, *filter(None, JOBS.get((kind, name), "").split(", "))):
                if (kind, name) not in names.setdefault(each, []):
                    names[each].append((kind, name))
    wanted = _plain(typed)
    found = [types for name, types in names.items() if _plain(name) == wanted]
    if not (
        found or exactly
    ):  # the longest name within what was typed, as in `aluminium heat sink`
        words = typed.split()
        spans = {
            _plain(" ".join(words[i:j]))
            for i in range(len(words))
            for j in range(i + 1, len(words) + 1)
        }
        within = sorted((name for name in names if _plain(name) in spans), key=len)
        found = [names[name] for name in within[-1:]]
    if not found:
        otherwise = f"Give a job, such as `heat sink`, or one of the kinds: {', '.join(KINDS)}."
        raise CaseError(
            f"no job is called {quoted(typed)}. {suggest(typed, [*names, *KINDS], otherwise)}"
        )
    if found[0][1:]:
        commands = ", ".join(f"`heatcalc new {kind} {name}`" for kind, name in found[0])
        raise CaseError(f"{quoted(typed)} is one of several types. Choose from: {commands}.")
    return found[0][0]


def type_for_job(typed: str, kind: str) -> tuple[str, str] | None:
    """For a case whose `type` is a job's name, or a type of another kind."""
    try:
        found = find_job(typed[:100], exactly=True)
    except CaseError:
        return None
    # `type: bank` is more likely short for this kind's own `tube-bank`.
    return found if found[0] == kind or not closest(typed, type_names(kind)) else None
