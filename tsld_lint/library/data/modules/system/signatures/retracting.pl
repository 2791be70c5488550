% Taking clauses away.

% not sampled
retract(+(callable ; [])).
retractall(+(callable ; [])).
