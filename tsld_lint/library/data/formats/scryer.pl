% The directives of Scryer's library(format), in the notation of swi.pl.

directive(call, [chars, list(any)]).
directive(*, [whole_expression]).
directive(a, [atom]).
directive(d, [whole_expression]).
directive('D', [whole_expression]).
directive('U', [whole_expression]).
directive('L', [whole_expression]).
directive(r, [whole_expression]).
directive('R', [whole_expression]).
directive(f, [evaluable]).
directive(s, [chars]).
directive(i, [any]).
directive(q, [any]).
directive(w, [any]).
directive(n, []).
directive(t, []).
directive('|', []).
directive(+, []).
directive(~, []).
