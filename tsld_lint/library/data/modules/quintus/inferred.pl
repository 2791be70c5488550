% Written by scripts/tables/generate_inferred_signatures.py.
abs(evaluable, number).
acos(evaluable, float).
asin(evaluable, float).
atan(evaluable, float).
atan2(evaluable, evaluable, float).
atom_char(atom, integer).
ceiling(evaluable, integer).
cos(evaluable, float).
current_stream(any, (is(read) ; is(write)), stream).
floor(evaluable, integer).
genarg(integer, compound, any).
log(evaluable, float).
log10(evaluable, float).
midstring(word, word, word).
midstring(word, word, word, integer).
midstring(word, word, word, integer, integer).
midstring(word, word, word, integer, integer, integer).
pow(evaluable, evaluable, number).
round(evaluable, integer).
sign(evaluable, number).
sin(evaluable, float).
skip_line(stream).
sqrt(evaluable, float).
stream_position(stream, any, compound).
tan(evaluable, float).
unix((is(cd) ; is(shell) ; term(access(any, any)) ; term(args(any)) ; term(argv(any)) ; term(cd(any)) ; term(shell(any)) ; term(system(any)))).
