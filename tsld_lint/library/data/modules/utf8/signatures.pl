% library(utf8).

% sampled
utf8_codes(list(any), any, any).
