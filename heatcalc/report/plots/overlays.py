"""What is drawn behind or over a panel's data: layers, regions and the lines of parity."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise, product

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from heatcalc.report.plots.panels import Curves, Field

_SHADES = ("#efe9dc", "#dfe6ec")
_MOST_NAMES = 12
_TAG = {"boxstyle": "round,pad=0.15", "facecolor": "white", "alpha": 0.75, "linewidth": 0}


def draw_layers(axes: Axes, curves: Curves, short: Callable[[str], str]) -> None:
    whole = sum(zone.x[1] - zone.x[0] for zone in curves.zones)
    for index, zone in enumerate(curves.zones):
        start, end = curves.x.shown(zone.x)
        axes.axvspan(start, end, color=_SHADES[index % 2], linewidth=0, zorder=0)
        if len(curves.zones) <= _MOST_NAMES:
            is_narrow = (zone.x[1] - zone.x[0]) / whole < 0.018 * (len(zone.name) + 2)
            axes.text(
                (start + end) / 2,
                0.98,
                short(zone.name),
                transform=axes.get_xaxis_transform(),
                ha="center",
                va="top",
                rotation=90 * is_narrow,
                size=8,
                color="#444444",
            )


def draw_regions(axes: Axes, field: Field, short: Callable[[str], str]) -> None:
    boxes = [(field.x.shown(zone.x), field.y.shown(zone.y or (0, 0))) for zone in field.zones]
    for index, ((left, right), (low, high)) in enumerate(boxes):
        axes.add_artist(Rectangle((left, low), right - left, high - low, fill=False, linewidth=1.1))
        name = field.zones[index].name
        if name and len(boxes) <= _MOST_NAMES and (place := _clearest(boxes[index:])):
            axes.text(*place, short(name), ha="center", va="center", size=7, bbox=_TAG)


def _clearest(boxes: list[tuple[list[float], list[float]]]) -> tuple[float, float] | None:
    """The middle of the largest part of the first box that the later ones leave in sight."""
    own, *later = boxes
    xs, ys = (
        sorted({edge for box in boxes for edge in box[i] if own[i][0] <= edge <= own[i][1]})
        for i in (0, 1)
    )
    cells = [
        ((right - left) * (high - low), (left + right) / 2, (low + high) / 2)
        for (left, right), (low, high) in product(pairwise(xs), pairwise(ys))
    ]
    for _, x, y in sorted(cells, reverse=True):
        if not any(across[0] < x < across[1] and up[0] < y < up[1] for across, up in later):
            return x, y
    return None


def draw_parity(axes: Axes, curves: Curves) -> list[tuple[Line2D, str]]:
    """Returns the entries for a legend."""
    limits = [*axes.get_xlim(), *axes.get_ylim()]
    ends, band = [min(limits), max(limits)], curves.parity
    entries = [(axes.plot(ends, ends, color="black", linewidth=0.8)[0], "equal")]
    for sign in (1, -1) if band else ():
        edge = [end * (1 + sign * (band or 0)) for end in ends]
        (line,) = axes.plot(ends, edge, color="grey", linewidth=0.8, linestyle="--")
        entries[1:] = [(line, f"±{100 * (band or 0):.0f} %")]
    axes.set(xlim=ends, ylim=ends, aspect="equal")
    return entries
