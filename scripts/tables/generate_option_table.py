"""Writes the table of SWI-Prolog's library options and flags, from its sources.

    python scripts/tables/generate_option_table.py FOLDER...

Give the home folder of each release, or a checkout of it or of a package. The declarations of
`predicate_options/3` lag behind the code, so their values are recorded only as the usual ones, and
every option that any source looks up is recorded as one that exists.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from tsld_lint.library.tables import notation
from tsld_lint.syntax.reader import Reader, Sentence
from tsld_lint.syntax.terms import Atom, Number, Term, arguments, indicator, list_items, match

TABLE = Path(__file__).parents[2] / "tsld_lint/library/data/vocabularies/generated.pl"
HEADER = "% Written by scripts/tables/generate_option_table.py. See docs/built-ins.md.\n"
NAMES_A_LINE = 8

_WORD = r"[a-z]\w*"
_MODULE = re.compile(rf"^:- *module\(\s*({_WORD})", re.M)
_DECLARATION = re.compile(r"^:- *predicate_options\(.*?\)\s*\.$", re.M | re.S)
_LOOKUP = re.compile(rf"(?:option|memberchk|member|select|selectchk)\(({_WORD})\(")
_FLAG = re.compile(rf'(?:create_prolog_flag\(|setPrologFlag\("|PL_set_prolog_flag\(")({_WORD})')

Place = tuple[str, str, int, int]  # a module, a name, an arity and an argument


def _sources(folders: Iterable[str]) -> Iterator[str]:
    for folder in folders:
        for path in sorted(Path(folder).rglob("*")):
            is_test = any(part.lower().startswith("test") for part in path.parts)
            if path.suffix in (".pl", ".c") and path.is_file() and not is_test:
                yield path.read_text(encoding="utf-8", errors="replace")


def _place(module: str, predicate: Term, position: Term) -> Place | None:
    if (parts := match(predicate, ":", 2)) and isinstance(parts[0], Atom):
        return _place(parts[0].name, parts[1], position)
    if indicator(predicate) not in (("/", 2), ("//", 2)):
        return None
    name, arity = arguments(predicate)
    if not (isinstance(name, Atom) and isinstance(arity, Number) and isinstance(position, Number)):
        return None
    added = 2 if match(predicate, "//", 2) else 0
    return module, name.name, int(arity.value) + added, int(position.value)


def _values(declared: Term) -> set[str]:
    if indicator(declared) in (("boolean", 0), ("bool", 0)):
        return {"true", "false"}
    items = list_items((match(declared, "oneof", 1) or (declared,))[0])[0]
    return {i.name for i in items if isinstance(i, Atom) and re.fullmatch(_WORD, i.name)}


def _terms(vocabulary: str, values: dict[str, set[str]]) -> Iterator[str]:
    terms = [
        f"{name}(usually([{', '.join(map(_atom, sorted(usual)))}]))" if usual else f"{name}(any)"
        for name, usual in sorted(values.items())
    ]
    for start in range(0, len(terms), NAMES_A_LINE):
        yield f"terms({vocabulary}, [{', '.join(terms[start : start + NAMES_A_LINE])}])."


def _atom(name: str) -> str:
    return f"({name})" if name in ("dynamic", "table", "volatile", "public") else name


def _vocabulary(place: Place) -> str:
    return "_".join(map(str, place))


def main(folders: list[str]) -> None:
    options: dict[Place, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    passed: dict[Place, set[Place]] = defaultdict(set)
    names: set[str] = set()
    flags: set[str] = set()
    for text in _sources(folders):
        flags.update(_FLAG.findall(text))
        names.update(_LOOKUP.findall(text))
        module = _MODULE.search(text)
        for sentence in Reader("\n".join(_DECLARATION.findall(text)), notation()):
            if not (module and isinstance(sentence, Sentence)):
                continue
            parts = match(arguments(sentence.term)[0], "predicate_options", 3)
            if not (parts and (place := _place(module[1], *parts[:2]))):
                continue
            own = options[place]
            for item in list_items(parts[2])[0]:
                key = indicator(item)
                if key == ("pass_to", 2) and (other := _place(module[1], *arguments(item))):
                    passed[place].add(other)
                elif key and key[1] == 1 and re.fullmatch(_WORD, key[0]):
                    own[key[0]] |= _values(arguments(item)[0])
                    names.add(key[0])
    lines = []
    for place in sorted(options):
        if not re.fullmatch(_WORD, _vocabulary(place)):
            continue
        home, name, arity, position = place
        lines.append(f"takes({name}/{arity}, {home}, {position}, options({_vocabulary(place)})).")
        lines += _terms(_vocabulary(place), options[place])
        # A declaration may leave out the module of a predicate that its own module imports.
        wanted = {other[1:] for other in passed[place]}
        others = sorted(o for o in options if o[1:] in wanted and o != place)
        lines += (f"includes({_vocabulary(place)}, {_vocabulary(other)})." for other in others)
    lines += _terms("any_option", {name: set() for name in names})
    lines += _terms("any_flag", {name: set() for name in flags})
    TABLE.write_text(HEADER + "\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
