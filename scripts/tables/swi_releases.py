"""Unites the tables of two releases of SWI-Prolog, so that what works in either is known."""

from typing import Any, NamedTuple

# For a predicate that has moved: its later module and its indicator, to its earlier module.
Moves = dict[tuple[str, str], str]


class Release(NamedTuple):
    system: dict[str, Any]
    # None for a file that is no module, or whose exports its text does not show in full.
    libraries: dict[str, Any]


def united(earlier: Release, later: Release) -> Release:
    """A predicate keeps its earlier module, under whose name its signatures and models are."""
    old, new = earlier.system, later.system
    moves = _moves(earlier, later)
    builtins = {
        key: old["builtins"].get(key, False) and new["builtins"].get(key, False)
        for key in old["builtins"] | new["builtins"]
    }
    autoload = _moved_back(new["autoload"], moves) | old["autoload"]
    meta = {}
    for entry, modes in new["meta"].items():
        module, _, key = entry.partition(":")
        meta[f"{moves.get((module, key), module)}:{key}"] = modes
    added = (_global(later) - _global(earlier)) | (_named(later) - _named(earlier))
    system = old | {
        "source": f"{old['source']} and {new['source']}",
        "operators": _union(old["operators"], new["operators"]),
        "functions": _union(old["functions"], new["functions"]),
        "builtins": builtins,
        "hooks": _union(old["hooks"], new["hooks"]),
        "autoload": {key: module for key, module in autoload.items() if key not in builtins},
        "meta": meta | old["meta"],
        "later": [key for key in added if not key.startswith("$")],
    }
    libraries = {}
    for path in earlier.libraries | later.libraries:
        entries = [each.libraries[path] for each in (earlier, later) if path in each.libraries]
        if None not in entries:
            libraries[path] = _library(entries, moves)
    return Release(system, libraries)


def _moves(earlier: Release, later: Release) -> Moves:
    shared = earlier.libraries.keys() & later.libraries.keys()
    places = [
        (_exports(earlier.libraries[p]), _exports(later.libraries[p])) for p in sorted(shared)
    ]
    unimported = earlier.system["autoload"] | dict.fromkeys(earlier.system["builtins"], "system")
    places.append((unimported, later.system["autoload"]))
    moves: Moves = {}
    for old, new in places:
        for key in old.keys() & new.keys():
            # A library that only passes a built-in on does not take it out of `system`.
            if old[key] != new[key] and new[key] != "system":
                moves[new[key], key] = old[key]
    stayed = {
        (m, key) for entry in earlier.libraries.values() for key, m in _exports(entry).items()
    }
    return {place: module for place, module in moves.items() if place not in stayed}


def _moved_back(modules: dict[str, str], moves: Moves) -> dict[str, str]:
    return {key: moves.get((module, key), module) for key, module in modules.items()}


def _library(entries: list[Any], moves: Moves) -> dict[str, Any]:
    first, last = entries[0], entries[-1]
    exports: dict[str, list[str]] = {}
    for key, module in sorted(_moved_back(_exports(last) | _exports(first), moves).items()):
        exports.setdefault(module, []).append(key)
    entry = last | first | {"exports": exports}
    if "operators" in entry:
        entry["operators"] = _union(first.get("operators", []), last.get("operators", []))
    return dict(entry)


def _exports(entry: Any) -> dict[str, str]:
    return (
        {key: module for module, keys in entry["exports"].items() for key in keys} if entry else {}
    )


def _global(release: Release) -> set[str]:
    return {key for section in ("builtins", "autoload", "hooks") for key in release.system[section]}


def _named(release: Release) -> set[str]:
    return _global(release).union(*map(_exports, release.libraries.values()))


def _union(first: list[Any], second: list[Any]) -> list[Any]:
    return first + [item for item in second if item not in first]
