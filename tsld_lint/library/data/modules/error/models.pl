% library(error), for the type analysis. must_be/2 takes its types from declared_types.pl.

type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).
existence_error(Kind, Name) :- throw(error(existence_error(Kind, Name), _)).
existence_error(Kind, Name, Set) :- throw(error(existence_error(Kind, Name, Set), _)).
permission_error(Action, Kind, Name) :- throw(error(permission_error(Action, Kind, Name), _)).
representation_error(What) :- throw(error(representation_error(What), _)).
resource_error(What) :- throw(error(resource_error(What), _)).
syntax_error(What) :- throw(error(syntax_error(What), _)).
