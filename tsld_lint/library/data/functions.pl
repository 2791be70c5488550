% Arithmetic functions: the types of the evaluated operands, and of the result under any flags.
% The first line that contains the operands' types applies, so the most general comes last.

function(integer + integer, integer).
function(rational + rational, rational).
function(float + number, float).
function(number + float, float).
function(number + number, number).
function(integer - integer, integer).
function(rational - rational, rational).
function(float - number, float).
function(number - float, float).
function(number - number, number).
function(integer * integer, integer).
function(rational * rational, rational).
function(float * number, float).
function(number * float, float).
function(number * number, number).
function(float / number, float).
function(number / float, float).
function(number / number, number).
function(number ** number, number).
function(number ^ number, number).
function(-(integer), integer).
function(-(rational), rational).
function(-(float), float).
function(-(number), number).
function(+(integer), integer).
function(+(rational), rational).
function(+(float), float).
function(+(number), number).
function(abs(integer), integer).
function(abs(rational), rational).
function(abs(float), float).
function(abs(number), number).
function(sign(integer), integer).
function(sign(rational), rational).
function(sign(float), float).
function(sign(number), number).
function(eval(integer), integer).
function(eval(rational), rational).
function(eval(float), float).
function(eval(number), number).
function(max(integer, integer), integer).
function(max(rational, rational), rational).
function(max(float, float), float).
function(max(number, number), number).
function(min(integer, integer), integer).
function(min(rational, rational), rational).
function(min(float, float), float).
function(min(number, number), number).
function(maxr(integer, integer), integer).
function(maxr(rational, rational), rational).
function(maxr(float, float), float).
function(maxr(number, number), number).
function(minr(integer, integer), integer).
function(minr(rational, rational), rational).
function(minr(float, float), float).
function(minr(number, number), number).
function(plus(integer, integer), integer).
function(plus(number, number), number).
function(roundtoward(number, any), number).
function(cmpr(number, number), number).

% Integers.
function(//(integer, integer), integer).
function(mod(integer, integer), integer).
function(rem(integer, integer), integer).
function(div(integer, integer), integer).
function(gcd(integer, integer), integer).
function(lcm(integer, integer), integer).
function(>>(integer, integer), integer).
function(<<(integer, integer), integer).
function(/\(integer, integer), integer).
function(\/(integer, integer), integer).
function(xor(integer, integer), integer).
function(getbit(integer, integer), integer).
function(\(integer), integer).
function(msb(integer), integer).
function(lsb(integer), integer).
function(popcount(integer), integer).
function(random(number), integer).
function(succ(integer), integer).
function(powm(number, number, number), integer).

% Rationals.
function(rdiv(number, number), rational).
function(numerator(rational), integer).
function(denominator(rational), integer).
function(rational(number), rational).
function(rationalize(number), rational).

% Rounding.
function(integer(number), integer).
function(truncate(number), integer).
function(trunc(number), integer).
function(round(number), integer).
function(floor(number), integer).
function(ceiling(number), integer).
function(ceil(number), integer).
function(float_integer_part(float), float).
function(float_integer_part(number), number).
function(float_fractional_part(float), float).
function(float_fractional_part(number), number).

% Floats.
function(float(number), float).
function(sqrt(number), float).
function(exp(number), float).
function(log(number), float).
function(log2(number), float).
function(log10(number), float).
function(sin(number), float).
function(cos(number), float).
function(tan(number), float).
function(cot(number), float).
function(asin(number), float).
function(acos(number), float).
function(atan(number), float).
function(acot(number), float).
function(sinh(number), float).
function(cosh(number), float).
function(tanh(number), float).
function(asinh(number), float).
function(acosh(number), float).
function(atanh(number), float).
function(acoth(number), float).
function(erf(number), float).
function(erfc(number), float).
function(lgamma(number), float).
function(atan(number, number), float).
function(atan2(number, number), float).
function(log(number, number), float).
function(copysign(float, float), float).
function(copysign(number, number), number).
function(nexttoward(number, number), float).

% Constants and clocks.
function(pi, float).
function(e, float).
function(inf, float).
function(nan, float).
function(epsilon, float).
function(cputime, float).
function(random_float, float).
function(max_integer, integer).
function(min_integer, integer).
function(max_tagged_integer, integer).
function(min_tagged_integer, integer).
function(realtime, integer).
