% Threads, engines and the stacks.

% not sampled
thread_create(+callable, thread).
thread_create(+callable, thread, +options).
thread_signal(+thread, +callable).
thread_statistics(+thread, +atom, (number ; list(number))).
mutex_property(symbol, compound).
engine_create(any, +callable, symbol).
engine_create(any, +callable, symbol, +options).
prolog_current_frame(integer).
prolog_current_choice(integer).
prolog_frame_attribute(+(integer ; atom), +callable, any).
prolog_choice_attribute(+(integer ; atom), +atom, any).
prolog_cut_to(+integer).
deterministic(boolean/(atom ; integer)).
on_signal(+(atom ; integer), any, any).
