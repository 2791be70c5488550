"""Runs signature_driver.pl."""

import subprocess
from pathlib import Path

import tsld_lint.library

DATA = Path(tsld_lint.library.__file__).parent / "data"
TABLES = DATA.parent.parent / "dialects" / "data"
DRIVER = Path(__file__).with_name("signature_driver.pl")


def run(swipl, folder, *arguments):
    done = subprocess.run(
        [swipl, "-q", "-f", "none", *map(str, arguments)],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
