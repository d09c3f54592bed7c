"""A program written for teak 0.1. Every later release must run it as it stands: do not edit it."""

import pickle

import numpy as np

import teak

solver = teak.Solver(species=["H2", "H", "He", "H2O", "CO", "CH4"], abundances={"solar": "asplund2009"})
assert solver.species == ("H2", "H", "He", "H2O", "CO", "CH4")
assert set(solver.elements) == {"H", "He", "C", "O"}
assert isinstance(teak.__version__, str)

temperature = np.array([[2000.0, 1500.0, 500.0], [1800.0, 1000.0, 400.0]])
pressure = np.array([1e6, 1e5, 1e4])
result = solver.solve(temperature, pressure, metallicity=2, c_to_o=0.5, outputs=["cp"], packing="levels")
assert isinstance(result, teak.Result)
assert result.mole_fractions.shape == (2, 3, 6)
assert np.all(result.status == teak.Status.OK)
assert np.all(result.cp > 0) and np.all(abs(result.mean_molar_mass - 2.33) < 0.05)
assert result["CO"][0, 1] > result["CH4"][0, 1] and result["CO"][0, 2] < result["CH4"][0, 2]
assert result.verify() == 6

again = pickle.loads(pickle.dumps(solver)).solve(
    temperature, pressure, tracers=result.mole_fractions, species=["H2O"], basis="moles", execution="calling_thread"
)
assert np.allclose(again.mole_fractions[..., 0], result["H2O"], rtol=1e-7, atol=0)

water = teak.Solver.from_yaml("species: [H2O]\n")
try:
    water.solve(temperature=500, pressure=1e5, elements={"H": 3, "O": 1})
except teak.FailedCells as error:
    assert isinstance(error, teak.Error) and error.result.status == teak.Status.INFEASIBLE
else:
    raise AssertionError("water cannot hold three hydrogen atoms for each of oxygen")

argon = teak.Species(
    "Ar", {"Ar": 1}, "nasa7", temperatures=[200, 6000], coefficients=[[2.5, 0, 0, 0, 0, -745.375, 4.38]]
)
assert abs(teak.Solver.from_species([argon]).solve(300, 1e5)["Ar"] - 1) < 1e-9
