"""The few messages and mends whose words matter beyond the rule that they belong to."""

import tsld_lint


def only(program):
    (found,) = tsld_lint.check_source(program)
    return found


def test_a_template_in_its_place_is_not_swapped_away():
    found = only("greet(Out) :- format(Out, 'Hello~n', extra).")
    assert (found.rule, found.help) == ("format-arguments", "")


def test_a_template_out_of_place_is_swapped_back():
    found = only('show(Out) :- format("~w~n", Out, [x]).')
    assert "takes stream or output such as atom(A) as its first" in found.message
    assert found.help.endswith('format(Out, "~w~n", [x])')


def test_a_wide_compound_of_anything_is_named_by_its_arity():
    found = only("options(walk(_, _, _, _, _, _, _)).\nbad :- options(3).")
    assert found.message.endswith("but takes (walk/7)")
