"""Predicates by name, in a form that holds from one run to the next."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from tsld_lint.program.model import Predicate, Program
from tsld_lint.reuse.restoring import RestoringLoader

# Its unit's path, or "" for the unit that names it; its module; its name; its arity.
Place = Sequence[Any]


def place_in(program: Program, predicate: Predicate) -> Place:
    """Another unit may have changed since, so its module goes by name. "" is its main one."""
    module = predicate.module
    if module.program is program:
        return "", program.all_modules().index(module), *predicate.key
    return (
        module.program.path,
        "" if module is module.program.module else module.name,
        *predicate.key,
    )


def predicate_at(place: Place, program: Program, loader: RestoringLoader) -> Predicate | None:
    path, module, name, arity = place
    if not path:
        return program.all_modules()[module].predicates.get((name, arity))
    other = loader.unit(path)
    home = other and (other.extended.get(module) if module else other.module)
    return home.predicates.get((name, arity)) if home else None
