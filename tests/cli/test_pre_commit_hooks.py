"""The hooks under the real pre-commit, which installs the project from a git repository."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from command_line import BROKEN, CLEAN, lint, write
from command_line import workspace as workspace
from pre_commit.clientlib import load_manifest

ROOT = Path(__file__).resolve().parents[2]
IDENTITY = ["-c", "user.name=test", "-c", "user.email=test@example.com"]


def commit_all(folder):
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--no-verify", "-m", "test"]):
        subprocess.run(["git", *IDENTITY, *step], cwd=folder, check=True, capture_output=True)


def test_the_hooks_run_only_where_code_is_committed_or_pushed():
    stages = [set(hook["stages"]) for hook in load_manifest(str(ROOT / ".pre-commit-hooks.yaml"))]
    assert stages == [{"pre-commit", "pre-merge-commit", "pre-push", "manual"}] * 2


def test_a_scratch_file_does_not_fail_the_whole_project_hook(require):
    require(shutil.which("git"), "git")
    hook = load_manifest(str(ROOT / ".pre-commit-hooks.yaml"))[1]
    arguments = hook["entry"].split()[1:]
    write({"good.pl": CLEAN})
    commit_all(".")
    write({"scratch.pl": BROKEN})
    assert (lint(*arguments).exit_code, lint("check").exit_code) == (0, 1)
    subprocess.run(["git", "add", "scratch.pl"], check=True)
    assert lint(*arguments).exit_code == 1


@pytest.mark.slow
def test_both_hooks(require, tmp_path):
    require(shutil.which("git"), "git")
    # Installing needs the package index, which a plain test run must not depend on.
    require(os.environ.get("TSLD_LINT_REQUIRE_ALL"), "TSLD_LINT_REQUIRE_ALL=1, to run pip")
    hooks = tmp_path / "hooks"
    shutil.copytree(
        ROOT / "tsld_lint", hooks / "tsld_lint", ignore=shutil.ignore_patterns("__pycache__")
    )
    for name in ("pyproject.toml", "README.md", ".pre-commit-hooks.yaml"):
        shutil.copy(ROOT / name, hooks)
    commit_all(hooks)

    def try_repo(*files):
        """Whether each hook passed, and all that they said."""
        command = [sys.executable, "-m", "pre_commit", "try-repo", str(hooks), "--verbose"]
        environment = {**os.environ, "PRE_COMMIT_HOME": str(tmp_path / "home")}
        done = subprocess.run(
            [*command, "--files", *(f"./{name}" for name in files)],
            env=environment,
            capture_output=True,
            text=True,
        )
        lines = [line for line in done.stdout.splitlines() if "......" in line]
        return [line.rpartition(".")[2] for line in lines], done.stdout + done.stderr

    broken = ["a.pl", "b.plt", "c d.pro", "e.prolog", "F.PL", "-old.pl"]
    write(dict.fromkeys([*broken, "notes.txt", "vendor/v.pl"], BROKEN))
    write({"good.pl": CLEAN, "script.pl": "use strict;\n"})
    write({"tsld-lint.toml": 'exclude = ["vendor"]'})
    commit_all(".")

    verdicts, said = try_repo("good.pl", "script.pl", "notes.txt", "vendor/v.pl")
    assert verdicts == ["Passed", "Failed"], said
    assert "Perl" in said

    verdicts, said = try_repo(*broken)
    assert verdicts == ["Failed", "Failed"], said
    assert [said.count(f"--> {name}:1:") for name in broken] == [2] * 6
    status = subprocess.run(["git", "status", "--porcelain"], capture_output=True, check=True)
    assert status.stdout == b""
