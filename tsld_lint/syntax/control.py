"""The control constructs: goals whose arguments are goals of the same body."""

CONDITIONALS = (("->", 2), ("*->", 2))
DISJUNCTIONS = ((";", 2), ("|", 2))
CONTROL = frozenset({(",", 2), ("\\+", 1), *DISJUNCTIONS, *CONDITIONALS})
