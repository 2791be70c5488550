% The directives of Trealla's format/2, in the notation of swi.pl.

directive(call, [letters, any]).
directive(*, [whole_expression]).
directive(a, [(atomic ; chars)]).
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
directive(s, [any]).
directive(i, [any]).
directive(k, [any]).
directive(p, [any]).
directive(q, [any]).
directive(w, [any]).
directive('W', [any, any]).
directive(n, []).
directive('N', []).
directive(t, []).
directive('|', []).
directive(+, []).
directive(~, []).
