"""Runs teak_timer, which times teak through its C interface."""

import json
import os
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Figures = dict[str, Any]


@dataclass(frozen=True)
class Timer:
    program: Path
    field: Path | None  # None for the analytic field
    columns: int
    seconds: float  # of CPU time, for the repeats of one measurement

    def start(self, *arguments: object, env: Mapping[str, str] | None = None) -> subprocess.Popen[str]:
        """Of two values for one option, the later holds."""
        usual = ["--columns", self.columns, "--seconds", self.seconds, *(["--field", self.field] if self.field else [])]
        command = [str(word) for word in (self.program, *usual, *arguments)]
        return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env={**os.environ, **(env or {})})

    def __call__(self, *arguments: object, env: Mapping[str, str] | None = None) -> Figures:
        return finish(self.start(*arguments, env=env))


def finish(process: subprocess.Popen[str]) -> Figures:
    """A failed or wrong cell ends the benchmark: the time of a wrong answer is worth nothing."""
    output, _ = process.communicate()
    if process.returncode != 0:
        raise SystemExit(f"{process.args!r} failed: {output}")
    return json.loads(output)


def best_of(tries: Sequence[Figures]) -> Figures:
    """The first try, with the least of each time."""
    times = {"ns", "wall_ns", "floor_ns", "table_ns", "set_up_ms"} & tries[0].keys()
    return {**tries[0], **{key: min(figures[key] for figures in tries) for key in times}}
