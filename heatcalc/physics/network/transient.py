"""Follows a network in time with Radau's method, stopping at every knot and every switch."""

from __future__ import annotations

import heapq
import math
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from heatcalc.core.errors import SolveError
from heatcalc.core.roots import find_root
from heatcalc.core.wording import figure
from heatcalc.physics.balance import COLDEST, HOTTEST
from heatcalc.physics.kirchhoff import Array
from heatcalc.physics.network.graph import Network, Unknowns
from heatcalc.physics.network.steady import Balance, Unbalanced
from heatcalc.physics.network.storage import Storage, Store
from heatcalc.physics.signals import Timeline, just_after

MOST_SWITCHES = 20_000
# For the error of one step's curve, which is of third order. Its ends are far closer.
_TOLERANCE, _KELVIN = 2e-6, 1e-5
_SPACING = 4e-3  # of a lattice
_SLIGHT = 1e-10
_STEPS_PER_SINE = 24
_MOST_STEPS = 20_000  # between two stops, and for each period of a sine
_AIM = -1  # in place of a thermostat's index
_MOST_RESCUES = 1000
_CRAWL, _CRAWLING_STEPS = 1e-5, 40  # so many steps that cover this share of the time so far
# Where a step is looked at. The first three are Radau's own, and the weights are theirs.
_STAGES = np.array([0.4 - math.sqrt(0.06), 0.4 + math.sqrt(0.06), 1.0])
_WEIGHTS = np.array([16 - math.sqrt(6), 16 + math.sqrt(6), 4]) / 36
SHARES = np.linspace(0.0, 1.0, 17)
_LOOKS = np.concatenate((_STAGES, SHARES))
_KNOWN = [0.0, *_STAGES.tolist()]
_CUBIC = np.vander(_LOOKS, 4) @ np.linalg.inv(np.vander(_KNOWN, 4))  # from values at those


class Thermostat(NamedTuple):
    """Switches the `source` of that index. A heater's `on` is below its `off`."""

    source: int
    sensor: int
    on: float
    off: float


class Target(NamedTuple):
    node: int
    temperature: float


class Span(NamedTuple):
    """One step, or one instant at which nodes without capacity jump."""

    begin: float
    end: float
    rises: Array  # a row for each of SHARES, or one alone
    edge_energies: Array
    source_energies: Array


class Chatter(SolveError):
    thermostat = 0


