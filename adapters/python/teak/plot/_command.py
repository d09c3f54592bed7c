"""teak-plot."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from teak._errors import Error
from teak.plot import field_map, profile

_UNUSABLE_INPUT = 2  # as for the teak command


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _parser()
    options = parser.parse_args(arguments)
    for_profile = {name: getattr(options, name) for name in ("species", "against", "columns", "smallest")}
    for_profile = {name: value for name, value in for_profile.items() if value is not None}
    if options.map and for_profile:
        parser.error("--species, --against, --column and --smallest are for profiles, not for --map")
    if options.pressure_bar is not None and not options.map:
        parser.error("--pressure-bar is for --map")

    output = options.output or f"{Path(options.result).stem}.png"
    shared = {"at": dict(options.at), "title": options.title}
    try:
        if os.path.exists(output) and os.path.realpath(output) == os.path.realpath(options.result):
            raise Error(f"the picture would replace {options.result}; name another file with -o")
        if options.map:
            field_map(options.result, options.map, output, pressure_bar=options.pressure_bar, **shared)
        else:
            profile(options.result, output, **for_profile, **shared)
    except Error as error:
        print(f"teak-plot: {error}", file=sys.stderr)
        return _UNUSABLE_INPUT
    except ModuleNotFoundError as error:
        print(f"teak-plot: this file needs {error.name}: pip install xarray netCDF4", file=sys.stderr)
        return _UNUSABLE_INPUT
    print(f"Wrote {output}")
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="teak-plot", description="Draws a result of teak or TEA.")
    parser.add_argument("result", help="a CSV, .tea or NetCDF file")
    parser.add_argument("-o", "--output", metavar="FILE", help="a .png, .pdf or .svg (default: RESULT.png, here)")
    parser.add_argument("--title", metavar="TEXT")
    parser.add_argument(
        "--at", nargs="+", type=_assignment, default=[], metavar="NAME=VALUE", help="the nearest point of a field"
    )

    profiles = parser.add_argument_group("profiles")
    profiles.add_argument("--species", nargs="+", metavar="NAME", help="default: the 14 most abundant")
    profiles.add_argument("--against", choices=["pressure", "temperature"], help="default: pressure, if it varies")
    profiles.add_argument("--column", dest="columns", nargs="+", metavar="LABEL", help="a panel for each, up to 4")
    profiles.add_argument("--smallest", type=float, metavar="FRACTION", help="the end of the axis (default: 1e-14)")

    maps = parser.add_argument_group("maps")
    maps.add_argument("--map", metavar="QUANTITY", help="a species, temperature, or another output")
    maps.add_argument("--pressure-bar", type=float, metavar="VALUE", help="the surface (default: a vertical section)")
    return parser


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=VALUE")
    return name, value
