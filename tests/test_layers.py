"""Source flows one way: a package imports only from those above it."""

import ast
from pathlib import Path

import tsld_lint

LAYERS = """
    components syntax dialects loadgraph program library tsld inference
    runtime rules report project cli
""".split()


def test_no_package_imports_from_one_below_it():
    root = Path(tsld_lint.__file__).parent
    imports = [
        (layer, node.module.split(".")[1], path.name)
        for layer in LAYERS
        for path in (root / layer).glob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.module.startswith("tsld_lint.")
    ]
    assert len(imports) > 100
    assert [i for i in imports if LAYERS.index(i[1]) > LAYERS.index(i[0])] == []
