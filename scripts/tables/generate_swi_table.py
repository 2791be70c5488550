"""Makes the tables of the `swi` dialect from the installed SWI-Prolog and a later release."""

import argparse
import json
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from dialect_table import write
from swi_releases import Release, united

# Arithmetic functions that some builds and releases have and others lack.
OPTIONAL_FUNCTIONS = [
    *("acot/1", "acoth/1", "cmpr/2", "cot/1", "log/2", "log2/1", "maxr/2", "minr/2", "trunc/1"),
    *("max_integer/0", "max_tagged_integer/0", "min_integer/0", "min_tagged_integer/0"),
    *("plus/2", "realtime/0", "succ/1"),
]
# Hooks that the system calls but declares only when some library is loaded.
LATE_HOOKS = ["prolog_exception_hook/4", "prolog_trace_interception/4"]
# The term expansion of these modules adds nothing that the importer could call.
SELF_CONTAINED = {"html_head", "html_write", "http_dispatch", "saml", "sandbox"}
# These leave their term expansion to a file that they load.
EXPANDS_ELSEWHERE = {"pce", "rdf11", "rdf_db"}
# These replace terms anywhere in the importer's clauses, so its text is not what runs. They are
# left unresolved, which keeps the linter from judging the terms that they would replace.
REWRITE_TERMS = {"macros"}


class Origin(NamedTuple):
    module: str
    meta: list[str] | None


class Interface(NamedTuple):
    exports: dict[str, Origin]
    operators: list[list[Any]]
    generates_code: bool


class Sources:
    """Works out what each file exports, following re-exports to the defining module."""

    def __init__(self, facts: dict[str, Any]) -> None:
        self.files = facts["files"]
        self.builtins = set(facts["builtins"])
        self.known: dict[str, Interface | None] = {}

    def interface(self, file: str) -> Interface | None:
        if file not in self.known:
            self.known[file] = None  # ends a cycle of re-exports
            self.known[file] = self._interface(file)
        return self.known[file]

    def _interface(self, file: str) -> Interface | None:
        facts = self.files[file]
        if "module" not in facts or "incomplete" in facts:
            return None
        module = facts["module"][0]
        exports = {key: self._origin(file, key, {file}) for key in facts.get("exports", [])}
        operators = list(facts.get("operators", []))
        generates = module in EXPANDS_ELSEWHERE or (
            "expands" in facts and module not in SELF_CONTAINED
        )
        for load in facts.get("reexports", []):
            other = self.interface(load["file"])
            if other is None:
                return None
            for key, origin in other.exports.items():
                for visible in _visible_as(load, key):
                    renamed = Origin(module, origin.meta)
                    exports.setdefault(visible, origin if visible == key else renamed)
            operators += [
                op for op in other.operators if (op in load["operators"]) != load["except"]
            ]
            generates |= other.generates_code
        return Interface(exports, operators, generates)

    def _origin(self, file: str, key: str, passed: set[str]) -> Origin:
        facts = self.files[file]
        own = Origin(facts["module"][0], dict(facts.get("meta", [])).get(key))
        if key in facts.get("defines", []):
            return own
        for load in facts.get("imports", []) + facts.get("reexports", []):
            source = load["file"]
            exported = key in self.files[source].get("exports", [])
            if exported and source not in passed and key in _visible_as(load, key):
                return self._origin(source, key, passed | {source})
        return Origin("system", None) if key in self.builtins else own


def _visible_as(load: dict[str, Any], key: str) -> list[str]:
    arity = key.rpartition("/")[2]
    renamed = [f"{name}/{arity}" for old, name in load["renamed"] if old == key]
    return renamed or ([key] if (key in load["listed"]) != load["except"] else [])


def _entry(module: str, interface: Interface) -> dict[str, Any]:
    exports: dict[str, list[str]] = {}
    for key, origin in sorted(interface.exports.items()):
        exports.setdefault(origin.module, []).append(key)
    entry: dict[str, Any] = {"module": module, "exports": exports}
    if interface.operators:
        entry["operators"] = interface.operators
    if interface.generates_code:
        entry["generates_code"] = True
    return entry


def release(swipl: str, xpce_homes: Sequence[str] = (), packages: Sequence[str] = ()) -> Release:
    """What one executable has, with the library folders of `packages` as if they were installed."""
    script = Path(__file__).with_name("swi_facts.pl")
    paths = [word for each in packages for word in ("-p", f"library={Path(each).resolve()}")]
    command = [swipl, *paths, "-f", "none", "--no-packs", str(script), "--", *xpce_homes]
    facts = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    sources = Sources(facts)
    meta = {f"system:{key}": " ".join(modes) for key, modes in facts["meta"]}
    libraries: dict[str, Any] = {}
    for root in facts["roots"]:
        for file in sorted(file for file in facts["files"] if Path(file).is_relative_to(root)):
            path = Path(file).relative_to(root).with_suffix("").as_posix()
            if path.startswith("ext/"):
                continue  # each folder in there is a root of its own
            interface = sources.interface(file)
            libraries.setdefault(
                path, interface and _entry(facts["files"][file]["module"][0], interface)
            )
            for key, origin in interface.exports.items() if interface else ():
                if origin.meta:
                    meta.setdefault(f"{origin.module}:{key}", " ".join(origin.meta))
    # Installing a package adds the files at the top of its folder to the autoloader's index.
    added = [
        str(file.resolve()) for folder in packages for file in sorted(Path(folder).glob("*.pl"))
    ]
    indexed = [[key, file] for file in added for key in facts["files"][file].get("exports", [])]
    autoload: dict[str, str] = {}
    for key, file in facts["autoload"] + indexed:
        interface = sources.interface(file)
        if key not in sources.builtins:
            found = interface.exports.get(key) if interface else None
            autoload.setdefault(key, found.module if found else facts["files"][file]["module"][0])
    system = {
        "source": f"SWI-Prolog {facts['version']}",
        "double_quotes": "string",
        "traditional": False,
        "operators": facts["operators"],
        "functions": sorted({*facts["functions"], *OPTIONAL_FUNCTIONS}),
        "builtins": {key: key in facts["protected"] for key in facts["builtins"]},
        "hooks": sorted({*facts["hooks"], *LATE_HOOKS}),
        "autoload": autoload,
        "meta": meta,
    }
    return Release(system, libraries)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("xpce", help="the xpce folder of the installed release")
    parser.add_argument("packages", help="the library folder of its other optional packages")
    parser.add_argument("later", help="the executable of the later release")
    parser.add_argument("janus", help="the folder of that release's janus.pl")
    given = parser.parse_args()
    system, libraries = united(
        release("swipl", [given.xpce], [given.packages]), release(given.later, [], [given.janus])
    )
    libraries = {path: entry for path, entry in libraries.items() if path not in REWRITE_TERMS}
    write("swi", system)
    write("swi-libraries", {"libraries": libraries})


if __name__ == "__main__":
    main()
