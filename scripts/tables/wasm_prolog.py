"""Runs goals in npm's WebAssembly builds of Prolog: `swipl-wasm`, `trealla` and `scryer`."""

import json
import subprocess
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    """What one fresh instance of the system does. Each goal binds `Out` to an atom."""

    program: str
    goals: Sequence[str]
    files: Mapping[str, str] | None = None  # the working folder of `swipl-wasm`


def answers(node_modules: Path, package: str, *runs: Run) -> list[list[str | None]]:
    """For each goal of each run, the text of `Out`, or None if the goal did not succeed."""
    script = Path(__file__).with_suffix(".mjs")
    with tempfile.TemporaryDirectory() as folder:
        reply = Path(folder, "reply")
        done = subprocess.run(
            # The runs are too short to repay the optimising compiler.
            ["node", "--liftoff-only", script, node_modules, package, reply],
            input=json.dumps([run._asdict() for run in runs]),
            capture_output=True,
            text=True,
            errors="replace",
            timeout=120,
        )
        if done.returncode:
            # The line of source that node quotes can be a whole minified package.
            raise RuntimeError(f"{package} stopped: {done.stderr[-2000:]}")
        found: list[list[str | None]] = json.loads(reply.read_text(encoding="utf-8"))
    return found
