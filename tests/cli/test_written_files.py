import os
from pathlib import Path

import pytest
from command_line import BROKEN, CLEAN, lint, lint_process, write
from command_line import workspace as workspace

BASELINE = '{"version": 1, "findings": []}'


@pytest.fixture(autouse=True)
def project(workspace):
    write({"a.pl": ":- include('part.inc').\n" + BROKEN, "part.inc": CLEAN})
    write({"U.PL": CLEAN, "c.lp": CLEAN, "b.yap": CLEAN, "script": "#!/usr/bin/env swipl\n"})
    write({"tsld-lint.toml": 'baseline = "base.json"\nextensions = ["pl", "yap"]'})
    write({"base.json": BASELINE, "other.json": BASELINE, "package.json": '{"version": "1.0"}'})
    write({"asked.txt": "true.\n", "own.toml": "", "pyproject.toml": ""})
    os.symlink("U.PL", "soft.txt")
    os.symlink("tsld-lint.toml", "settings.txt")
    os.link("a.pl", "hard.txt")


def assert_refused(*arguments):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = lint("a.pl", "--no-cache", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert f"{arguments[1]}: that would overwrite" in result.stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize("flag", ["--output", "--write-baseline"])
@pytest.mark.parametrize(
    "arguments",
    [
        *("U.PL U.PL", "U.PL", "c.lp c.lp", "b.yap", "script", "part.inc", "soft.txt", "hard.txt"),
        *("tsld-lint.toml", "pyproject.toml", "settings.txt", "own.toml --config own.toml"),
        *("asked.txt --queries asked.txt", "c.lp --stdin-filename c.lp", "new/../U.PL"),
        *("new/../part.inc", "new/../c.lp c.lp"),
    ],
)
def test_no_input_is_overwritten(flag, arguments):
    assert_refused(flag, *arguments.split())


def test_a_report_replaces_no_baseline_and_a_baseline_nothing_else():
    assert_refused("--output", "base.json")
    assert_refused("--output", "base.json", "--baseline", "other.json")
    assert_refused("--output", "other.json", "--baseline", "other.json")
    assert_refused("--write-baseline", "package.json")
    assert_refused("--write-baseline", "new/../package.json")


def test_standard_input_is_an_input():
    with open("c.lp") as file:
        assert lint_process("-", "--output", "c.lp", stdin=file).returncode == 2
    assert Path("c.lp").read_text() == CLEAN


def test_a_report_is_replaced_whole_or_not_at_all(monkeypatch):
    write({"out.txt": "old"})
    os.chmod("out.txt", 0o600)
    os.symlink("out.txt", "latest")
    assert lint("a.pl", "--output=latest").exit_code == 1
    report = Path("out.txt").read_text()
    assert "syntax-error" in report
    assert (os.path.islink("latest"), os.stat("out.txt").st_mode & 0o777) == (True, 0o600)

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "replace", full_disk)
    assert "cannot write out.txt: no space" in lint("U.PL", "--output=out.txt").stderr
    assert Path("out.txt").read_text() == report
    assert not list(Path().glob("*.tmp"))


def test_a_stream_is_written_and_not_replaced():
    write({"log": "before\n"})
    with open("log", "a") as log:
        lint_process("a.pl", "--output=/dev/stdout", stdout=log)
    assert Path("log").read_text().startswith("before\nerror[syntax-error]")
