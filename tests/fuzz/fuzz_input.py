"""Fuzzes the quantity parser, the readers of cases, tables or formulas, with atheris.

pip install atheris
python tests/fuzz/fuzz_input.py quantities|cases|tables|formulas CORPUS_FOLDER -max_total_time=180
"""

import contextlib
import json
import math
import sys

import atheris

with atheris.instrument_imports(include=["heatcalc"]):
    from heatcalc.case.documents import read_documents
    from heatcalc.case.quantities import parse_quantity
    from heatcalc.case.spreadsheet import Spreadsheet
    from heatcalc.core import dimensions
    from heatcalc.core.errors import CaseError
    from heatcalc.core.expression import parse_expression
    from heatcalc.solvers.reading import read_case
    from heatcalc.solvers.registry import all_types

    TYPES = list(all_types())

DIMENSIONS = [
    value for value in vars(dimensions).values() if isinstance(value, dimensions.Dimension)
]


def quantities(data):
    if data:
        with contextlib.suppress(CaseError):
            text, dimension = (
                data[1:].decode(errors="ignore"),
                DIMENSIONS[data[0] % len(DIMENSIONS)],
            )
            value = parse_quantity(text, dimension)
            assert isinstance(value, float)
            assert math.isfinite(value)


def cases(data):
    for document in read_documents(data, "fuzz"):
        json.dumps(document.tree)
        with contextlib.suppress(CaseError):
            read_case(document.tree)


def tables(data):
    with contextlib.suppress(CaseError):
        sheet = Spreadsheet(data, lambda name: name.startswith("v"))
        for _, cells in sheet.rows():
            list(map(sheet.number, cells))


def formulas(data):
    with contextlib.suppress(CaseError):
        formula = parse_expression(data.decode(errors="ignore"))
        assert math.isfinite(formula(dict.fromkeys(formula.names, 2.5)))


if __name__ == "__main__":
    target = {each.__name__: each for each in (quantities, cases, tables, formulas)}[
        sys.argv.pop(1)
    ]
    atheris.Setup(sys.argv, target)
    atheris.Fuzz()
