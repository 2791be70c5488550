"""A missing operator is blamed on the import only where the import is at fault."""

import pytest

import tsld_lint

IMPORT = ":- use_module(library(clpfd)).\n"


@pytest.mark.parametrize(
    ("program", "said"),
    [
        ("p(X) :- X #= 1.\n", "import it first"),
        ("p(X) :- X #= 1.\n" + IMPORT, "import on line 2 comes too late"),
        (IMPORT + "p(X) :- X #= 1 X #> 0.\n", "before `X`"),
        ("p(X) :- q(in) r(X).\n", "before `r`"),
    ],
)
def test_the_advice_fits_the_imports(program, said):
    (found,) = tsld_lint.check_source(program)
    assert said in found.message
    assert ("library" in found.message) == ("import" in said)
