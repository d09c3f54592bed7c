"""Compares `teak solve --verify` with pyfastchem, on FastChem's own data and profiles.

compare_fastchem.py TEAK FASTCHEM_DATA [--all]

FastChem takes minutes over the condensates of the disk, so without --all they are compared in every sixth row.
"""

import csv
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyfastchem
from numpy.typing import NDArray

Array = NDArray[np.float64]
BOLTZMANN = 1.380649e-16  # erg/K


@dataclass
class Case:
    profile: str
    condensation: str
    tolerance: float  # relative, of the gases above the floor
    floor: float
    row_step: int = 1


CASES = [
    Case("Kepler-7b.dat", "none", 1e-4, 1e-20),
    Case("Brown_dwarf_Sonora.dat", "none", 1e-4, 1e-20),
    Case("protoplanetary_disk.dat", "none", 1e-4, 1e-20),
    Case("Brown_dwarf_Sonora.dat", "rainout", 1e-3, 1e-15),
    Case("protoplanetary_disk.dat", "equilibrium", 1e-3, 1e-15, row_step=1 if "--all" in sys.argv else 6),
]
LOWEST_TEMPERATURE = 100  # K, where FastChem's fits end
LEAST_PHASE = 1e-15  # per mole of gas; below it a phase may be in one result alone


@dataclass
class Result:
    gases: dict[str, Array]
    condensates: dict[str, Array]
    succeeded: NDArray[np.bool_]


def run_fastchem(data: Path, case: Case, pressure: Array, temperature: Array) -> Result:
    chemistry = pyfastchem.FastChem(
        *(str(data / name) for name in ("asplund_2009.dat", "logK.dat", "logK_condensates.dat")), 0
    )
    chemistry.setParameter("accuracyChem", 1e-7)
    given, found = pyfastchem.FastChemInput(), pyfastchem.FastChemOutput()
    given.temperature, given.pressure = temperature, pressure
    given.equilibrium_condensation = case.condensation == "equilibrium"
    given.rainout_condensation = case.condensation == "rainout"
    chemistry.calcDensities(given, found)

    density = 1e6 * pressure / (BOLTZMANN * temperature)
    gases = {chemistry.getGasSpeciesSymbol(i): n / density for i, n in enumerate(np.array(found.number_densities).T)}
    condensates: dict[str, Array] = {}
    for i, n in enumerate(np.array(found.number_densities_cond).T):
        name = chemistry.getCondSpeciesSymbol(i)  # one occurs twice
        condensates[name] = condensates.get(name, 0) + n / density
    return Result(gases, condensates, np.array(found.fastchem_flag) == 0)


def run_teak(teak: str, data: Path, case: Case, pressure: Array, temperature: Array, peer: Result) -> Result:
    """Raises unless every row is proven to be the equilibrium."""
    elements = [name for name in peer.gases if name.isalpha()]
    with tempfile.TemporaryDirectory() as folder:
        config, profile = Path(folder, "run.yaml"), Path(folder, "profile.csv")
        config.write_text(
            f"thermo: ['{data}/logK.dat', '{data}/logK_condensates.dat']\nions: true\nelements: {elements}\n"
            f"abundances: {{file: '{data}/asplund_2009.dat'}}\ncondensation: {case.condensation}\n"
            "profile: profile.csv\n"
        )
        np.savetxt(profile, np.c_[pressure, temperature], header="pressure_bar temperature_K")
        done = subprocess.run([teak, "solve", str(config), "--verify"], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(done.stderr)
    header, *rows = csv.reader(done.stdout.splitlines())
    columns = {name: np.array(cells, float) for name, *cells in zip(header, *rows, strict=True) if name != "status"}
    condensates = {name: columns[name] for name in peer.condensates} if case.condensation != "none" else {}
    return Result({name: columns[name] for name in peer.gases}, condensates, np.ones(len(rows), bool))


def compare(teak: str, data: Path, case: Case) -> bool:
    table = np.loadtxt(data / "profiles" / case.profile)
    pressure, temperature = table[table[:, 1] > LOWEST_TEMPERATURE, :2][:: case.row_step].T
    peer = run_fastchem(data, case, pressure, temperature)
    own = run_teak(teak, data, case, pressure, temperature, peer)

    theirs, ours = (np.array(list(result.gases.values())) for result in (peer, own))
    larger = np.maximum(theirs, ours)
    difference = np.where(larger > case.floor, np.abs(ours - theirs) / np.maximum(larger, case.floor), 0)
    same_phases = np.ones(len(pressure), bool)
    for name, amount in own.condensates.items():
        other = peer.condensates[name]
        same_phases &= (np.maximum(amount, other) < LEAST_PHASE) | (np.minimum(amount, other) > 0)
    agrees = (difference.max(axis=0) <= case.tolerance) & same_phases
    print(
        f"{case.profile}, condensation {case.condensation}: {agrees.sum()} of {len(agrees)} rows agree, "
        f"to {difference[:, agrees].max(initial=0):.1e}; FastChem fails in {(~peer.succeeded).sum()}."
    )
    for row in np.flatnonzero(~agrees):
        worst = difference[:, row].argmax()
        print(
            f"  At {temperature[row]:.1f} K, where teak's result is proven, {list(own.gases)[worst]} differs by "
            f"{difference[worst, row]:.1e}; the phases {'agree' if same_phases[row] else 'differ'}."
        )
    return bool(agrees.all())


if __name__ == "__main__":
    verdicts = [compare(sys.argv[1], Path(sys.argv[2]).resolve(), case) for case in CASES]
    sys.exit(0 if all(verdicts) else 1)
