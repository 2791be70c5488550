import json

import pytest
from command_line import diagnostics, found, lint, write
from command_line import workspace as workspace

IGNORE = "% tsld-lint: ignore[syntax-error]"
BAD = "p(a b)."


def lines(text, *flags):
    write({"a.pl": text + "\n"})
    return [entry.removeprefix("a.pl:") for entry in found("a.pl", *flags)]


@pytest.mark.parametrize(
    ("text", "left"),
    [
        (f"{BAD} {IGNORE}\n{BAD}", [2]),
        (f"{IGNORE}\n{BAD}\n{BAD}", [3]),
        (f"{IGNORE}\n\n%! p(+X)\n/* More. */\np :-\n  true,\n  q(a b).\n{BAD}", [8]),
        (f"p :-\n  {IGNORE}\n  % why\n  q(a b).\n{BAD}", [5]),
        (f"/* tsld-lint: ignore[syntax-error] */ {BAD}\n{BAD}", [2]),
        (f"/*\n * tsld-lint: ignore[syntax-error]\n */\n{BAD}\n{BAD}", [5]),
        (f"{BAD} % old code {IGNORE}", []),
        (f"{BAD} %tsld-lint:ignore", []),
        (f"{BAD}\n% tsld-lint: ignore-file\n{BAD}", []),
        (f"{BAD}\n% tsld-lint: ignore-file[syntax-error]\n{BAD}", []),
        (f"p('{IGNORE}'). {BAD}", [1]),
        (f"% tsld-lint: a linter. See tsld-lint: ignore[syntax-error].\n{BAD}", [2]),
    ],
)
def test_what_a_comment_covers(text, left):
    assert lines(text) == [f"{line} syntax-error" for line in left]


def test_a_comment_inside_a_clause_covers_one_line():
    text = f"p :-\n  {IGNORE}\n  true,\n  q(a b)."
    assert lines(text) == ["2 unused-suppression", "4 syntax-error"]


@pytest.mark.parametrize(
    ("comment", "message"),
    [
        ("ignore[wrong-arity]", "hides no `wrong-arity`"),
        ("ignore-file[wrong-arity]", "hides no `wrong-arity`"),
        ("ignore[syntax-eror]", "did you mean `syntax-error`?"),
        ("ingore[syntax-error]", "not understood"),
        ("disable=syntax-error", "not understood"),
        ("ignore[syntax-error", "not understood"),
        ("ignore(syntax-error)", "not understood"),
        ("ignore syntax-error", "not understood"),
        ("ignore[]", "not understood"),
    ],
)
def test_a_comment_that_misses_hides_nothing_and_says_why(comment, message):
    write({"a.pl": f"{BAD} % tsld-lint: {comment}\n"})
    error, warning = diagnostics()
    assert (error["rule"], warning["rule"]) == ("syntax-error", "unused-suppression")
    assert message in warning["message"]


def test_each_rule_of_a_list_must_be_used():
    write({"a.pl": f"{BAD} % tsld-lint: ignore[syntax-error, wrong-arity]\n"})
    assert [d["help"] for d in diagnostics()] == ["remove `wrong-arity` from it"]


def test_when_an_idle_comment_is_reported():
    assert lines("p. % tsld-lint: ignore") == lines(f"p. {IGNORE}") == ["1 unused-suppression"]
    assert lines(f"p. {IGNORE}", "--ignore=syntax-error") == []
    assert lines("p. % tsld-lint: ignore", "--ignore=syntax-error") == []
    assert lines(f"p. {IGNORE}", "--ignore=unused-suppression") == []
    assert lines("p. % tsld-lint: ignore[syntax-error, unused-suppression]") == []
    assert lines(f"% tsld-lint: ignore-file[unused-suppression]\np. {IGNORE}") == []


def test_an_included_file_has_its_own_comments():
    write({"a.pl": ":- include(b).\n", "b.pl": f"{BAD} {IGNORE}\n{BAD}\n"})
    assert found("a.pl") == found("a.pl", "b.pl") == ["b.pl:2 syntax-error"]


def test_sarif_keeps_what_is_suppressed_with_the_reason():
    write({"a.pl": f"{BAD} {IGNORE} -- only for YAP\n"})
    result = lint("a.pl", "--format=sarif")
    (kept,) = json.loads(result.stdout)["runs"][0]["results"]
    assert kept["suppressions"] == [{"kind": "inSource", "justification": "only for YAP"}]
    assert result.exit_code == 0
    without = lint("a.pl", "--format=sarif", "--omit-suppressed")
    assert json.loads(without.stdout)["runs"][0]["results"] == []


@pytest.mark.parametrize("space", ["\u00a0", "\u202f", "\u3000", "\u200b"], ids=ascii)
def test_any_space_will_do(space):
    comment = "% tsld-lint: ignore [syntax-error, unused-suppression] why".replace(" ", space)
    write({"a.pl": f"p(a b). {comment}\nq(a b).\n"})
    assert found() == ["a.pl:2 syntax-error"]
