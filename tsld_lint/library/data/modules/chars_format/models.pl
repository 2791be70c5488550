% library(format) of Scryer and Trealla. Their directives are in ../../formats.

format(Template) :- '$format'(Template, []).
format(Template, Arguments) :- '$format'(Template, Arguments).
format(Sink, Template, Arguments) :- '$format'(Template, Arguments), '$bind'(Sink).
format_(Template, Arguments, S0, S) :- '$format'(Template, Arguments), '$bind'(S0-S).
