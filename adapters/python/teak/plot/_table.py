"""Reads the results that are text: teak's CSV, also as a spreadsheet saves it again, and .tea files."""

import array
import codecs
import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from teak._arrays import Array
from teak._errors import Error

PRESSURE, TEMPERATURE = "pressure_bar", "temperature_K"

# The header is the first line that names these, as teak or as TEA does.
_STATE_NAMES = {"pressure_bar": PRESSURE, "temperature_k": TEMPERATURE, "#pressure": PRESSURE, "temp": TEMPERATURE}
_HEADER = re.compile(r"\bpressure_bar\b|^#Pressure\s+Temp\s", re.IGNORECASE)
_NUMBER_SPELLINGS = str.maketrans({"−": "-", "D": "e", "d": "e"})


class Table(NamedTuple):
    labels: list[str] | None  # each row's `column`
    values: dict[str, Array]  # PRESSURE, TEMPERATURE, and every other column of numbers


def parse_table(content: bytes, path: str) -> Table:
    lines = io.TextIOWrapper(io.BytesIO(content), _encoding(content), errors="replace", newline="")
    line_number, header = next(((n, line) for n, line in enumerate(lines, 1) if _HEADER.search(line)), (0, ""))
    if not header:
        raise Error(f"{path}: not a result of teak: no line names {PRESSURE}, and it is not a .tea or NetCDF file")
    header = re.sub(r"^\s*#(?!Pressure\s)\s*", "", header)
    delimiter = max(",;\t", key=header.count) if re.search("[,;\t]", header) and header[0] != "#" else None

    rows = _rows(header, lines, delimiter, line_number, path)
    names = [_STATE_NAMES.get(name.lower(), _unescaped(name)) for name in next(rows)[1]]
    while names and not names[-1]:
        names.pop()
    if TEMPERATURE not in names or PRESSURE not in names:
        raise Error(f"{path}:{line_number}: the header must have the columns {PRESSURE} and {TEMPERATURE}")
    if repeated := [name for name, count in Counter(names).items() if name and count > 1]:
        raise Error(f"{path}:{line_number}: the header has {repeated[0]!r} twice")
    return _collect(names, rows, delimiter != ",", path)


def _collect(names: list[str], rows: Iterator[tuple[int, list[str]]], decimal_comma: bool, path: str) -> Table:
    label_position = next((i for i, name in enumerate(names) if name.lower() == "column"), None)
    labels = []
    numbers = {i: array.array("d") for i, name in enumerate(names) if name and i != label_position}
    first_fault: dict[int, str] = {}
    for line_number, cells in rows:
        # A label may begin with "#" too, but its row is then full.
        if cells[0].startswith("#") and (label_position != 0 or sum(map(bool, cells)) < len(names)):
            continue
        if len(cells) < len(names) or any(cells[len(names) :]):
            raise Error(f"{path}:{line_number}: {len(cells)} cells, where the header has {len(names)}")
        if label_position is not None:
            labels.append(_unescaped(cells[label_position]))
        for i, column in numbers.items():
            number = _number(cells[i], decimal_comma)
            if number is not None:
                column.append(number)
            elif i not in first_fault:
                first_fault[i] = f"{path}:{line_number}: {names[i]} is {cells[i][:40]!r}, which is not a number"

    # A column without any number, such as `status`, is words and no fault.
    for i, fault in first_fault.items():
        if numbers[i] or names[i] in (PRESSURE, TEMPERATURE):
            raise Error(fault)
    values = {names[i]: np.frombuffer(column) for i, column in numbers.items() if column}
    if not values:
        raise Error(f"{path}: there are no rows below the header")
    return Table(None if label_position is None else labels, values)


def _rows(
    header: str, lines: Iterator[str], delimiter: str | None, first_line: int, path: str
) -> Iterator[tuple[int, list[str]]]:
    """The header, then each row that is not blank, with its line."""
    lines = itertools.chain([header], lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True) if delimiter else None
    try:
        for number, row in enumerate(reader or map(str.split, lines)):
            cells = [cell.strip() for cell in row]
            if any(cells):
                yield first_line + (reader.line_num - 1 if reader else number), cells
    except csv.Error as error:
        raise Error(f"{path}:{first_line + (reader.line_num - 1 if reader else 0)}: {error}") from None


def _number(cell: str, decimal_comma: bool) -> float | None:
    try:
        return float(cell)
    except ValueError:
        pass
    try:
        return float((cell.replace(",", ".") if decimal_comma else cell).translate(_NUMBER_SPELLINGS))
    except ValueError:
        return None


def _unescaped(text: str) -> str:
    """teak puts a quote before what a spreadsheet would take for a formula."""
    return re.sub(r"^'(?=[=+\-@])", "", text)


def _encoding(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 0 in content[:2]:
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        content.decode()
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8-sig"
