#!/usr/bin/env python3
"""Converts the products of NASA Glenn's thermo.inp to teak's built-in table.

    pip download --no-deps --no-binary cea cea==3.3.4 && tar xf cea-3.3.4.tar.gz
    data/convert_nasa.py cea-3.3.4/data/thermo.inp > data/nasa_glenn.txt

Every figure is kept exactly. A condensate's records are joined. Left out are intervals that hold no temperature,
the Inert species, whose elements are fictitious, and the reactants.
"""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

HEADER = """\
# The NASA Glenn coefficients (NASA TP-2002-211556), converted by convert_nasa.py. See NOTICE.
# A species: name, g (gas) or c (condensed), g/mol, then each element and its count.
# Its intervals, indented: from K, to K, a1 to a7, b1, b2. The standard pressure is 1 bar."""


@dataclass
class Species:
    description: str
    intervals: list[list[float]] = field(default_factory=list)


def number(text: str) -> float:
    return float(text.strip().replace("D", "E") or 0)


def shortest(value: float) -> str:
    return repr(value).removesuffix(".0").replace("e-0", "e-")


def describe(record: str) -> str:
    words = ["c" if int(record[50:52]) else "g", shortest(number(record[52:65]))]
    for start in range(10, 50, 8):
        if count := number(record[start + 2 : start + 8]):
            words += [record[start : start + 2].strip().capitalize(), shortest(count)]
    return " ".join(words)


def read_interval(lines: Iterator[str]) -> list[float]:
    limits, coefficients = next(lines), next(lines).ljust(80) + next(lines)
    fields = [coefficients[16 * i : 16 * i + 16] for i in (0, 1, 2, 3, 4, 5, 6, 8, 9)]
    return [number(text) for text in (limits[:11], limits[11:22], *fields)]


def read_products(path: Path) -> dict[str, Species]:
    lines = (line for line in path.read_text().splitlines() if not line.startswith("!"))
    next(lines), next(lines)  # the keyword, and the usual breakpoints
    products: dict[str, Species] = {}
    while (name := next(lines).split()[0]) != "END":
        record = next(lines)
        species = products.setdefault(name, Species(describe(record)))
        intervals = [read_interval(lines) for _ in range(int(record[:2]))]
        species.intervals += [interval for interval in intervals if interval[0] < interval[1]]
    return products


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(HEADER)
    for name, species in read_products(Path(sys.argv[1])).items():
        if species.intervals and not name.startswith("Inert"):
            print(name, species.description)
            for interval in species.intervals:
                print("", *map(shortest, interval))


if __name__ == "__main__":
    main()
