"""Arrays of any shape, layout and type."""

import tracemalloc
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from conftest import GASES, PRESSURE, TEMPERATURE

import teak

FIELD = TEMPERATURE * np.random.default_rng(1).uniform(0.7, 1.3, (3, 4, 5, 1))


def column_by_column(solver: teak.Solver, temperature: Any, **per_column: Any) -> np.ndarray:
    shape = np.broadcast_shapes(temperature.shape, *(value.shape for value in per_column.values()))
    fractions = np.empty((*shape, len(GASES)))
    for index in np.ndindex(shape[:-1]):
        own = {name: np.broadcast_to(value, shape)[index] for name, value in per_column.items()}
        column = np.array(np.broadcast_to(temperature, shape)[index])
        fractions[index] = solver.solve(column, PRESSURE, **own).mole_fractions
    return fractions


@pytest.mark.parametrize(
    "view",
    [
        lambda a: a,
        np.asfortranarray,
        lambda a: a[::-1, ::2, 1:4],
        lambda a: a.transpose(2, 0, 1, 3),
        lambda a: a[:, :1, None],
        lambda a: np.broadcast_to(a[0, :, :1], (2, 4, 3, 20)),
        lambda a: a.astype(">f8"),
        lambda a: a.astype(np.float32),
        lambda a: a.astype(np.int64),
        lambda a: np.rec.fromarrays([np.zeros(a.shape, "i1"), a]).view(np.ndarray)["f1"],
    ],
    ids=[
        "C",
        "Fortran",
        "sliced",
        "transposed",
        "padded",
        "broadcast",
        "big-endian",
        "float32",
        "integer",
        "unaligned",
    ],
)
def test_a_columns_bits_do_not_depend_on_the_layout(solver: teak.Solver, view: Callable[[Any], Any]) -> None:
    temperature = view(FIELD)
    result = solver.solve(temperature, PRESSURE)
    np.testing.assert_array_equal(result.mole_fractions, column_by_column(solver, temperature))
    assert result.verify() == temperature.size


def test_inputs_broadcast_against_each_other(solver: teak.Solver) -> None:
    grid = {"metallicity": np.array([1.0, 30])[:, None, None, None], "c_to_o": np.array([0.3, 0.9, 1.4])[:, None]}
    result = solver.solve(FIELD[0, :, :1], PRESSURE, **grid)
    assert result.shape == (2, 4, 3, 20)
    np.testing.assert_array_equal(result.mole_fractions, column_by_column(solver, FIELD[0, :, :1], **grid))


@pytest.mark.parametrize("axis", [0, 1, -2])
def test_the_levels_may_be_any_axis(solver: teak.Solver, axis: int) -> None:
    temperature, pressure = (np.moveaxis(each, -1, axis) for each in np.broadcast_arrays(FIELD, PRESSURE))
    result = solver.solve(temperature.copy(), pressure.copy(), level_axis=axis)
    np.testing.assert_array_equal(np.moveaxis(result["CO"], axis, -1), solver.solve(FIELD, PRESSURE)["CO"])


@pytest.mark.parametrize("shape", [(), (1,), (0,), (0, 3), (2, 0, 3)])
def test_one_cell_or_none_is_a_shape_like_any_other(solver: teak.Solver, shape: tuple[int, ...]) -> None:
    result = solver.solve(np.full(shape, 1500.0), 1e5)
    assert result.mole_fractions.shape == (*shape, len(GASES))
    assert result.verify() == np.prod(shape)


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_nothing_is_copied(solver: teak.Solver, dtype: type) -> None:
    temperature = np.full((40, 60, 40), 1500, dtype, order="F")[::2, ::-1, ::2]
    out = {name: np.empty_like(array) for name, array in solver.solve(temperature, PRESSURE).outputs.items()}
    tracemalloc.start()
    result = solver.solve(temperature, PRESSURE, out=out)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < temperature.nbytes / 10
    assert result.mole_fractions is out["mole_fractions"]
    assert np.shares_memory(result.temperature, temperature)


def test_only_the_callers_view_is_written(solver: teak.Solver) -> None:
    memory = np.full((len(GASES) + 1, 41), -1, np.float32)
    solver.solve(TEMPERATURE, PRESSURE, out={"mole_fractions": memory[:-1, 1::2].T})
    expected = solver.solve(TEMPERATURE, PRESSURE, dtype=np.float32).mole_fractions
    assert expected.dtype == np.float32
    np.testing.assert_array_equal(memory[:-1, 1::2].T, expected)
    assert np.count_nonzero(memory != -1) == expected.size


def test_a_masked_cell_fails_whatever_lies_under_the_mask(solver: teak.Solver) -> None:
    result = solver.solve(np.ma.array([1000.0, 1200.0], mask=[False, True]), 1e5, check=False)
    assert result.status.tolist() == [teak.Status.OK, teak.Status.BAD_INPUT]


def test_quantities_with_units_are_converted(solver: teak.Solver) -> None:
    units = pytest.importorskip("astropy.units")
    result = solver.solve([1000, 2000] * units.K, [1, 2] * units.bar)
    np.testing.assert_array_equal(result["CO"], solver.solve([1000, 2000], [1e5, 2e5])["CO"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"metallicity": np.ones(3)}, r"do not broadcast.*metallicity \(3,\)"),
        ({"metallicity": "high"}, "metallicity must be real numbers"),
        ({"c_to_o": 1j}, "c_to_o must be real numbers"),
        ({"level_axis": 1}, "no such axis"),
        ({"level_axis": "lev"}, "no such axis"),
        ({"dtype": int}, "float64 or float32"),
        ({"out": {"mole_fractions": np.empty((20, 17))}}, r"shape \(20, 18\)"),
        ({"out": {"cp": [0.0] * 20}}, "must be an array"),
        ({"out": {"cp": np.broadcast_to(0.0, 20)}}, "writable"),
        ({"out": {"cp": np.empty(20, ">f8")}}, "byte order"),
        ({"out": {"cp": np.empty(20, np.float16)}}, "must hold"),
        ({"out": {"cp": np.empty(20, np.int32)}}, "(?i)type|real|float"),
        ({"warm_state": np.zeros(20)}, "warm_state must be an array of shape"),
        ({"elements": np.ones((20, 5))}, "6 items"),
    ],
)
def test_unusable_arrays_are_refused(solver: teak.Solver, arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(teak.Error, match=message):
        solver.solve(TEMPERATURE, PRESSURE, **arguments)
