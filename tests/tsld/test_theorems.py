"""The paper's theorems on random terms and programs, and the cases that its letter misses."""

from collections import Counter
from random import Random

import paper_model as model
from tsld_harness import errors, leaves, lines, load, solve, tree_of

from tsld_lint.tsld.truth import Truth

TRUE, FALSE, WRONG = Truth


def random_equations():
    random = Random(1)
    for _ in range(2_000):
        first, second = model.random_term(random), model.random_term(random)
        yield first, second, solve(model.text(first), model.text(second))


def random_programs(seed, number=200, recursive=False):
    random = Random(seed)
    for _ in range(number):
        clauses = model.random_program(random, recursive)
        query = [model.random_atom(random) for _ in range(random.randint(1, 2))]
        yield clauses, load(model.program_text(clauses)), query


def test_connectives_are_table_1():
    assert [[p & q for q in Truth] for p in Truth] == [
        [TRUE, FALSE, WRONG], [FALSE, FALSE, WRONG], [WRONG] * 3,
    ]  # fmt: skip
    assert [[p | q for q in Truth] for p in Truth] == [
        [TRUE, TRUE, WRONG], [TRUE, FALSE, WRONG], [WRONG] * 3,
    ]  # fmt: skip
    assert [~p for p in Truth] == [FALSE, TRUE, WRONG]
    assert [FALSE.implies(q) for q in Truth] == [TRUE, TRUE, WRONG]
    assert [TRUE.implies(q) for q in Truth] == [TRUE, FALSE, WRONG]


def test_theorem_1_success_is_that_of_plain_unification():
    seen = Counter()
    for first, second, solution in random_equations():
        plain = model.plain_unifier(first, second)
        seen[solution.truth] += 1
        assert (solution.truth is TRUE) == (plain is not None), (first, second)
        if plain is not None:
            assert dict(solution.bindings) == {x: model.text(t) for x, t in plain.items()}
    assert all(seen[truth] > 100 for truth in Truth)


def test_theorem_2_wrong_terms_never_have_one_type():
    wrong = [(t, s) for t, s, solution in random_equations() if solution.truth is WRONG]
    assert len(wrong) > 100
    for first, second in wrong:
        assert model.plain_unifier(model.type_of(first), model.type_of(second)) is None


def test_trees_and_blame_are_those_of_the_definitions():
    verdicts = Counter()
    for clauses, program, query in random_programs(2):
        branches = list(model.derivations(clauses, query))
        tree = tree_of(program, model.query_text(query), steps=50_000)
        used = {line for _, inputs in branches for line in inputs}
        cleared = {line for end, inputs in branches if end != "wrong" for line in inputs}
        assert leaves(tree) == [end for end, _ in branches]
        assert lines(tree.blamed_clauses) == sorted(used - cleared)
        verdicts[tree.verdict] += 1
    assert len(verdicts) == 3


def test_theorem_3_1_every_instance_of_an_answer_is_in_the_least_model():
    answers = 0
    for clauses, program, query in random_programs(3, recursive=True):
        meaning = model.Interpretation(model.least_fixed_point(clauses))
        for node in tree_of(program, model.query_text(query), steps=150).nodes:
            if node.leaf and node.leaf.value == "success":
                answers += 1
                constants = {str(value): value for value in model.UNIVERSE}
                pairs = (binding.split(" = ") for binding in node.detail.split(", ") if binding)
                answer = {name: constants.get(value, value) for name, value in pairs}
                instance = [model.apply(answer, atom) for atom in query]
                assert {meaning.of_query(instance, s) for s in model.states(*instance)} == {TRUE}
    assert answers > 100


def test_theorem_3_2_a_program_with_a_type_error_is_ill_typed():
    blamed = well_typed = 0
    for recursive in (False, True):
        for clauses, program, _ in random_programs(4, 120, recursive):
            found = errors(program, steps=150) or tree_of(program, steps=150).blamed_clauses
            ill_typed = model.ill_typed(clauses)
            assert ill_typed or not found, model.program_text(clauses)
            blamed += bool(found)
            well_typed += not ill_typed
    assert blamed > 30 and well_typed > 30


