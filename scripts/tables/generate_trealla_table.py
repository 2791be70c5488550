"""Makes the tables of the `trealla` dialect from npm's build of Trealla Prolog.

python scripts/tables/generate_trealla_table.py NODE_MODULES

NODE_MODULES holds the package `trealla`. What only native builds have is in trealla_native.py.
"""

import base64
import re
import sys
from pathlib import Path
from typing import Any

import trealla_native as native
from dialect_table import write
from generate_scryer_table import GENERATE_CODE, WITHOUT_META, embedded_modules
from iso_standard import agree, operators, standard_table
from wasm_prolog import Run, answers

LIBRARIES = """
    abnf arithmetic assoc atts charsio clpb clpz debug dict dif error format freeze gensym json
    lambda lists ordsets pairs pio pseudojson random reif si ugraphs uuid wasm wasm_js when
"""
# An import of these is accepted and brings nothing: what there is of them is built in.
EMPTY_LIBRARIES = "apply between dcgs files iso_ext loader terms"
# The loader acts on these, so that they need not be predicates.
DIRECTIVES = """
    attribute/1 autoload/1 autoload/2 encoding/1 export/1 foreign_struct/2 help/2 info/1
    meta_predicate/1 module/2 pragma/2 public/1 reexport/1 reexport/2 use_foreign_module/2
"""
# Predicates that mean what they do in these modules of SWI-Prolog. Those of streams, flags and
# clauses are left out: they take terms that SWI-Prolog's refuse. So are those that take a string
# for an atom, such as functor/3 and char_code/2.
SHARED = {
    "system": r"""
        !/0 ,/2 ;/2 ->/2 *->/2 true/0 fail/0 false/0 catch/3 throw/1 \+/1 once/1 ignore/1 repeat/0
        halt/0 halt/1 call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 forall/2 findall/3
        findall/4 bagof/3 setof/3 call_cleanup/2 setup_call_cleanup/3 freeze/2 phrase/2 phrase/3
        initialization/1 =/2 \=/2 unify_with_occurs_check/2 subsumes_term/2 var/1 nonvar/1 atom/1
        number/1 integer/1 float/1 atomic/1 compound/1 callable/1 ground/1 is_list/1 ==/2 \==/2
        @</2 @=</2 @>/2 @>=/2 compare/3 is/2 =:=/2 =\=/2 </2 =</2 >/2 >=/2 asserta/1 assertz/1
        retract/1 retractall/1 nl/0 write/1 writeq/1 write_canonical/1 arg/3
        copy_term/2 term_variables/2 sort/2 msort/2 keysort/2 length/2 memberchk/2 between/3 succ/2
        atom_length/2 atom_concat/3 sub_atom/5 atom_chars/2 atom_codes/2
        number_chars/2 number_codes/2
    """,
    "apply": "maplist/2 maplist/3 maplist/4 maplist/5 foldl/4 foldl/5",
    "lists": """
        member/2 select/3 append/2 append/3 reverse/2 same_length/2 sum_list/2 nth0/3 nth1/3
    """,
    "pairs": "pairs_keys_values/3 pairs_keys/2 pairs_values/2",
    "assoc": "empty_assoc/1 get_assoc/3",
    # The other constraints let ill-typed arguments pass here.
    "clpfd": r"#=/2 #\=/2 #</2 #>/2 #=</2 #>=/2",
    # Not a module of SWI-Prolog: these have models of their own.
    "chars_format": "format/1 format/2 format/3 format_/4",
}
# In `system` this would be taken for SWI-Prolog's type test. Here it holds for lists of chars.
NOT_THE_TYPE_TEST = "string/1"

_QUESTIONS = r"""
:- dynamic(row/1).
% An exception that is caught inside findall/3 can lose the answers found before it.
rows(Row, Goal, _) :- Goal, atomic_list_concat(Row, ' ', Line), assertz(row(Line)), fail.
rows(_, _, Out) :- findall(Line, retract(row(Line)), Lines), atomic_list_concat(Lines, '\n', Out).
builtin(Name, Arity) :-
    named(Name, Arity), functor(Head, Name, Arity),
    once(catch(predicate_property(Head, built_in), _, fail)).
property(Name, Arity, Property) :-
    builtin(Name, Arity), functor(Head, Name, Arity),
    catch(once((predicate_property(Head, Each), Each = Property)), _, fail).
named(Name, Arity) :- word(Name), between(0, 9, Arity).
function(Name, Arity) :-
    named(Name, Arity), Arity < 3, length(Ones, Arity), maplist(=(1), Ones), Head =.. [Name|Ones],
    catch(_ is Head, error(Error, _), Error \= type_error(evaluable, _)).
export(Module, Name, Arity) :- module_info(Module, Keys), member(Name/Arity, Keys).
modes(Name, Arity, Modes) :- property(Name, Arity, meta_predicate(Head)), Head =.. [_|Modes].
"""
_OPERATORS = "rows([P,T,N], current_op(P,T,N), Out)"
_EXPORTS = "rows([M,N,A], (modules(Ms), member(M,Ms), export(M,N,A)), Out)"


