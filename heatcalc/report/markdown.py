"""Calculation sheets in Markdown, with GitHub's tables. Plots are left to HTML and --plot."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TextIO, assert_never

from heatcalc.core.result import Result
from heatcalc.report.display import plain_text
from heatcalc.report.sheet import blocks
from heatcalc.report.sheet.blocks import Block, Cell, Flag, Link, TableColumn
from heatcalc.report.sheet.document import document
from heatcalc.report.style import Style

# Not every dialect honours a backslash before these. Those of addresses keep them from linking.
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "@": "&#64;", "$": "&#36;", "~": "&#126;"}
_ENTITIES |= {":": "&#58;", "|": "&#124;"}
_MARKUP = re.compile(
    r"[\\`*\[\]{}#&<>@$~|]|:(?=//)|(?<=www)\."
    r"|(?<![^\W_])_|_(?![^\W_])",  # an underscore inside a word is no emphasis
    re.IGNORECASE,
)
_STARTS_A_BLOCK = re.compile(r"^(\d+(?=[.)](?: |$))|(?=[-+=]))(.)")


def write(results: Iterable[Result], out: TextIO, style: Style) -> None:
    _, text = document(results, style, _markup)
    out.writelines(text)


def _markup(block: Block) -> Iterator[str]:
    line = None
    for line in _lines(block):
        yield f"{line}\n"
    if line is not None:
        yield "\n"


def _lines(block: Block) -> Iterator[str]:
    match block:
        case blocks.Title(text, detail, anchor):
            yield from [f'<a id="{anchor}"></a>', ""] if anchor else []
            yield from (f"# {_text(text)}", "", _text(detail))
        case blocks.Heading(text, level):
            yield f"{'#' * level} {_text(text)}"
        case blocks.Paragraph(text):
            yield _opening(text)
        case blocks.Bullets(items):
            yield from (f"- {_opening(item)}" for item in items)
        case blocks.Alert(title, items):
            yield from (f"> **{_text(title)}**", ">")
            yield from (f"> - {_opening(item)}" for item in items)
        case blocks.Values(rows):
            columns = [TableColumn("quantity"), TableColumn("value", "", True), TableColumn("unit")]
            shown = 3 if any(row.unit for row in rows) else 2
            yield from _table(columns[:shown], (row[:shown] for row in rows))
        case blocks.Table():
            yield from _table(block.columns, block.rows)
        case blocks.Code(lines):
            yield from _fenced(lines)
        case blocks.Formula(name, formula, facts):
            yield from (f"**{_text(name)}**", "", *_fenced(formula.splitlines()), "")
            yield from (f"- {what}: {_cell(fact)}" for what, fact in facts)
        case blocks.SignOff(subject, roles, fields):
            yield from ("## Sign-off", "", _opening(subject), "")
            blanks = ([role, *[""] * len(fields)] for role in roles)
            yield from _table([TableColumn(field) for field in ("", *fields)], blanks)
        case blocks.Plot():
            pass
        case _:
            assert_never(block)


def _table(columns: Sequence[TableColumn], rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    headings = (_text(c.heading) + (f" ({_text(c.unit)})" if c.unit else "") for c in columns)
    yield _row(headings)
    yield _row("--:" if column.is_numeric else ":--" for column in columns)
    yield from (_row(map(_cell, row)) for row in rows)


def _row(cells: Iterable[str]) -> str:
    return f"| {' | '.join(cells)} |"


def _cell(cell: Cell) -> str:
    if isinstance(cell, Link):
        return f"[{_text(cell.text)}](#{cell.anchor})"
    return f"**{_text(cell.text)}**" if isinstance(cell, Flag) else _text(cell)


def _fenced(lines: Sequence[str]) -> list[str]:
    longest = max((len(run) for line in lines for run in re.findall("`+", line)), default=0)
    fence = "`" * max(3, longest + 1)
    return [f"{fence}text", *map(plain_text, lines), fence]


def _text(text: str) -> str:
    return _MARKUP.sub(lambda m: _ENTITIES.get(m[0], f"\\{m[0]}"), plain_text(text).strip())


def _opening(text: str) -> str:
    """Text at the start of a line, where `- ` or `1. ` would begin a list."""
    return _STARTS_A_BLOCK.sub(r"\1\\\2", _text(text))
