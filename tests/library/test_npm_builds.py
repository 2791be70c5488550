"""The tables and the signatures, held against npm's builds of SWI-Prolog, Trealla and Scryer."""

from prolog_driver import DATA, DRIVER, module_of, paths_of, run, signature_file, table
from wasm_prolog import Run, answers

from tsld_lint.dialects.systems import get_dialect

MAX_CALLS = 1500  # of one file, since loading them takes longer than running them
# The sampled calls of `terms` crash the build of Scryer.
TOPICS = ["text", "numbers"]
RUNNER = DRIVER.with_name("npm_runner.pl").read_text()
ATTEMPT = """
:- use_module(library(between)).
:- use_module(library(iso_ext)).
attempt(G) :- call_with_inference_limit(G, 2000, R), !, R \\== inference_limit_exceeded.
"""
OPERATORS = "rows([P,T,N], current_op(P,T,N), Out)"


def rows(text):
    return [line.split() for line in text.splitlines()]


def keys(text):
    return {(name, int(arity)) for name, arity in rows(text)}


def operators(text):
    return {(int(priority), kind, name) for priority, kind, name in rows(text)}


def is_known(dialect, key):
    return dialect.is_builtin(key) or dialect.autoload(key) is not None


def test_the_swi_table_has_what_the_later_release_reports(node_modules):
    swi = get_dialect("swi")
    paths = ["lists", "apply", "json", "clpfd", "dcg/basics", "exceptions", "prolog_versions"]
    builtin = (
        "'$c_current_predicate'(_, system:H), '$get_predicate_attribute'(system:H, defined, 1),"
        " functor(H,N,A), \\+ sub_atom(N,0,_,_,'$')"
    )
    exported = "module_property(M, exports(Keys)), member(N/A, Keys)"
    # The build imports a library for JavaScript, with operators of its own.
    own = "module_property(wasm, exported_operators(Own)), \\+ member(op(P,T,N), Own)"
    goals = [
        f"rows([P,T,N], (current_op(P,T,N), {own}), Out)",
        "rows([N,A], (current_arithmetic_function(H), functor(H,N,A)), Out)",
        f"rows([N,A], ({builtin}), Out)",
        *(
            f"use_module(library({p}), []), M = {swi.library(p).module},"
            f" rows([N,A], ({exported}), Out)"
            for p in paths
        ),
    ]
    [[declared, functions, builtins, *exports]] = answers(
        node_modules, "swipl-wasm", Run(RUNNER, goals)
    )
    assert (1200, "xfx", "==>") in operators(declared) <= set(swi.operators)
    assert [key for key in keys(functions) if not swi.is_evaluable(key)] == []
    assert len(keys(builtins)) > 500
    unknown = {key for key in keys(builtins) if not is_known(swi, key)}
    assert unknown <= {("js_run_script", 1)}  # of this build alone
    for path, text in zip(paths, exports, strict=True):
        assert set() < keys(text) <= swi.library(path).exports.keys(), path


def test_the_trealla_table_has_what_trealla_reports(node_modules):
    trealla = get_dialect("trealla")
    paths = ["lists", "reif", "assoc", "si", "ordsets"]
    goals = [
        OPERATORS,
        "rows([N,A], (candidate(N,A), functor(H,N,A), once(predicate_property(H,built_in))), Out)",
        *(
            f"use_module(library({p})), rows([N,A], (module_info({p},L), member(N/A,L)), Out)"
            for p in paths
        ),
    ]
    # The names of the other systems are a source that the generator does not use.
    others = {key for name in ("swi", "gnu", "scryer") for key in table(name)["builtins"]}
    named = (key.rpartition("/") for key in sorted(others) if key[0].isalpha())
    facts = "".join(f"candidate('{name}', {arity}).\n" for name, _, arity in named)
    [[declared, builtins, *exports]] = answers(node_modules, "trealla", Run(RUNNER + facts, goals))
    assert (1150, "fx", "dynamic") in operators(declared) <= set(trealla.operators)
    assert len(keys(builtins)) > 150
    unknown = [key for key in keys(builtins) if not is_known(trealla, key)]
    assert [key for key in unknown if not trealla.is_evaluable(key)] == []
    for path, text in zip(paths, exports, strict=True):
        assert set() < keys(text) <= trealla.library(path).exports.keys(), path


