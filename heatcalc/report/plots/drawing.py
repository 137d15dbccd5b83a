"""Draws panels with matplotlib, with no display and none of the user's own settings."""

from __future__ import annotations

import io
import re
import textwrap
from collections.abc import Sequence
from itertools import cycle
from math import ceil, isnan
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from heatcalc.core.dimensions import TEMPERATURE
from heatcalc.core.result import TubeLayout
from heatcalc.core.wording import figure
from heatcalc.report.display import cell
from heatcalc.report.layout import shorten
from heatcalc.report.plots.graph_drawing import draw_graph
from heatcalc.report.plots.layout_drawing import draw_layout
from heatcalc.report.plots.overlays import draw_layers, draw_parity, draw_regions
from heatcalc.report.plots.panels import (
    FAILED,
    OPERATING_POINT,
    OUT_OF_RANGE,
    WARNED,
    Axis,
    Caption,
    Curves,
    Field,
    Graph,
    Panel,
    Spread,
)

_BLUE, _RED, _AMBER = "#1f5fa8", "#c62828", "#b26a00"
_BY_SIDE, _NEUTRAL = {"hot": _RED, "cold": _BLUE}, "#4d4d4d"
# Red is otherwise kept for trouble. Dashes tell lines apart on paper without colour.
_COLOURS = (_BLUE, "#e08214", "#1b9e77", "#7b3294", "#4d4d4d", "#56b4e9", "#8c510a")
_DASHES = ("-", "--", "-.", ":")
_SYMBOLS = "os^Dv"
_MARKS: dict[str, dict[str, Any]] = {
    OPERATING_POINT: {"marker": "o", "color": "black", "markersize": 7},
    OUT_OF_RANGE: {"marker": "o", "color": _RED, "markersize": 8, "fillstyle": "none"},
    WARNED: {"marker": "s", "color": _AMBER, "markersize": 8, "fillstyle": "none"},
    FAILED: {"marker": "x", "color": _RED, "markersize": 7, "clip_on": False},
}
_SETTINGS: dict[str, Any] = {
    "text.parse_math": False,  # a `$` in a title is a dollar sign
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "axes.axisbelow": True,
    "grid.color": "#e2e2e2",
    "legend.fontsize": 8,
    "legend.title_fontsize": 8,
    "savefig.dpi": 150,
    "svg.fonttype": "none",  # text stays text, and the viewer finds a font for any script
    "svg.hashsalt": "heatcalc",
    "pdf.fonttype": 42,
}
# Without dates, the same case gives the same file.
_METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": "heatcalc"},
    "svg": dict.fromkeys(("Creator", "Date", "Format", "Type")),
    "pdf": {"Creator": "heatcalc", "CreationDate": None},
}
_MOST_DOTS = 60
_MOST_VECTOR_MARKS = 2000
_MOST_DECADES = 8
_LONGEST_TRUE_SHAPE = 12  # a field more slender than this is stretched to fill its panel
_NOT_IN_XML = re.compile("[\ufffe\uffff]")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def render(panels: Sequence[Panel], file_format: str, footer: str = "") -> bytes:
    picture = io.BytesIO()
    with matplotlib.style.context(["default", _SETTINGS]):
        figure_of(panels, footer).savefig(
            picture, format=file_format, metadata=_METADATA[file_format]
        )
    return picture.getvalue()


def figure_of(panels: Sequence[Panel], footer: str = "") -> Figure:
    across = 1 if len(panels) == 1 else 2 if len(panels) <= 6 else 3
    down = ceil(len(panels) / across)
    width, height = (7.0, 4.4) if across == 1 else (4.6, 3.4)
    if boxes := max(
        (len(p.content.boxes) for p in panels if isinstance(p.content, Graph)), default=0
    ):
        across = min(across, 1 + (len(panels) > 2))  # a network needs the width of the page
        down, (width, height) = (
            ceil(len(panels) / across),
            (7.0, 4.4) if boxes <= 12 else (9.0, 6.5),
        )
    if isinstance(panels[0].content, TubeLayout):
        width = height = 3.0
    sheet = Figure(figsize=(width * across, height * down), layout="constrained")
    captions = list(dict.fromkeys(panel.caption for panel in panels))
    one_case = len(captions) == 1
    if one_case:
        sheet.suptitle(_wrapped(captions[0].title, 64), fontsize=11, fontweight="bold")
    if remarks := [text for text in (captions[0].caution if one_case else "", footer) if text]:
        sheet.supxlabel(_wrapped(". ".join(remarks), 90), fontsize=9, color=_RED)
    for index, panel in enumerate(panels):
        axes = sheet.add_subplot(down, across, index + 1)
        if not one_case:
            _caption(axes, panel.caption, captions)
        elif len({other.subject for other in panels}) > 1:
            axes.set_title(_wrapped(panel.subject, 48))
        match panel.content:
            case Curves() as curves:
                entries = _draw_curves(axes, curves)
                # The panels of a sweep have the same lines, so one legend serves them all.
                if not (one_case and curves.dotted and index > 0):
                    _legend(axes, curves, entries, may_fill_margin=one_case)
            case Field():
                _draw_field(sheet, axes, panel.content, is_alone=across == 1)
            case Spread():
                _draw_spread(axes, panel.content)
            case Graph():
                draw_graph(axes, panel.content, _short)
            case TubeLayout():
                draw_layout(axes, panel.content)
    return sheet


