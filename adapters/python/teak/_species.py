"""A species as the host knows it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from teak._quantities import PASCALS_PER_BAR


@dataclass(frozen=True)
class Species:
    """A species and its thermodynamic fit, for `Solver.from_species`.

    Attributes:
        composition: Atoms by symbol. "E" counts electrons, so a cation has {"E": -1}.
        fit: "nasa7", "nasa9", "shomate" (A to G, in NIST's units), or "gibbs": G/RT as a sum of
            T^-2, 1/T, ln(T)/T, ln T, 1, T, T^2, T^3, T^4.
        temperatures: The bounds of the intervals in K, rising. A bound belongs to the interval below it.
        coefficients: A row for each interval.
        reference_pressure: That of a gas's fit, in Pa.
        molar_mass: In g/mol; by default the sum of the standard atomic weights.
    """

    name: str
    composition: Mapping[str, float]
    fit: Literal["nasa7", "nasa9", "shomate", "gibbs"]
    temperatures: Sequence[float]
    coefficients: Sequence[Sequence[float]]
    reference_pressure: float = PASCALS_PER_BAR
    condensed: bool = False
    molar_mass: float | None = None


# Pickles name a class by its module, and only the public name is here to stay.
Species.__module__ = "teak"
