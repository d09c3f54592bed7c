"""Opens whatever holds a result."""

import contextlib
import os
from collections.abc import Iterator
from typing import Any

import numpy as np

from teak._arrays import Array
from teak._errors import Error
from teak._quantities import PASCALS_PER_BAR, QUANTITIES
from teak.plot._field import Coordinate, Field, Reader, Variable
from teak.plot._table import PRESSURE, TEMPERATURE, Table, parse_table

_MAX_TEXT_BYTES = 256 << 20  # ten million numbers; larger results are NetCDF's job
_MAX_CELLS = 50_000_000  # of a table's columns, once all are as long as the longest
_NETCDF_MARKS = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")


@contextlib.contextmanager
def open_field(source: Any) -> Iterator[Field]:
    if not isinstance(source, str | os.PathLike):
        yield _from_memory(source)
    elif (content := _read_text(source)) is not None:
        yield _from_table(parse_table(content, os.fspath(source)))
    else:
        from teak.plot._dataset import from_dataset, open_dataset

        with open_dataset(source) as dataset:
            yield from_dataset(dataset, os.fspath(source))


def _read_text(path: str | os.PathLike[str]) -> bytes | None:
    """None for NetCDF."""
    try:
        with open(path, "rb") as stream:
            if stream.peek().startswith(_NETCDF_MARKS):
                return None
            content = stream.read(_MAX_TEXT_BYTES + 1)
    except OSError as error:
        raise Error(f"cannot read {path}: {error.strerror}") from None
    if len(content) > _MAX_TEXT_BYTES:
        raise Error(f"{path} is larger than {_MAX_TEXT_BYTES >> 20} MB; plot a result this large from NetCDF")
    return content


def _from_memory(source: Any) -> Field:
    if hasattr(source, "data_vars"):
        from teak.plot._dataset import from_dataset

        return from_dataset(source, "the Dataset")
    if not hasattr(source, "to_xarray"):
        raise TypeError(f"a picture is made from a path, a Result or a Dataset, not {type(source).__name__}")
    return _from_memory(source.to_xarray()) if len(source.shape) > 1 else _from_column(source)


def _from_column(result: Any) -> Field:
    def reader(array: Array) -> Reader:
        return np.atleast_1d(array).__getitem__

    return Field(
        dimensions=("level",),
        shape=result.shape or (1,),
        level_axis=0,
        coordinates={},
        pressure_bar=reader(result.pressure / PASCALS_PER_BAR),
        temperature=reader(result.temperature),
        species={name: reader(result[name]) for name in result.species},
        quantities={},
        by_mass=result._plan.fractions == "mass_fractions",
    )


def _from_table(table: Table) -> Field:
    row_count = len(table.values[PRESSURE])
    rows_by_label: dict[str, list[int]] = {}
    for row, label in enumerate(table.labels or [""] * row_count):
        rows_by_label.setdefault(label, []).append(row)
    shape = (len(rows_by_label), max(map(len, rows_by_label.values())))
    if shape[0] * shape[1] > _MAX_CELLS:
        raise Error(f"{shape[0]} columns of up to {shape[1]} levels are too many to plot from text")
    rows = np.full(shape, -1)
    for column, own in enumerate(rows_by_label.values()):
        rows[column, : len(own)] = own

    def reader(name: str) -> Reader:
        return lambda index: np.where(rows[index] >= 0, table.values[name][rows[index]], np.nan)

    others = [name for name in table.values if name not in (PRESSURE, TEMPERATURE)]
    return Field(
        dimensions=("column", "level"),
        shape=shape,
        level_axis=1,
        coordinates={"column": Coordinate(0, np.array(list(rows_by_label), object))} if table.labels else {},
        pressure_bar=reader(PRESSURE),
        temperature=reader(TEMPERATURE),
        species={name: reader(name) for name in others if not _is_quantity(name)},
        quantities={name: Variable(reader(name), _units(name)) for name in others if _is_quantity(name)},
    )


def _is_quantity(name: str) -> bool:
    """A quantity with several items has a column for each, whose name begins with the quantity's."""
    return name.lower().startswith(tuple(map(str.lower, QUANTITIES)))


def _units(name: str) -> str:
    return (QUANTITIES[name].units or "") if name in QUANTITIES else ""
