"""The measurements as Markdown tables, and their places in the manual's page."""

import math
import re
import statistics
from collections.abc import Iterable, Sequence
from typing import Any

from suite.contest import Score
from suite.measurements import LOOSE_TOLERANCE, SYSTEMS

Results = dict[str, Any]
PEERS = ("FastChem", "CEA", "Cantera", "chemcat")


def figure(value: float) -> str:
    """Three digits."""
    return "not obtained" if math.isnan(value) else f"{float(f'{value:.3g}'):,g}"


def duration(nanoseconds: float) -> str:
    for unit, size in (("s", 1e9), ("ms", 1e6), ("µs", 1e3), ("ns", 0)):
        if nanoseconds >= size:
            return f"{figure(nanoseconds / max(size, 1))} {unit}"
    return figure(nanoseconds)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (header, ["---"] * len(header), *rows))


def _targets(results: Results) -> str:
    rows = []

    def at_least(claim: str, value: float, target: float) -> None:
        rows.append((claim, figure(value), f"at least {target:g}", "met" if value >= target else "**missed**"))

    def at_most(claim: str, value: float, target: float) -> None:
        rows.append((claim, figure(value), f"at most {target:g}", "met" if value <= target else "**missed**"))

    systems = results["systems"]
    for (name, found), target in zip(systems.items(), (45, 150, 200), strict=True):
        ratio = found["peers"]["FastChem"].nanoseconds / found["on_fastchem_data"]["ns"]
        at_least(f"{name}: times faster than FastChem", ratio, target)
    others = [systems["network"]["peers"][peer].nanoseconds for peer in PEERS[1:]]
    fastest = min((time for time in others if not math.isnan(time)), default=math.nan)
    at_least("network: times faster than the fastest other peer", fastest / systems["network"]["teak"]["ns"], 100)
    if condensing := results["condensates"]:
        ratio = condensing["FastChem"].nanoseconds / condensing["teak"]["ns"]
        at_least("full with condensates: times faster than FastChem", ratio, 30)
    for name, target in (("paper", 15), ("full", 60)):
        column = results["one_column"][name]
        at_least(
            f"{name}, one column from Python: times faster than FastChem", column["FastChem"] / column["teak"], target
        )
    for name, found in systems.items():
        plain = found["teak"]
        if name != "network":
            at_most(f"{name}: over the floor", plain["ns"] / plain["floor_ns"], 4)
        at_most(f"{name}, next time step: over the floor", found["warm"]["ns"] / plain["floor_ns"], 2.5)
        at_most(f"{name}, cool planet: over the plain field", found["cool"]["ns"] / plain["ns"], 1.5)
        at_most(f"{name}, per-cell composition: over the plain field", found["per-cell"]["ns"] / plain["ns"], 1.5)
    for row in results["growth"]["threads"][1:2]:
        at_least("two threads, as a share of two processes", row["processes_ns"] / row["threads"]["wall_ns"], 0.9)
    at_most("set-up on the built-in data, in ms", max(f["set_up_ms"] for f in results["growth"]["sizes"]), 20)
    if janaf := systems["paper"].get("janaf"):
        at_most("set-up on the JANAF folder, in ms", janaf["set_up_ms"], 1000)
        at_most("paper on JANAF splines: over NASA data", janaf["ns"] / systems["paper"]["teak"]["ns"], 2)
    return table(("", "measured", "target", ""), rows)


def _times(results: Results) -> str:
    systems = list(results["systems"].values())
    rows = [
        ("**teak**", *(f"**{duration(s['teak']['ns'])}** ({s['teak']['species']} gases)" for s in systems)),
        *((peer, *(duration(s["peers"][peer].nanoseconds) for s in systems)) for peer in PEERS[1:]),
        (
            "**teak** on FastChem's files",
            *(f"**{duration(f['ns'])}** ({f['species']} gases)" for f in (s["on_fastchem_data"] for s in systems)),
        ),
        ("FastChem", *(duration(s["peers"]["FastChem"].nanoseconds) for s in systems)),
        ("floor", *(duration(s["teak"]["floor_ns"]) for s in systems)),
        ("table", *(duration(s["teak"]["table_ns"]) for s in systems)),
        *(
            (f"the table's {kind} error", *(f"{figure(100 * s['teak'][f'table_{kind}_error'])}%" for s in systems))
            for kind in ("median", "worst")
        ),
    ]
    text = table(("time for each cell", *SYSTEMS), rows)
    if condensing := results["condensates"]:
        text += (
            f"\n\nWith condensates in equilibrium, on FastChem's files ({condensing['teak']['species']} species), teak "
            f"takes {duration(condensing['teak']['ns'])} and FastChem {duration(condensing['FastChem'].nanoseconds)}."
        )
    return text