class Run:
    """`start` has the rises of the nodes with `stores`. `time` and `rise` are the latest."""

    def __init__(
        self,
        network: Network,
        stores: Mapping[int, Store],
        start: Array,
        timeline: Timeline,
        thermostats: Sequence[Thermostat],
        briefest: float,
    ) -> None:
        self.network, self.timeline, self.thermostats = network, timeline, thermostats
        self.has_capacity = np.zeros(network.size, dtype=bool)
        self.has_capacity[list(stores)] = True
        self.free = Unknowns(network, network.is_free)
        self._massless = Balance(network, network.is_free & ~self.has_capacity)
        self.time, self.switch_count, self.has_reached = 0.0, [0] * len(thermostats), False
        for thermostat in thermostats:
            network.switches[thermostat.source] = 0.0
        self.rise = self._massless.first_guess(network.hold(start, 0.0), 0.0)
        self._rebalance()
        self._switch_at_once()
        self.switch_count = [0] * len(thermostats)
        least = [store.amount * min(store.each.values) for store in stores.values()]
        least += [briefest * each for each in network.typical.tolist() if each > 0]
        slight = _SLIGHT * min(least, default=1.0) / max(len(self._massless.nodes), 1)
        self.storage = Storage(self.free.nodes, stores, network.datum, self.rise, slight)
        self._solver: Any = None
        self._recent: deque[float] = deque(maxlen=_CRAWLING_STEPS)
        self._origin, self._rescues, self._is_past_edge = 0.0, 0, False

    @property
    def stored(self) -> Array:
        """The heat that each node has gained."""
        heats = np.zeros(self.network.size)
        heats[self.free.nodes] = self.storage.heats(self.rise[self.free.nodes])
        return heats * self.has_capacity

    def slowest(self) -> float:
        """No less than the longest time constant now, or infinite if some part never settles."""
        if not self.free.count:
            return 0.0
        slopes = self.network.slopes(self.rise, self.time, rising=True)
        try:
            times = self.free.solver(slopes)(self.storage.capacities(self.rise[self.free.nodes]))
        except ArithmeticError:
            return math.inf
        return float(np.abs(times).max())

    def spans(self, stops: Sequence[float], target: Target | None = None) -> Iterator[Span]:
        """Up to the last of `stops`, with one ending at each, or until the target is reached."""
        aim = None
        if target:
            level = target.temperature - self.network.datum
            aim = target.node, level, math.copysign(1.0, level - self.rise[target.node])
        knots = ((knot, True) for knot in self.timeline.knots(stops[-1]))
        for stop, is_knot in heapq.merge(knots, ((stop, False) for stop in stops)):
            steps = 0
            most = _MOST_STEPS * (1 + (stop - self.time) / self.timeline.sine_period)
            while just_after(self.time) < stop and not self.has_reached:
                switches = sum(self.switch_count)
                yield from self._advance(stop, aim)
                steps = 0 if sum(self.switch_count) > switches else steps + 1
                if steps > most:
                    raise self._stuck()
            if self.has_reached:
                return
            if self.time < stop:  # by rounding only
                self.time = stop
                yield self.instant()
            if is_knot and self.timeline.has_jumps and just_after(self.time) < stops[-1]:
                self._is_past_edge = True

    def _advance(self, stop: float, aim: tuple[int, float, float] | None) -> Iterator[Span]:
        if self._is_past_edge:
            self._is_past_edge = False
            yield from self._jump(aim)
            if self.has_reached:
                return
        begin, solver = self.time, self._solver or self._new_solver(stop)
        solver.t_bound, solver.status = stop - self._origin, "running"
        solver.step()
        if solver.status == "failed" or not np.isfinite(solver.y.sum()) or self._crawls(solver.t):
            yield self._rescue(stop)
            yield from self._jump(aim)
            return
        end = self._origin + solver.t if solver.status == "running" else stop
        dense, length = solver.dense_output(), solver.t - solver.t_old

        def looks_up_to(share: float) -> Array:
            heats = dense(solver.t_old + share * length * _LOOKS).T
            return self._rises(heats, begin, share * (end - begin))

        looks = looks_up_to(1.0)
        share, event = self._first_event(looks[len(_STAGES) :], aim)
        if event is not None:
            looks, end = looks_up_to(share), begin + share * (end - begin)
        self.has_reached = event == _AIM
        yield self._span(begin, end, looks)
        if event is not None and not self.has_reached:
            self._switch(event)
            yield from self._jump(aim)

    def _crawls(self, elapsed: float) -> bool:
        self._recent.append(elapsed)
        reach = _CRAWL * max(elapsed, 1e-3 * self.time)
        return len(self._recent) == _CRAWLING_STEPS and elapsed - self._recent[0] < reach

    def _rises(self, heats: Array, begin: float, length: float) -> Array:
        """A row of every node's for each of _LOOKS."""
        rises = np.empty((len(_LOOKS), self.network.size))
        rises[:, self.free.nodes] = self.storage.rises(heats)
        times = [max(begin + share * length, just_after(begin)) for share in _KNOWN]
        return self.network.hold_between(rises, times, _CUBIC)

    def _span(self, begin: float, end: float, looks: Array) -> Span:
        network, edges, sources = self.network, 0.0, 0.0
        for stage, weight, rise in zip(
            _STAGES.tolist(), _WEIGHTS * (end - begin), looks, strict=False
        ):
            time = max(begin + stage * (end - begin), just_after(begin))
            edges = edges + weight * network.flows(rise, network.conductances(rise, time))
            sources = sources + weight * network.heat_rates(time)
        self.time, self.rise = end, looks[-1]
        self._check()
        return Span(begin, end, looks[len(_STAGES) :], edges, sources)

    def _check(self) -> None:
        network = self.network
        if network.datum + self.rise.min() < 0:
            raise Unbalanced.at(self.rise.argmin(), COLDEST)
        if network.datum + self.rise.max() > HOTTEST and not network.is_linear:
            raise Unbalanced.at(self.rise.argmax(), HOTTEST)
        network.check_data(self.rise, self.time)

    def instant(self) -> Span:
        nothing = np.zeros(len(self.network.edges)), np.zeros(len(self.network.sources))
        return Span(self.time, self.time, self.rise[np.newaxis], *nothing)

    def _triggers(self) -> Iterator[tuple[int, int, float, float]]:
        """For each thermostat: its index, its sensor, the next rise it waits for, and the way."""
        for index, (source, sensor, on, off) in enumerate(self.thermostats):
            level, other = (off, on) if self.network.switches[source] else (on, off)
            yield index, sensor, level - self.network.datum, math.copysign(1.0, level - other)

    def _first_event(
        self, looks: Array, aim: tuple[int, float, float] | None
    ) -> tuple[float, int | None]:
        """The share of a step at which it comes, and the thermostat's index or _AIM."""
        first, event = 1.0, None
        for index, node, level, way in [*([(_AIM, *aim)] if aim else []), *self._triggers()]:
            if not (is_past := way * (looks[:, node] - level) > 0).any():
                continue
            beyond = self.storage.level(node, looks[:, node]) - self.storage.level(node, level)
            share = _crossing(beyond, int(is_past.argmax()))
            if event is None or share < first - 1e-9:
                first, event = float(share), index
        return first, event

    def _switch(self, index: int) -> None:
        source = self.thermostats[index].source
        self.network.switches[source] = 1 - self.network.switches[source]
        self.switch_count[index] += 1
        if sum(self.switch_count) > MOST_SWITCHES:
            text = f"thermostats switch over {MOST_SWITCHES} times."
            raise self._chatter(index, f"{text} Widen the band, or shorten the time.")

    def _chatter(self, index: int, text: str) -> Chatter:
        error = Chatter(text)
        error.thermostat = index
        return error

    def _switch_at_once(self) -> None:
        """A sensor that jumps may pass its thermostat's limit."""
        for _ in range(2 * len(self.thermostats) + 1):
            due = [
                i for i, node, level, way in self._triggers() if way * (self.rise[node] - level) > 0
            ]
            if not due:
                return
            for index in due:
                self._switch(index)
            self._rebalance()
        text = (
            "the sensor jumps across the whole band at each switch. Give its node a heat capacity."
        )
        raise self._chatter(due[0], text)

    def _rebalance(self) -> None:
        now = just_after(self.time)
        self.rise = self._massless.settle(self.network.hold(self.rise.copy(), now), now)
        self.network.check_data(self.rise, now)

    def _jump(self, aim: tuple[int, float, float] | None) -> Iterator[Span]:
        self._rebalance()
        self._switch_at_once()
        self._solver = None
        if aim and aim[2] * (self.rise[aim[0]] - aim[1]) >= 0:
            self.has_reached = True
        yield self.instant()

    def _new_solver(self, stop: float) -> Any:
        """Its clock starts now, so that rounding does not swallow the first steps."""
        from scipy.integrate import Radau

        network, free, storage = self.network, self.free, self.storage
        network.bridge(_SPACING, self.rise)
        self._origin = origin = self.time
        self._recent.clear()
        rise, first = self.rise.copy(), just_after(origin)

        def placed(elapsed: float, heats: Array) -> float:
            rise[free.nodes] = storage.rises(heats)
            network.hold(rise, time := max(origin + elapsed, first))
            return time

        def gains(elapsed: float, heats: Array) -> Array:
            return network.surplus(rise, placed(elapsed, heats))[free.nodes]

        def jacobian(elapsed: float, heats: Array) -> Any:
            slopes = network.slopes(rise, placed(elapsed, heats), rising=False)
            return free.matrix(slopes, scale=-1 / storage.capacities(rise[free.nodes]))

        heats = storage.heats(self.rise[free.nodes])
        matrix = jacobian(0.0, heats)
        # The first step resolves the quickest node, so that its curve within steps is true too.
        quickest = np.abs(matrix.diagonal()[self.has_capacity[free.nodes]]).max(initial=0.0)
        self._solver = Radau(
            gains,
            0.0,
            heats,
            stop - origin,
            first_step=min(stop - origin, 0.1 / quickest if quickest else math.inf),
            max_step=self.timeline.sine_period / _STEPS_PER_SINE,
            rtol=_TOLERANCE,
            atol=_KELVIN * storage.least,
            jac=matrix if network.is_constant and storage.is_constant else jacobian,
        )
        return self._solver

    def _rescue(self, stop: float) -> Span:
        """One short implicit step, past a point where a node without capacity must jump."""
        if (rescues := self._rescues + 1) > _MOST_RESCUES:
            raise self._stuck()
        self._rescues, begin, network = rescues, self.time, self.network
        end = min(begin + 1e-6 * (begin or 1e-6 * stop), stop)
        inertia = self.storage.capacities(self.rise[self.free.nodes]) / (end - begin)
        start = network.hold(self.rise.copy(), end)
        rise = Balance(network, network.is_free).settle(start, end, inertia)
        return self._span(begin, end, np.tile(rise, (len(_LOOKS), 1)))

    def _stuck(self) -> SolveError:
        return SolveError(
            f"the steps in time make no headway at {figure(self.time)} s. Check the inputs for "
            "extreme values, and give a heat capacity to any node whose film boils."
        )


def _crossing(values: Array, after: int) -> float:
    """The share at which the cubic through the nearest of SHARES passes zero, before `after`."""
    if not after:
        return 0.0
    first = min(max(after - 2, 0), len(values) - 4)
    near = list(enumerate(values[first : first + 4].tolist(), first))

    def curve(place: float) -> float:
        return sum(y * math.prod((place - j) / (i - j) for j, _ in near if j != i) for i, y in near)

    return find_root(curve, after - 1, after, 1e-12) / (len(values) - 1)
