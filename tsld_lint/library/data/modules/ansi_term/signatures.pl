% library(ansi_term).

% not sampled
ansi_format(any, +text, any).
