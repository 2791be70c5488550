"""Input far beyond the usual is checked to the end: the fault after it is still found."""

import pytest

import tsld_lint

LONG = 20_000
FAULT = "late(1).\nfault :- late(a).\n"


def doubling(step):
    return "p(X0, X60) :- " + ", ".join(step.format(n + 1, n) for n in range(60))


SHAPES = {
    "long list": lambda: f"l([{','.join(['1'] * 100_000)}]).\nmain :- l(L), sum_list(L, S), S > 0.",
    "long list in a goal": lambda: f"main :- L = [{','.join(['a'] * 100_000)}], length(L, _).",
    "long body": lambda: (
        f"p(X0, X{LONG}) :- " + ", ".join(f"X{n + 1} is X{n} + 1" for n in range(LONG)) + "."
    ),
    "long chain of bindings": lambda: (
        f"p(X0, X{LONG}) :- " + ", ".join(f"X{n + 1} = [a|X{n}]" for n in range(LONG)) + "."
    ),
    "long grammar rule": lambda: "s --> " + ", ".join(["[a]"] * LONG) + ".\nmain :- phrase(s, _).",
    "many branches": lambda: (
        "p(X, Y) :- " + " ; ".join(f"X = {n} -> Y = a" for n in range(5000)) + "."
    ),
    "long sum": lambda: "main :- X is " + " + ".join(["1"] * LONG) + ", X > 0.",
    "call chain": lambda: (
        "".join(f"p{n}(X) :- p{n + 1}(X).\n" for n in range(LONG)) + f"p{LONG}(1)."
    ),
    "call cycle": lambda: (
        "p0(z).\n" + "".join(f"p{n}(s(X)) :- p{(n + 1) % 5000}(X).\n" for n in range(5000))
    ),
    "doubling": lambda: doubling("X{0} = f(X{1}, X{1})") + ".\nmain :- p(a, X), p(a, Y), X = Y.",
    "doubling backwards": lambda: doubling("X{1} = X{0} + X{0}") + ", _ is X0, X0 = X1.",
    "doubling by calls": lambda: doubling("d(X{1}, X{0})") + ".\nd(X, [X, X]).\nmain :- p(a, _).",
    "tower of powers": lambda: "main :- X is 9**(9**(9**9)), print(X).",
    "deep term": lambda: "n(" + "s(" * 5000 + "z" + ")" * 5001 + ".\nmain :- n(X), n(Y), X = Y.",
    "long number": lambda: "n(" + "7" * 50_000 + ").\nmain :- n(X), X > 1.",
}


@pytest.mark.parametrize("shape", SHAPES)
def test_checked_to_the_end(shape):
    found = tsld_lint.check_source(f"{SHAPES[shape]()}\n{FAULT}")
    assert [(d.rule, d.predicate) for d in found] == [("blamed-clause", "fault/0")]


def test_nesting_past_the_limit_is_refused_by_name():
    note, fault = tsld_lint.check_source("n(" + "s(" * 20_000 + "z" + ")" * 20_001 + f".\n{FAULT}")
    assert note.rule == "not-checked" and "limit of 10,000" in note.message
    assert fault.predicate == "fault/0"


def test_a_file_that_includes_itself(tmp_path):
    (tmp_path / "self.pl").write_text(f":- include(self).\n:- ensure_loaded(self).\n{FAULT}")
    assert [d.rule for d in tsld_lint.check_paths(tmp_path)] == ["not-checked", "blamed-clause"]
