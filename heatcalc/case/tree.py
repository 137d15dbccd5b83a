"""A case before its values are read: maps, lists and text, with their lines.

Scalars stay text, so that only the key decides what `010`, `1e5` or `no` means.
"""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from numbers import Integral, Real
from typing import Any

from heatcalc.core.errors import CaseError
from heatcalc.core.names import normalise

MAX_DEPTH = 32
MAX_NODES = 1_000_000

# Units of pint's that are kept, for tables to show.
_READ_ALIKE = ("°C", "°F", "mm", "cm", "in", "ft", "kW", "bar", "kPa", "psi", "deg", "min", "h")

Node = Any  # str, None, Exact, dict[str, Node] or list[Node]
Tree = dict[str, Node]


class Exact(float):
    """A value already in SI, put into a tree by a program."""


class FileName(str):
    """Text that may name a file, with the folder of the case that it was typed in."""

    folder: str


def path_of(name: str) -> str:
    return os.path.join(getattr(name, "folder", ""), name.strip())


def file_names(node: Node, folder: str, is_named: bool = False) -> list[FileName]:
    """Tells each name under a key `file` its folder, in a sweep too, and returns them."""
    found: list[FileName] = []
    for step, child in list(node.items() if isinstance(node, dict) else enumerate(node)):
        is_file = is_named if isinstance(step, int) else normalise(step).split(".")[-1] == "file"
        if isinstance(child, dict | list):
            found += file_names(child, folder, is_file)
        elif is_file and isinstance(child, str):
            node[step] = name = FileName(child)
            name.folder = folder
            found.append(name)
    return found


class LinedMap(dict[str, Node]):
    lines: dict[Any, int]
    as_written: Tree  # of a copy that `with_value` made


class LinedList(list[Node]):
    lines: dict[Any, int]


def find_step(node: Node, segment: str) -> str | int | None:
    """The key or index that one segment of a dotted path names. List items go by `name` too."""
    wanted = normalise(segment)
    if isinstance(node, dict):
        if segment in node:
            return segment
        return next((key for key in node if normalise(key) == wanted), None)
    if isinstance(node, list):
        if segment.isascii() and segment.isdigit() and len(segment) < 9:
            return int(segment) if int(segment) < len(node) else None
        for index, item in enumerate(node):
            name = value_at(item, "name")
            if isinstance(name, str) and normalise(name) == wanted:
                return index
    return None


def value_at(node: Node, path: str) -> Node:
    """What stands at a dotted path, or None."""
    for segment in path.split("."):
        if (step := find_step(node, segment)) is None:
            return None
        node = node[step]
    return node


def leaves(node: Node) -> Iterator[Node]:
    if isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from leaves(child)
    else:
        yield node


def in_line(node: Node) -> str:
    """As it could be typed on one line, for a message. What is long is left as dots."""
    if isinstance(node, dict):
        text = "{" + ", ".join(f"{key}: {in_line(inner)}" for key, inner in node.items()) + "}"
    elif isinstance(node, list):
        text = f"[{', '.join(map(in_line, node))}]"
    else:
        text = " ".join(node.split()) if isinstance(node, str) else "..."
    return text if len(text) <= 150 else "..."


def line_of(node: Node, path: str | None) -> int | None:
    """The line of a dotted path, or of the nearest part of it that the case has."""
    line = None
    for segment in path.split(".") if path else ():
        if (step := find_step(node, segment)) is None:
            break
        line = getattr(node, "lines", {}).get(step, line)
        node = node[step]
    return line


def with_value(node: Node, path: str, value: Node) -> Node:
    """A copy of the tree with `value` at a dotted path. The original is untouched."""
    try:
        return _replaced(node, path.split(".", MAX_DEPTH), value)
    except CaseError as error:
        raise error.under(path) from None


def _replaced(node: Node, segments: list[str], value: Node) -> Node:
    if not segments:
        return value
    segment = segments[0].strip()
    step = find_step(node, segment)
    copy: Node
    if isinstance(node, list):
        if step is None:
            raise CaseError(
                f"the list has no item '{segment}'. Name an item by its `name`, or by its place "
                f"from 0 to {len(node) - 1}."
            )
        copy = LinedList(node)
    elif isinstance(node, dict) or node is None:
        copy = LinedMap(node or {})
        copy.as_written = getattr(node, "as_written", node or {})
    else:
        copy = LinedMap(name=node)  # `fluid: water` is short for `fluid: {name: water}`
        step = find_step(copy, segment)
    copy.lines = getattr(node, "lines", {})
    if step is None:
        copy[segment] = _replaced(None, segments[1:], value)
    else:
        copy[step] = _replaced(copy[step], segments[1:], value)
    return copy


def from_python(value: object) -> Node:
    """The tree of a mapping that a program passed in."""
    count = 0

    def convert(item: object, depth: int) -> Node:
        nonlocal count
        count += 1
        if depth > MAX_DEPTH or count > MAX_NODES:
            raise CaseError(
                f"the case is nested more than {MAX_DEPTH} deep or has more than {MAX_NODES} "
                "values. Check it for a part that contains itself."
            )
        if item is None or isinstance(item, str):
            return item if item is None or item.strip() else None
        if isinstance(item, Mapping):
            return {str(key): convert(inner, depth + 1) for key, inner in item.items()}
        if hasattr(item, "magnitude") and hasattr(item, "units"):  # of pint
            return _with_unit(convert(item.magnitude, depth + 1), item)
        if hasattr(item, "tolist"):  # of numpy or pandas
            return convert(item.tolist(), depth + 1)
        if isinstance(item, Sequence):
            return [convert(inner, depth + 1) for inner in item]
        if isinstance(item, Real) and not isinstance(item, Integral):
            return repr(float(item))
        return str(item)

    return convert(value, 0)


def _with_unit(numbers: Node, quantity: Any) -> Node:
    if isinstance(numbers, list):
        return [_with_unit(number, quantity) for number in numbers]
    # pint's calorie, Btu and ton are not the engineer's, so pint makes the conversion.
    base = type(quantity)(float(numbers), quantity.units)
    if f"{quantity.units:~C}" not in _READ_ALIKE:
        base = base.to_base_units()
    return f"{base.magnitude!r} {base.units:~C}".strip()
