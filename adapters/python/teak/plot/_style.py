"""Labels, colours and files, alike in every picture."""

import os
import re
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from teak._errors import Error
from teak._files import replacing

# Whatever comes from a user's file is drawn as it stands: "$" starts no formula, and TeX never sees it.
AS_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}

# Okabe and Ito's colours, which colour-blind readers can tell apart, without the yellow that vanishes on white.
_COLOURS = ("#0072B2", "#D55E00", "#009E73", "#000000", "#E69F00", "#CC79A7", "#56B4E9")
_DASHES = ("-", (0, (5, 2)), (0, (1, 1.2)), (0, (6, 1.5, 1, 1.5)))

_DOTS_PER_INCH = 150
_MAX_LABEL_LENGTH = 60  # a longer one would squeeze the axes to nothing

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUPERSCRIPTS = str.maketrans("+-", "⁺⁻")
_FORMULA = re.compile(r"(?P<atoms>e|[A-Z(][A-Za-z0-9()]*)(?P<charge>[+-]*)(?P<rest>[,_\[].*)?")
_COUNT = re.compile(r"(?<=[A-Za-z)])[0-9]+")
_TEA_SUFFIXES = {"_g": "", "_ref": "", "_ion_p": "+", "_ion_n": "-"}


def line_style(number: int) -> dict[str, Any]:
    dashes, colour = divmod(number, len(_COLOURS))
    return {"color": _COLOURS[colour], "linestyle": _DASHES[dashes % len(_DASHES)], "linewidth": 1.8}


def plain_name(species: str) -> str:
    """Without TEA's marks of a gas."""
    return re.sub(r"(_ion_[pn]|_ref)(_g)?$|_g$", lambda found: _TEA_SUFFIXES[found[1] or found[0]], species)


def formula(species: str) -> str:
    """With counts as subscripts and the charge as a superscript. They are characters, so this is still plain text."""
    parts = _FORMULA.fullmatch(plain_name(species))
    if parts is None:
        return printable(species)
    # FastChem writes out each count of one.
    atoms = _COUNT.sub(lambda count: "" if count[0] == "1" else count[0].translate(_SUBSCRIPTS), parts["atoms"])
    if re.search(r"1[DS]$", parts["atoms"]):  # a state, as in O1D
        atoms = parts["atoms"]
    return printable(atoms + parts["charge"].translate(_SUPERSCRIPTS) + (parts["rest"] or ""))


def printable(label: object) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in str(label))
    return text if len(text) <= _MAX_LABEL_LENGTH else text[: _MAX_LABEL_LENGTH - 1] + "…"


def root_figure(ax: Axes) -> Figure:
    """Also where the axes are in a subfigure."""
    figure: Any = ax.figure
    return figure.figure


def save(figure: Figure, path: str | os.PathLike[str]) -> None:
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in FigureCanvasBase.get_supported_filetypes():
        raise Error(f"{path}: the name of a picture must end in its format, such as .png, .pdf or .svg")
    with replacing(path) as stream:
        figure.savefig(stream, format=kind, dpi=_DOTS_PER_INCH)
