"""The paper again, plainly and slowly, sharing no code with the product.

A variable is a capitalised string, a constant any other string or a number, and a compound or an
atom of a clause is a tuple `(name, *arguments)`. A clause is `(head, body)`.
"""

from itertools import count, product

from tsld_lint.tsld.truth import Truth

UNIVERSE = (1, 2, "a", "b", 0.5)
TYPES = (int, str, float)


def is_variable(term):
    return isinstance(term, str) and term[0].isupper()


def text(term):
    if not isinstance(term, tuple):
        return str(term)
    return f"{term[0]}({', '.join(map(text, term[1:]))})" if term[1:] else term[0]


def query_text(atoms):
    return ", ".join(map(text, atoms))


def program_text(clauses):
    return "".join(
        text(head) + (f" :- {query_text(body)}" if body else "") + ".\n" for head, body in clauses
    )


def apply(bindings, term):
    if isinstance(term, tuple):
        return (term[0], *(apply(bindings, arg) for arg in term[1:]))
    return bindings.get(term, term)


def variables(*terms):
    found = set()
    for term in terms:
        found |= variables(*term[1:]) if isinstance(term, tuple) else {term}
    return set(filter(is_variable, found))


def plain_unifier(first, second):
    """Martelli and Montanari's algorithm, which knows no types. None if it fails."""
    solved, rest = {}, [(first, second)]
    while rest:
        t, s = (apply(solved, side) for side in rest.pop(0))
        if t == s:
            continue
        if not is_variable(t):
            t, s = (s, t) if is_variable(s) else (t, s)
        if is_variable(t) and t not in variables(s):
            solved = {name: apply({t: s}, value) for name, value in solved.items()} | {t: s}
        elif isinstance(t, tuple) and isinstance(s, tuple) and (t[0], len(t)) == (s[0], len(s)):
            rest[:0] = zip(t[1:], s[1:], strict=True)
        else:
            return None
    return solved


def type_of(term):
    """Variables stand for types, so terms can have one type just if these terms unify."""
    if isinstance(term, tuple):
        return (term[0], *map(type_of, term[1:]))
    return term if is_variable(term) else type(term).__name__


def flat_unification(atom, head):
    """Definition 2 for atoms with no function symbols."""
    solved, flag = {}, Truth.TRUE
    for pair in zip(atom[1:], head[1:], strict=True):
        t, s = (apply(solved, side) for side in pair)
        if is_variable(t) or is_variable(s):
            new = {t: s} if is_variable(t) else {s: t}
            solved = {name: apply(new, value) for name, value in solved.items()} | new
        elif t != s:
            flag &= Truth.FALSE if type(t) is type(s) else Truth.WRONG
    return flag, solved


def derivations(clauses, query, failed=False, used=(), fresh=None):
    """Definitions 3 to 5: each branch's end, and the lines of its input clauses."""
    fresh = fresh or count()
    if not query:
        yield "false" if failed else "success", used
        return
    for line, (head, body) in enumerate(clauses, 1):
        if head[0] != query[0][0]:
            continue
        renaming = {name: f"V{next(fresh)}" for name in variables(head, *body)}
        flag, mgu = flat_unification(query[0], apply(renaming, head))
        if flag is Truth.WRONG:
            yield "wrong", (*used, line)
        elif flag is Truth.FALSE:
            yield from derivations(clauses, query[1:], True, (*used, line), fresh)
        else:
            goals = [apply(mgu, a) for a in (*(apply(renaming, b) for b in body), *query[1:])]
            yield from derivations(clauses, goals, failed, (*used, line), fresh)


def states(*atoms):
    names = sorted(variables(*atoms))
    for values in product(UNIVERSE, repeat=len(names)):
        yield dict(zip(names, values, strict=True))


def least_fixed_point(clauses):
    """T_P, iterated from the empty set."""
    atoms = set()
    while True:
        following = {
            apply(state, head)
            for head, body in clauses
            for state in states(head, *body)
            if all(apply(state, goal) in atoms for goal in body)
        }
        if following == atoms:
            return atoms
        atoms = following


class Interpretation:
    """Accepts `atoms`. A predicate's domain is the types of its atoms there and in `refused`."""

    def __init__(self, atoms, refused=()):
        self.atoms = atoms
        self.domains = {type_of(atom) for atom in (*atoms, *refused)}

    def of_query(self, atoms, state):
        value = Truth.TRUE
        for atom in (apply(state, atom) for atom in atoms):
            if type_of(atom) not in self.domains:
                value &= Truth.WRONG
            elif atom not in self.atoms:
                value &= Truth.FALSE
        return value

    def models_in(self, clause, context):
        head, body = clause
        return all(
            self.of_query(body, state).implies(self.of_query([head], state)) is Truth.TRUE
            for state in states(head, *body)
            if all(type(value) is context[name] for name, value in state.items())
        )

    def models(self, clauses):
        """In some context. Clauses share no variables, so each may choose its own."""
        return all(
            any(self.models_in((head, body), context) for context in contexts(head, *body))
            for head, body in clauses
        )


def contexts(*atoms):
    names = sorted(variables(*atoms))
    for types in product(TYPES, repeat=len(names)):
        yield dict(zip(names, types, strict=True))


def ill_typed(clauses):
    return not Interpretation(least_fixed_point(clauses)).models(clauses)


def random_term(random, depth=3):
    if depth == 0 or random.random() < 0.3:
        return random.choice(("X", "Y", "Z", "X", "Y", "W", *UNIVERSE))
    name, arity = random.choice((("f", 2),) * 8 + (("g", 1), ("f", 1)))
    return (name, *(random_term(random, depth - 1) for _ in range(arity)))


ARITIES = {"p": 2, "q": 1, "r": 1}


def random_atom(random, names=tuple(ARITIES)):
    name = random.choice(names)
    return (name, *(random.choice(("X", "Y", "X", *UNIVERSE)) for _ in range(ARITIES[name])))


def random_program(random, recursive=False):
    """Function-free. Without recursion a body calls only earlier predicates, so trees end."""
    clauses, names = [], list(ARITIES)
    for position, name in enumerate(names):
        callable_names = names if recursive else names[:position]
        for _ in range(random.randint(1, 3)):
            size = random.choice((0, 0, 1, 2)) if callable_names else 0
            body = [random_atom(random, callable_names) for _ in range(size)]
            clauses.append((random_atom(random, [name]), body))
    return clauses
