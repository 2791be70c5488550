"""`check --fix` and `check --diff`."""

import stat
import subprocess
from pathlib import Path

import pytest
from command_line import lint, workspace, write  # noqa: F401

from tsld_lint.config.configuration import Configuration
from tsld_lint.config.settings import Layer
from tsld_lint.driver.fixing import fixes_by_file, revise
from tsld_lint.driver.run import check_project
from tsld_lint.errors import LintError

WRONG = "% caf\xe9\nage(tom, 15).\nnamed('Jos\xe9', N) :- age(15,\n  N).\nold :- age(tom, '15')."
RIGHT = "% caf\xe9\nage(tom, 15).\nnamed('Jos\xe9', N) :- age(N,\n  15).\nold :- age(tom, 15)."


def saved(text, encoding, line_end):
    mark = "\ufeff" * encoding.startswith("marked ")
    return (mark + text.replace("\n", line_end)).encode(encoding.removeprefix("marked "))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "marked utf-8", "latin-1", "marked utf-16-be", "utf-16-le"]
)
def test_a_fix_changes_nothing_but_the_slip(encoding, line_end):
    path = Path("a.pl")
    path.write_bytes(saved(WRONG, encoding, line_end))
    path.chmod(0o750)
    done = lint("check", "--fix")
    assert (done.exit_code, done.stdout) == (0, "")
    assert "Fixed 2 findings in 1 file." in done.stderr
    assert path.read_bytes() == saved(RIGHT, encoding, line_end)
    assert stat.S_IMODE(path.stat().st_mode) == 0o750


@pytest.mark.parametrize("name", ["a.pl", "my file.pl", 'odd"name.pl'])
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8", "\n"), ("latin-1", "\r\n")])
def test_the_patch_applies(name, encoding, line_end):
    path = Path(name)
    path.write_bytes(saved(WRONG, encoding, line_end))
    done = lint("check", "--diff")
    assert done.exit_code == 1
    assert path.read_bytes() == saved(WRONG, encoding, line_end)
    subprocess.run(["git", "apply", "--whitespace=nowarn"], input=done.stdout_bytes, check=True)
    assert path.read_bytes() == saved(RIGHT, encoding, line_end)


def test_what_has_no_fix_is_still_reported_and_what_is_suppressed_is_left():
    kept = (
        "age(tom, 15).\na :- age(tom, '15').  % tsld-lint: ignore[blamed-clause]\nb :- age(1, 2).\n"
    )
    write({"a.pl": kept + "c :- age(tom, '15').\n"})
    done = lint("check", "--fix", "--format=concise")
    assert (done.exit_code, done.stdout.count("\n"), done.stdout[:7]) == (1, 1, "a.pl:3:")
    assert Path("a.pl").read_text() == kept + "c :- age(tom, 15).\n"


def test_a_file_that_has_changed_is_refused():
    write({"a.pl": WRONG})
    report = check_project(["a.pl"], Configuration(Layer(), None))
    write({"a.pl": "\n" + WRONG})
    with pytest.raises(LintError, match=r"a\.pl: it has changed since it was checked"):
        revise("a.pl", fixes_by_file(report)["a.pl"], report)


@pytest.mark.parametrize(
    "flags", ["--fix --diff", "--fix -", "--diff --output o", "--fix --write-baseline b"]
)
def test_flags_that_contradict(flags):
    write({"a.pl": WRONG})
    assert lint("check", "a.pl", *flags.split()).exit_code == 2
    assert Path("a.pl").read_text("utf-8") == WRONG
