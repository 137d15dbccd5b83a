"""Runs a network in time, and keeps what its result needs. Importing this loads numpy."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.errors import CaseError, SolveError
from heatcalc.core.progress import report_progress
from heatcalc.core.result import Output, Profile, Result
from heatcalc.core.wording import celsius, figure, quoted
from heatcalc.core.working import Notice
from heatcalc.physics.network.steady import Unbalanced
from heatcalc.physics.network.storage import Store
from heatcalc.physics.network.transient import SHARES, Chatter, Run, Span, Target, Thermostat
from heatcalc.solvers.network._assembly import Assembly
from heatcalc.solvers.network._extremes import WHOLLY, Changes, Peaks
from heatcalc.solvers.network._nodes import Goal
from heatcalc.solvers.network._report import Ledger, network_of, refusal_of, state_result
from heatcalc.solvers.network._starts import start_temperatures
from heatcalc.solvers.network._working import LinkWatch, gathered, show_links
from heatcalc.solvers.varying_boundary import past_the_data

MOST_PERIODS = 10_000
_USUALLY_FOLLOWED = 20  # nodes
_DETAILED_ROWS = 2000  # up to which the history has points within steps
_MOST_ROWS = 100_000
_LONGEST = 1e13  # s
_SETTLED_AFTER = 20  # of the longest time constant
_STALLED = 1e-4  # of the way to a target, over a doubling of the time
_NOISE = 1e-3  # K; by which a solution may stray past the end of a table


class History:
    """`starts` are the temperatures of the nodes that have a capacity."""

    def __init__(
        self,
        assembly: Assembly,
        starts: Mapping[int, float],
        times: Sequence[float],
        until: Goal | None,
        followed: Sequence[str] | None,
    ) -> None:
        self.assembly, self.starts, self.times = assembly, starts, times
        self.goal = until
        self.target = Target(assembly.find(until.node, "until"), until.value) if until else None
        self.fusions = {n: assembly.nodes[n].fusion for n in starts if assembly.nodes[n].melts}
        self.is_chosen = bool(followed)
        self.followed = list(
            dict.fromkeys(assembly.find(name, "history") for name in followed or ())
        )
        self.followed = self.followed or self._most_telling()
        self.thermostats = list(self._thermostats())
        self.network = network_of(assembly)
        self.rows: list[list[float]] = []
        self.asked: list[list[float]] = []
        self.edge_energies = np.zeros(len(assembly.edges))
        self.source_energies = np.zeros(len(assembly.sources))
        self.watch = LinkWatch(assembly, self.network.datum)

    def _most_telling(self) -> list[int]:
        nodes, target = self.assembly.nodes, self.target

        def rank(index: int) -> tuple[bool, ...]:
            is_target = target is not None and index == target.node
            return not is_target, nodes[index].heat_rate is None, index not in self.starts

        return sorted(sorted(range(len(nodes)), key=rank)[:_USUALLY_FOLLOWED])

    def _thermostats(self) -> Iterator[Thermostat]:
        assembly = self.assembly
        for index, (node, _) in enumerate(assembly.sources[: assembly.own_sources]):
            if keys := assembly.nodes[node].thermostat:
                key = f"{assembly.key_of(node)}.thermostat.sensor"
                sensor = assembly.find(keys.sensor, key) if keys.sensor else node
                yield Thermostat(index, sensor, *keys.limits)

    def _owner(self, thermostat: Thermostat) -> int:
        return self.assembly.sources[thermostat.source].node

    def result(self) -> Result:
        try:
            with np.errstate(all="ignore"):  # a step that overflows is taken again, shorter
                run = self._run()
                return self._result(run)
        except Unbalanced as error:
            raise refusal_of(error, self.assembly) from None
        except Chatter as error:
            owner = self.assembly.key_of(self._owner(self.thermostats[error.thermostat]))
            raise SolveError(error.problems).under(f"{owner}.thermostat") from None

    def _run(self) -> Run:
        assembly, network, timeline = self.assembly, self.network, self.assembly.timeline
        stops = [time for time in self.times if time]
        if self.target:
            stops = [min(_LONGEST, timeline.last_change + MOST_PERIODS * timeline.period)]
        elif (periods := self.times[-1] / timeline.period) > MOST_PERIODS:
            text = (
                f"this is {figure(periods)} periods, and the limit is {MOST_PERIODS}. Shorten it."
            )
            raise SolveError(text, key="time")
        self.starts, start = start_temperatures(assembly, self.starts), np.zeros(network.size)
        start[list(self.starts)] = np.array(list(self.starts.values())) - network.datum
        capacities = ((n, assembly.nodes[n].capacity(at)) for n, at in self.starts.items())
        stores = {node: Store(*capacity) for node, capacity in capacities if capacity}
        briefest = min(*stops[:1], timeline.period, 1.0)
        run = Run(network, stores, start, timeline, self.thermostats, briefest)
        self.highest, self.lowest = Peaks(run.rise, 1), Peaks(run.rise, -1)
        self.changes = Changes(self.fusions, run.storage, network.datum)
        self._take(run.instant())
        if self.target:
            self._seek(run, self.target, stops)
        elif stops:
            for span in run.spans(stops):
                self._take(span)
                report_progress("% of the time", int(100 * span.end / stops[-1]), 100)
        return run

    def _take(self, span: Span) -> None:
        rises, rows = span.rises, self.rows
        for watch in (self.highest, self.lowest, self.changes):
            watch.see(span)
        self.edge_energies += span.edge_energies
        self.source_energies += span.source_energies
        self.watch.see(span)
        length, temperatures = span.end - span.begin, self.network.datum + rises[:, self.followed]
        for node, fusion in self.fusions.items():
            if node in self.followed:
                column = temperatures[:, self.followed.index(node)]
                column[:] = [*map(fusion.shown, column.tolist())]
        if length and len(rows) < _DETAILED_ROWS:
            stride = 2 if length > 0.2 * span.end else 4 if length > 0.02 * span.end else len(rises)
            for index in range(stride, len(rises) - 1, stride):
                rows.append(
                    [span.begin + float(SHARES[index]) * length, *temperatures[index].tolist()]
                )
        row = [span.end, *temperatures[-1].tolist()]
        if not rows or length or not np.allclose(row, rows[-1], rtol=1e-8, atol=0):
            rows.append(row)
        while len(self.asked) < len(self.times) and self.times[len(self.asked)] <= span.end:
            self.asked.append([self.times[len(self.asked)], *row[1:]])

    def _seek(self, run: Run, target: Target, stops: Sequence[float]) -> None:
        node, timeline, datum = target.node, self.assembly.timeline, self.network.datum
        start, fusion = datum + float(run.rise[node]), self.fusions.get(node)
        is_fraction = bool(self.goal and self.goal.is_fraction)
        if is_fraction and not fusion:
            text = f"{quoted(self.assembly.names[node])} does not melt. Give it a latent_heat."
            raise CaseError(text, key="until")

        def shown(temperature: float) -> str:
            if is_fraction and fusion:
                return f"a liquid fraction of {figure(round(fusion.fraction(temperature), 6))}"
            return celsius(fusion.shown(temperature) if fusion else temperature)

        if fusion and is_fraction:
            if abs(fusion.fraction(start) - target.temperature) < WHOLLY:
                return
            share = min(max(target.temperature, WHOLLY / 2), 1 - WHOLLY / 2)
            target = Target(node, fusion.temperature_at(share))
        elif fusion and fusion.is_at_point(target.temperature):
            if fusion.is_at_point(start):
                return
            target = Target(node, fusion.temperature_at(float(start > fusion.middle)))
        elif math.isclose(start, target.temperature, rel_tol=1e-12):
            return
        way = abs(np.diff(run.storage.level(node, np.array([start, target.temperature]) - datum)))
        check = timeline.last_change + 2 * max(timeline.periods, default=0.0)
        for span in run.spans(stops, target):
            self._take(span)
            if run.has_reached:
                moved = abs(np.diff(run.storage.level(node, span.rises[[0, -1], node]))) * span.end
                if moved >= _STALLED * way * (span.end - span.begin):
                    return
                text = "the temperature only tends to it. Choose one on the way."
                raise SolveError(f"{shown(target.temperature)} is never reached: {text}", "until")
            if span.end > check:
                if span.end - timeline.last_change > _SETTLED_AFTER * run.slowest() + 2 * max(
                    timeline.periods, default=0.0
                ):
                    break
                check = 1.3 * span.end
        rises = target.temperature > start
        limit = shown(datum + float((self.highest if rises else self.lowest).rises[node]))
        raise SolveError(
            f"{shown(target.temperature)} is never reached: {quoted(self.assembly.names[node])} "
            f"starts at {shown(start)}, and in {figure(run.time)} s it "
            f"{'rises no higher' if rises else 'falls no lower'} than {limit}.",
            key="until",
        )

    def _result(self, run: Run) -> Result:
        assembly, network, names = self.assembly, self.network, self.assembly.names
        result, _ = state_result(assembly, network, run.rise, run.time)
        ledger = Ledger(assembly, network, self.edge_energies, self.source_energies)
        stored, now = run.stored, result.results
        temperatures = now["temperatures"]

        fractions = {
            names[n]: round(f.fraction(temperatures[names[n]]), 8) for n, f in self.fusions.items()
        }
        temperatures |= {names[n]: f.shown(temperatures[names[n]]) for n, f in self.fusions.items()}
        nodes = zip(names, assembly.nodes, strict=True)
        moving = [
            (i, n) for i, (n, node) in enumerate(nodes) if not isinstance(node.temperature, float)
        ]

        def reached(peaks: Peaks, pick: Any, which: str) -> dict[str, Any]:
            values, times = (network.datum + peaks.rises).tolist(), peaks.times.tolist()
            for node, fusion in self.fusions.items():
                values[node] = fusion.shown(values[node])
            return {
                f"{which}_temperatures": {n: pick(values[i], temperatures[n]) for i, n in moving}
                or None,
                f"times_of_{which}": {name: times[index] for index, name in moving} or None,
            }

        switches = zip(self.thermostats, run.switch_count, strict=True)
        result.results = {
            **({"time": run.time} if self.target else {}),
            "temperatures": temperatures,
            **reached(self.highest, max, "max"),
            **reached(self.lowest, min, "min"),
            "liquid_fractions": fractions or None,
            "freezing_times": {names[n]: time for n, time in self.changes.frozen.items()} or None,
            "melting_times": {names[n]: time for n, time in self.changes.melted.items()} or None,
            **now,
            "energies": ledger.supplied(),
            "link_energies": ledger.by_link(),
            "stored_energy": float(stored.sum()),
            "switches": {names[self._owner(each)]: count for each, count in switches} or None,
            "energy_imbalance": ledger.share(ledger.net - stored.sum(), np.abs(stored).sum() / 2),
            "time": run.time,
        }
        result.results["energy_imbalance"] = float(result.results["energy_imbalance"])
        self._add_history(result)
        show_links(result, assembly, network, run.rise, run.time, self.watch.moments())
        result.warnings += gathered(self._node_doubts(), "nodes")
        result.warn_all(past_the_data(assembly.timeline, run.time))
        return result

    def _add_history(self, result: Result) -> None:
        names = self.assembly.names
        columns = ["time", *(f"{names[node]}_temperature" for node in self.followed)]
        result.outputs = {name: Output(TEMPERATURE, "of that node") for name in columns[1:]}
        rows = self.rows[:: -math.ceil(len(self.rows) / _MOST_ROWS)][::-1]
        result.profiles["history"] = Profile(
            dict(zip(columns, map(list, zip(*rows, strict=True)), strict=True))
        )
        if self.asked[1:]:
            result.results["at_times"] = [
                dict(zip(columns, row, strict=True)) for row in self.asked
            ]
        if len(self.followed) < len(names) and not self.is_chosen:
            shown = f"{len(self.followed)} of the {len(names)} nodes"
            result.notes.append(f"The history follows {shown}. Choose others with `history`.")

    def _node_doubts(self) -> Iterator[tuple[str, Notice]]:
        for index in self.starts:
            node, datum = self.assembly.nodes[index], self.network.datum
            low, high = (
                datum + float(self.lowest.rises[index]),
                datum + float(self.highest.rises[index]),
            )
            low, high = min(low + _NOISE, high), max(high - _NOISE, low)
            name, table = self.assembly.names[index], node.heat_capacity
            if table and not (table.covers(low) and table.covers(high)):
                message = (
                    f"the node goes from {celsius(low)} to {celsius(high)}, beyond the table of "
                    "heat_capacity. Its end value is used."
                )
                yield name, Notice("out_of_range", message)
            elif not table:
                used = ("specific_heat",) if node.mass else ("specific_heat", "density")
                yield from ((name, notice) for notice in node.cautions(low, high, *used))
