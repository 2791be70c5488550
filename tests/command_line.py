"""Runs `tsld-lint` on files in the working folder. Import `workspace` to make that a fresh one."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from tsld_lint.cli.main import main

COMMAND = [sys.executable, "-m", "tsld_lint"]
CLEAN = "age(tom, 15).\n"
BROKEN = "age(tom 15).\n"
_SWITCHES = (
    "NO_COLOR",
    "FORCE_COLOR",
    "GITHUB_WORKSPACE",
    "CI_PROJECT_DIR",
    "TSLD_LINT_CACHE_DIR",
    "TSLD_LINT_TRACEBACK",
)


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch):
    folder = tmp_path / "workspace"
    folder.mkdir()
    monkeypatch.chdir(folder)
    for name in _SWITCHES:
        monkeypatch.delenv(name, raising=False)
    return folder


def write(files):
    for name, contents in files.items():
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())


def lint(*arguments, stdin=None):
    """In this process."""
    return CliRunner().invoke(main, arguments, input=stdin, catch_exceptions=False)


def lint_process(*arguments, env=None, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    environment = {**os.environ, **(env or {})}
    return subprocess.run([*COMMAND, *arguments], env=environment, timeout=120, **options)


def diagnostics(*arguments):
    result = lint("check", "--format", "json", *arguments)
    assert result.exit_code in (0, 1), result.stderr
    return json.loads(result.stdout)["diagnostics"]


def found(*arguments):
    return [f"{d['path']}:{d['line']} {d['rule']}" for d in diagnostics(*arguments)]


def files_with_findings(*arguments):
    return sorted({d["path"] for d in diagnostics(*arguments)})
