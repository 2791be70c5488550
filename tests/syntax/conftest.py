import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def node_modules(require):
    folder = os.environ.get("TSLD_LINT_NODE_MODULES")
    return Path(require(folder, "TSLD_LINT_NODE_MODULES, with swipl-wasm, scryer and trealla"))
