"""Pictures of results: from a CSV, .tea or NetCDF file, a Result, or an xarray Dataset.

This needs matplotlib, but not teak's compiled library. NetCDF files, and Results of many columns, also need xarray.
"""

from importlib.util import find_spec

if find_spec("matplotlib") is None:
    raise ModuleNotFoundError("teak's plots need matplotlib: pip install matplotlib", name="matplotlib")

from teak.plot._map import field_map
from teak.plot._profile import profile

__all__ = ["field_map", "profile"]
