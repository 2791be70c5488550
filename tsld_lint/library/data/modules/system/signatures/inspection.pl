% Looking into terms.

% sampled
blob((atom ; [] ; blob), atom).
is_dict(dict, any).

% not sampled
functor(any, any, integer, atom).
cyclic_term(compound).
