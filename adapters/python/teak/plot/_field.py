"""A result of any origin, as the pictures see it, and the choice of a part of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from teak._arrays import Array
from teak._errors import Error, unknown
from teak.plot._style import plain_name

Index = tuple[int | slice, ...]  # an entry for each dimension
Reader = Callable[[Index], Array]  # only the part that is drawn is ever read

ALL = slice(None)


class Coordinate(NamedTuple):
    axis: int
    values: Array
    units: str = ""


class Variable(NamedTuple):
    read: Reader
    units: str = ""


@dataclass(frozen=True)
class Field:
    dimensions: tuple[str, ...]
    shape: tuple[int, ...]
    level_axis: int
    coordinates: dict[str, Coordinate]
    pressure_bar: Reader
    temperature: Reader
    species: dict[str, Reader]
    quantities: dict[str, Variable]
    by_mass: bool = False

    @property
    def fraction_name(self) -> str:
        return "Mass fraction" if self.by_mass else "Mixing ratio"

    def find_species(self, name: str) -> str:
        """By its name in the result, or by that without TEA's suffix."""
        names = {plain_name(each): each for each in self.species} | {each: each for each in self.species}
        if name not in names:
            raise unknown("species", name, names)
        return names[name]

    def coordinate(self, name: str) -> Coordinate:
        """A dimension without one counts from 0."""
        if name in self.coordinates:
            return self.coordinates[name]
        if name not in self.dimensions:
            raise unknown("coordinate", name, [*self.dimensions, *self.coordinates])
        axis = self.dimensions.index(name)
        return Coordinate(axis, np.arange(self.shape[axis]))

    def select(self, at: Mapping[str, Any]) -> Index:
        """The point nearest to the given coordinates. Other dimensions stay whole, unless they have one entry."""
        distances: dict[int, Array] = {}
        for name, wanted in at.items():
            coordinate = self.coordinate(name)
            if coordinate.axis == self.level_axis:
                raise Error(f"{name} is vertical; a map's level is chosen by its pressure")
            distances[coordinate.axis] = distances.get(coordinate.axis, 0) + _distances(name, coordinate, wanted) ** 2
        index: list[int | slice] = [0 if size == 1 else ALL for size in self.shape]
        index[self.level_axis] = ALL
        for axis, distance in distances.items():
            index[axis] = int(np.nanargmin(distance))
        return tuple(index)

    def open_axes(self, index: Index) -> list[int]:
        """The horizontal axes that are still whole."""
        return [axis for axis, entry in enumerate(index) if entry == ALL and axis != self.level_axis]

    def describe(self, index: Index) -> str:
        """Where a selection is, as in "lon = 90, lat = 0"."""
        parts = []
        for axis, entry in enumerate(index):
            names = [name for name, each in self.coordinates.items() if each.axis == axis]
            if isinstance(entry, slice) or (self.shape[axis] == 1 and names != ["column"]):
                continue
            for name in names or [self.dimensions[axis]]:
                value = self.coordinate(name).values[entry]
                text = f"{value:.4g}" if isinstance(value, float | np.floating) else str(value)
                parts.append(text if name == "column" and isinstance(value, str) else f"{name} = {text}")
        return ", ".join(parts)


def is_longitude(name: str, coordinate: Coordinate) -> bool:
    return name.lower() in ("lon", "longitude") or coordinate.units == "degrees_east"


def is_latitude(name: str, coordinate: Coordinate) -> bool:
    return name.lower() in ("lat", "latitude") or coordinate.units == "degrees_north"


def _distances(name: str, coordinate: Coordinate, wanted: Any) -> Array:
    values = coordinate.values
    if values.dtype.kind != "f":
        matches = values.astype(str) == str(wanted)
        if matches.any():
            return np.where(matches, 0.0, np.inf)
        if values.dtype.kind not in "iu" or name == "column":
            raise unknown(name, wanted, values.astype(str).tolist())
    try:
        distances = np.abs(values - float(wanted))
    except ValueError:
        distances = np.array(np.nan)
    if not np.isfinite(distances).any():
        raise Error(f"{name} must be a number, not {wanted!r}")
    return np.abs((distances + 180) % 360 - 180) if is_longitude(name, coordinate) else distances
