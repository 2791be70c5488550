"""What tests need from outside the checkout. Without it they skip, except under `.ci/run`."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def pytest_runtest_setup(item):
    is_wanted = os.environ.get("TSLD_LINT_REQUIRE_ALL") or item.config.option.markexpr == "slow"
    if item.get_closest_marker("slow") and not is_wanted:
        pytest.skip("a long run: choose it with -m slow")


@pytest.fixture(scope="session")
def require():
    def present(thing, name):
        if not thing:
            give_up = pytest.fail if os.environ.get("TSLD_LINT_REQUIRE_ALL") else pytest.skip
            give_up(f"needs {name}")
        return thing

    return present


@pytest.fixture(scope="session")
def shared(require):
    folder = ROOT.parent / "shared"
    require((folder / "paper").is_dir(), "the folder ../shared")
    return folder


@pytest.fixture(scope="session")
def swipl(require):
    return require(shutil.which("swipl"), "SWI-Prolog (Debian's swi-prolog-nox)")


@pytest.fixture(scope="session")
def swi_home(swipl):
    done = subprocess.run([swipl, "--home"], capture_output=True, text=True, check=True)
    return Path(done.stdout.strip())


@pytest.fixture(scope="session")
def gprolog(require):
    return require(shutil.which("gprolog"), "GNU Prolog (Debian's gprolog)")


@pytest.fixture(scope="session")
def node_modules(require):
    require(shutil.which("node"), "Node.js (Debian's nodejs)")
    name = "npm's swipl-wasm, trealla and scryer in the folder $TSLD_LINT_NODE_MODULES"
    return Path(require(os.environ.get("TSLD_LINT_NODE_MODULES"), name)).resolve()


@pytest.fixture(scope="session")
def gprolog_examples(require):
    folder = Path("/usr/share/doc/gprolog-doc/examples")
    require(folder.is_dir(), "GNU Prolog's examples (Debian's gprolog-doc)")
    return folder
