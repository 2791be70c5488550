"""Lists the predicates that a later SWI-Prolog has and the `swi` tables lack.

python scripts/generate_later_swi_table.py SWIPL JANUS_FOLDER

SWIPL is the later release's executable. JANUS_FOLDER holds janus.pl, which most builds autoload.
"""

import json
import sys
from typing import Any

from dialect_table import FOLDER, write
from generate_swi_table import tables


def _global(system: dict[str, Any]) -> set[str]:
    return {*system["builtins"], *system["autoload"], *system["hooks"]}


def _exports(library: dict[str, Any]) -> set[str]:
    return {key for keys in library["exports"].values() for key in keys}


def table(swipl: str, janus_folder: str) -> dict[str, Any]:
    system, later = tables([], (swipl, "-p", f"library={janus_folder}"))
    known_system = json.loads((FOLDER / "swi.json").read_text())
    known = json.loads((FOLDER / "swi-libraries.json").read_text())["libraries"]
    added = _global(system) | _exports(later["libraries"]["janus"])
    # A whole new library needs no entry: an import that is not found may define anything.
    for path in known.keys() & later["libraries"].keys():
        added |= _exports(later["libraries"][path]) - _exports(known[path])
    predicates = [key for key in added - _global(known_system) if not key.startswith("$")]
    return {"source": system["source"], "predicates": predicates}


if __name__ == "__main__":
    write("swi-later", table(*sys.argv[1:]))
