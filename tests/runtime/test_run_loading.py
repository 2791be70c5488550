"""`run` after a load of several files: SWI-Prolog's answer or `incomplete`, and never another."""

import subprocess

import pytest
from command_line import lint, workspace, write  # noqa: F401

ADD = ":- dynamic n/1.\nadd(X) :- assertz(n(X)).\n"
SHARED = ":- consult(shared).\n"
# A second entry point makes the file that it consults a unit of its own.
OTHER = {"other.pl": SHARED + ":- initialization(true).\n"}
MODULE = ":- module(m, [go/1]).\n"
USE = ":- use_module(m).\n"
PROGRAMS = {
    "filled by name": {"main.pl": ":- dynamic n/1.\n" + SHARED, "shared.pl": ":- assertz(n(1)).\n"},
    "filled by a call": {"main.pl": ADD + SHARED, "shared.pl": ":- add(1).\n"},
    "filled by a computed term": {
        "main.pl": ":- dynamic n/1.\n" + SHARED,
        "shared.pl": ":- atom_codes(N, [110]), T =.. [N, 1], assertz(T).\n",
    },
    "made by a directive": {"main.pl": SHARED, "shared.pl": ":- assertz(n(1)).\n"},
    "filled by the loader": {"main.pl": SHARED + ":- add(1).\n", "shared.pl": ADD},
    "initialized before the loader goes on": {
        "main.pl": ADD + SHARED + ":- add(2).\n",
        "shared.pl": ":- initialization(add(1)).\n",
    },
    "redefined by the second file": {"main.pl": "n(1).\n" + SHARED, "shared.pl": "n(2).\n"},
    "redefined by the loader": {"main.pl": SHARED + "n(1).\n", "shared.pl": "n(2).\n"},
    "dynamic in both": {
        "main.pl": ":- dynamic n/1.\nn(1).\n" + SHARED,
        "shared.pl": ":- dynamic n/1.\nn(2).\n",
    },
    "dynamic in one": {"main.pl": ":- dynamic n/1.\nn(1).\n" + SHARED, "shared.pl": "n(2).\n"},
    "declared again": {
        "main.pl": ":- dynamic n/1.\nn(1).\n" + SHARED,
        "shared.pl": ":- dynamic n/1.\n",
    },
    "a library's name": {
        "main.pl": SHARED + "n(X) :- last([1, 2], X).\n",
        "shared.pl": "last(_, mine).\n",
    },
    "a flag": {"main.pl": SHARED + "n(X) :- flag(k, X, X).\n", "shared.pl": ":- flag(k, _, 5).\n"},
    "inherited": {"main.pl": USE + "u(1).\nn(X) :- go(X).\n", "m.pl": MODULE + "go(X) :- u(X).\n"},
    "inherited until asserted": {
        "main.pl": USE + ":- dynamic u/1.\nu(1).\nn(X) :- go(X).\n",
        "m.pl": MODULE + "go(X) :- u(X).\nnever :- assertz(u(2)).\n",
    },
    "asserted beside the inherited": {
        "main.pl": USE + ":- dynamic u/1.\nu(1).\nn(X) :- go(u(2)), u(X).\n",
        "m.pl": MODULE + "go(T) :- assertz(T).\n",
    },
    "filled by a module": {"main.pl": ADD + USE, "m.pl": MODULE + "go(_).\n:- user:add(1).\n"},
    "a directive before its predicate": {"main.pl": ":- dynamic n/1.\n:- add(1).\n" + ADD},
    "asserted before its clauses": {"main.pl": ":- assertz(n(1)).\nn(2).\n"},
    "cleared before its clauses": {
        "main.pl": ":- retractall(u(_)).\nu(1).\nn(X) :- assertz(u(2)), u(X).\n"
    },
    "declared by a goal that is not run": {
        "main.pl": "u(1).\nnever :- dynamic(u/1).\nn(X) :- assertz(u(2)), u(X).\n"
    },
    "declared by a goal": {"main.pl": "u(1).\nn(X) :- dynamic(u/1), assertz(u(2)), u(X).\n"},
    "abolished": {"main.pl": "u(1).\n:- abolish(u/1).\nn(X) :- assertz(u(2)), u(X).\n"},
    "protected": {
        "main.pl": ":- set_prolog_flag(protect_static_code, true).\n"
        "u(1).\nn(X) :- clause(u(X), _).\n"
    },
    "unknown fails": {"main.pl": "i :- set_prolog_flag(unknown, fail).\n:- i.\nn(X) :- u(X).\n"},
    "another format of floats": {"main.pl": ":- set_prolog_flag(float_format, '~2f').\nn(0.5).\n"},
}
ANSWERED = {"filled by the loader", "inherited", "a library's name"}
GOAL = "catch(findall(_X, n(_X), _R), error(_E, _), functor(_E, _R, _)), print(_R), nl"


@pytest.mark.parametrize("others", [{}, OTHER], ids=["one entry point", "two"])
@pytest.mark.parametrize("name", PROGRAMS)
def test_no_wrong_answer(swipl, name, others):
    write({"tsld-lint.toml": "", "shared.pl": "", **PROGRAMS[name], **others})
    command = [swipl, "-q", "-g", GOAL, "-t", "halt", "main.pl"]
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=60
    )
    output = lint("run", "main.pl", GOAL).stdout
    if name in ANSWERED or not output.startswith("incomplete: "):
        assert output == done.stdout + "true\n"


def test_a_file_is_run_without_its_loader():
    write({"tsld-lint.toml": "", "main.pl": USE + "u(1).\n", "m.pl": MODULE + "go(X) :- u(X).\n"})
    assert lint("run", "m.pl", "go(X)").stdout.startswith("incomplete: ")
