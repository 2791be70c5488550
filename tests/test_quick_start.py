"""What stands in for slow imports behaves as they do."""

from __future__ import annotations

import pickle
import subprocess
import sys
import typing

import pytest

from tsld_lint import tuples


class Ours(tuples.NamedTuple):
    name: str
    size: int = 2

    @property
    def double(self):
        return 2 * self.size


class Theirs(typing.NamedTuple):
    name: str
    size: int = 2

    @property
    def double(self):
        return 2 * self.size


class Empty(tuples.NamedTuple):
    """It has no field."""


@pytest.mark.parametrize(
    "use",
    [
        lambda kind: kind("a"),
        lambda kind: kind(size=3, name="a").double,
        lambda kind: kind._make(["a", 4])._replace(name="b"),
        lambda kind: kind("a")._asdict(),
        lambda kind: kind._fields,
        lambda kind: hash(kind("a")),
        lambda kind: repr(kind("a")).removeprefix(kind.__name__),
        lambda kind: pickle.loads(pickle.dumps(kind("a", 5))).double,
    ],
)
def test_it_agrees_with_typing(use):
    assert use(Ours) == use(Theirs)


def test_a_wrong_field_is_refused():
    assert Empty() == ()
    for slip in (Ours, lambda: Ours("a", other=1), lambda: Ours("a")._replace(other=1)):
        with pytest.raises(TypeError):
            slip()
    with pytest.raises(AttributeError):
        Ours("a").name = "b"


def test_a_package_whose_front_is_put_off_is_whole_when_it_is_used():
    code = """if True:
        import sys
        from tsld_lint.cli.light_imports import put_off_front_of
        put_off_front_of("pyparsing")
        from pyparsing.core import Word
        print("pyparsing.helpers" in sys.modules)
        import pyparsing
        print(pyparsing.one_of("a b").parse_string("b")[0], pyparsing.Word is Word)
    """
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["False", "b", "True"]
