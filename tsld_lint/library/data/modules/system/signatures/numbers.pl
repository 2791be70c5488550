% Arithmetic relations.

% sampled
between(+integer, +(integer ; is(inf) ; is(infinite)), integer).
succ(+integer, integer).
succ(integer, +integer).
plus(+integer, +integer, integer).
plus(+integer, integer, +integer).
plus(integer, +integer, +integer).
divmod(+integer, +integer, integer, integer).
nth_integer_root_and_remainder(+whole, +integer, integer, integer).
rational(rational, integer, integer).
float_class(+float, atom).
float_parts(+number, number, integer, integer).
bounded_number(number, number, +number).
current_arithmetic_function(callable).

% not sampled
set_random(+compound).
random_property(compound).
