% library(ctypes).

% sampled
is_alnum(integer/character).
is_alpha(integer/character).
is_digit(integer/character).
is_lower(integer/character).
is_upper(integer/character).
is_punct(integer/character).
is_space(integer/character).
to_lower(integer/character, integer/character).
to_upper(integer/character, integer/character).
upper_lower(integer/character, integer/character).
