"""Calculation sheets as one HTML file that holds its own style and plots."""

from __future__ import annotations

import re
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from html import escape
from importlib.resources import files
from itertools import count
from typing import TextIO, assert_never

from heatcalc.core.result import Result
from heatcalc.report.display import plain_text
from heatcalc.report.plots import Plotter
from heatcalc.report.sheet import blocks
from heatcalc.report.sheet.blocks import Block, Cell, Flag, Link, TableColumn
from heatcalc.report.sheet.document import document
from heatcalc.report.style import Style

MAX_PLOTS = 50

_HEAD = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{css}</style>
</head>
<body>
"""
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_ROWS_IN_ONE_COLUMN = 3
_LONGEST_UNBROKEN = 24


def write(results: Iterable[Result], out: TextIO, style: Style) -> None:
    title, body = document(results, style, partial(_markup, plot_numbers=count(1)))
    css = files("heatcalc.report").joinpath("sheet.css").read_text(encoding="ascii")
    out.write(_HEAD.format(policy=_POLICY, title=_text(title), css=css))
    out.writelines(body)
    out.write("</body>\n</html>\n")


def fragment(parts: Iterable[Block]) -> str:
    """For another page, whose own style it takes."""
    lines = (line for block in parts for line in _lines(block, count(1)))
    return "\n".join(["<div>", *lines, "</div>"])


def _markup(block: Block, plot_numbers: Iterator[int]) -> Iterator[str]:
    return (f"{line}\n" for line in _lines(block, plot_numbers))


def _lines(block: Block, plot_numbers: Iterator[int]) -> Iterator[str]:
    match block:
        case blocks.Title(text, detail, anchor):
            yield f'<header id="{anchor}">' if anchor else "<header>"
            yield f"{_tag('h1', text)}{_tag('p', detail)}</header>"
        case blocks.Heading(text, level):
            yield _tag(f"h{level}", text)
        case blocks.Paragraph(text):
            yield _tag("p", text)
        case blocks.Bullets(items):
            yield _list(items)
        case blocks.Alert(title, items, is_error):
            look = "alert error" if is_error else "alert"
            yield f'<div class="{look}">{_tag("strong", title)}{_list(items)}</div>'
        case blocks.Values():
            yield from _values(block)
        case blocks.Table(columns, rows):
            yield from _table(columns, rows)
        case blocks.Code(lines):
            yield _code(lines)
        case blocks.Formula(name, formula, facts):
            yield f'<div class="formula">{_tag("strong", name)}{_code(formula.splitlines())}<dl>'
            yield from (f"{_tag('dt', what)}<dd>{_cell(fact)}</dd>" for what, fact in facts)
            yield "</dl></div>"
        case blocks.Plot(plotter, is_small):
            yield _plot(plotter, next(plot_numbers), is_small)
        case blocks.SignOff(subject, roles, fields):
            yield f'<div class="sign-off"><h2>Sign-off</h2>{_tag("p", subject)}'
            blanks = ([role, *[""] * len(fields)] for role in roles)
            yield from _table([TableColumn(field) for field in ("", *fields)], blanks)
            yield "</div>"
        case _:
            assert_never(block)


def _values(values: blocks.Values) -> Iterator[str]:
    """Two tables side by side, to save paper."""
    rows = values.rows
    half = len(rows) if len(rows) <= _ROWS_IN_ONE_COLUMN else (len(rows) + 1) // 2
    yield '<div class="values answer">' if values.first_is_answer else '<div class="values">'
    for part in filter(None, (rows[:half], rows[half:])):
        yield "<table>"
        for name, value, unit in part:
            yield f"<tr>{_tag('td', name)}{_data(value, True)}{_tag('td', unit, 'unit')}</tr>"
        yield "</table>"
    yield "</div>"


def _table(columns: Sequence[TableColumn], rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    yield '<div class="wide"><table><thead><tr>'
    for heading, unit, is_numeric in columns:
        # A long dotted path may break after a dot.
        text = _text(heading).replace(".", ".<wbr>") + (_tag("span", unit, "unit") if unit else "")
        yield f'<th class="number">{text}</th>' if is_numeric else f"<th>{text}</th>"
    yield "</tr></thead><tbody>"
    for row in rows:
        cells = (_data(cell, column.is_numeric) for cell, column in zip(row, columns, strict=True))
        yield f"<tr>{''.join(cells)}</tr>"
    yield "</tbody></table></div>"


def _data(cell: Cell, is_numeric: bool) -> str:
    words = (cell if isinstance(cell, str) else cell.text).split()
    looks = ["number"] if is_numeric else []
    looks += ["long"] if any(len(word) > _LONGEST_UNBROKEN for word in words) else []
    opening = f'<td class="{" ".join(looks)}">' if looks else "<td>"
    content = _cell(cell)
    if "long" in looks and isinstance(cell, str):
        content = re.sub(r"\.(?=[a-z])", ".<wbr>", content)  # a dotted path breaks at a dot
    return f"{opening}{content}</td>"


def _cell(cell: Cell) -> str:
    if isinstance(cell, Link):
        return f'<a href="#{cell.anchor}">{_text(cell.text)}</a>'
    return _tag("strong", cell.text, "flag") if isinstance(cell, Flag) else _text(cell)


def _plot(plotter: Plotter, number: int, is_small: bool) -> str:
    if number > MAX_PLOTS:
        return _tag("p", f"A file holds {MAX_PLOTS} plots. Run this case alone to see its plot.")
    # As an image, a plot shares no ids or styles with the page.
    source = f"data:image/svg+xml;base64,{b64encode(plotter.picture('svg')).decode()}"
    title = _text(plotter.panels()[0].caption.title)
    look = ' class="small"' if is_small else ""
    return f'<figure{look}><img alt="Plot of {title}" src="{source}"></figure>'


def _list(items: Sequence[str]) -> str:
    return f"<ul>{''.join(_tag('li', item) for item in items)}</ul>"


def _code(lines: Sequence[str]) -> str:
    return "<pre>" + "\n".join(map(_text, lines)) + "</pre>"


def _tag(name: str, text: str, look: str = "") -> str:
    opening = f'{name} class="{look}"' if look else name
    return f"<{opening}>{_text(text)}</{name}>"


def _text(text: str) -> str:
    """In ASCII, so that the file is right whatever the encoding of the console it came through."""
    return escape(plain_text(text)).encode("ascii", "xmlcharrefreplace").decode()
