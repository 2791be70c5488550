"""What a program needs to know of the Prolog system that it is written for.

The `library` package supplies it.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Protocol

from tsld_lint.syntax.terms import Indicator

SYSTEM = "system"


class Library(NamedTuple):
    """What `use_module(library(...))` brings."""

    module: str
    # Each export with the module that defines it, which differs for a re-export.
    exports: Mapping[Indicator, str]
    operators: Sequence[tuple[int, str, str]]
    # Loading it makes clauses or predicates that the importer's text does not show.
    generates_code: bool


class Dialect(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def double_quotes(self) -> str:
        """The flag's first value: `string`, `codes`, `chars` or `atom`."""

    @property
    def traditional(self) -> bool:
        """`[]` is the atom '[]', lists are '.'/2, and there are no dicts."""

    @property
    def operators(self) -> Sequence[tuple[int, str, str]]: ...

    def is_builtin(self, key: Indicator) -> bool:
        """Whether every module sees this predicate with no import. Its module is `SYSTEM`."""

    def is_protected(self, key: Indicator) -> bool:
        """Whether the system refuses a program's own definition of this built-in."""

    def is_hook(self, key: Indicator) -> bool:
        """Whether the system declares this predicate dynamic or multifile in module `user`."""

    def library(self, path: str) -> Library | None:
        """The library at a path such as `lists` or `dcg/basics`, if the table knows it."""

    def autoload(self, key: Indicator) -> str | None:
        """The module from which the system loads this predicate on first use."""

    def comes_later(self, key: Indicator) -> bool:
        """Whether a later release than the table describes has this predicate."""

    def meta_arguments(self, module: str, key: Indicator) -> Sequence[str] | None:
        """The predicate's `meta_predicate` declaration, as in `("2", "?", "?")`."""

    def global_predicates(self) -> Sequence[Indicator]:
        """All that is built in or autoloaded, for suggesting a name or an arity."""

    def signature_module(self, module: str, key: Indicator) -> str | None:
        """The SWI-Prolog module whose signatures and models also hold for this predicate."""

    def is_evaluable(self, key: Indicator) -> bool:
        """Whether this is an arithmetic function."""
