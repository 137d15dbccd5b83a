"""Parses one YAML or JSON document into a tree.

The tree is built from the parser's events, with no recursion and no expansion of aliases, so that
deep or explosive input is refused before it costs anything.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from heatcalc.case.tree import MAX_DEPTH, MAX_NODES, LinedList, LinedMap, Node
from heatcalc.core.errors import CaseError, Problem
from heatcalc.core.names import normalise

MAX_KEYS = 1000
MAX_NAMES = 50_000  # in the one block that may be longer: a network's `nodes`

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TOO_DEEP = f"the case is nested more than {MAX_DEPTH} deep. Check its brackets."
_EMPTY = frozenset(("", "~", "null", "Null", "NULL"))
_OF_SYMBOLS = ("parameters", "formulas")


def parse(text: str, first_line: int = 1, is_json: bool = False) -> tuple[Node, list[Problem]]:
    """The tree, and the mistakes that did not stop the parse. Raises CaseError for the others."""
    builder = _Builder(first_line, is_json)
    try:
        for event in yaml.parse(text, _LOADER):
            builder.take(event)
    except (yaml.YAMLError, UnicodeError) as error:
        raise CaseError([_explain(error, text, first_line)]) from None
    return builder.root, builder.problems


@dataclass(slots=True)
class _Open:
    """A map or list whose end has not come yet."""

    node: Any
    start: Any
    count_before: int
    key: str | None = None
    key_line: int = 0
    seen: dict[str, int] = field(default_factory=dict)
    merged: list[Node] = field(default_factory=list)
    scalars: list[Any] = field(default_factory=list)


class _Builder:
    def __init__(self, first_line: int, is_json: bool) -> None:
        self.first_line, self.is_json = first_line, is_json
        self.root: Node = None
        self.problems: list[Problem] = []
        self.open: list[_Open] = []
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0

    def take(self, event: Any) -> None:
        if isinstance(event, yaml.ScalarEvent):
            empty = not event.value.strip() or (not event.style and event.value in _EMPTY)
            if self.open and self.open[-1].start.flow_style and event.value:
                self.open[-1].scalars.append(event)
            self._add(None if empty else event.value, event, 1)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self.open) >= MAX_DEPTH:
                raise self._refusal(_TOO_DEEP, event)
            node = LinedMap() if isinstance(event, yaml.MappingStartEvent) else LinedList()
            node.lines = {}
            self.open.append(_Open(node, event, self.count))
        elif isinstance(event, yaml.CollectionEndEvent):
            self._close()
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                text = f"*{event.anchor} refers to no earlier &{event.anchor}. Quote it if text."
                raise self._refusal(text, event)
            node, size = self.anchors[event.anchor]
            self._add(node, event, size)

    def _close(self) -> None:
        closed = self.open[-1]
        if closed.scalars and not self.is_json:
            self._check_commas(closed)
        self.open.pop()
        for defaults in closed.merged:
            if not isinstance(defaults, dict):
                raise self._refusal("<< must refer to a block of keys.", closed.start)
            for key, value in defaults.items():
                if closed.seen.setdefault(normalise(key), -1) == -1:
                    closed.node.setdefault(key, value)
        size, self.count = self.count - closed.count_before + 1, closed.count_before
        self._add(closed.node, closed.start, size)

    def _add(self, node: Node, event: Any, size: int) -> None:
        self.count += size
        if self.count > MAX_NODES:
            text = f"the case has more than {MAX_NODES} values, counting what its aliases repeat."
            raise self._refusal(text, event)
        if event.anchor:
            self.anchors[event.anchor] = (node, size)
        if not self.open:
            self.root = node
            return
        parent, line = self.open[-1], event.start_mark.line + self.first_line
        if isinstance(parent.node, LinedList):
            parent.node.lines[len(parent.node)] = line
            parent.node.append(node)
        elif parent.key is None:
            if not isinstance(node, str):
                raise self._refusal("a key must be a word, as in `diameter: 25 mm`.", event)
            parent.key, parent.key_line = node.strip(), line
        else:
            self._set(parent, parent.key, node)
            parent.key = None

    def _set(self, parent: _Open, key: str, node: Node) -> None:
        if key == "<<":
            parent.merged += node if isinstance(node, list) else [node]
            return
        # In a table by temperature, `-5 degC` and `5 degC` differ by more than a separator.
        # In formulas, d and D are two names.
        is_symbol = len(self.open) > 1 and normalise(self.open[-2].key or "") in _OF_SYMBOLS
        name = key if is_symbol or key[:1] in "+-−" else normalise(key)
        if len(parent.seen) >= MAX_KEYS and len(parent.seen) >= (most := self._most_keys()):
            raise self._refusal(f"this block has more than {most} keys.", parent.start)
        if name in parent.seen:
            text = f"this key is given twice, first on line {parent.seen[name]}. Remove one."
            self.problems.append(Problem(self._path(), text, parent.key_line))
            return
        parent.seen[name] = parent.node.lines[key] = parent.key_line
        parent.node[key] = node

    def _most_keys(self) -> int:
        is_nodes = len(self.open) > 1 and normalise(self.open[-2].key or "") == "nodes"
        return MAX_NAMES if is_nodes else MAX_KEYS

    def _check_commas(self, closed: _Open) -> None:
        """Inside brackets YAML splits `0,5 m` into `0` and `5 m`, which must not pass unnoticed."""
        pairs = list(zip(closed.scalars, closed.scalars[1:], strict=False))
        gaps = [right.start_mark.index - left.end_mark.index for left, right in pairs]
        for (left, right), gap in zip(pairs, gaps, strict=True):
            whole_then_digit = re.fullmatch(r"[-+−]?\d+", left.value) and right.value[:1].isdigit()
            if gap != 1 or left.style or right.style or not whole_then_digit:
                continue
            if isinstance(closed.node, dict):
                split = any(closed.node.get(side.value, "") is None for side in (left, right))
            else:
                split = max(gaps) > 1 or not re.fullmatch(r"[\d.eE+-]+", right.value)
            if split:
                typed = f"{left.value},{right.value}"
                brackets = "{...}" if isinstance(closed.node, dict) else "[...]"
                text = (
                    f"inside {brackets} a comma separates items, so the decimal comma in {typed} "
                    f'splits it in two. Write {left.value}.{right.value} or "{typed}". If two '
                    "items are meant, put a space after the comma."
                )
                line = left.start_mark.line + self.first_line
                raise CaseError([Problem(self._path(-1) or None, text, line)])

    def _path(self, end: int | None = None) -> str:
        return ".".join(level.key or str(len(level.node)) for level in self.open[:end])

    def _refusal(self, text: str, event: Any) -> CaseError:
        return CaseError([Problem(None, text, event.start_mark.line + self.first_line)])


def _explain(error: Exception, text: str, first_line: int) -> Problem:
    """A parser's complaint, as its likely cause."""
    lines = text.split("\n")
    if control := re.search("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text):
        cause = f"there is a control character (U+{ord(control[0]):04X}) here. Delete it."
        return Problem(None, cause, text.count("\n", 0, control.start()) + first_line)
    marks = [getattr(error, name, None) for name in ("context_mark", "problem_mark")]
    suspects = [min(mark.line, len(lines) - 1) for mark in marks if mark] or [0]
    complaint = getattr(error, "problem", None) or "it cannot be read"
    if "nesting depth" in complaint:  # the parser's own limit, met while it looks ahead
        return Problem(None, _TOO_DEEP, suspects[-1] + first_line)
    for index in reversed(suspects):
        if re.match(r" *\t", lines[index]):
            cause = "this line is indented with a tab, which YAML forbids. Indent with spaces."
            return Problem(None, cause, index + first_line)
    for index in range(max(suspects[0] - 1, 0), suspects[-1] + 1):
        if lines[index].lstrip().startswith(("//", "/*")):
            return Problem(None, "a comment starts with #, and JSON has none.", index + first_line)
    for index in (*suspects, max(suspects[-1] - 1, 0)):
        if tight := re.match(r"\s*([\w -]+)(?::(?=\S)|\s*=)", lines[index][:200]):
            cause = f"write a colon and a space after the key, as in `{tight[1].strip()}: ...`."
            return Problem(None, cause, index + first_line)
    if "mapping values" in complaint:
        hint = "Line the keys up, and put quotes round text that contains a colon."
    else:
        hint = "Check the indentation, and that brackets and quotes are closed."
    return Problem(None, f"this is not valid YAML: {complaint}. {hint}", suspects[-1] + first_line)
