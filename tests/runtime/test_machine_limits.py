"""What ends a run as incomplete, and what must not."""

import pytest
from machine_harness import load, start

from tsld_lint.library import tables
from tsld_lint.runtime.session import Failed, Session, Stopped, Succeeded
from tsld_lint.syntax.reader import Reader
from tsld_lint.syntax.terms import indicator, match, subterms

PROGRAM = """
:- table tabled/1.
:- multifile shared/1.
tabled(1).
shared(1).
loop :- loop.
double(0, T, T) :- !.
double(N, T, R) :- M is N - 1, double(M, f(T, T), R).
count([], 0).
count([_|T], N) :- count(T, M), N is M + 1.
sum(0, 0) :- !.
sum(N, E + 1) :- M is N - 1, sum(M, E).
grow(A) :- atom_concat(A, A, B), grow(B).
square(N) :- M is N * N, square(M).
alias(X, First) :- X = Y, var(First), alias(Y, First).
"""


def ending(goal, text=PROGRAM, steps=50_000, **options):
    return start(Session(load(text, **options), exact=True), goal, steps).next()


@pytest.mark.parametrize(
    ("goal", "reason"),
    [
        ("loop", "budget"),
        ("repeat, fail", "budget"),
        ("catch(loop, _, true)", "budget"),
        ("alias(X, X)", "budget"),
        ("length(L, N), N < 0", "budget"),
        ("double(60, a, T), copy_term(T, _)", "budget"),
        ("double(60, a, T), double(60, a, U), T = U", "budget"),
        ("double(60, a, T), write(T)", "budget"),
        ("X = f(X), Y = f(Y), X == Y", "budget"),
        ("X = [a|X], length(X, _)", "budget"),
        ("X = X + 1, _ is X", "budget"),
        ("X = (true, X), call(X)", "deep"),
        ("grow(a)", "budget"),
        ("length(_, 10000000000)", "too large"),
        ("functor(_, f, 10000000000)", "too large"),
        ("tab(10000000000)", "too large"),
        ("format('~*c', [10000000000, 0'a])", "too large"),
        ("_ is 9 ** (9 ** (9 ** 9))", "too large"),
        ("_ is 1 << 10000000000", "too large"),
        ("square(2)", "too large"),
        ("get_time(_)", "outside"),
        ("_ is random(6)", "outside"),
        ("read(_)", "outside"),
        ("tabled(_)", "tabling"),
        ("shared(_)", "not in view"),
        ("elsewhere:missing(1)", "not in view"),
        ("freeze(_, true)", "not a predicate that the machine runs"),
        ("nb_getval(unset, _)", "global variable"),
        ("'$bag'(_)", "not in view"),
    ],
)
def test_incomplete(goal, reason):
    found = ending(goal)
    assert isinstance(found, Stopped)
    assert reason in str(found.reason)


def test_files_are_never_touched(tmp_path):
    kept, made = tmp_path / "kept", tmp_path / "made"
    kept.write_text("")
    for goal in (f"open('{made}', write, _)", f"tell('{made}')", f"delete_file('{kept}')"):
        found = ending(goal)
        assert isinstance(found, Stopped)
        assert found.chain[-1].goal.name == goal.partition("(")[0]
    assert list(tmp_path.iterdir()) == [kept]


@pytest.mark.parametrize(
    "goal",
    [
        "numlist(1, 20000, L), count(L, 20000), copy_term(L, M), L == M, write(M)",
        "sum(20000, E), 20000 is E, assertz(kept(x)), findall(E, true, [F]), E = F",
        "X = f(X)",
    ],
)
def test_depth_does_not_use_pythons_stack(goal):
    assert isinstance(ending(goal, PROGRAM + ":- dynamic kept/1.", 1_000_000), Succeeded)


def test_flags_that_change_the_semantics():
    text = ":- set_prolog_flag(prefer_rationals, true).\n"
    assert "prefer_rationals" in str(ending("_ is 1 / 2", text).reason)


def test_other_dialects():
    assert isinstance(ending("atom([]), 2.0 is 4 / 2", "", dialect="gnu"), Succeeded)
    assert isinstance(ending("atom([])", ""), Failed)
    assert isinstance(ending("_ is 2 ** 3", "", dialect="gnu"), Stopped)


def test_the_prelude_defines_each_private_goal_that_it_calls(request):
    database = Session(load(""), exact=True).database
    folder = request.config.rootpath / "tsld_lint" / "library" / "data" / "modules"
    private = {
        (path.parent.name, key)
        for path in folder.glob("*/runtime.pl")
        for sentence in Reader(path.read_text("utf-8"), tables.notation())
        for part in subterms((match(sentence.term, ":-", 2) or (sentence.term,))[-1])
        if (key := indicator(part)) and key[0].startswith("$")
    }
    assert len(private) > 50
    for module, key in private:
        assert database.procedure(f"\0{module}", key).key == key
