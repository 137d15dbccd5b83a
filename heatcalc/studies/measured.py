"""The `measured` block, which a table's `measured h` column fills too."""

from __future__ import annotations

from heatcalc.case.readers import Quantity
from heatcalc.case.tree import Tree, value_at
from heatcalc.core.errors import CaseError, errors_under
from heatcalc.core.findings import Measurement
from heatcalc.core.names import normalise
from heatcalc.core.result import Result
from heatcalc.solvers.reading import read_context
from heatcalc.studies.blocks import by_path, number_at


def add_measured(result: Result, tree: Tree) -> None:
    if (block := value_at(tree, "measured")) is None:
        return
    if not isinstance(block, dict):
        raise CaseError("give results and their values, as in {h: 5200 W/m2K}.", key="measured")
    context, result.measured = read_context(tree)[0], {}
    spellings = {normalise(name): name for name in (*result.numbers, *result.results)}
    for path, node in by_path(block):
        computed, dimension = number_at(result, path, f"measured.{path}")
        with errors_under(f"measured.{path}"):
            value = Quantity(dimension).read(node, context)
        is_own = path in result.results or path in result.numbers
        name = path if is_own else spellings.get(normalise(path), path)
        result.measured[name] = Measurement(value, computed, dimension)
