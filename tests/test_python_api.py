import os
from pathlib import Path

import pytest
from command_line import BROKEN, CLEAN, write
from command_line import workspace as workspace

from tsld_lint import IncompleteError, LintError, check_paths, check_source


def places(diagnostics):
    return [(d.location.path, d.location.line, d.rule) for d in diagnostics]


def test_paths_are_checked_as_on_the_command_line_but_nothing_is_written():
    write({"src/a.pl": CLEAN + BROKEN, "src/b.pl": "p(a b). % tsld-lint: ignore\n"})
    for paths in ("src", Path("src"), [Path("src/b.pl"), "src/a.pl"]):
        assert places(check_paths(paths)) == [("src/a.pl", 2, "syntax-error")]
    assert check_paths("src", ignore=["syntax-error"]) == check_paths([]) == []
    assert os.listdir() == ["src"]


def test_source_is_checked_as_if_saved_at_its_path():
    assert places(check_source("\ufeffp.\r" + BROKEN)) == [("<source>", 2, "syntax-error")]
    write({"src/ops.pl": ":- module(ops, [op(700, xfx, ===>)]).\n", "src/a.pl": BROKEN})
    assert check_source(":- use_module(ops).\na ===> b.\n", "src/a.pl") == []


def test_queries():
    (diagnostic,) = check_source(CLEAN, queries=["age(15, tom)"])
    assert (diagnostic.rule, diagnostic.location.path) == ("query-type-error", "<query>")


def test_an_unreadable_file_raises_with_what_the_others_gave():
    write({"a.pl": BROKEN})
    with pytest.raises(IncompleteError, match=r"cannot read gone\.pl") as raised:
        check_paths(["gone.pl", "a.pl"])
    assert places(raised.value.diagnostics) == [("a.pl", 1, "syntax-error")]


def test_bad_arguments():
    with pytest.raises(LintError, match="did you mean `syntax-error`"):
        check_source(CLEAN, select=["syntax"])
    with pytest.raises(LintError, match="unknown dialect"):
        check_source(CLEAN, dialect="lisp")
    with pytest.raises(TypeError, match="selected"):
        check_source(CLEAN, selected=[])
    with pytest.raises(TypeError, match="list of strings"):
        check_source(CLEAN, queries="age(1, 2)")
