"""Calls that succeed in a real system are not reported in its dialect."""

import itertools
from pathlib import Path
from string import ascii_letters

import pytest
from prolog_driver import run
from wasm_prolog import Run, answers

import tsld_lint

VOCABULARY = Path(__file__).with_name("vocabulary.pl")
CLPFD = ":- use_module(library(clpfd))."
CLPZ = ":- use_module(library(clpz))."
FORMAT = ":- use_module(library(format)). :- use_module(library(dcgs))."

ITEMS = ["_", "1", "97", "1.5", "1+1", "a", "true", "[]", '"ab"', "[97]", "[a,b]", "f(x)"]
ARGUMENTS = ["[]", "a", "[a,[]]", "[2,97]", "[1+1,97]", *(f"[{item}]" for item in ITEMS)]
COLUMNS = ['"~*c"', '"~*n"', '"~2f"', '"~8r"', '"~2L"']
TEMPLATES = [f'"~{letter}"' for letter in ascii_letters + "@|+~"] + COLUMNS
SPELLINGS = ["'~w'", "[126,119]", "['~',w]", "[]", "1", "f(x)"]
FORMATS = [f"{t},{a}" for t, a in itertools.product(TEMPLATES + SPELLINGS, ARGUMENTS)]
SWI_FORMATS = [f"format({call})" for call in [*FORMATS, '"~W",[a,_{quoted:true}]']]

VALUES = ["_", "1", "1.5", "a", "[]", "[_]", "[1,2]", "[a]", "[[1]]", "'..'(1,2)", "_+1"]
FUNCTIONS = ["sign(_)", "_/2", "#(_)", "?(_)", "abs(_)", "popcount(1)", "\\(1)", "a+1", "f(1)"]
UNARY = ["label", "indomain", "all_different", "all_distinct", "circuit"]
BINARY = ["in", "ins", "labeling", "tuples_in"]
COMPARISONS = ["#=", "#\\\\=", "#<", "#>", "#=<", "#>="]
CONSTRAINTS = [
    *(f"{name}({a})" for name in UNARY for a in VALUES),
    *(f"{name}({a},{b})" for name in BINARY for a in VALUES for b in VALUES),
    *(f"'{name}'(_,{a})" for name in COMPARISONS for a in VALUES + FUNCTIONS),
    *(f"sum({a},'#=',{b})" for a in VALUES for b in ("_", "_+1", "a")),
    *(f"scalar_product([1],{a},'#<',2)" for a in VALUES),
    *(f"element(_,{a},_)" for a in VALUES),
    "in(_,\\(1))", "in(_,{1})", "in(_,'..'(inf,sup))", "in(_,\\/(1,2))",
]  # fmt: skip

# Trealla has no inference limit, so these are calls that are known to end.
TERMS = ["_", "a", '"ab"', '"1"', "1", "f(x)", "[]", "[1,2]", "[b-1]"]
TWO = "atom_length atom_chars atom_codes char_code number_chars number_codes sort msort keysort"
THREE = "atom_concat functor arg compare"
ON_LISTS = "append reverse same_length length sum_list pairs_keys pairs_values"
BUILT_INS = [
    *(f"{name}({a},{b})" for name in TWO.split() for a in TERMS for b in TERMS),
    *(
        f"{name}({','.join(abc)})"
        for name in THREE.split()
        for abc in itertools.product(TERMS[:6], repeat=3)
    ),
    *(f"{name}({a},_)" for name in ON_LISTS.split() for a in TERMS[1:]),
    *(f"sub_atom({a},_,_,_,{b})" for a in TERMS for b in TERMS[:4]),
]


def reported(goals, dialect, header=""):
    program = header + "".join(f"\nt{n}(_) :- {goal}." for n, goal in enumerate(goals))
    found = tsld_lint.check_source(program, dialect=dialect)
    return {goals[d.location.line - 2] for d in found if d.level != "note"}


def trial(goals, header=""):
    """A run whose one answer has a `y` for each goal that succeeds."""
    facts = "".join(f"goal(({goal})).\n" for goal in goals)
    program = f"""{header}\n{facts}
        :- dynamic(verdict/1).
        trial(_) :- goal(G), (catch(G, _, fail) -> V = y ; V = n), assertz(verdict(V)), fail.
        trial(Out) :- findall(V, verdict(V), Vs), atom_chars(Out, Vs).
    """
    return Run(program, ["trial(Out)"])


def check(goals, verdicts, dialect, header=""):
    working = {goal for goal, verdict in zip(goals, verdicts, strict=True) if verdict == "y"}
    found = reported(goals, dialect, header)
    assert len(working) > 20
    assert len(found) > 20
    assert sorted(working & found) == []


def check_vocabulary(text):
    goals = text.splitlines()
    assert "char_type('1',decimal(_))" in goals
    assert reported(goals, "swi", CLPFD) == set()


def test_closed_lists_have_every_word_of_swipl(swipl, tmp_path):
    goal = "working_calls(Text), write(Text)"
    check_vocabulary(run(swipl, tmp_path, "-g", goal, "-t", "halt", VOCABULARY))


def test_closed_lists_have_every_word_of_the_later_release(node_modules):
    search = Run(VOCABULARY.read_text(), ["working_calls(Out)"])
    check_vocabulary(answers(node_modules, "swipl-wasm", search)[0][0])


def test_format_in_swipl(swipl, tmp_path):
    (tmp_path / "trial.pl").write_text(trial(SWI_FORMATS).program)
    goal = "with_output_to(string(_), trial(Out)), write(Out)"
    check(SWI_FORMATS, run(swipl, tmp_path, "-g", goal, "-t", "halt", "trial.pl"), "swi")


@pytest.mark.parametrize(
    ("package", "dialect", "goals", "header"),
    [
        ("swipl-wasm", "swi", SWI_FORMATS, ""),
        ("trealla", "trealla", [f"format({call})" for call in FORMATS], ""),
        ("scryer", "scryer", [f"phrase(format_({call}),_)" for call in FORMATS], FORMAT),
        ("trealla", "trealla", CONSTRAINTS, CLPZ),
        ("scryer", "scryer", CONSTRAINTS, CLPZ),
        ("trealla", "trealla", BUILT_INS, ""),
    ],
    ids=["swi-format", "trealla-format", "scryer-format", "trealla-clpz", "scryer-clpz", "trealla"],
)
def test_against_an_npm_build(node_modules, package, dialect, goals, header):
    [[verdicts]] = answers(node_modules, package, trial(goals, header))
    check(goals, verdicts, dialect, header)


@pytest.mark.parametrize(
    ("goal", "refusing"),
    [
        ("format(hello, [])", {"scryer"}),
        ('format("~w", a)', {"scryer"}),
        ('format("~a", ["ab"])', {"scryer"}),
        ('format("~d", [a])', {"scryer", "trealla", "swi"}),
        ('format(user_error, "~w ~w", [a])', {"scryer", "trealla", "swi"}),
    ],
)
def test_each_dialect_refuses_what_its_system_does(goal, refusing):
    headers = {"scryer": FORMAT, "trealla": "", "swi": ""}
    assert {name for name, header in headers.items() if reported([goal], name, header)} == refusing


def test_a_list_of_chars_is_a_string_in_trealla():
    assert reported(['X = "ab", string(X)'], "trealla") == set()
