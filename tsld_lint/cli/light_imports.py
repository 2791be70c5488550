"""Spares a short run the parts of a library that it does not use."""

from __future__ import annotations

import sys
from importlib.util import find_spec, module_from_spec


def put_off_front_of(package: str) -> None:
    """Its modules can be imported, but its `__init__` runs only if one of its names is used."""
    spec = None if package in sys.modules else find_spec(package)
    if spec is None or (loader := spec.loader) is None:
        return
    module = sys.modules[package] = module_from_spec(spec)

    def load(name: str) -> object:
        del vars(module)["__getattr__"]
        loader.exec_module(module)
        return getattr(module, name)

    vars(module)["__getattr__"] = load
