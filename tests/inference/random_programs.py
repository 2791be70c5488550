"""Seeded random programs: recursion, lists, arithmetic, cut, negation and meta-calls.

Each simple goal has a line of its own, so that a line number names it.
"""

import random

ARITIES = {"p": 1, "q": 2, "r": 2, "s": 3, "t": 1}
CONSTANTS = ["0", "1", "2", "1.5", "a", "b", "pi", "[]", '"s"', "[1]", "[a,b]", "[1,2,3]", "f(a)"]
BUILTINS = [
    "T = T", "V = T", "V = T", "V == T", "V \\== T", "V \\= T", "V is E", "V is E", "E < E",
    "E =:= E", "atom(V)", "integer(V)", "number(V)", "var(V)", "nonvar(V)", "is_list(V)",
    "compound(V)", "atomic(V)", "callable(V)", "member(T, T)", "member(V, V)", "append(T, T, V)",
    "append(V, V, T)", "select(V, T, V)", "nth1(V, T, V)", "last(T, V)", "length(T, V)",
    "reverse(T, V)", "msort(T, V)", "sum_list(T, V)", "atom_length(T, V)", "atom_codes(T, V)",
    "atom_chars(V, T)", "succ(V, V)", "functor(T, V, V)", "arg(1, T, V)", "V =.. T", "T =.. V",
    "copy_term(T, V)", "pairs_keys_values(V, V, V)", "between(1, 2, V)", "must_be(integer, V)",
    "setarg(1, V, T)", "maplist(C1, T)", "maplist(C2, T, V)", "maplist(C2, V, V)",
    "foldl(C3, T, T, V)", "include(C1, T, V)", "exclude(C1, V, V)", "call(C1, T)", "call(V, T)",
    "call(C2, V, V)", "findall(T, G, V)", "bagof(V, G, V)", "forall(G, G)", "once(G)", "ignore(G)",
    "aggregate_all(count, G, V)", "catch(G, _, true)", "phrase(C2, T, V)", "fail", "!", "!", "!",
]  # fmt: skip
CLOSURES = {
    "C1": ["p", "t", "q(V)", "r(T)", "atom", "integer", "[L]>>q(L, V)"],
    "C2": ["q", "r", "s(T)", "=", "succ", "[L, M]>>(M = f(L))"],
    "C3": ["s", "plus", "[L, M, N]>>(N = [L|M])"],
}


class Writer:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.lines = []
        self.goal_lines = set()

    def variable(self):
        return self.random.choice("XXYYZW")

    def term(self, depth=2):
        shape = self.random.random()
        if shape < 0.5 or (not depth and shape < 0.75):
            return self.variable()
        if shape < 0.75 or not depth:
            return self.random.choice(CONSTANTS + list(ARITIES)[:2])
        form = self.random.choice(["[{}|{}]", "[{}|{}]", "[{},{}]", "[{}]", "f({})", "({}-{})"])
        return form.format(self.term(depth - 1), self.term(depth - 1))

    def expression(self):
        form = self.random.choice(
            ["{}", "{}", "{} + {}", "{} - 1", "{} mod 2", "{} / 2", "{} * 1.5"]
        )
        return form.format(*(self.random.choice(["X", "Y", "Z", "1", "2"]) for _ in range(2)))

    def call(self):
        name = self.random.choice(list(ARITIES))
        return f"{name}({', '.join(self.term() for _ in range(ARITIES[name]))})"

    def filled(self, template):
        for hole, closures in CLOSURES.items():
            template = template.replace(hole, self.random.choice(closures))
        holes = {"V": self.variable, "T": self.term, "E": self.expression, "G": self.call}
        return "".join(holes[c]() if c in holes else c for c in template)

    def goals(self, count, depth):
        for number in range(count):
            if number:
                self.lines.append(",")
            form = self.random.random()
            if depth and form < 0.2:
                for piece in self.random.choice(
                    ["( -> ; )", "( ; )", "\\+(( ))", "( *-> ; )"]
                ).split():
                    self.lines.append(piece)
                    if not piece.endswith(")"):
                        self.goals(self.random.randint(1, 2), depth - 1)
            else:
                self.lines.append(
                    self.call() if form < 0.5 else self.filled(self.random.choice(BUILTINS))
                )
                self.goal_lines.add(len(self.lines))

    def program(self):
        for name, arity in ARITIES.items():
            for _ in range(self.random.randint(2, 3)):
                head = f"{name}({', '.join(self.term() for _ in range(arity))})"
                count = self.random.choice([0, 0, 0, 1, 1, 2, 3])
                self.lines.append(head + (" :-" if count else ""))
                self.goals(count, 2)
                self.lines.append(" .")
        return self

    def text(self, marking=False):
        """With `marking`, each goal notes its line when it succeeds."""
        return "".join(
            f"({line}, user:mark({number}))\n"
            if marking and number in self.goal_lines
            else line + "\n"
            for number, line in enumerate(self.lines, 1)
        )

    def queries(self):
        generic = [f"{name}({', '.join('_' * arity)})" for name, arity in ARITIES.items()]
        return generic + [self.call() for _ in range(15)]
