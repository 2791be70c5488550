% Threads, queues, mutexes and engines. A program may name each with an atom.

% not sampled
thread_self(thread).
thread_join(+thread).
thread_join(+thread, callable).
thread_detach(+thread).
thread_property(thread, callable).
thread_send_message(+thread, any).
thread_send_message(+thread, any, +options).
thread_get_message(any).
thread_get_message(+thread, any).
thread_get_message(+thread, any, +options).
thread_peek_message(any).
thread_peek_message(+thread, any).
message_queue_create(blob/symbol).
message_queue_create(symbol, +options).
message_queue_destroy(+thread).
message_queue_property(thread, callable).
mutex_create(blob/symbol).
mutex_create(symbol, +options).
mutex_destroy(+(blob ; atom)).
mutex_lock(+(blob ; atom)).
mutex_trylock(+(blob ; atom)).
mutex_unlock(+(blob ; atom)).
engine_next(+thread, any).
engine_post(+thread, any).
engine_post(+thread, any, any).
engine_destroy(+thread).
