% What built-ins with goal arguments do, for the type analysis. docs/built-ins.md lists the
% primitives. The first clause whose head is more general than the call applies.

once(G) :- G.
ignore(G) :- '$aside'(G), '$bind'(G).
not(G) :- \+ G.
forall(Condition, Action) :- '$aside'((Condition, Action)).
findall(T, G, L) :- '$collect'(T, G, L).
findall(T, G, L, Tail) :- '$collect'(T, G, Found), append(Found, Tail, L).
findnsols(N, T, G, L) :- '$type'(N, (integer ; count(any))), '$collect'(T, G, L), '$bind'(G).
bagof(T, G, L) :- '$collect'(T, G, L), '$bind'(G), L = [_|_].
setof(T, G, L) :- '$collect'(T, G, L), '$bind'(G), L = [_|_].

catch_with_backtrace(G, Catcher, Recovery) :- catch(G, Catcher, Recovery).
setup_call_cleanup(Setup, G, Cleanup) :- Setup, '$bind'(G), '$later'(Cleanup), G.
setup_call_catcher_cleanup(Setup, G, Catcher, Cleanup) :-
    Setup, '$bind'(G-Catcher), '$later'(Cleanup), G.
call_cleanup(G, Cleanup) :- '$later'(Cleanup), G.
with_mutex(_, G) :- G.
notrace(G) :- G.
sig_atomic(G) :- G.
$(G) :- G.
initialization(G) :- G.
initialization(G, _) :- G.
freeze(X, G) :- '$bind'(X), '$later'(G).
with_output_to(Sink, G) :- G, '$output'(Sink).

phrase(G, List) :- '$accepts'(List, open_list), '$grammar'(G, List, []).
phrase(G, List, Rest) :-
    '$accepts'(List, open_list), '$accepts'(Rest, open_list), '$grammar'(G, List, Rest).
call_dcg(G, State0, State) :- '$grammar'(G, State0, State).

format(Template) :- '$format'(Template, []).
format(Template, Arguments) :- '$format'(Template, Arguments).
format(Sink, Template, Arguments) :- '$format'(Template, Arguments), '$output'(Sink).

% Where format/3 and with_output_to/2 send their text.
'$output'(atom(A)) :- '$type'(A, atom).
'$output'(string(S)) :- '$type'(S, string).
'$output'(codes(Cs)) :- '$type'(Cs, list(integer)).
'$output'(chars(Cs)) :- '$type'(Cs, list(atom)).
'$output'(Sink) :- '$needs'(Sink, sink).

arg(N, Term, Argument) :-
    '$needs'(Term, compound), '$accepts'(N, integer), '$type'(N, integer), '$arg'(N, Term, Argument).
copy_term(Term, Copy) :- '$copy'(Term, Copy).
setarg(N, Term, Value) :-
    '$needs'(N, integer), '$needs'(Term, compound), '$arg'(N, Term, _), '$bind'(Value).
nb_setarg(N, Term, Value) :- setarg(N, Term, Value).
nb_linkarg(N, Term, Value) :- setarg(N, Term, Value).
