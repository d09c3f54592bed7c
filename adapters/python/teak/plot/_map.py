"""One quantity over two dimensions of a field."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure

from teak._arrays import Array
from teak._errors import Error, unknown
from teak.plot._field import Coordinate, Field, Reader, is_latitude, is_longitude
from teak.plot._source import open_field
from teak.plot._style import AS_TEXT, formula, plain_name, printable, root_figure, save

_DECADES = 12  # of a species, below its largest fraction; more would leave no contrast where it matters
_MAX_TICK_LABELS = 12


def field_map(
    source: Any,
    quantity: str,
    output: str | os.PathLike[str] | None = None,
    *,
    pressure_bar: float | None = None,
    at: Mapping[str, Any] | None = None,
    title: str | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draws a species, the temperature, or another output: on a pressure surface, or as a vertical section.

    Args:
        source: The path of a NetCDF or CSV result; or a Result; or a Dataset.
        output: A file to save the picture in, in the format of its ending.
        pressure_bar: The surface, to which each column is interpolated. Without it, the picture is a section.
        at: Picks the point that is nearest to these coordinates along the other dimensions, as in {"time": 0}.
        ax: Axes of your own.
    """
    if ax is None:
        ax = Figure(figsize=(8, 4.4), layout="constrained").subplots()
    with open_field(source) as field:
        read, label, logarithmic = _find(field, quantity)
        index = field.select(at or {})
        axes = field.open_axes(index)
        levels = sum(axis < field.level_axis for axis in axes)
        values, pressure = (np.moveaxis(each(index), levels, -1) for each in (read, field.pressure_bar))
    place = field.describe(index)

    if pressure_bar is None:
        if len(axes) != 1:
            raise _wrong_dimensions(field, axes, "a section has 1 horizontal dimension")
        picture = _draw_section(ax, field, axes[0], pressure, values, _scale(values, logarithmic))
    else:
        values = _interpolate(values, pressure, pressure_bar, logarithmic)
        picture = _draw_surface(ax, field, axes, values, _scale(values, logarithmic))
        place = ", ".join(filter(None, [f"{pressure_bar:g} bar", place]))

    figure = root_figure(ax)
    cut_off = picture.norm.vmin is not None and np.nanmin(values) < picture.norm.vmin
    figure.colorbar(picture, ax=ax, extend="min" if cut_off else "neither").set_label(label, **AS_TEXT)
    ax.set_title(printable(title or place), **AS_TEXT)
    if output is not None:
        save(figure, output)
    return figure


def _find(field: Field, name: str) -> tuple[Reader, str, bool]:
    """A quantity's values, its label, and whether its scale is logarithmic."""
    if name == "temperature":
        return field.temperature, "Temperature (K)", False
    if name in field.quantities:
        read, units = field.quantities[name]
        return read, _with_units(name.replace("_", " "), units), False
    if name not in field.species and name not in map(plain_name, field.species):
        raise unknown("quantity", name, ["temperature", *field.quantities, *field.species])
    return field.species[field.find_species(name)], f"{field.fraction_name} of {formula(name)}", True


def _interpolate(values: Array, pressure: Array, surface: float, logarithmic: bool) -> Array:
    """In log P. A column that does not reach the surface is left blank."""
    if not np.nanmin(pressure) <= surface <= np.nanmax(pressure):
        raise Error(f"{surface:g} bar is outside the field's {np.nanmin(pressure):g} to {np.nanmax(pressure):g} bar")
    with np.errstate(all="ignore"):
        offsets = np.log(pressure / surface)
        sides = np.where(offsets >= 0, offsets, np.inf), np.where(offsets <= 0, -offsets, np.inf)
        below, above = (np.take_along_axis(values, side.argmin(-1)[..., None], -1)[..., 0] for side in sides)
        down, up = (side.min(-1) for side in sides)
        weight = np.where(down == 0, 0, down / (down + up))
        between = below ** (1 - weight) * above**weight if logarithmic else below + weight * (above - below)
    return np.where(np.isfinite(down + up), between, np.nan)


def _scale(values: Array, logarithmic: bool) -> Normalize:
    finite = values[np.isfinite(values)]
    if not finite.size:
        raise Error("there is nothing to draw: no cell here has a value")
    # Within one decade, a logarithmic bar has too few ticks to read.
    if not logarithmic or finite.max() <= 10 * max(finite.min(), 0):
        return Normalize()
    return LogNorm(max(finite.min(), finite.max() / 10**_DECADES), finite.max())


