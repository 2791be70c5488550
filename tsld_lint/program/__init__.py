"""Terms to a program: directives, modules, imports, grammar rules and goals."""
