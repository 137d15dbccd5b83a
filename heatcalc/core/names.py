"""Matching keys and names as people type them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache

# What East Asian keyboards type for ASCII.
FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_UNLIKE = 100  # slips
_SEPARATORS = re.compile(r"[\s_\-\u2010-\u2015\u2212]+")


@lru_cache(maxsize=4096)
def normalise(name: str) -> str:
    """The form in which names are compared: case is ignored, and `-`, `_` and space are alike."""
    return _SEPARATORS.sub("_", name.translate(FULL_WIDTH).strip()).casefold()


def closest(typed: str, names: Iterable[str], most: int = 3) -> list[str]:
    """The names that `typed` may have been meant as, likeliest first."""
    from difflib import get_close_matches

    known = {normalise(name): name for name in names}
    wanted = normalise(typed[:100])
    matches = get_close_matches(wanted, known, n=most, cutoff=0.72)
    matches += [name for name in known if f"_{wanted}_" in f"_{name}_" and name not in matches]
    return [known[match] for match in matches[:most]]


def misspelt(typed: str, names: Iterable[str]) -> list[str]:
    """The names that `typed` is a slip for: the same words, but mistyped, cut short or reordered.

    `closest` would take target_temperature for source_temperature.
    """
    wanted = normalise(typed[:100]).replace(".", "_").split("_")
    slips = {name: _slips(wanted, normalise(name).replace(".", "_").split("_")) for name in names}
    fewest = min(slips.values(), default=_UNLIKE)
    return [name for name, count in slips.items() if count == fewest < _UNLIKE][:3]


def _slips(typed: list[str], meant: list[str]) -> int:
    if sorted(typed) == sorted(meant) or "".join(typed) == "".join(meant):
        return 0
    if len(typed) != len(meant):
        return (
            1 if len("".join(meant)) > 7 and _edits("".join(typed), "".join(meant)) < 2 else _UNLIKE
        )
    total = 0
    for word, whole in zip(typed, meant, strict=True):
        edits = 2 if len(word) > 2 and whole.startswith(word) else _UNLIKE
        allowed = 0 if len(whole) < 3 else 1 if len(whole) < 8 else 2
        if abs(len(word) - len(whole)) <= allowed and (count := _edits(word, whole)) <= allowed:
            edits = count
        total += edits
    return total


def _edits(first: str, second: str) -> int:
    """Letters added, dropped, changed or swapped."""
    rows = [list(range(len(second) + 1))]
    for i, a in enumerate(first, 1):
        row = [i]
        for j, b in enumerate(second, 1):
            row.append(min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (a != b)))
            if i > 1 and j > 1 and a == second[j - 2] and first[i - 2] == b:
                row[j] = min(row[j], rows[-2][j - 2] + 1)
        rows.append(row)
    return rows[-1][-1]


def suggest_key(typed: str, names: Iterable[str], otherwise: str | None = None) -> str:
    """As `suggest`, for keys and results, where a name that looks alike may mean another thing."""
    names = list(dict.fromkeys(names))
    if matches := misspelt(typed, names):
        return f"Did you mean {' or '.join(matches)}?"
    return otherwise if otherwise is not None else f"Choose from: {', '.join(names)}."


def suggest(typed: str, names: Iterable[str], otherwise: str | None = None) -> str:
    """A sentence that offers the closest names; failing that `otherwise`, or all the names."""
    names = list(names)
    if matches := closest(typed, names):
        return f"Did you mean {' or '.join(matches)}?"
    return otherwise if otherwise is not None else f"Choose from: {', '.join(names)}."
