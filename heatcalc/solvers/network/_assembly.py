"""Joins a case's nodes and links by their names."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from heatcalc.case.containers import ListOf, Named
from heatcalc.case.records import Block, Record, key
from heatcalc.case.syntax import MAX_NAMES
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise, suggest
from heatcalc.core.wording import listing, quoted
from heatcalc.physics.network.edges import Edge, Source
from heatcalc.physics.signals import Signal, Timeline, Varying, value_of
from heatcalc.solvers.network._link_keys import NetworkLink
from heatcalc.solvers.network._links import model_of
from heatcalc.solvers.network._model import LinkModel
from heatcalc.solvers.network._nodes import NetworkNode

MOST_LINKS = 100_000
MOST_NAMED = 8  # in one message
_USUAL_LEVELS = (300.0, 400.0, 200.0, 600.0, 100.0)  # K
_JUNCTION = NetworkNode()


class NetworkKeys(Record):
    nodes: dict[str, NetworkNode] = key(
        Named(Block(NetworkNode), MAX_NAMES),
        "by name; one that only links name is a plain junction",
    )
    links: tuple[NetworkLink, ...] = key(
        ListOf(Block(NetworkLink), 0, MOST_LINKS), "each from one node to another", default=()
    )

    def signals(self) -> Iterator[tuple[str, Signal]]:
        """Each value that varies in time, with its path."""
        holders: list[tuple[str, Any]] = [(f"nodes.{name}", n) for name, n in self.nodes.items()]
        for path, holder in holders + [(f"links.{i}", each) for i, each in enumerate(self.links)]:
            for name, value in vars(holder).items():
                if value is not None and isinstance(value, Signal):
                    yield f"{path}.{name}", value


class Joint(NamedTuple):
    """A link in the network, with the indices of its nodes, its edges and its sources."""

    name: str
    keys: NetworkLink
    model: LinkModel
    first: int
    second: int
    edges: list[int]  # the film's or the only one, and then any of radiation
    sources: range


def some(names: Sequence[str]) -> str:
    more = len(names) - MOST_NAMED
    return listing([*map(quoted, names[:MOST_NAMED]), *([f"{more} more"] if more > 0 else [])])


class Assembly:
    """Nodes past those with `names` are the surroundings of surfaces."""

    def __init__(self, case: NetworkKeys, starts: Iterable[float] = ()) -> None:
        self.case, self.names, self.nodes = case, list(case.nodes), list(case.nodes.values())
        self._places = {normalise(name): index for index, name in enumerate(self.names)}
        if len(self._places) < len(self.names):
            raise CaseError(
                "two nodes have one name, but for case or spacing. Change one.", "nodes"
            )
        ends = [(self._place(link.start), self._place(link.to)) for link in case.links]
        self.held: dict[int, Varying] = {
            i: node.temperature for i, node in enumerate(self.nodes) if node.temperature is not None
        }
        self.sources = [
            Source(i, node.heat_rate)
            for i, node in enumerate(self.nodes)
            if node.heat_rate is not None
        ]
        self.own_sources = len(self.sources)  # the rest are absorbed by surfaces
        known = [*starts, *(value_of(held, 0.0) for held in self.held.values())]
        self.levels = [level for level in dict.fromkeys(known) if level > 1] or [_USUAL_LEVELS[0]]
        self.size, self.edges = len(self.names), list[Edge]()
        self.joints = list(self._joints(ends))
        self.timeline = Timeline(signal for _, signal in case.signals())

    def _place(self, name: str) -> int:
        place = self._places.setdefault(normalise(name), len(self.names))
        if place == len(self.names):
            self.names.append(name)
            self.nodes.append(_JUNCTION)
        return place

    def find(self, name: str, key: str) -> int:
        if (place := self._places.get(normalise(name))) is None:
            advice = suggest(name, self.names, f"The nodes are {some(self.names)}.")
            raise CaseError(f"there is no node {quoted(name)}. {advice}", key=key)
        return place

    def key_of(self, node: int) -> str:
        """Where a node is declared, or else first named."""
        if node < len(self.case.nodes):
            return f"nodes.{self.names[node]}"
        index, joint = next(
            (i, j) for i, j in enumerate(self.joints) if node in (j.first, j.second)
        )
        return f"links.{index}.{'from' if joint.first == node else 'to'}"

    def _joints(self, ends: Sequence[tuple[int, int]]) -> Iterator[Joint]:
        links, problems = self.case.links, list[Problem]()
        spread = [*self.levels[:: 1 + len(self.levels) // 8], *_USUAL_LEVELS]
        pairs = Counter(map(frozenset, ends))
        fed = {second for (_, second), link in zip(ends, links, strict=True) if link.mass_flow}
        for index, (name, link, (first, second)) in enumerate(
            zip(self._link_names(ends), links, ends, strict=True)
        ):
            own = [max(value_of(self.held[n], 0.0), 1.0) for n in (second, first) if n in self.held]
            try:
                model = model_of(f"links.{index}", link, own + spread)
            except CaseError as error:
                problems += error.problems
                continue
            model.is_fed, model.is_alone = second in fed, pairs[frozenset((first, second))] == 1
            yield self._joint(name, link, model, first, second)
        if problems:
            raise CaseError(problems)

    def _link_names(self, ends: Sequence[tuple[int, int]]) -> Iterator[str]:
        taken: Counter[str] = Counter()
        for index, link in enumerate(self.case.links):
            if link.name:
                if taken[normalise(link.name)]:
                    raise CaseError(
                        "another link has this name. Change one.", f"links.{index}.name"
                    )
                taken[normalise(link.name)] = 1
        for link, (first, second) in zip(self.case.links, ends, strict=True):
            name = plain = link.name or f"{self.names[first]} to {self.names[second]}"
            while not link.name and taken[normalise(name)]:
                taken[normalise(plain)] += 1
                name = f"{plain} {taken[normalise(plain)]}"
            taken[normalise(name)] = 1
            yield name

    def _joint(
        self, name: str, link: NetworkLink, model: LinkModel, first: int, second: int
    ) -> Joint:
        edges = [Edge(first, second, model.law, model.is_stream)]
        if model.radiating:
            far = second
            if model.surroundings is not None:
                far, self.size = self.size, self.size + 1
                self.held[far] = model.surroundings
            edges.append(Edge(first, far, model.radiating))
        indices = list(range(len(self.edges), len(self.edges) + len(edges)))
        sources = range(len(self.sources), len(self.sources) + len(model.absorbed))
        self.edges += edges
        self.sources += [Source(first, heat_rate) for heat_rate in model.absorbed]
        return Joint(name, link, model, first, second, indices, sources)

    def streams_at(self) -> dict[int, tuple[list[Joint], list[Joint]]]:
        """Those into and out of each node. A fixed node is a reservoir, and is left out."""
        found: dict[int, tuple[list[Joint], list[Joint]]] = defaultdict(lambda: ([], []))
        for joint in self.joints:
            if joint.model.is_stream:
                found[joint.second][0].append(joint)
                found[joint.first][1].append(joint)
        return {node: streams for node, streams in found.items() if node not in self.held}