def _effort(results: Results) -> str:
    cases = {
        "teak": "plain field",
        "cool": "cool planet",
        "per-cell": "per-cell composition",
        "warm": "next time step",
        "loose": f"`tolerance: {LOOSE_TOLERANCE:g}` (not certified)",
    }

    def describe(found: Results) -> str:
        return f"{duration(found['ns'])}, {found['iterations']:.2f}, {100 * found['robust_share']:.2g}%"

    rows = [(label, *(describe(s[case]) for s in results["systems"].values())) for case, label in cases.items()]
    return table(("time, iterations, robust path's share", *SYSTEMS), rows)


def _answers(results: Results) -> str:
    def describe(score: Score | None) -> str:
        if score is None:
            return ""
        if not score.timed_cells:
            return "not obtained"
        gaps = [gap for gap in score.differences if not math.isnan(gap)]
        return f"{score.failed} + {score.wrong} of {score.cells:,}" + (
            f"; {statistics.median(gaps):.0e}" if gaps else ""
        )

    groups = {f"{name}, field": found["peers"] for name, found in results["systems"].items()}
    if condensing := results["condensates"]:
        groups["condensates, field"] = condensing
    groups |= results["hard"]
    rows = [(name, *(describe(scores.get(peer)) for peer in PEERS)) for name, scores in groups.items()]
    return table(("failed + wrong cells; median difference", *PEERS), rows)


def _one_column(results: Results) -> str:
    labels = {"teak": "teak", "new_metallicity": "teak, with a new metallicity at each call", "FastChem": "FastChem"}
    columns = results["one_column"].values()
    rows = [(label, *(duration(1e9 * column[key]) for column in columns)) for key, label in labels.items()]
    return table(("time for 100 levels", *SYSTEMS), rows)


def _growth(results: Results) -> str:
    growth = results["growth"]
    sizes = sorted([*growth["columns"], *growth["sizes"][1:]], key=lambda found: (found["species"], found["cells"]))
    size_rows = [
        (
            f"{f['cells']:,}",
            f["species"],
            f["elements"],
            duration(f["ns"]),
            f"{f['working_mb']:.1f} MB",
            duration(1e6 * f["set_up_ms"]),
        )
        for f in sizes
    ]
    thread_rows = [
        (
            row["count"],
            duration(row["threads"]["wall_ns"]),
            duration(row["processes_ns"]),
            f"{row['threads']['working_mb']:.1f} MB",
        )
        for row in growth["threads"]
    ]
    simd_rows = [(simd, *(duration(f["ns"]) for f in found.values())) for simd, found in results["simd"].items()]
    return "\n\n".join(
        [
            table(("cells", "gases", "elements", "time for each cell", "working memory", "set-up"), size_rows),
            table(("N", "paper on N threads", "on N processes", "the threads' working memory"), thread_rows),
            table(("instruction set", *SYSTEMS), simd_rows),
        ]
    )


def sections(results: Results, run: str) -> dict[str, str]:
    return {
        "run": run,
        "times": _times(results),
        "targets": _targets(results),
        "effort": _effort(results),
        "answers": _answers(results),
        "one-column": _one_column(results),
        "growth": _growth(results),
    }


def fill_page(page: str, texts: dict[str, str]) -> str:
    """Replaces what stands between <!-- measured: NAME --> and <!-- end -->."""
    for name, text in texts.items():
        place = re.search(f"<!-- measured: {name} -->\n(.*?)<!-- end -->", page, re.DOTALL)
        if not place:
            raise SystemExit(f"the page has no place for the section {name!r}")
        page = f"{page[: place.start(1)]}{text}\n{page[place.end(1) :]}"
    return page
