"""In the real TauREx, which finds the plugin only if teak is installed."""

import pickle
from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import GASES
from numpy.testing import assert_allclose

import teak

pytest.importorskip("taurex")
from taurex.cache import OpacityCache
from taurex.constants import AMU
from taurex.exceptions import InvalidModelException
from taurex.parameter import ParameterParser

pytestmark = pytest.mark.skipif(
    "teak" not in entry_points(group="taurex.plugins").names, reason="teak is not installed"
)

BANDS = {"H2O": 2000, "CH4": 3000, "CO2": 4000, "HCl": 5000}  # per cm: made up, and each on its own


@pytest.fixture(autouse=True)
def opacities(in_scratch_folder: None) -> None:
    wavenumbers = np.linspace(1500, 5500, 81)
    for gas, centre in BANDS.items():
        band = 1e-19 * np.exp(-(((wavenumbers - centre) / 150) ** 2)) + 1e-30
        table = {"t": np.array([100.0, 4000]), "p": np.array([1e-10, 1e3]), "xsecarr": np.tile(band, (2, 2, 1))}
        Path(f"{gas}.pickle").write_bytes(pickle.dumps({"name": gas, "wno": wavenumbers, **table}))
    OpacityCache().clear_cache()


def build(chemistry: str = "") -> Any:
    Path("model.par").write_text(f"""
[Global]
xsec_path = {Path.cwd()}
[Chemistry]
chemistry_type = teak
{chemistry}
[Temperature]
profile_type = isothermal
T = 1300
[Pressure]
profile_type = simple
nlayers = 30
[Planet]
planet_type = simple
[Star]
star_type = blackbody
[Model]
model_type = transmission
    [[Absorption]]
    [[Rayleigh]]
""")
    parser = ParameterParser()
    parser.read("model.par")
    parser.setup_globals()
    model = parser.generate_appropriate_model()
    model.build()
    model.initialize_profiles()
    return model


def band_depth(model: Any, gas: str) -> float:
    wavenumbers, spectrum, *_ = model.model()
    return np.interp(BANDS[gas], wavenumbers, spectrum) - spectrum.min()


def test_the_model_holds_teaks_equilibrium(solver: teak.Solver) -> None:
    model = build("metallicity = 10\nc_to_o = 0.8")
    expected = solver.solve(1300, model.pressureProfile, metallicity=10, c_to_o=0.8)
    assert set(model.chemistry.activeGases) == {"H2O", "CH4", "CO2"}
    for gas in GASES:
        assert_allclose(model.chemistry.get_gas_mix_profile(gas), expected[gas], rtol=1e-8)
    assert_allclose(model.chemistry.muProfile / AMU, expected.mean_molar_mass, rtol=1e-8)


def test_the_fitting_parameters_move_the_spectrum() -> None:
    model = build()
    assert (model["metallicity"], model["c_to_o"]) == (1, pytest.approx(10 ** (8.43 - 8.69)))
    solar = {gas: band_depth(model, gas) for gas in ("H2O", "CH4", "CO2")}
    model["c_to_o"] = 1.5
    assert band_depth(model, "H2O") < solar["H2O"] and band_depth(model, "CH4") > solar["CH4"]
    model["c_to_o"], model["metallicity"] = 0.55, 10
    assert band_depth(model, "CO2") > solar["CO2"]


def test_a_gas_absorbs_however_the_data_spell_it() -> None:
    model = build("elements = H, He, Cl")
    assert list(model.chemistry.activeGases) == ["HCl"]
    assert band_depth(model, "HCl") > 1e-5


def test_a_configuration_brings_its_composition_and_condensates() -> None:
    Path("run.yaml").write_text(
        "species: [H2, He, H2O, Fe]\ncondensation: rainout\ncondensates: [Fe(c)]\nabundances: {metallicity: 7}\n"
    )
    model = build("config = run.yaml")
    expected = teak.Solver("run.yaml").solve(1300, model.pressureProfile)
    assert model["metallicity"] == pytest.approx(7)
    assert expected["Fe(c)"][0] > 0
    assert_allclose(model.chemistry.get_condensate_mix_profile("Fe(c)"), expected["Fe(c)"], rtol=1e-8, atol=1e-18)


def test_an_impossible_point_is_rejected_as_samplers_expect() -> None:
    model = build()
    model["metallicity"] = -1
    with pytest.raises(InvalidModelException):
        model.model()


@pytest.mark.parametrize("chemistry", ["elements = H, He, C, O\nc_to_o = 0.9", "config = run.yaml\nmetallicity = 3"])
def test_a_saved_model_loads_again(chemistry: str) -> None:
    from taurex.output.hdf5 import HDF5Output
    from taurex.util.hdf5 import taurex_hdf5_to_model

    Path("run.yaml").write_text("species: [H2, He, H2O]\n")
    model = build(chemistry)
    with HDF5Output("model.saved") as output:
        model.write(output)
    again = taurex_hdf5_to_model("model.saved")
    again.build()
    again.initialize_profiles()
    assert again.chemistry.gases == model.chemistry.gases
    assert_allclose(again.chemistry.mixProfile, model.chemistry.mixProfile, rtol=1e-8)


def test_a_retrieval_finds_the_metallicity_and_c_to_o() -> None:
    from taurex.data.spectrum import ArraySpectrum
    from taurex.optimizer.nestle import NestleOptimizer

    model = build("metallicity = 8\nc_to_o = 0.7")
    wavenumbers, spectrum, *_ = model.model()
    observed = ArraySpectrum(np.column_stack([1e4 / wavenumbers, spectrum, np.full_like(spectrum, 1e-5)]))
    model["metallicity"], model["c_to_o"] = 1, 0.3
    optimizer = NestleOptimizer(observed, model, num_live_points=30, method="single", tol=5)
    optimizer.disable_fit("planet_radius")
    optimizer.enable_fit("metallicity")
    optimizer.enable_fit("c_to_o")
    np.random.seed(1)
    found = optimizer.fit()["solution0"]["fit_params"]
    assert 10 ** found["log_metallicity"]["value"] == pytest.approx(8, rel=0.25)
    assert found["c_to_o"]["value"] == pytest.approx(0.7, abs=0.1)
