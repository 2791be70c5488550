% library(date).

% sampled
date_time_value(atom, date_time, any).
parse_time(+text, float).
parse_time(+text, atom, float).
day_of_the_week(+date(any, any, any), integer).
day_of_the_year(+date(any, any, any), integer).
