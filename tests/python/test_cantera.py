"""Against the real Cantera."""

from collections.abc import Callable

import numpy as np
import pytest

import teak

ct = pytest.importorskip("cantera")
import teak.cantera  # noqa: E402

# Beyond the fits' ranges at both ends, and exactly on their breakpoint.
TEMPERATURE = np.array([4000, 3000, 2200, 1500, 1000, 800, 500, 280.0])
PRESSURE = np.geomspace(1e7, 1e2, 8)
AT_REST = 1e-6
SMALLEST_RATE = 1e-250  # below this, a product of concentrations has begun to underflow


def assert_at_rest(states: "ct.SolutionArray") -> None:
    reversible = [reaction.reversible for reaction in states.reactions()]
    forward, reverse = (
        rates[..., reversible] for rates in (states.forward_rates_of_progress, states.reverse_rates_of_progress)
    )
    assert np.mean(forward > SMALLEST_RATE) > 0.9
    np.testing.assert_allclose(forward, reverse, rtol=AT_REST, atol=SMALLEST_RATE)


@pytest.mark.parametrize(
    ("mechanism", "abundances"),
    [
        ("gri30.yaml", {"metallicity": 10}),
        ("gri30.yaml", {"mixture": {"CH4": 1, "O2": 2, "N2": 7.52, "AR": 0.09}}),
        ("h2o2.yaml", {"moles": {"H": 2, "O": 1, "N": 1, "Ar": 1}}),
        ("gri30_ion.yaml", {"c_to_o": 1.2}),
        ("example_data/ammonia-CO-H2-Alzueta-2023.yaml", {}),
    ],
)
def test_every_reversible_reaction_starts_at_rest(mechanism: str, abundances: dict[str, object]) -> None:
    states = teak.cantera.initial_state(mechanism, TEMPERATURE, PRESSURE, abundances=abundances or None)
    np.testing.assert_allclose(states.P, PRESSURE)
    np.testing.assert_allclose(states.T, TEMPERATURE)
    assert_at_rest(states)


def test_other_data_would_not_start_at_rest() -> None:
    gas = ct.Solution("h2o2.yaml")
    solver = teak.Solver(species=gas.species_names)
    with pytest.raises(AssertionError, match="Not equal to tolerance"):
        assert_at_rest(teak.cantera.to_solution_array(gas, solver.solve(TEMPERATURE, PRESSURE)))


def test_a_reactor_stays_where_it_starts() -> None:
    gas = ct.Solution("h2o2.yaml")
    state = teak.cantera.initial_state(gas, 2500, 1e5, abundances={"moles": {"H": 2, "O": 1, "N": 0, "Ar": 1}})[0]
    gas.TPX = state.TPX
    start = gas.X
    reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
    ct.ReactorNet([reactor]).advance(1.0)
    np.testing.assert_allclose(gas.X, start, rtol=AT_REST, atol=1e-15)


def mixed_fits() -> "ct.Solution":
    atom, molecule = ct.Species("H", {"H": 1}), ct.Species("H2", {"H": 2})
    atom.thermo = ct.ConstantCp(200, 3000, 1e5, [298.15, 218e6, 114.7e3, 20.8e3])
    molecule.thermo = ct.ShomatePoly2(200, 3000, 1e5, [1000, 29, 1, 0, 0, 0, -8.7, 165.5, 28, 2, 0, 0, 0, -8.2, 164.5])
    return ct.Solution(thermo="ideal-gas", species=[atom, molecule])


@pytest.mark.parametrize("load", [lambda: ct.Solution("airNASA9.yaml"), mixed_fits], ids=["NASA9", "others"])
def test_each_kind_of_fit_gives_canteras_chemical_potentials(load: Callable[[], "ct.Solution"]) -> None:
    gas = load()
    solver = teak.cantera.make_solver(gas)
    result = solver.solve([1000, 2500, 6000, 9000], 1e4)
    assert list(solver.species) == gas.species_names
    states = teak.cantera.to_solution_array(gas, result)
    atoms = np.array([[gas.n_atoms(species, element) for element in gas.element_names] for species in solver.species])
    potentials = (states.chemical_potentials / (ct.gas_constant * states.T[:, None])).T
    np.testing.assert_allclose(atoms @ np.linalg.lstsq(atoms, potentials, rcond=None)[0], potentials, rtol=0, atol=1e-9)


def test_what_cantera_would_misread_is_refused(solver: teak.Solver) -> None:
    with pytest.raises(teak.Error, match="mechanism's species"):
        teak.cantera.to_solution_array("h2o2.yaml", solver.solve(1000, 1e5))
    with pytest.raises(teak.Error, match="ideal gases"):
        teak.cantera.make_solver("graphite.yaml")
    with pytest.raises(teak.Error, match="absent.yaml"):
        teak.cantera.make_solver("absent.yaml")