def _build(node_modules: Path) -> str:
    text = (node_modules / "trealla" / "trealla.js").read_text(encoding="utf-8")
    return max(map(base64.b64decode, re.findall(r"AGFzbQ[\w+/=]+", text)), key=len).decode(
        "latin-1"
    )


def _words(data: str) -> str:
    """Facts with every name in the build, since Trealla cannot enumerate its built-ins."""
    names = set(re.findall(r"[a-z]\w*", data, re.ASCII))
    # The linker stores a name that ends another only once.
    stored = re.findall(r"([a-z]\w*|[-#&*+./:<=>?@^~\\]+)\0", data, re.ASCII)
    names |= {name[start:] for name in stored for start in range(len(name))}
    escaped = (name.replace("\\", "\\\\") for name in sorted(names))
    return "".join(f"word('{name}').\n" for name in escaped)


def _rows(text: str | None) -> list[list[str]]:
    assert text is not None
    return [line.split(" ") for line in text.splitlines()]


def _keys(text: str | None) -> set[str]:
    return {f"{name}/{arity}" for name, arity in _rows(text)}


def _operators(text: str | None) -> list[list[Any]]:
    return [[int(priority), kind, name] for priority, kind, name in _rows(text)]


def _modules(text: str | None) -> dict[str, str]:
    return {f"{name}/{arity}": module for module, name, arity in reversed(_rows(text))}


def _meta(builtin_rows: str | None, build: str, modules: dict[str, str]) -> dict[str, str]:
    declared = {f"{name}/{arity}": " ".join(modes) for name, arity, *modes in _rows(builtin_rows)}
    # The properties of a library's predicates do not include their declarations.
    for name, module in embedded_modules(build).items():
        if name not in WITHOUT_META:
            declared |= {k: modes for k, modes in module["meta"].items() if modules.get(k) == name}
    return {f"{modules[key]}:{key}": modes for key, modes in declared.items() if key in modules}


def tables(node_modules: Path) -> tuple[dict[str, Any], dict[str, Any]]:
    """The system's table and the libraries' table."""
    build = _build(node_modules)
    asked = [
        "current_prolog_flag(version_git, Out)",
        "rows([N,A], builtin(N,A), Out)",
        "rows([N,A], property(N,A,iso), Out)",
        "rows([N,A], function(N,A), Out)",
        "rows([N,A|Modes], modes(N,A,Modes), Out)",
    ]
    paths = LIBRARIES.split()
    imports = ["", *(f":- use_module(library({path})).\n" for path in paths)]
    system, start, *loaded = answers(
        node_modules,
        "trealla",
        Run(_QUESTIONS + _words(build), asked),
        *(Run(line + _QUESTIONS, [_OPERATORS, _EXPORTS]) for line in imports),
    )
    version, built_in, iso, functions, builtin_meta = system
    trealla = standard_table(f"Trealla Prolog (npm build {version})", "chars")
    at_start = _modules(start[1])
    names = {*_keys(built_in), *DIRECTIVES.split(), *native.BUILTINS.split()} - _keys(functions)
    reserved = {key for key in _keys(iso) if trealla["builtins"].get(key)}
    # An export of a library keeps its module, so that an import finds the same predicate.
    names = (names - at_start.keys() - {NOT_THE_TYPE_TEST}) | trealla["builtins"].keys()
    trealla["builtins"] = {key: key in reserved for key in names}
    trealla["autoload"] = {key: module for key, module in at_start.items() if key not in names}
    trealla["autoload"][NOT_THE_TYPE_TEST] = "builtins"
    trealla["operators"] = _operators(start[0]) + operators(native.OPERATORS)
    trealla["functions"] = sorted({*trealla["functions"], *_keys(functions), *native.FUNCTIONS})
    trealla["hooks"] = ["goal_expansion/2", "term_expansion/2"]
    unimported = trealla["autoload"] | dict.fromkeys(names, "system")
    trealla["signatures"] = {}
    libraries = {path: {"module": path, "exports": {}} for path in EMPTY_LIBRARIES.split()}
    everywhere = dict(unimported)
    for path, (declared, exported) in zip(paths, loaded, strict=True):
        # What the library loads in turn is visible too.
        modules = {k: m for k, m in _modules(exported).items() if m == path or k not in at_start}
        modules = dict.fromkeys(native.EXPORTS.get(path, "").split(), path) | modules
        modules = {key: unimported.get(key, module) for key, module in modules.items()}
        entry: dict[str, Any] = {"module": path, "exports": {}}
        for key, module in sorted(modules.items()):
            entry["exports"].setdefault(module, []).append(key)
        if added := [op for op in _operators(declared) if op not in _operators(start[0])]:
            entry["operators"] = added
        if path in GENERATE_CODE:
            entry["generates_code"] = True
        libraries[path] = entry
        everywhere |= modules
    trealla["meta"] = _meta(builtin_meta, build, everywhere)
    for module_there, keys in SHARED.items():
        for key in keys.split():
            agree(trealla, everywhere[key], module_there, key)
    return trealla, {"libraries": libraries}


if __name__ == "__main__":
    system_table, library_table = tables(Path(sys.argv[1]))
    write("trealla", system_table)
    write("trealla-libraries", library_table)
