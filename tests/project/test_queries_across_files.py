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
    assert got == ["<query>:1 not-checked"]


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
