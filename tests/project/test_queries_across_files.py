from pathlib import Path

import pytest
from command_line import CLEAN, diagnostics, found, lint, write
from command_line import workspace as workspace


@pytest.fixture(autouse=True)
def project(workspace):
    write({"ages.pl": CLEAN, "rules.pl": ":- op(700, xfx, ===>).\na ===> b.\n"})


@pytest.mark.parametrize("query", ["age(15, tom)", "age(15, tom).", "?- age(15, tom)."])
def test_a_query_is_judged_by_the_file_that_defines_it(query):
    assert found("--query", query) == ["<query>:1 query-type-error"]


def test_a_file_that_lacks_the_predicate_or_the_operator_keeps_quiet():
    assert found("--query", "age(tom, _)", "--query", "a ===> _") == []


def test_a_query_that_no_file_can_answer_is_reported_once():
    write({"script.pl": "use strict;\n"})
    got = [entry for entry in found("--query", "age(tom, _)", "--query", "nope(1)") if "<" in entry]
    assert got == ["<query>:1 undefined-predicate"]


def test_unreadable_queries_are_told_apart():
    got = diagnostics("--query", "p(a b)", "--query", "q(a b)")
    assert [d["rule"] for d in got] == ["syntax-error"] * 2
    assert got[0]["fingerprint"] != got[1]["fingerprint"]


def test_configured_queries_and_their_file_which_is_no_program():
    write({"tsld-lint.toml": 'queries = ["age(1, 1)"]\nquery-files = ["asked.pl"]'})
    write({"asked.pl": "age(tom, _).\n?- age(a, a).\nage(b, b). % tsld-lint: ignore\n"})
    assert found() == ["<query>:1 query-type-error", "asked.pl:2 query-type-error"]


def test_a_missing_file_of_queries_is_an_error():
    result = lint("ages.pl", "--queries", "gone.pl")
    assert result.exit_code == 2
    assert "cannot read the queries in gone.pl" in result.stderr


def test_an_undefined_query_gets_the_nearest_name_of_any_file():
    write({"a.pl": "p :- q.\nq.\n", "family.pl": "parent(X, Y) :- X = tom, Y = bob.\n"})
    (finding,) = diagnostics("--query", "parnet(tom, X)")
    assert (finding["rule"], "parent" in finding["help"]) == ("undefined-predicate", True)
    assert lint("--query", "parnet(tom, X)").exit_code == 1


@pytest.mark.parametrize(
    ("query", "rules"),
    [
        ("left(1, 2)", ["wrong-arity"]),
        ("left(X), nope(X)", ["undefined-predicate"]),
        ("left(X), findall(Y, nope(Y), X)", ["undefined-predicate"]),
        ("findall(X, nope(X), _)", ["undefined-predicate"]),
        ("findall(X, left(X), _)", []),
        ("left(X), right(X)", ["not-checked"] * 2),
        ("assertz(made(1)), made(_)", ["not-checked"]),
        ("[other], made(_)", ["not-checked"]),
    ],
)
def test_a_goal_is_undefined_only_if_every_file_lacks_it(query, rules):
    write({"l.pl": "left(X) :- X = [].\n", "r.pl": "right(X) :- X = [].\n"})
    assert [d["rule"] for d in diagnostics("l.pl", "r.pl", "--query", query)] == rules


def test_code_out_of_view_may_define_a_query():
    write({"uses.pl": ":- use_module(library(not_installed)).\n"})
    assert {f for f in found("--query", "nope(1)") if "<" in f} == {"<query>:1 not-checked"}


@pytest.mark.parametrize("key", ["queries", "query-files"])
@pytest.mark.parametrize(
    ("query", "rule"),
    [
        ("left(_)", None),
        ("a ===> _", None),
        ("age(1, a)", "query-type-error"),
        ("left(1, 2)", "wrong-arity"),
    ],
)
def test_a_configured_query_leaves_unrelated_files_alone(key, query, rule):
    write({"l.pl": "left(X) :- X = [].\n", "other.pl": "p :- q.\nq.\n"})
    write({"asked.pl": query + ".\n"} if key == "query-files" else {})
    write({"tsld-lint.toml": f'{key} = ["{query if key == "queries" else "asked.pl"}"]'})
    assert found("other.pl") == []
    assert [d["rule"] for d in diagnostics()] == ([rule] if rule else [])


def test_a_configured_query_that_the_project_lacks_is_undefined():
    write({"l.pl": "left(X) :- X = [].\n", "tsld-lint.toml": 'query-files = ["asked.pl"]'})
    write({"asked.pl": "nope(left).\n"})
    assert found("ages.pl") == found() == ["asked.pl:1 undefined-predicate"]
    Path("asked.pl").write_text("")
    assert found("ages.pl", "--query", "left(_)") == ["<query>:1 undefined-predicate"]
