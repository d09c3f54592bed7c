"""Mixing ratios against pressure or temperature, with the T-P profile inset."""

import itertools
import math
import os
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

from teak._arrays import Array
from teak._errors import Error, unknown
from teak.plot._field import Field, Index
from teak.plot._source import open_field
from teak.plot._style import AS_TEXT, formula, line_style, printable, root_figure, save

_MAX_PANELS = 4
_DEFAULT_SPECIES_COUNT = 14  # each colour once solid, and once dashed
_LEGEND_ROWS = 20
_LARGEST_SHOWN = 2  # a little room beyond a pure gas

# As fractions of the panel: the inset's size, and the margins that its labels take on the left and below.
_INSET_SIZE = (0.24, 0.22)
_INSET_MARGINS = (0.11, 0.09)


class _Column(NamedTuple):
    title: str
    pressure_bar: Array
    temperature: Array
    fractions: dict[str, Array]


def profile(
    source: Any,
    output: str | os.PathLike[str] | None = None,
    *,
    species: Sequence[str] | None = None,
    against: Literal["pressure", "temperature"] | None = None,
    columns: Sequence[Any] | None = None,
    at: Mapping[str, Any] | None = None,
    smallest: float = 1e-14,
    title: str | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draws a panel for each column of a result, up to four.

    Args:
        source: The path of a CSV, .tea or NetCDF result; or a Result; or a Dataset.
        output: A file to save the picture in, in the format of its ending.
        species: Those to draw; by default the 14 that reach the largest fractions.
        against: By default pressure, unless that is constant.
        columns: The labels of those to draw.
        at: Picks the point of a field that is nearest to these coordinates, as in {"lon": 0, "lat": 0}.
        smallest: The low end of the axis of fractions.
        ax: Axes of your own, to draw one column in.
    """
    if against not in (None, "pressure", "temperature"):
        raise unknown("axis", against, ["pressure", "temperature"])
    if not 0 < smallest < 1:
        raise Error(f"the smallest fraction shown must be between 0 and 1, not {smallest}")
    with open_field(source) as field:
        asked = [species] if isinstance(species, str) else species
        names = list(field.species) if asked is None else [field.find_species(name) for name in asked]
        panels = [_read(field, index, names) for index in _choose(field, columns, at or {})]
    if asked is None:
        names = _most_abundant(panels, smallest)
    if not names:
        raise Error(f"no species reaches a fraction of {smallest:g}, so there is nothing to draw")
    if ax is not None and len(panels) > 1:
        raise Error("given axes take one column; choose it with `columns` or `at`")

    figure, axes = _lay_out(len(panels)) if ax is None else (root_figure(ax), [ax])
    for panel, column in zip(axes, panels, strict=True):
        lines = _draw(panel, column, names, against, field.fraction_name, smallest)
        panel.set_title(printable(title if title and len(panels) == 1 else column.title), **AS_TEXT)
    if title and len(panels) > 1:
        figure.suptitle(printable(title), **AS_TEXT)
    _add_legend(axes[1 if len(axes) == _MAX_PANELS else -1], lines, names)
    if output is not None:
        save(figure, output)
    return figure


def _choose(field: Field, columns: Sequence[Any] | None, at: Mapping[str, Any]) -> list[Index]:
    labels = [columns] if isinstance(columns, str) else columns
    selections = [field.select({**at, "column": label}) for label in labels] if labels else [field.select(at)]
    open_axes = field.open_axes(selections[0])
    count = len(selections) * math.prod(field.shape[axis] for axis in open_axes)
    if count > _MAX_PANELS:
        names = [field.dimensions[axis] for axis in open_axes] or ["column"]
        hint = "--column LABEL" if names == ["column"] else "--at " + " ".join(f"{name}=VALUE" for name in names)
        raise Error(f"there are {count} columns, and room for {_MAX_PANELS}; choose with {hint}, or draw a map")
    return [
        index
        for selection in selections
        for index in itertools.product(
            *(range(field.shape[axis]) if axis in open_axes else [entry] for axis, entry in enumerate(selection))
        )
    ]


def _read(field: Field, index: Index, names: Sequence[str]) -> _Column:
    pressure, temperature = field.pressure_bar(index), field.temperature(index)
    usable = np.isfinite(pressure) & (pressure > 0) & np.isfinite(temperature)
    if not usable.any():
        raise Error("no level of this column has a usable pressure and temperature")
    fractions = {name: field.species[name](index)[usable] for name in names}
    return _Column(field.describe(index), pressure[usable], temperature[usable], fractions)


def _most_abundant(panels: Sequence[_Column], smallest: float) -> list[str]:
    """In the result's order, so that a species keeps its colour from one run to the next."""
    names = list(panels[0].fractions)
    peaks = {name: max(np.nan_to_num(each.fractions[name]).max() for each in panels) for name in names}
    shown = sorted(names, key=lambda name: -peaks[name])[:_DEFAULT_SPECIES_COUNT]
    return [name for name in names if name in shown and peaks[name] > smallest]


def _lay_out(count: int) -> tuple[Figure, list[Axes]]:
    rows, columns = (2, 2) if count == _MAX_PANELS else (1, count)
    figure = Figure(figsize=(1.2 + 5.2 * columns, 4.8 * rows), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False).flat)


