"""Pictures. What is asserted is what they show: the data of their curves, and their labels."""

import os
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from conftest import PRESSURE, ROOT, TEMPERATURE
from numpy.testing import assert_allclose, assert_array_equal

import teak

pytest.importorskip("matplotlib")
from teak.plot import field_map, profile
from teak.plot._command import main

PNG = b"\x89PNG"
CSV = """column,pressure_bar,temperature_K,status,iterations,mean_molar_mass,cp,dlnx_dlnT_H2O,H2O,H3O+
day,0.1,1500.5,ok,3,2.3,1e4,0.5,0.0004,1e-9
night,0.1,900,ok,3,2.3,1e4,0.5,0.0008,1e-12
day,10,2000,ok,3,2.3,1e4,0.5,0.0003,1e-8
night,10,1900,ok,3,2.3,1e4,0.5,0.0005,1e-10
"""
TEA = """# This file has the word #SPECIES in a comment.

#SPECIES
H2_ref CH4_g Na_ion_p

#TEADATA
#Pressure   Temp     H2_ref     CH4_g      Na_ion_p
1.0000e+00  900.00 8.5000e-01 4.0000e-04 1.0000e-12
1.0000e+00  600.00 8.6000e-01 5.0000e-04 1.0000e-13
"""


def saved(content: str | bytes, name: str = "result.csv") -> str:
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def legend(figure: Any) -> list[str]:
    return [text.get_text() for ax in figure.axes if ax.get_legend() for text in ax.get_legend().get_texts()]


def curves(figure: Any) -> dict[str, list[Any]]:
    return {ax.get_title(): [line.get_xydata().tolist() for line in ax.lines] for ax in figure.axes}


@pytest.fixture
def globe() -> Any:
    xr = pytest.importorskip("xarray")
    grid = xr.Dataset(coords={"lon": [0.0, 90, 180, 270], "p": [1e6, 1e4], "lat": [30.0, -30]})
    grid["temperature"] = (1000 + grid.lon + 100 * np.log10(grid.p) + grid.lat).assign_attrs(units="K")
    grid["H2O"] = (grid.temperature * 0 + 1e-12 * grid.p * (1 + grid.lon)).assign_attrs(units="mol mol-1")
    grid.p.attrs.update(units="Pa", standard_name="air_pressure")
    return grid


def test_each_column_gets_a_panel_with_its_profile_inset() -> None:
    figure = profile(saved(CSV))
    assert legend(figure) == ["H₂O", "H₃O⁺"]
    assert curves(figure)["day"] == [[[0.0004, 0.1], [0.0003, 10]], [[1e-9, 0.1], [1e-8, 10]]]
    assert figure.axes[1].child_axes[0].lines[0].get_xydata().tolist() == [[900, 0.1], [1900, 10]]
    assert figure.axes[0].yaxis_inverted()


def test_an_isobar_from_tea_is_drawn_against_temperature() -> None:
    figure = profile(saved(TEA, "result.tea"), species=["CH4", "H2_ref", "Na+"])
    assert legend(figure) == ["CH₄", "H₂", "Na⁺"]
    assert curves(figure)[""][0] == [[600, 5e-4], [900, 4e-4]]


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        lambda text: ("# 25 °C\n" + text).encode("cp1252"),
        lambda text: text.replace("\n", "\r").rstrip(),
        lambda text: text.replace(",", ";").replace(".", ","),
        lambda text: text.replace(",", "  "),
        lambda text: text.replace("1e-", "1.0D−"),
        lambda text: "A title\n\n# " + text.replace("\n", "\n,,\n# a comment\n"),
        lambda text: "".join(f"{i or ''},{line},\n" for i, line in enumerate(text.splitlines())),
        lambda text: "".join('"' + line.replace(",", '","') + '"\n' for line in text.splitlines()),
    ],
    ids=["BOM", "UTF-16", "Windows", "CR", "semicolons", "spaces", "Fortran", "comments", "index", "quotes"],
)
def test_a_result_saved_again_gives_the_same_picture(resave: Callable[[str], str | bytes]) -> None:
    assert curves(profile(saved(resave(CSV)))) == curves(profile(saved(CSV)))


def test_labels_from_a_file_stay_text() -> None:
    names = r"$\undefined{$,_hidden"
    figure = profile(
        saved(CSV.replace("H2O,H3O+", "x," + names).replace("day", r"'=$\bad$").replace(",0.5,", ",0.5,0,"))
    )
    assert legend(figure) == names.split(",")
    assert figure.axes[0].get_title() == r"=$\bad$"
    figure.savefig("picture.svg")
    field_map("result.csv", names.split(",")[0], "map.png", title=r"$\bad$")


def test_many_species_are_cut_to_the_most_abundant_and_no_two_look_alike() -> None:
    result = teak.Solver(elements=["H", "He", "C", "N", "O"]).solve(TEMPERATURE, PRESSURE)
    lines = profile(result).axes[0].lines
    assert sorted(line.get_xdata().max() for line in lines) == sorted(result.mole_fractions.max(0))[-14:]
    assert len({(line.get_color(), line.get_linestyle()) for line in lines}) == 14


def test_a_failed_cell_leaves_a_gap(solver: teak.Solver) -> None:
    result = solver.solve([1000, 5, 1200], [1e5, 1e4, 1e3], check=False, basis="mass")
    ax = profile(result, "picture.pdf", species="CO").axes[0]
    assert np.isnan(ax.lines[0].get_xdata()).tolist() == [False, True, False]
    assert ax.get_xlabel() == "Mass fraction"