def test_scryer_defines_what_its_table_says(node_modules):
    scryer = get_dialect("scryer")
    paths = ["lists", "reif", "assoc", "si", "ordsets", "dcgs", "format", "between", "pairs"]
    exported = {
        key for path in paths for key in scryer.library(path).exports if key[0].isidentifier()
    }
    imports = "".join(f":- use_module(library({path})).\n" for path in paths)
    facts = "".join(f"export('{name}', {arity}).\n" for name, arity in [*exported, ("absent", 1)])
    # With unbound arguments, some would search for ever.
    missing = (
        "export(N,A), length(Args,A), maplist(=(0),Args), H =.. [N|Args],"
        " catch((H, fail), error(E,_), E = existence_error(procedure,N/A))"
    )
    program = imports + RUNNER + facts
    [[declared, undefined]] = answers(
        node_modules, "scryer", Run(program, [OPERATORS, f"rows([N,A], ({missing}), Out)"])
    )
    imported = {op for path in paths for op in scryer.library(path).operators}
    assert (700, "xfx", "=..") in operators(declared) <= {*scryer.operators, *imported}
    assert keys(undefined) == {("absent", 1)}


def _short(file):
    return f"{file.parent.name if file.stem == 'signatures' else file.stem}.txt"


def test_signatures_hold_in_the_later_release(node_modules):
    # The other files are slow to sample, or their libraries are not in this build.
    names = "json nb_set prolog_versions strings system/dicts"
    files = [signature_file(name) for name in names.split()]
    texts = {file.name: file.read_text() for file in DRIVER.parent.glob("signature_*.pl")}
    texts |= {
        _short(file): file.read_text()
        for file in [*files, DATA / "types.pl", DATA / "functions.pl"]
    }
    texts["wrong.txt"] = "% sampled\nsucc(+integer, integer).\n"
    tasks = [
        *(
            ["signatures", "types.txt", module_of(f), _short(f), *paths_of(module_of(f))]
            for f in files
        ),
        ["functions", "functions.txt"],
        ["signatures", "types.txt", "system", "wrong.txt"],
    ]
    texts["signature_driver.pl"] = texts["signature_driver.pl"].replace(
        ":- initialization(main, main).", ""
    )
    goals = [
        "retractall(signature_driver:line(_,_,_,_)), retractall(signature_types:named(_,_)),"
        f" set_random(seed(1)), with_output_to(atom(Out), signature_driver:run({task}))"
        for task in tasks
    ]
    [[*complaints, refuted]] = answers(
        node_modules, "swipl-wasm", Run(":- use_module(signature_driver).", goals, texts)
    )
    assert complaints == [""] * len(complaints)
    assert "no line covers" in refuted


def test_shared_signatures_hold_in_scryer(swipl, node_modules, tmp_path):
    shared = table("scryer")["signatures"].items()
    goals, files = [], [signature_file(f"system/{topic}") for topic in TOPICS]
    program = ATTEMPT + RUNNER
    for number, file in enumerate(files):
        wanted = [entry.partition(":")[2] for entry, module in shared if module == module_of(file)]
        calls = run(swipl, tmp_path, DRIVER, "--", "calls", DATA / "types.pl", file, *wanted)
        ending = [call for call in calls.splitlines() if "|" not in call]
        chosen = ending[:: len(ending) // MAX_CALLS + 1]
        program += "".join(f"sample({number}, ({call[:-1]})).\n" for call in chosen)
        goals.append(f"results({number}, Out)")
    [results] = answers(node_modules, "scryer", Run(program, goals))
    for file, text in zip(files, results, strict=True):
        assert len(text.splitlines()) > 5
        (tmp_path / "answers").write_text(text)
        assert (
            run(swipl, tmp_path, DRIVER, "--", "answers", DATA / "types.pl", file, "answers") == ""
        )
