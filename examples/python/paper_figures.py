"""Redraws the figures of the TEA paper (Blecic, Harrington and Bowman) from its profiles, in the working directory."""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

import teak
import teak.plot

BAR = 1e5  # Pa
ATOMS = ["H", "He", "C", "N", "O"]
MOLECULES = ["H2O", "CO", "CO2", "CH4", "C2H2", "C2H4", "HCN", "NH3", "N2", "HS", "H2S"]
ANALYTIC = ["H2O", "CO", "CH4", "N2", "NH3"]

Array = NDArray[np.float64]


def read_profile(path: Path) -> tuple[Array, Array]:
    pressure_bar, temperature = np.loadtxt(path, unpack=True)
    return temperature, pressure_bar * BAR


def side_by_side(results: dict[str, teak.Result], output: str) -> None:
    figure = Figure(figsize=(1.2 + 5.2 * len(results), 4.8), layout="constrained")
    axes = figure.subplots(1, len(results))
    for ax, (title, result) in zip(axes, results.items(), strict=True):
        teak.plot.profile(result, ax=ax, species=MOLECULES, title=title, smallest=1e-16)
    for ax in axes[:-1]:
        ax.get_legend().remove()
    figure.savefig(output, dpi=150)


def wasp12b(solver: teak.Solver, folder: Path) -> None:
    oxygen_rich = solver.solve(*read_profile(folder / "PT-WASP12b-Kevin-tp_orp.dat"), c_to_o=0.5)
    carbon_rich = solver.solve(*read_profile(folder / "PT-WASP12b-Kevin-tp_crp.dat"), c_to_o=1.2)
    side_by_side({"WASP-12b, C/O = 0.5": oxygen_rich, "WASP-12b, C/O = 1.2": carbon_rich}, "wasp12b.png")


def wasp43b(solver: teak.Solver, folder: Path) -> None:
    profile = read_profile(folder / "PT-WASP43b-Kevin.dat")
    side_by_side({f"WASP-43b, {z} × solar": solver.solve(*profile, metallicity=z) for z in (1, 10, 50)}, "wasp43b.png")


def burrows_sharp(temperature: Array, amounts: dict[str, float]) -> dict[str, Array]:
    """Burrows and Sharp's (1999) mole fractions at 1 bar, with the coefficients of E. K. H. Lee's CE_mod.f90."""

    def constant(*fit: float) -> Array:
        minus_gibbs = np.polynomial.polynomial.polyval(temperature, fit) / temperature  # cal/mol
        return np.exp(minus_gibbs / (1.987204 * temperature))

    def smaller_root(p: Array, q: float) -> Array:
        return q / (p + np.sqrt(p**2 - q))

    carbon, nitrogen, oxygen = (amounts[element] / amounts["H"] for element in "CNO")
    h2 = amounts["H"] / (amounts["H"] + 2 * amounts["He"])
    h2_atm = h2 / 1.01325
    methane = constant(1.106131e6, -5.6895e4, 62.565, -5.81396e-4, 2.346515e-8)  # CH4 + H2O = CO + 3 H2
    ammonia = constant(8.16413e5, -2.9109e4, 58.5878, -7.8284e-4, 4.729048e-8)  # 2 NH3 = N2 + 3 H2
    co = smaller_root(carbon + oxygen + h2_atm**2 / (2 * methane), 4 * carbon * oxygen)
    n2 = smaller_root(nitrogen + h2_atm**2 / (8 * ammonia), nitrogen**2)
    per_h2 = {"CO": co, "CH4": 2 * carbon - co, "H2O": 2 * oxygen - co, "N2": n2, "NH3": 2 * (nitrogen - n2)}
    return {name: h2 * ratio for name, ratio in per_h2.items()}


def one_bar() -> None:
    solver = teak.Solver(species=[*ATOMS, "H2", *ANALYTIC])
    result = solver.solve(np.linspace(600, 3000, 121), BAR)
    figure = teak.plot.profile(result, species=ANALYTIC, title="teak (lines), and Burrows and Sharp (circles)")
    ax = figure.axes[0]
    temperature = result.temperature[::5]
    analytic = burrows_sharp(temperature, solver.element_amounts())
    for line, name in zip(list(ax.lines), ANALYTIC, strict=True):
        ax.plot(temperature, analytic[name], "o", color=line.get_color(), markerfacecolor="none", markersize=5)
    ax.set_ylim(1e-13, 1e-2)
    figure.savefig("one_bar.png", dpi=150)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where TEA's PT-WASP*.dat profiles are")
    folder = parser.parse_args().folder
    solver = teak.Solver(species=[*ATOMS, "S", "H2", *MOLECULES])
    wasp12b(solver, folder)
    wasp43b(solver, folder)
    one_bar()


if __name__ == "__main__":
    main()
