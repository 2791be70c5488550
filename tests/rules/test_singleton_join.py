"""A singleton and the fault that follows from it are one finding, whichever rules are on."""

import pytest

import tsld_lint

SUM = "sum([], 0).\nsum([H|T], Sum) :- sum(T, Rest), Sum is H+Rets.\n"


@pytest.mark.parametrize("ignored", [[], ["singleton-variable"]])
def test_the_error_stays_and_points_at_the_other_spelling(ignored):
    (found,) = tsld_lint.check_source(SUM, ignore=ignored)
    assert (found.rule, found.help) == ("unbound-argument", "did you mean Rest?")
    assert [where.label for where in found.related] == ["Rest is here"]


def test_the_singleton_shows_when_the_error_is_off():
    (found,) = tsld_lint.check_source(SUM, select=["singleton-variable"])
    assert found.message == "Rets is used only once, and so is Rest"


@pytest.mark.parametrize(
    ("dialect", "said"),
    [("gnu", ["GNU Prolog ignores"]), ("scryer", ["Scryer Prolog drops"]), ("trealla", [])],
)
def test_other_systems_have_their_own_warnings(dialect, said):
    text = "a(_first).\nb :- ( a(X) ; a(X) ).\na(2).\n"
    found = tsld_lint.check_source(text, dialect=dialect)
    assert len(found) == len(said)
    assert all(words in d.message for words, d in zip(said, found, strict=True))
