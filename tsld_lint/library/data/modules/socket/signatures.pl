% library(socket).

% not sampled
gethostname(atom).
tcp_socket(blob).
tcp_listen(+(stream ; compound), +whole).
tcp_open_socket(+(stream ; compound), stream).
tcp_open_socket(+(stream ; compound), stream, any).
tcp_close_socket(+(stream ; compound)).