def test_a_map_is_interpolated_to_its_pressure(globe: Any) -> None:
    globe.to_netcdf("field.nc")
    ax = field_map("field.nc", "temperature", pressure_bar=1).axes[0]
    assert_allclose(ax.collections[0].get_array(), [[1470, 1560, 1650, 1740], [1530, 1620, 1710, 1800]])
    assert (ax.get_xlabel(), ax.get_title()) == ("Longitude (°)", "1 bar")
    ax = field_map(globe, "H2O", pressure_bar=1).axes[0]
    assert_allclose(ax.collections[0].get_array()[0], 1e-7 * (1 + globe.lon))


def test_sections_and_profiles_are_taken_at_the_nearest_point(globe: Any) -> None:
    ax = field_map(globe, "temperature", at={"lat": 20}).axes[0]
    assert_array_equal(ax.collections[0].get_array(), globe.temperature.sel(lat=30).T[::-1])
    figure = profile(globe, at={"lon": -80, "lat": -90})
    assert_allclose(curves(figure)["lon = 270, lat = -30"], [[[271e-8, 0.1], [271e-6, 10]]])


def test_a_list_of_columns_is_mapped_by_its_longitudes_and_latitudes(globe: Any) -> None:
    columns = globe.stack(cell=["lon", "lat"]).reset_index("cell")
    ax = field_map(columns, "temperature", "map.png", pressure_bar=10).axes[0]
    assert_array_equal(ax.collections[0].get_array(), columns.temperature.sel(p=1e6))


def test_the_commands_netcdf_gives_the_picture_of_the_same_result(globe: Any, teak_command: str) -> None:
    globe.drop_vars("H2O").to_netcdf("field.nc")
    saved("species: [H2, He, H2O, CO, 'C2H2,acetylene', Na, Na+, e-]\nions: true\noutputs: [cp]\n", "run.yaml")
    subprocess.run([teak_command, "solve", "run.yaml", "--profile", "field.nc", "-o", "out.nc"], check=True)
    result = teak.Solver("run.yaml").solve(globe.temperature, globe.p)
    drawn, expected = (profile(each, at={"lon": 90, "lat": 30}, smallest=1e-30) for each in ("out.nc", result))
    assert legend(drawn) == legend(expected) == ["H₂", "He", "H₂O", "CO", "C₂H₂,acetylene", "Na", "Na⁺", "e⁻"]
    assert_allclose(*(list(curves(each).values()) for each in (drawn, expected)), rtol=1e-6)
    assert main(["out.nc", "--map", "cp", "--pressure-bar", "1"]) == 0


def test_the_command_works_from_a_checkout_that_was_never_built() -> None:
    # -S keeps any installed teak from being found first.
    folders = [str(ROOT / "adapters/python"), *sys.path]
    command = [sys.executable, "-S", "-m", "teak.plot", saved(CSV), "--column", "night"]
    subprocess.run(command, env={**os.environ, "PYTHONPATH": os.pathsep.join(folders)}, check=True)
    assert Path("result.png").read_bytes().startswith(PNG)


@pytest.mark.parametrize(
    ("content", "arguments", "message"),
    [
        (CSV.replace("0.0008", ""), [], "result.csv:3: H2O is ''"),
        (CSV.replace("1900", "hot"), [], "result.csv:5: temperature_K is 'hot'"),
        (CSV.replace(",1e-8", ""), [], "result.csv:4: 9 cells"),
        (CSV.replace("H3O+", "H2O"), [], "'H2O' twice"),
        (CSV.splitlines()[0], [], "no rows"),
        ("P,T\n1,1000\n", [], "not a result of teak"),
        (b"\x89HDF broken", [], "cannot read"),
        (CSV, ["--species", "H20"], "did you mean H2O"),
        (CSV, ["--column", "nite"], "did you mean night"),
        (CSV + "".join(f"{i},1,1,ok,1,1,1,1,1,1\n" for i in range(3)), [], "5 columns.*--column"),
        (CSV, ["--map", "H2O", "--pressure-bar", "100"], "outside"),
        (CSV, ["--map", "H2O", "--pressure-bar", "1"], "a surface has 2 dimensions"),
        (CSV, ["-o", "picture"], "must end in its format"),
        (CSV, ["-o", "absent/picture.png"], "cannot write"),
    ],
)
def test_unusable_input_is_named_and_the_old_picture_stays(
    content: str | bytes, arguments: list[str], message: str, capsys: pytest.CaptureFixture[str]
) -> None:
    saved("old", "result.png")
    assert main([saved(content), *arguments]) == 2
    assert re.search(message, capsys.readouterr().err)
    assert sorted(os.listdir()) == ["result.csv", "result.png"] and Path("result.png").read_text() == "old"


def test_a_write_that_fails_halfway_leaves_the_old_picture() -> None:
    resource = pytest.importorskip("resource")
    saved(CSV), saved("old", "result.png")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(teak.Error, match="cannot write"):
            profile("result.csv", "result.png")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert sorted(os.listdir()) == ["result.csv", "result.png"] and Path("result.png").read_text() == "old"


def test_an_endless_file_is_refused() -> None:
    with pytest.raises(teak.Error, match="larger than"):
        profile("/dev/zero")
