% library(plunit).

% not sampled
run_tests(+(atom ; list(any) ; qualified)).
