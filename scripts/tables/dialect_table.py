"""Writes a dialect's table in the form that `tsld_lint.dialects.systems` reads."""

import json
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parents[2] / "tsld_lint" / "dialects" / "data"


def render(table: dict[str, Any]) -> str:
    """JSON with one entry a line, so that a diff shows what a release changed."""

    def compact(value: Any) -> str:
        return json.dumps(value, separators=(",", ":"), sort_keys=True)

    def section(value: Any) -> str:
        if value and isinstance(value, dict):
            entries = [f"{compact(key)}:{compact(value[key])}" for key in sorted(value)]
            return "{\n" + ",\n".join(entries) + "\n}"
        if value and isinstance(value, list):
            return "[\n" + ",\n".join(map(compact, sorted(value))) + "\n]"
        return compact(value)

    return "{\n" + ",\n".join(f'"{name}":{section(part)}' for name, part in table.items()) + "\n}\n"


def write(name: str, table: dict[str, Any]) -> None:
    (FOLDER / f"{name}.json").write_text(render(table), encoding="ascii")
