"""The state that a network starts from. Importing this loads numpy."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

import numpy as np

from heatcalc.core.errors import errors_under
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.network.graph import Network
from heatcalc.physics.network.steady import Balance
from heatcalc.solvers.network._assembly import Assembly
from heatcalc.solvers.network._report import network_of

_JUST_BEFORE = -1e-9  # s; at which a pulse has not begun


def start_temperatures(assembly: Assembly, given: Mapping[int, float]) -> dict[int, float]:
    """Of the nodes that store heat. One that is given 0 takes its steady temperature, with every
    thermostat off.
    """
    starts = dict(given)
    if not all(starts.values()):
        network, rise = _balanced(assembly, {n: t for n, t in given.items() if t}, _JUST_BEFORE)
        starts = {node: start or network.datum + float(rise[node]) for node, start in given.items()}

    @cache
    def gains() -> Array:
        network, rise = _balanced(assembly, starts, 0.0)
        return network.surplus(rise, 0.0).round(9)

    def start_of(node: int) -> float:
        with errors_under(assembly.key_of(node)):
            return assembly.nodes[node].start_of(
                starts[node], lambda _: bool(gains()[node] > 0) if gains()[node] else None
            )

    return {node: start_of(node) if given[node] else start for node, start in starts.items()}


def _balanced(assembly: Assembly, fixed: Mapping[int, float], time: float) -> tuple[Network, Array]:
    network = network_of(assembly)
    for index, (node, _) in enumerate(assembly.sources[: assembly.own_sources]):
        network.switches[index] = not assembly.nodes[node].thermostat
    rise, is_free = np.zeros(network.size), network.is_free.copy()
    rise[list(fixed)], is_free[list(fixed)] = np.array([*fixed.values()]) - network.datum, False
    balance = Balance(network, is_free)
    rise = balance.settle(balance.first_guess(network.hold(rise, time), time), time)
    network.check_data(rise, time)
    return network, rise
