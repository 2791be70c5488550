import pytest
from tsld_harness import diagnostics, errors

import tsld_lint


@pytest.mark.parametrize(
    ("program", "blamed"),
    [
        ("a :- b.\nb :- c.\nc :- p(x).", [3]),
        ("a :- c, p(y).\nc :- p(x).", [1, 2]),
        ("a :- q(x).\nq(1).\nq(_) :- p(x).", [3]),
        ("a :- q(x).\nq(X) :- p(X).", [1]),
        ("q(1) :- q(x).", [1]),
        ("a(1, X) :- b(X, x).\nb(1, X) :- a(X, 1).", [2]),
        ("a :- X = 1, X = x.", [1]),
        ("a :- true, p(2), p(x).", [1]),
        ("a :- write(x), p(x).", []),
        ("a :- p(x), write(x).", [1]),
        (":- if(hidden).\na :- p(x).\n:- endif.", []),
    ],
)
def test_only_root_causes_are_blamed(program, blamed):
    assert errors(program + "\np(1).") == [("blamed-clause", line) for line in blamed]


def test_a_query_is_reported_unless_a_blamed_clause_explains_it():
    program = "p(1).\nbad :- p(a).\n?- bad.\n?- p(a).\n:- p(2).\n"
    assert errors(program) == [("blamed-clause", 2), ("query-type-error", 4)]


@pytest.mark.parametrize("header", [":- module(other, [bad/0, p/1]).\n", ""])
def test_a_cause_in_another_file_is_left_to_that_file(tmp_path, header):
    (tmp_path / "other.pl").write_text(header + "p(1).\nbad :- p(a).\n?- p(b).\n")
    text = ":- ensure_loaded(other).\na :- bad.\nb :- p(a).\n"
    found = tsld_lint.check_source(text, tmp_path / "main.pl", semantics="paper")
    assert [(d.rule, d.location.line) for d in found] == [("blamed-clause", 3)]


def test_a_wrong_call_names_both_types():
    (found,) = diagnostics("teen :- age(15, tom).\n" + "age(tom, 15).\n" * 30)
    assert found.message == "age/2 is called with (integer, atom) but takes (atom, integer)"
    assert (found.predicate, found.anchor) == ("teen/0", "age(15,tom)")
    assert (found.location.column, found.location.end_column) == (9, 21)
    assert [(place.line, place.label) for place in found.related] == [
        (2, "all 30 clauses of age/2 take (atom, integer)")
    ]


def test_the_last_goal_that_is_reached_is_the_place():
    (found,) = diagnostics("p(1, a).\np(x, y).\nq(2).\nr :- p(1, X), q(X).\n")
    assert found.anchor == "q(X)"
    assert (found.related[-1].line, found.related[-1].label) == (1, "the type atom comes from here")


def test_an_error_further_in_has_a_trace():
    (found,) = diagnostics("p(1).\nq(a).\nq(X) :- p(X).\n", "q(1.1)")
    assert found.message == (
        "calling q/1 leads to a type error: p/1 is called with (float) but takes (integer)"
    )
    assert [(place.path, place.line) for place in found.trace] == [
        ("<query>", 1),
        ("program.pl", 3),
    ]


def test_undecided_trees_make_two_notes_at_most():
    program = "".join(f"a{n} :- write({n}).\nb{n} :- b{n}.\n" for n in range(20))
    unknown, spent = diagnostics(program, steps=50)
    assert unknown.message.endswith(
        "write/1 is not part of the paper's language (19 more in this file)"
    )
    assert "budget is spent" in spent.message
    assert [(note.rule, note.location.line) for note in (unknown, spent)] == [
        ("not-checked", 1),
        ("not-checked", 2),
    ]
