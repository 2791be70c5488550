% Taking clauses away.

% not sampled
retract(+callable). % intended
retractall(+callable). % intended
