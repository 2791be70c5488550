% Clocks and dates.

% sampled
get_time(float).
stamp_date_time(+number, date(integer, integer, integer, integer, integer, float, integer, atom, atom), (atom ; integer)).
date_time_stamp(+(date_time ; date(any, any, any)), float).
format_time(+sink, +letters, +(number ; date_time ; date(any, any, any))).
format_time(+sink, +letters, +(number ; date_time ; date(any, any, any)), +atom).

% not sampled
sleep(+number).
statistics(+atom, (number ; nonempty(number))).
