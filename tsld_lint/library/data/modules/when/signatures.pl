% library(when).

% not sampled
when(+callable, any).
