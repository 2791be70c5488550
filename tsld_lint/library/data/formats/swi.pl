% The types of the arguments that each directive of format/2 takes. `*` is a column argument.
% `call` gives the types of the template and of the arguments as a whole.

directive(call, [letters, any]).
directive(*, [whole_expression]).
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
directive('F', [evaluable]).
directive(g, [evaluable]).
directive('G', [evaluable]).
directive(h, [evaluable]).
directive('H', [evaluable]).
directive(s, [letters]).
directive(@, [callable]).
directive(i, [any]).
directive(k, [any]).
directive(p, [any]).
directive(q, [any]).
directive(w, [any]).
directive('W', [any, options]).
directive(n, []).
directive('N', []).
directive(t, []).
directive('|', []).
directive(+, []).
directive(~, []).
