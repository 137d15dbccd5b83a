"""Reads the values of --set and --sweep."""

from __future__ import annotations

import os
import re

import click

from heatcalc.case.decoding import decode
from heatcalc.case.syntax import parse
from heatcalc.case.tree import Node, from_python
from heatcalc.core.errors import CaseError

_RANGE = re.compile(r"(?P<from>.+?)\.\.(?P<to>[^:]+)(?::(?P<points>[^:]+)(?::(?P<scale>.+))?)?")
_POINTS = "11"


def read_setting(text: str) -> tuple[str, Node]:
    path, value = _split("--set", text, "'velocity=2 m/s'")
    return path, _parsed("--set", path, value) if value[:1] in ("{", "[") else value or None


def read_sweep(text: str) -> tuple[str, Node]:
    if "=" not in text and os.path.splitext(text)[1].lower() in (
        ".csv",
        ".tsv",
        ".txt",
        ".xlsx",
        ".xlsm",
        ".xls",
    ):
        return "table", os.path.abspath(text)
    path, value = _split(
        "--sweep", text, "'velocity=1 m/s..3 m/s:21', or is a CSV file or a workbook"
    )
    if path == "table":
        return path, os.path.abspath(value)
    if value[:1] in ("{", "["):
        return path, _parsed("--sweep", path, value)
    if span := _RANGE.fullmatch(value):
        given = {name: part.strip() for name, part in span.groupdict().items() if part}
        _refuse_half_a_unit(path, [given["from"], given["to"]])
        return path, {"points": _POINTS} | given
    values = _parsed("--sweep", path, f"[{value}]")
    _refuse_half_a_unit(path, values)
    return path, values


def _refuse_half_a_unit(path: str, values: list[Node]) -> None:
    """In `10..50 mm` the bare 10 would be metres."""
    numbers = [value for value in values if isinstance(value, str) and re.match(r"[-+.\d]", value)]
    bare = [bool(re.fullmatch(r"[-+\d.,eE]+", number)) for number in numbers if number != "0"]
    if any(bare) and not all(bare):
        raise click.UsageError(f"--sweep {path}: give every value its unit, as in 10mm..50mm.")


def _split(option: str, text: str, example: str) -> tuple[str, str]:
    path, equals, value = decode(text.encode("utf-8", "replace"))[0].partition("=")
    if not equals or not path.strip():
        raise click.UsageError(f"{option} takes KEY=VALUE, as in {example}. It got {text!r}.")
    return path.strip(), value.strip()


def _parsed(option: str, path: str, value: str) -> Node:
    try:
        node, problems = parse(value)
        if problems:
            raise CaseError(problems)
    except CaseError as error:
        raise click.UsageError(f"{option} {path}: {error.problems[0].message}") from None
    return from_python(node)  # without lines, which would be taken for those of the file
