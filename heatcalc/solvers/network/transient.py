from __future__ import annotations

from collections.abc import Iterator
from types import MappingProxyType
from typing import Any

from heatcalc.case.containers import Either, ListOf
from heatcalc.case.readers import (
    Choice,
    Context,
    Reader,
    Schema,
    Text,
    fraction,
    non_negative,
    temperature,
)
from heatcalc.case.records import OneOf, all_of, key
from heatcalc.case.tree import Node
from heatcalc.core.dimensions import TIME
from heatcalc.core.errors import CaseError, Problem, errors_under
from heatcalc.core.names import normalise
from heatcalc.core.result import Result
from heatcalc.core.working import Method
from heatcalc.solvers.declare import problem_type
from heatcalc.solvers.network._assembly import Assembly, NetworkKeys
from heatcalc.solvers.network._checks import (
    loose_ends,
    refuse_shorts,
    require_anchors,
    require_mass_to_be_conserved,
)
from heatcalc.solvers.network._nodes import Goal
from heatcalc.solvers.network._outputs import ASSUMPTIONS, IN_TIME, OUTPUTS

MOST_IN_HISTORY = 100
_GOALS = {"temperatures": temperature(), "liquid_fractions": fraction()}
_METHOD = Method(
    "nodal-balance",
    "C dT/dt = Σ G (T_neighbour − T) + Q at each node, by Radau's method of order 5",
    "conservation of energy",
)


class _Until(Reader[Goal]):
    """`{temperatures: {NODE: T}}` as in the results, or for short `{NODE: T}`."""

    def read(self, node: Node, context: Context, of: str = "temperatures") -> Goal:
        if not (isinstance(node, dict) and len(node) == 1):
            raise CaseError("give one temperature to reach, as in {temperatures: {chip: 80 degC}}.")
        ((name, value),) = node.items()
        with errors_under(name):
            if normalise(name) in _GOALS and isinstance(value, dict):
                return self.read(value, context, normalise(name))
            result, dot, rest = name.partition(".")
            of, name = (result, rest) if dot and result in _GOALS else (of, name)
            return Goal(name, _GOALS[of].read(value, context), of == "liquid_fractions")

    def suits(self, node: Node) -> bool:
        return isinstance(node, dict)

    def describe(self) -> str:
        return "a node's name with a temperature, or that under liquid_fractions with a fraction"

    def schema(self) -> Schema:
        return {"type": "object", "minProperties": 1, "maxProperties": 1}


class TransientNetwork(NetworkKeys):
    initial_temperature: Any = key(
        Either(Choice("steady"), temperature()),
        "of each node with a capacity and none of its own, or the steady state before any change",
        default=None,
    )
    time: tuple[float, ...] | None = key(
        ListOf(non_negative(TIME), or_one=True), "since the start", default=None
    )
    until: Goal | None = key(_Until(), "a temperature, to find the time", default=None)
    history: tuple[str, ...] | None = key(
        ListOf(Text(), maximum=MOST_IN_HISTORY, or_one=True),
        "the nodes to follow in the history and in at_times",
        default=None,
    )

    rules = all_of(OneOf("time", "until"))
    advice = MappingProxyType(
        {"stages": "A network has no one boundary. Use schedules, or a thermostat."}
    )

    def check(self) -> Iterator[Problem]:
        stores = (node for node in self.nodes.values() if node.stores_heat)
        if not (self.initial_temperature or all(node.initial_temperature for node in stores)):
            text = "this is missing. Give it here, or in every node with a heat capacity."
            yield Problem("initial_temperature", text)


@problem_type(
    TransientNetwork,
    outputs=OUTPUTS | IN_TIME,
    assumptions=(*ASSUMPTIONS, "Links store no heat, and nor does a node with no capacity."),
    example="""
        initial_temperature: 25 degC
        time: 5 min
        nodes:
          chip: {heat_rate: {high: 40 W, low: 5 W, duration: 30 s, period: 150 s}}
          sink: {mass: 150 g, specific_heat: 900 J/kgK}
          room: {temperature: 25 degC}
        links:
          - {from: chip, to: sink, resistance: 0.6 K/W}
          - {from: sink, to: room, area: 600 cm^2, h: 12 W/m2K}
    """,
)
def solve(case: TransientNetwork) -> Result:
    """Any assembly in time, with loads that vary, pulses and thermostats."""
    from heatcalc.solvers.network._history import History

    is_steady = case.initial_temperature == "steady"
    starts = {
        index: node.initial_temperature or (0.0 if is_steady else case.initial_temperature)
        for index, node in enumerate(case.nodes.values())
        if node.stores_heat
    }
    assembly = Assembly(case, starts.values())
    require_mass_to_be_conserved(assembly)
    advice = "Give one a heat capacity, or add a link."
    lack = "no fixed temperature and no heat capacity"
    require_anchors(assembly, [*assembly.held, *starts], lack, advice)
    refuse_shorts(assembly, assembly.held)
    if is_steady:
        anchors = [*assembly.held, *(node for node, start in starts.items() if start)]
        lack = "no fixed temperature, so there is no steady state to start from"
        require_anchors(assembly, anchors, lack, "Give one a temperature, or add a link.")
    history = History(assembly, starts, sorted(set(case.time or ())), case.until, case.history)
    result = history.result()
    result.warnings[:0] = loose_ends(assembly)
    result.methods.append(_METHOD)
    if not starts:
        result.notes.append("No node has a heat capacity, so each is at its steady temperature.")
    return result
