% library(apply), for the machine. The list comes first in each loop, for the sake of indexing.

maplist(G, As) :- '$map'(As, G).
maplist(G, As, Bs) :- '$map'(As, Bs, G).
maplist(G, As, Bs, Cs) :- '$map'(As, Bs, Cs, G).
maplist(G, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, G).
'$map'([], _).
'$map'([A|As], G) :- call(G, A), '$map'(As, G).
'$map'([], [], _).
'$map'([A|As], [B|Bs], G) :- call(G, A, B), '$map'(As, Bs, G).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), '$map'(As, Bs, Cs, G).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), '$map'(As, Bs, Cs, Ds, G).

include(G, Xs, In) :- '$split'(Xs, G, In, _).
exclude(G, Xs, Out) :- '$split'(Xs, G, _, Out).
partition(G, Xs, In, Out) :- '$split'(Xs, G, In, Out).
'$split'([], _, [], []).
'$split'([X|Xs], G, In, Out) :-
    ( call(G, X) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ),
    '$split'(Xs, G, Ins, Outs).
convlist(G, As, Bs) :- '$convert'(As, Bs, G).
'$convert'([], [], _).
'$convert'([A|As], Bs, G) :- ( call(G, A, B) -> Bs = [B|More] ; Bs = More ), '$convert'(As, More, G).

foldl(G, As, V0, V) :- '$fold'(As, G, V0, V).
foldl(G, As, Bs, V0, V) :- '$fold'(As, Bs, G, V0, V).
'$fold'([], _, V, V).
'$fold'([A|As], G, V0, V) :- call(G, A, V0, V1), '$fold'(As, G, V1, V).
'$fold'([], [], _, V, V).
'$fold'([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), '$fold'(As, Bs, G, V1, V).
foldl(G, As, Bs, Cs, V0, V) :- '$fold'(As, Bs, Cs, G, V0, V).
'$fold'([], [], [], _, V, V).
'$fold'([A|As], [B|Bs], [C|Cs], G, V0, V) :- call(G, A, B, C, V0, V1), '$fold'(As, Bs, Cs, G, V1, V).
foldl(G, As, Bs, Cs, Ds, V0, V) :- '$fold'(As, Bs, Cs, Ds, G, V0, V).
'$fold'([], [], [], [], _, V, V).
'$fold'([A|As], [B|Bs], [C|Cs], [D|Ds], G, V0, V) :-
    call(G, A, B, C, D, V0, V1), '$fold'(As, Bs, Cs, Ds, G, V1, V).
scanl(G, As, V0, [V0|Vs]) :- '$scan'(As, G, V0, Vs).
'$scan'([], _, _, []).
'$scan'([A|As], G, V0, [V|Vs]) :- call(G, A, V0, V), '$scan'(As, G, V, Vs).