def _draw_section(
    ax: Axes, field: Field, axis: int, pressure: Array, values: Array, scale: Normalize
) -> ScalarMappable:
    if not np.all(np.isfinite(pressure) & (pressure > 0)) or pressure.shape[-1] < 2:
        raise Error("a section needs columns of equal length, each with a usable pressure at two or more levels")
    positions = _label_axis(ax.xaxis, field, axis)
    across, order = np.argsort(positions), np.argsort(pressure, axis=-1)
    pressure, values = (np.take_along_axis(each, order, -1)[across] for each in (pressure, values))
    corners = 10 ** _edges(_edges(np.log10(pressure)).T)
    ax.set(yscale="log", ylim=(pressure.max(), pressure.min()), ylabel="Pressure (bar)")
    sides = np.broadcast_to(_edges(positions[across]), corners.shape)
    return ax.pcolormesh(sides, corners, _floored(values.T, scale), norm=scale, rasterized=True)


def _draw_surface(ax: Axes, field: Field, axes: list[int], values: Array, scale: Normalize) -> ScalarMappable:
    values = _floored(values, scale)
    longitude, latitude = (_geographic(field, axes, test) for test in (is_longitude, is_latitude))
    if len(axes) == 1 and longitude and latitude:
        # A cubed sphere, or any other grid that is only a list of columns.
        ax.set(xlabel="Longitude (°)", ylabel="Latitude (°)")
        ax.margins(0)
        return ax.tripcolor(longitude.values, latitude.values, values, shading="gouraud", norm=scale, rasterized=True)
    if len(axes) != 2:
        raise _wrong_dimensions(field, axes, "a surface has 2 dimensions, or one with longitudes and latitudes")
    if longitude and longitude.axis == axes[0]:
        axes, values = axes[::-1], values.T
    x, y = _label_axis(ax.xaxis, field, axes[1]), _label_axis(ax.yaxis, field, axes[0])
    values = values[np.ix_(np.argsort(y), np.argsort(x))]
    return ax.pcolormesh(_edges(np.sort(x)), _edges(np.sort(y)), values, norm=scale, rasterized=True)


def _geographic(field: Field, axes: list[int], test: Any) -> Coordinate | None:
    return next((each for name, each in field.coordinates.items() if each.axis in axes and test(name, each)), None)


def _label_axis(side: Any, field: Field, axis: int) -> Array:
    """Labels one side of the picture with a dimension, and returns the positions along it."""
    name = field.dimensions[axis]
    coordinate = field.coordinate(name)
    if is_longitude(name, coordinate) or is_latitude(name, coordinate):
        side.set_label_text("Longitude (°)" if is_longitude(name, coordinate) else "Latitude (°)")
    else:
        side.set_label_text(_with_units(name, coordinate.units), **AS_TEXT)
    if coordinate.values.dtype.kind in "fiu":
        return coordinate.values.astype(float)
    positions = np.arange(len(coordinate.values), dtype=float)
    step = -(-len(positions) // _MAX_TICK_LABELS)
    side.set_ticks(positions[::step], [printable(each) for each in coordinate.values[::step]], **AS_TEXT)
    return positions


def _edges(centres: Array) -> Array:
    """Along the last axis: halfway between neighbours, and as far again beyond the ends."""
    padded = np.pad(centres, [(0, 0)] * (centres.ndim - 1) + [(1, 1)], "reflect", reflect_type="odd")
    return (padded[..., 1:] + padded[..., :-1]) / 2


def _floored(values: Array, scale: Normalize) -> Array:
    """Blank is kept for cells that failed, so zero takes the lowest colour."""
    return values if scale.vmin is None else np.maximum(values, scale.vmin)


def _with_units(name: str, units: str) -> str:
    return printable(name if units in ("", "1") else f"{name} ({units})")


def _wrong_dimensions(field: Field, axes: list[int], rule: str) -> Error:
    names = ", ".join(field.dimensions[axis] for axis in axes) or "none"
    return Error(f"{rule}, and this has {len(axes)} ({names}); choose with --pressure-bar VALUE or --at NAME=VALUE")
