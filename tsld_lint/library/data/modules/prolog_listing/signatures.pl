% library(listing).

% sampled
portray_clause(any).
portray_clause(+stream, any).
