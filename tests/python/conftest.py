"""What the tests share. They run against whichever teak Python imports: an installed one, or build/python."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest

import teak

ROOT = Path(__file__).parents[2]
GASES = [
    "H",
    "He",
    "C",
    "N",
    "O",
    "S",
    "H2",
    "CO",
    "CO2",
    "CH4",
    "H2O",
    "HCN",
    "C2H2",
    "C2H4",
    "N2",
    "NH3",
    "HS",
    "H2S",
]

# A hot Jupiter's column, deepest level first.
PRESSURE = np.geomspace(1e7, 1.0, 20)
TEMPERATURE = np.linspace(2800.0, 700.0, 20)


@pytest.fixture(scope="session")
def solver() -> "teak.Solver":
    return teak.Solver(species=GASES)


@pytest.fixture(scope="session")
def reference_data() -> Path:
    if not os.environ.get("TEAK_REFERENCE_DATA"):
        pytest.skip("TEAK_REFERENCE_DATA is not set")
    return Path(os.environ["TEAK_REFERENCE_DATA"])


@pytest.fixture(scope="session")
def teak_command() -> str:
    command = shutil.which("teak", path=ROOT / "build/bin") or shutil.which("teak")
    if command is None:
        pytest.skip("the teak command is not built")
    return command


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
