"""Starts VULCAN from teak-fastchem, and requires that its kinetics is at rest there.

run_vulcan.py TEAK_FASTCHEM VULCAN_DATA WORK_FOLDER
"""

import pickle
import shutil
import sys
from pathlib import Path

import numpy as np
import vulcan

# VULCAN's package has no network. Any rate constants will do, since VULCAN reverses them with its own NASA9 files.
REACTIONS = [
    "OH + H2 -> H2O + H",
    "O + H2 -> OH + H",
    "O2 + H -> OH + O",
    "OH + CO -> H + CO2",
    "H + CH4 -> CH3 + H2",
    "CH3 + O -> H2CO + H",
    "H2CO + H -> HCO + H2",
    "HCO + H -> CO + H2",
    "NH3 + H -> NH2 + H2",
    "NH2 + H -> NH + H2",
    "NH + H -> N + H2",
    "N + NH -> N2 + H",
    "CH3 + N -> HCN + H2",
    "H2S + H -> SH + H2",
    "SH + H -> S + H2",
    "H + H + He -> H2 + He",
]
# VULCAN passes the profile on with four digits, which hold these exactly.
PRESSURE_BAR = np.logspace(2, -6, 9)
TEMPERATURE = np.array([2600, 2200, 1800, 1500, 1300, 1100, 950, 850, 800])
RATE_TOLERANCE = 1e-8  # the initial state is passed on with eleven digits
# VULCAN scales its species up to the whole pressure, which shifts the equilibrium by the share of those it lacks.
DRIFT_TOLERANCE = 1e-4
# Nor has it the file from which its generated code takes G/RT of a NASA9 fit, and k_B over 1 bar.
GIBBS_TEXT = """
corr = kb / 1e6

def gibbs_sp(name, t):
    ln = np.log(t)
    terms = [-0.5 / t**2, (ln + 1) / t, 1 - ln, -t / 2, -t**2 / 6, -t**3 / 12, -t**4 / 20, 0 * t, 1 / t, -(t**0)]
    return np.where(t < 1000, np.dot(nasa9[name, "low"], terms), np.dot(nasa9[name, "high"], terms))
"""


def lay_out(executable: Path, data: Path, work: Path) -> None:
    """Makes the folders of a VULCAN checkout, with teak-fastchem as its FastChem."""
    inputs = work / "fastchem_vulcan/input"
    (work / "thermo").mkdir()
    (inputs / "vulcan_TP").mkdir(parents=True)
    (work / "output").mkdir()
    (work / "thermo/NASA9").symlink_to(data / "NASA9")
    (work / "thermo/all_compose.txt").symlink_to(data / "all_compose.txt")
    (work / "thermo/gibbs_text.txt").write_text(GIBBS_TEXT)
    (work / "fastchem_vulcan/fastchem").symlink_to(executable)
    for name, copy in [
        ("config.input", "config.input"),
        ("nasa9_logK_SNCHOTi.dat", "nasa9_logK_SNCHOTi.dat"),
        ("parameters.dat", "parameters_wo_ion.dat"),
        ("element_abundances_vulcan.dat", "solar_element_abundances.dat"),
    ]:
        shutil.copyfile(data / "fastchem_input" / name, inputs / copy)

    (work / "star.txt").write_text("# nm, flux\n100 1\n700 1\n")  # read even without photochemistry
    constant = ["1e-32" if "He" in reaction else "1e-12" for reaction in REACTIONS]
    lines = [f"{2 * i + 1} [ {reaction} ] {constant[i]} 0 0" for i, reaction in enumerate(REACTIONS)]
    (work / "network.txt").write_text("\n".join(["# Two-body Reactions", *lines, "# reverse stops", ""]))
    rows = [f"{1e6 * p:.6e} {t}" for p, t in zip(PRESSURE_BAR, TEMPERATURE, strict=True)]
    (work / "profile.txt").write_text("\n".join(["#(dyne/cm2) (K)", "Pressure Temp", *rows, ""]))


def configure(work: Path) -> vulcan.Config:
    """A closed box at each level: no light and no transport."""
    config = vulcan.Config()
    config.atom_list = ["H", "O", "C", "N", "S", "He"]
    config.network = str(work / "network.txt")
    config.atm_file = str(work / "profile.txt")
    config.sflux_file = str(work / "star.txt")
    config.nz, config.P_b, config.P_t = len(PRESSURE_BAR), 1e6 * PRESSURE_BAR[0], 1e6 * PRESSURE_BAR[-1]
    config.ini_mix, config.use_solar, config.C_H = "eq", False, 4e-4
    config.fastchem_met_scale = 1e-6  # of the elements that the network lacks
    config.use_photo = config.use_moldiff = config.use_Kzz = config.use_vz = False
    config.Kzz_prof, config.diff_esc = "const", []
    config.plot_TP = config.use_live_plot = config.use_plot_end = config.use_plot_evo = False
    config.clean_output, config.save_type = False, "pickle"
    config.runtime, config.count_max = 1e6, 200
    return config


def main() -> int:
    executable, data, work = (Path(argument) for argument in sys.argv[1:])
    lay_out(executable, data, work)
    config = configure(work)
    vulcan.run_vulcan(config)
    with (work / "output" / f"{config.out_name}.pkl").open("rb") as file:
        result = pickle.load(file)["variable"]

    start = dict(zip(result["species"], result["y_ini"].T, strict=True))
    imbalance = 0.0
    for i, reaction in enumerate(REACTIONS):
        forward, reverse = (
            result["k"][2 * i + 1 + side] * np.prod([start[name] for name in terms.split(" + ")], axis=0)
            for side, terms in enumerate(reaction.split(" -> "))
        )
        imbalance = np.max([imbalance, *np.abs(forward / reverse - 1)])
    start_mix = result["y_ini"] / result["y_ini"].sum(axis=1, keepdims=True)
    drift = np.abs(result["ymix"] / start_mix - 1)[start_mix > 1e-20].max()
    # In the coolest layer the network holds nearly all of both.
    hydrogen = 2 * start["H2"] + 2 * start["H2O"] + 4 * start["CH4"] + 2 * start["H2S"] + start["H"]
    carbon = ((start["CO"] + start["CO2"] + start["CH4"]) / hydrogen)[-1]

    print(f"Forward and reverse rates of {len(REACTIONS)} reactions differ by {imbalance:.1e} at the start.")
    print(f"After {result['t']:.1e} s the mixing ratios have moved by {drift:.1e}. C/H is {carbon:.4e}.")
    at_rest = imbalance < RATE_TOLERANCE and drift < DRIFT_TOLERANCE and result["t"] > 100
    return 0 if at_rest and abs(carbon / config.C_H - 1) < 1e-3 else 1


if __name__ == "__main__":
    sys.exit(main())
