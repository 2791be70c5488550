% library(ansi_term), for the type analysis.

ansi_format(Style, Template, Arguments) :- '$bind'(Style), '$format'(Template, Arguments).
