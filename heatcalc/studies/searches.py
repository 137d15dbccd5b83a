"""Chooses the search that a `solve` block asks for."""

from __future__ import annotations

from heatcalc.case.readers import Count
from heatcalc.case.tree import Tree, value_at
from heatcalc.core.errors import CaseError, errors_under
from heatcalc.solvers.reading import identify
from heatcalc.studies.blocks import Solver, block_keys, named_input
from heatcalc.studies.solve import EXAMPLE, GOALS, KEYS, Search
from heatcalc.studies.solve_several import SeveralSearch
from heatcalc.studies.solve_whole import WholeSearch


def read_search(tree: Tree, kind: str | None, solver: Solver) -> Search | SeveralSearch:
    """`tree` need not have a value for the unknown."""
    identify(tree, kind)
    with errors_under("solve"):
        block = block_keys(value_at(tree, "solve"), KEYS, EXAMPLE)
    path = block.get("for")
    if isinstance(path, list) and path[1:]:
        if extreme := next((goal for goal in GOALS[1:] if goal in block), None):
            text = "this takes one input in `for`. Sweep the others."
            raise CaseError(text, key=f"solve.{extreme}")
        return SeveralSearch(block, tree, kind, solver)
    with errors_under("solve.for"):
        variable = named_input(tree, path[0] if isinstance(path, list) and path else path, kind)
    search = WholeSearch if isinstance(variable.reader, Count) else Search
    return search(block, variable, tree, kind, solver)
