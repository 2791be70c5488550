% library(unix).

% not sampled
pipe(stream, stream).
kill(+whole, +(atom ; whole)).
