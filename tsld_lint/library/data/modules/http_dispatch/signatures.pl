% library(http/http_dispatch).

% not sampled
http_handler(+(atom ; compound), +callable, +list(any)).
http_redirect(+atom, +(word ; compound), any).
