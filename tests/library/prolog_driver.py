"""Runs signature_driver.pl, and finds the tables that it is about."""

import json
import subprocess
from pathlib import Path

import tsld_lint.library

DATA = Path(tsld_lint.library.__file__).parent / "data"
TABLES = DATA.parent.parent / "dialects" / "data"
SCRIPTS = Path(__file__).resolve().parents[2] / "scripts" / "tables"
DRIVER = Path(__file__).with_name("signature_driver.pl")


def table(name):
    return json.loads((TABLES / f"{name}.json").read_text())


def module_of(file):
    return file.relative_to(DATA / "modules").parts[0]


def signature_file(name):
    """That of a module such as `lists`, or of a topic such as `system/text`."""
    module, _, topic = name.partition("/")
    return DATA / "modules" / module / (f"signatures/{topic}.pl" if topic else "signatures.pl")


def paths_of(module):
    libraries = table("swi-libraries")["libraries"]
    return sorted((path for path, entry in libraries.items() if entry["module"] == module), key=len)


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