def _caption(axes: Axes, caption: Caption, captions: list[Caption]) -> None:
    title = _wrapped(caption.title, 42)
    if sum(other.title == caption.title for other in captions) > 1:
        title += "\n" + _short(caption.place[-40:])
    axes.set_title(title, fontweight="bold")
    if caption.caution:
        below: dict[str, Any] = {"xycoords": axes.xaxis.label, "ha": "center", "va": "top"}
        axes.annotate(_wrapped(caption.caution, 55), (0.5, -0.3), color=_RED, **below)


def _wrapped(text: str, width: int) -> str:
    return "\n".join(textwrap.wrap(_short(text, 2 * width), width))


def _short(text: str, width: int = 40) -> str:
    return shorten(_NOT_IN_XML.sub("?", text), width)


def _label(axis: Axis) -> str:
    return axis._replace(name=_short(axis.name, 44)).label


def _draw_curves(axes: Axes, curves: Curves) -> list[tuple[Line2D, str]]:
    """Returns the entries for a legend."""
    x, y = curves.x, curves.y
    entries = []
    has_sides = any(line.name.partition(" ")[0] in _BY_SIDE for line in curves.lines)
    looks = zip(cycle(_COLOURS), cycle(_DASHES), cycle(_SYMBOLS))
    for line, (colour, dash, symbol) in zip(curves.lines, looks, strict=False):
        ys = y.shown(line.y)
        sparse = curves.dotted and (len(ys) <= _MOST_DOTS or not curves.joined)
        dots = None if sparse else _isolated(ys)
        (drawn,) = axes.plot(
            x.shown(line.x),
            ys,
            color=_BY_SIDE.get(line.name.partition(" ")[0], _NEUTRAL if has_sides else colour),
            linestyle=dash if curves.joined else "none",
            marker=symbol if sparse or dots else "none",
            markersize=3.5 if curves.joined else 5,
            markevery=dots or None,
            rasterized=sparse and len(ys) > _MOST_VECTOR_MARKS,
        )
        entries += [(drawn, line.name)] if curves.lines[1:] else []
    for mark in curves.marks:
        xs, ys = x.shown(mark.x), y.shown(mark.y)
        look = {**_MARKS[mark.name], "rasterized": len(xs) > _MOST_VECTOR_MARKS}
        if mark.name == FAILED:  # it has no value, so it sits on the axis
            ys, look["transform"] = [0.0] * len(xs), axes.get_xaxis_transform()
        entries.append((axes.plot(xs, ys, linestyle="none", zorder=3, **look)[0], mark.name))
    _scale(axes, curves)
    draw_layers(axes, curves, _short)
    entries += [] if curves.parity is None else draw_parity(axes, curves)
    axes.set(xlabel=_label(x), ylabel=_label(y))
    axes.grid(True)
    return entries


def _legend(
    axes: Axes, curves: Curves, entries: list[tuple[Line2D, str]], may_fill_margin: bool
) -> None:
    if not entries:
        return
    handles, names = [line for line, _ in entries], ["name"] * len(entries)
    title = _wrapped(curves.legend_title, 28)
    # Searching for the emptiest corner takes too long among very many points.
    if len(entries) <= 6 and sum(len(line.x) for line in curves.lines) <= 5000:
        legend = axes.legend(handles, names, title=title)
    elif may_fill_margin and curves.dotted:
        legend = axes.figure.legend(handles, names, title=title, loc="outside right center")
    else:
        legend = axes.legend(handles, names, title=title, loc="upper left", bbox_to_anchor=(1, 1))
    # Set afterwards, since some releases drop an entry whose name starts with an underscore.
    for text, (_, name) in zip(legend.get_texts(), entries, strict=True):
        text.set_text(_short(name))


def _isolated(ys: list[float]) -> list[int]:
    """The points with a gap on both sides, which a line alone would not show."""
    gaps = [True, *map(isnan, ys), True]
    return [index for index in range(len(ys)) if gaps[index : index + 3] == [True, False, True]]


