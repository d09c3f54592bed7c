"""Making a solver, and asking it about itself."""

import csv
import math
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import GASES, PRESSURE, TEMPERATURE

import teak


def constant_gibbs(name: str, composition: dict[str, float], gibbs: float, **more: float) -> teak.Species:
    return teak.Species(name, composition, "gibbs", [100, 6000], [[0, 0, 0, 0, gibbs, 0, 0, 0, 0]], **more)


def test_a_file_text_and_keywords_make_the_same_solver(solver: teak.Solver) -> None:
    text = f"species: [{', '.join(GASES)}]\n"
    Path("run.yaml").write_text(text)
    expected = solver.solve(TEMPERATURE, PRESSURE).mole_fractions
    for other in teak.Solver("run.yaml"), teak.Solver(Path("run.yaml")), teak.Solver.from_yaml(text):
        assert other.species == tuple(GASES)
        np.testing.assert_array_equal(other.solve(TEMPERATURE, PRESSURE).mole_fractions, expected)


def test_keywords_may_be_numpy_values_and_nitric_oxide_is_not_false() -> None:
    solver = teak.Solver(species=np.array(["N2", "O2", "NO"]), abundances={"moles": {"N": np.float32(4), "O": 1}})
    assert solver.species == ("N2", "O2", "NO")
    amounts = solver.element_amounts()
    assert amounts["N"] / amounts["O"] == pytest.approx(4)


def test_it_describes_its_species(solver: teak.Solver) -> None:
    water = solver.species_index("H2O_g")
    assert solver.species[water] == "H2O"
    assert solver.molar_masses[water] == pytest.approx(18.015, abs=1e-3)
    assert {symbol: n for symbol, n in zip(solver.elements, solver.atoms[water], strict=True) if n} == {"H": 2, "O": 1}
    assert solver.gases == solver.species
    assert solver.condensation == "none"


def test_an_unknown_name_is_a_value_error_with_its_line_and_the_nearest() -> None:
    Path("run.yaml").write_text("ions: false\nspecies: [H2, CH44]\n")
    with pytest.raises(ValueError, match=r"run.yaml:2: .*CH44.*did you mean .*CH4") as caught:
        teak.Solver("run.yaml")
    assert caught.type is teak.Error


def test_a_missing_file_is_named() -> None:
    with pytest.raises(teak.Error, match="absent.yaml"):
        teak.Solver("absent.yaml")


def test_a_path_and_keys_are_not_mixed() -> None:
    with pytest.raises(TypeError, match="either"):
        teak.Solver("run.yaml", ions=True)


@pytest.mark.parametrize("reference_pressure", [1e5, 101325.0])
def test_host_species_obey_their_own_mass_action(reference_pressure: float) -> None:
    atom = constant_gibbs("atom", {"H": 1}, 1.0, reference_pressure=reference_pressure)
    pair = constant_gibbs("pair", {"H": 2}, -0.5, reference_pressure=reference_pressure, molar_mass=2.5)
    solver = teak.Solver.from_species([pair, atom])
    result = solver.solve(1000, 3e5)
    assert solver.species == ("pair", "atom")
    assert solver.molar_masses[0] == 2.5
    assert result["pair"] / result["atom"] ** 2 == pytest.approx(math.exp(2.5) * 3e5 / reference_pressure, rel=1e-9)


@pytest.mark.parametrize(
    ("species", "message"),
    [
        (teak.Species("H", {"H": 1}, "nasa7", [100, 6000], [[2.5] * 6]), "7 coefficients"),
        (teak.Species("H", {"H": 1}, "nasa7", [100], [[2.5] * 7]), "one temperature more"),
        (teak.Species("H", {"H": 1}, "nasa8", [100, 6000], [[2.5] * 7]), "unknown fit"),
        (teak.Species("H", {"H": 1}, "nasa7", [100, 6000], [2.5] * 7), "not a usable"),
        (teak.Species("H", {"H": 1}, "nasa7", [6000, 100], [[2.5] * 7]), "H"),
        (teak.Species("H", {"H": 1}, "nasa7", [100, 6000], [[math.nan] * 7]), "H"),
        (constant_gibbs("H", {"H": 1}, 0, reference_pressure=0), "reference pressure"),
    ],
)
def test_a_faulty_host_species_is_refused(species: teak.Species, message: str) -> None:
    with pytest.raises(teak.Error, match=message):
        teak.Solver.from_species([species])


def test_the_results_are_the_commands(solver: teak.Solver, teak_command: str) -> None:
    Path("run.yaml").write_text(solver.config_text)
    rows = "".join(f"{p},{t}\n" for p, t in zip(PRESSURE / 1e5, TEMPERATURE, strict=True))
    Path("profile.csv").write_text("pressure_bar,temperature_K\n" + rows)
    printed = subprocess.check_output([teak_command, "solve", "run.yaml", "--profile", "profile.csv"], text=True)
    expected = [[float(row[gas]) for gas in GASES] for row in csv.DictReader(printed.splitlines())]
    np.testing.assert_allclose(solver.solve(TEMPERATURE, PRESSURE).mole_fractions, expected, rtol=1e-8)