def test_theorem_3_3_a_query_with_a_type_error_is_wrong_in_every_state():
    reported = 0
    for clauses, program, query in random_programs(5, recursive=True):
        if ("query-type-error", 1) in errors(program, model.query_text(query), steps=150):
            reported += 1
            meaning = model.Interpretation(model.least_fixed_point(clauses))
            assert {meaning.of_query(query, state) for state in model.states(*query)} == {WRONG}
    assert reported > 20


def test_atom_by_atom_agrees_with_the_product_tree():
    seen = Counter()
    for clauses, program, _ in random_programs(6):
        product = tree_of(program, steps=3_000)
        if product.reasons:
            continue
        atoms = [tree_of(program, atom).verdict.value for atom in ("p(X, Y)", "q(X)", "r(X)")]
        assert (product.verdict.value == "successful") == (set(atoms) == {"successful"})
        assert (product.verdict.value == "finitely-erroneous") == ("finitely-erroneous" in atoms)
        literal = set(lines(product.blamed_clauses))
        causes = {line for _, line in errors(program)}
        own = {
            line
            for line, (_, body) in enumerate(clauses, 1)
            if all(end == "wrong" for end, _ in model.derivations(clauses, body))
        }
        assert causes <= own and bool(causes) == bool(own)
        assert causes or not literal
        if "finitely-erroneous" not in atoms:
            assert literal <= own
            # Nothing calls r/1, so only its own atom can clear one of its clauses.
            assert {line for line in own if clauses[line - 1][0][0] == "r"} <= literal
        seen[bool(causes), bool(literal)] += 1
    assert seen[True, True] > 30 and seen[False, False] > 30


def test_false_does_not_mean_that_the_terms_can_have_one_type():
    assert solve("X", "f(X)").truth is FALSE
    assert model.plain_unifier("X", model.type_of(("f", "X"))) is None


def test_the_order_of_rules_matters_with_the_occurs_check():
    assert solve("f(X, X)", "f(g(X), 1)").truth is FALSE
    assert solve("f(X, X)", "f(1, g(X))").truth is WRONG


def test_the_selection_rule_matters_because_false_forgets_bindings():
    program = "p(1, 1).\nq(a).\n"
    assert leaves(tree_of(program, "p(2, X), q(X)")) == ["false"]
    assert leaves(tree_of(program, "q(X), p(2, X)")) == ["wrong"]


def test_theorem_3_1_fails_in_a_context_that_is_too_narrow():
    fact = (("p", "X"), [])
    integers = model.Interpretation({("p", 1), ("p", 2)})
    assert leaves(tree_of(model.program_text([fact]), "p(a)")) == ["success"]
    assert integers.models_in(fact, {"X": int})
    assert integers.of_query([("p", "a")], {}) is WRONG


def test_theorem_3_2_fails_if_a_predicate_without_atoms_may_have_any_domain():
    clauses = [(("p", 1), [("p", "a")])]
    assert lines(tree_of(model.program_text(clauses)).blamed_clauses) == [1]
    assert model.least_fixed_point(clauses) == set()
    assert model.Interpretation(set(), refused=[("p", 1), ("p", "a")]).models(clauses)


def test_lemma_1_fails_when_only_two_atoms_together_are_wrong():
    body = [("p", "X"), ("q", "X")]
    clauses = [(("p", 1), []), (("q", "a"), []), (("r",), body)]
    assert errors(model.program_text(clauses)) == [("blamed-clause", 3)]
    meaning = model.Interpretation(model.least_fixed_point(clauses))
    for atom in body:
        assert TRUE in {meaning.of_query([atom], state) for state in model.states(atom)}


def test_an_ill_typed_program_may_have_no_blamed_clause():
    facts = [("age", "a", 1), ("age", "b", 2), ("person", "a")]
    clauses = [(fact, []) for fact in facts] + [(("bad",), [("age", "a", "A"), ("person", "A")])]
    assert model.ill_typed(clauses)
    assert errors(model.program_text(clauses)) == []
    assert tree_of(model.program_text(clauses)).blamed_clauses == []


def test_a_false_call_can_clear_a_root_cause_in_the_product_tree():
    program = "p(1, 1).\nq(a).\nt(1, 1).\nt(X, Y) :- p(X, Y), q(Y).\nu :- t(2, _).\n"
    assert errors(program) == [("blamed-clause", 4)]
    assert tree_of(program).blamed_clauses == []