def _draw(
    ax: Axes, column: _Column, names: Sequence[str], against: str | None, label: str, smallest: float
) -> list[Line2D]:
    isobaric = np.ptp(column.pressure_bar) == 0
    vertical = against == "pressure" or (against is None and not isobaric)
    # Rows may come in any order, and a curve follows the atmosphere.
    order = np.argsort(column.temperature if isobaric else column.pressure_bar, kind="stable")
    pressure, temperature = column.pressure_bar[order], column.temperature[order]

    lines = []
    for number, name in enumerate(names):
        # Zero, as for a condensate that is absent, leaves the axes instead of breaking the curve.
        fraction = np.maximum(column.fractions[name][order], smallest / 1e3)
        points = (fraction, pressure) if vertical else (temperature, fraction)
        lines += ax.plot(*points, marker="o" if len(order) == 1 else "", **line_style(number))
    if vertical:
        ax.set(xscale="log", xlim=(smallest, _LARGEST_SHOWN), xlabel=label, yscale="log", ylabel="Pressure (bar)")
        ax.yaxis.set_inverted(True)
    else:
        ax.set(yscale="log", ylim=(smallest, _LARGEST_SHOWN), ylabel=label, xlabel="Temperature (K)")
        if isobaric:
            ax.set_xlabel(f"Temperature (K), at {pressure[0]:g} bar")
    ax.margins(0)
    ax.grid(color="0.92")
    if not isobaric:
        _add_inset(ax, lines, pressure, temperature)
    return lines


def _add_inset(ax: Axes, lines: Sequence[Line2D], pressure: Array, temperature: Array) -> None:
    inset = ax.inset_axes((*_emptiest_place(ax, lines), *_INSET_SIZE))
    inset.plot(temperature, pressure, color="0.15", linewidth=1.4)
    inset.set(yscale="log", ylim=(pressure.max(), pressure.min()))
    inset.xaxis.set_major_locator(MaxNLocator(3))
    inset.yaxis.set_major_locator(LogLocator(numticks=4))
    inset.yaxis.set_minor_locator(NullLocator())
    inset.tick_params(labelsize=7.5, length=2, pad=1)
    inset.set_xlabel("T (K)", fontsize=8, labelpad=1)
    inset.set_ylabel("P (bar)", fontsize=8, labelpad=1)
    for text in (*inset.get_xticklabels(), *inset.get_yticklabels(), inset.xaxis.label, inset.yaxis.label):
        text.set_bbox({"facecolor": "white", "edgecolor": "none", "pad": 0.5})


def _emptiest_place(ax: Axes, lines: Sequence[Line2D]) -> tuple[float, float]:
    """The lower left corner at which the inset hides the least of the curves."""
    ax.autoscale_view()
    to_panel = ax.transData + ax.transAxes.inverted()
    samples = []
    for line in lines:
        x, y = to_panel.transform(line.get_xydata()).T
        steps = np.linspace(0, len(x) - 1, 200)
        samples.append([np.interp(steps, np.arange(len(x)), each) for each in (x, y)])
    x, y = np.concatenate(samples, axis=1)
    (width, height), (left, below) = _INSET_SIZE, _INSET_MARGINS

    def hidden(corner: tuple[float, float]) -> int:
        across, up = x - corner[0], y - corner[1]
        crossed = (-left < across) & (across < width) & (-below < up) & (up < height)
        covered = crossed & (across > 0) & (up > 0)
        return int(crossed.sum() + 2 * covered.sum())

    corners = itertools.product(np.linspace(left, 0.97 - width, 12), np.linspace(below, 0.97 - height, 8))
    return min(corners, key=hidden)


def _add_legend(ax: Axes, lines: Sequence[Line2D], names: Sequence[str]) -> None:
    # The names are set afterwards, since a legend leaves out any label that begins with an underscore.
    legend = ax.legend(
        lines,
        ["?"] * len(lines),
        loc="upper left",
        bbox_to_anchor=(1, 1),
        frameon=False,
        handlelength=2.6,
        ncols=math.ceil(len(names) / _LEGEND_ROWS),
    )
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set(text=formula(name), **AS_TEXT)
