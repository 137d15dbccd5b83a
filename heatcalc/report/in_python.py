"""How a result shows itself at Python's prompt and in a notebook."""

from __future__ import annotations

from heatcalc.core.result import Result
from heatcalc.report.for_people import for_people
from heatcalc.report.style import Style
from heatcalc.report.table import case_lines


def as_table(result: Result) -> str:
    if result.error:
        return f"Not solved: {result.error}"
    return "\n".join(case_lines(for_people(result, "metric"), Style()))


def as_html(result: Result) -> str:
    from heatcalc.report.html import fragment
    from heatcalc.report.sheet.case import answer_blocks

    return fragment(answer_blocks(for_people(result, "metric"), "metric"))