def _scale(axes: Axes, curves: Curves) -> None:
    if curves.x.logarithmic:
        axes.set_xscale("log", nonpositive="mask")
    if curves.y.logarithmic:
        axes.set_yscale("log", nonpositive="mask")
        highest = axes.dataLim.y1
        if not curves.dotted and axes.dataLim.minposy < highest / 10**_MOST_DECADES:
            axes.set_ylim(highest / 10**_MOST_DECADES, highest * 2)  # as in a spectrum's tail
    for axis, drawn in ((curves.x, axes.xaxis), (curves.y, axes.yaxis)):
        if axis.logarithmic:
            low, high = drawn.get_view_interval()
            drawn.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
            drawn.set_major_formatter(FuncFormatter(_logarithmic_tick))
            drawn.set_minor_formatter(NullFormatter())
    if words := curves.x.words:
        slant: dict[str, Any] = {"rotation": 30, "ha": "right", "rotation_mode": "anchor"}
        axes.set_xticks(range(len(words)), [_short(word, 28) for word in words], **slant)
        axes.set_xlim(-0.5, len(words) - 0.5)
    elif not curves.x.logarithmic:
        whole = all(value % 1 == 0 for line in curves.lines for value in curves.x.shown(line.x))
        axes.xaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=whole))


def _logarithmic_tick(value: float, _position: int) -> str:
    if 1e-3 <= value < 1e5:
        return figure(value)
    digit, _, power = f"{value:.0e}".partition("e")
    return ("" if digit == "1" else f"{digit}×") + "10" + str(int(power)).translate(_SUPERSCRIPTS)


def _draw_field(sheet: Figure, axes: Axes, field: Field, is_alone: bool) -> None:
    xs, ys = field.x.shown(field.xs), field.y.shown(field.ys)
    values = np.ma.masked_invalid([field.z.shown(row) for row in field.rows])
    low, high = float(values.min()), float(values.max())
    is_uniform = high - low <= 1e-9 * max(abs(low), abs(high), 1.0)
    levels = [low - 0.5, low + 0.5] if is_uniform else MaxNLocator(16).tick_values(low, high)
    bands = axes.contourf(xs, ys, values, levels, cmap="RdYlBu_r", corner_mask=False)
    if not is_uniform:
        look: dict[str, Any] = {"colors": "black", "linewidths": 0.3, "linestyles": "solid"}
        axes.contour(xs, ys, values, levels, corner_mask=False, **look)
    draw_regions(axes, field, _short)
    shape = (max(xs) - min(xs)) / (max(ys) - min(ys))
    to_scale = 1 / _LONGEST_TRUE_SHAPE <= shape <= _LONGEST_TRUE_SHAPE
    axes.set_aspect("equal" if to_scale else "auto")
    axes.set(
        xlabel=_label(field.x) + ("" if to_scale else ", not to scale"), ylabel=_label(field.y)
    )
    side = "bottom" if to_scale and shape > 2 else "right"
    if side == "bottom" and is_alone:
        sheet.set_figheight(1.9 + 6.2 / shape)  # a flat body would leave the page half empty
    ticks = [low] if is_uniform else None
    sheet.colorbar(bands, ax=axes, label=_label(field.z), location=side, ticks=ticks)


def _draw_spread(axes: Axes, spread: Spread) -> None:
    x, alternatives = spread
    values = x.shown(alternative.value for alternative in alternatives)
    entries: dict[str, Any] = {}
    for row, (alternative, value) in enumerate(zip(alternatives, values, strict=True)):
        if alternative.value is None:
            axes.text(
                0.01, row, "does not apply", transform=axes.get_yaxis_transform(), va="center"
            )
            continue
        name = "in range" if alternative.in_range else OUT_OF_RANGE
        look = {"marker": "o", "color": _BLUE} if alternative.in_range else _MARKS[OUT_OF_RANGE]
        (entries[name],) = axes.plot(value, row, linestyle="none", **look)
        text = cell(alternative.value, x.dimension, x.unit)
        axes.annotate(text, (value, row), (8, 0), textcoords="offset points", va="center", size=8)
    trusted = [v for a, v in zip(alternatives, values, strict=True) if a.in_range and not isnan(v)]
    if trusted[1:]:
        span = axes.axvspan(min(trusted), max(trusted), color=_BLUE, alpha=0.12, linewidth=0)
        entries["spread in range"] = span
    if x.dimension != TEMPERATURE:  # from zero, so that a small spread looks small
        axes.update_datalim([(0, 0)])
    axes.margins(x=0.15)
    if x.dimension != TEMPERATURE and not any(value < 0 for value in values):
        axes.set_xlim(left=0)
    names = [_short(a.method) + (" (used)" if a.chosen else "") for a in alternatives]
    axes.set_yticks(range(len(names)), names, fontsize=9 if len(names) < 16 else 7)
    for tick, alternative in zip(axes.get_yticklabels(), alternatives, strict=True):
        tick.set_fontweight("bold" if alternative.chosen else "normal")
    axes.set(xlabel=_label(x), ylabel="method", ylim=(len(names) - 0.5, -0.5))
    axes.grid(True)
    axes.legend(
        entries.values(),
        entries,
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=3,
        frameon=False,
    )
    if title := axes.get_title():
        axes.set_title(title, pad=22, fontweight=axes.title.get_fontweight())
