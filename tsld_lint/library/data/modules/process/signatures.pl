% library(process).

% not sampled
process_create(+file_spec, +list(any), +(options ; qualified)).
process_wait(+integer, callable).
process_kill(+integer).
