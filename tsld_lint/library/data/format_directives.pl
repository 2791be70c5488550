% The types of the arguments that each directive of format/2 takes. `*` is a column argument.

directive(*, [integer]).
directive(a, [atomic]).
directive(c, [integer]).
directive(d, [whole_expression]).
directive('D', [whole_expression]).
directive('I', [whole_expression]).
directive(r, [whole_expression]).
directive('R', [whole_expression]).
directive(e, [evaluable]).
directive('E', [evaluable]).
directive(f, [evaluable]).
directive(g, [evaluable]).
directive('G', [evaluable]).
directive(h, [evaluable]).
directive('H', [evaluable]).
directive(s, [(atom ; string ; list(integer) ; list(atom))]).
directive(@, [callable]).
directive(i, [any]).
directive(k, [any]).
directive(p, [any]).
directive(q, [any]).
directive(w, [any]).
directive('W', [any, list(any)]).
directive(n, []).
directive('N', []).
directive(t, []).
directive('|', []).
directive(+, []).
directive(~, []).
