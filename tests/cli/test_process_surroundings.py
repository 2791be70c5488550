"""The real process: its terminal, locale, pipes and signals."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress

import pytest
from command_line import BROKEN, CLEAN, found, lint_process, write
from command_line import workspace as workspace

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices and fork")

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
TEXT = "% café\nplace('Zürich').\n\tp('é' b)."
STALLING = """
import os, sys
from tsld_lint.cli import explain
from tsld_lint.cli.main import main
from tsld_lint.driver.checker import Checker

def stall(*_, **__):
    os.write(1, b"started\\n")
    while True:
        pass

Checker.check = explain.command.callback = stall
main()
"""


def on_terminal(stream, command, **env):
    ours, theirs = os.openpty()
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, stream: theirs}
    shown = b""
    with subprocess.Popen(command, env={**os.environ, "TERM": "xterm", **env}, **streams):
        os.close(theirs)
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    return shown.decode()


def test_colour_is_for_terminals():
    write({"a.pl": BROKEN})
    command = [sys.executable, "-m", "tsld_lint", "a.pl"]
    assert on_terminal("stdout", command).startswith("\x1b[1;31merror")
    assert on_terminal("stdout", command, NO_COLOR="1").startswith("error")
    assert lint_process("a.pl").stdout.startswith(b"error")
    assert lint_process("a.pl", "--color=always").stdout.startswith(b"\x1b[")


def test_progress_is_for_long_runs_on_terminals():
    def command(quiet_seconds):
        code = (
            "from tsld_lint.cli import main, progress;"
            f"progress.QUIET_SECONDS = {quiet_seconds}; main.main()"
        )
        return [sys.executable, "-c", code, "check", "--no-cache"]

    write({"a.pl": CLEAN, "b.pl": CLEAN})
    count = "Found no problems in 2 files."
    bar = "[############------------] 1/2 files"
    assert on_terminal("stderr", command(0)) == f"\r{bar}\r{' ' * len(bar)}\r{count}\r\n"
    assert on_terminal("stderr", command(1000)) == f"{count}\r\n"
    assert subprocess.run(command(0), capture_output=True).stderr.decode() == f"{count}\n"


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode() + b"\r\n\x1a",
        TEXT.replace("\n", "\r").encode(),
    ],
    ids=["utf-8", "marked", "utf-16", "cp1252", "dos", "mac"],
)
def test_files_as_people_save_them(data):
    write({"mes règles/a b.pl": data})
    assert found() == ["mes règles/a b.pl:3 syntax-error"]


def test_an_ascii_locale():
    write({"é/é.pl": TEXT, "ü/a.pl": BROKEN, "tsld-lint.toml": 'exclude = ["ü"]'})
    text = lint_process("check", env=ASCII_LOCALE)
    assert text.returncode == 1
    assert b"--> \\xe9/\\xe9.pl:3:" in text.stdout
    for name in ("json", "sarif", "gitlab"):
        flags = ("check", "--format", name, "--query", "place(é b)")
        done = lint_process(*flags, env=ASCII_LOCALE)
        assert json.loads(done.stdout) == json.loads(lint_process(*flags).stdout)


@pytest.mark.parametrize("name", ["text", "concise", "sarif", "json", "github", "gitlab"])
def test_a_file_name_that_is_no_text(name):
    write({os.fsdecode(b"caf\xe9.pl"): BROKEN})
    done = lint_process("check", "--format", name)
    assert done.returncode == 1
    assert b"caf" in done.stdout


@pytest.mark.parametrize("arguments", [["a.pl"], ["explain"], ["--help"]])
def test_a_closed_pipe_ends_quietly(arguments):
    write({"a.pl": BROKEN * 3000})
    reading, writing = os.pipe()
    os.close(reading)
    done = lint_process(*arguments, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("arguments", [["a.pl"], ["--help"]])
def test_a_full_disk_is_an_error(arguments):
    write({"a.pl": BROKEN})
    with open("/dev/full", "w") as full:
        done = lint_process(*arguments, stdout=full)
    assert (done.returncode, done.stderr) == (2, b"tsld-lint: no space left on device\n")


@pytest.mark.parametrize("arguments", [["--jobs=1"], ["--jobs=2"], ["explain"]])
def test_ctrl_c_ends_quietly_and_leaves_no_worker(arguments):
    write({"a.pl": CLEAN, "b.pl": CLEAN})
    process = subprocess.Popen(
        [sys.executable, "-c", STALLING, *arguments],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        # A shell's background job starts with Ctrl-C ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        assert process.stdout.readline() == b"started\n"
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate(timeout=60)
        assert (process.returncode, errors) == (130, b"")
        with pytest.raises(ProcessLookupError):
            os.killpg(process.pid, 0)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
