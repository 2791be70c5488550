% library(clpfd).

% sampled
'#='(fd_expression, fd_expression).
'#\\='(fd_expression, fd_expression).
'#<'(fd_expression, fd_expression).
'#>'(fd_expression, fd_expression).
'#=<'(fd_expression, fd_expression).
'#>='(fd_expression, fd_expression).
'#\\'(fd_formula).
'#\\'(fd_formula, fd_formula).
'#/\\'(fd_formula, fd_formula).
'#\\/'(fd_formula, fd_formula).
'#<==>'(fd_formula, fd_formula).
'#==>'(fd_formula, fd_formula).
'#<=='(fd_formula, fd_formula).
in(fd_variable, +fd_domain).
ins(+list(fd_variable), +fd_domain).
indomain(integer).
label(+list(integer)).
labeling(+list(callable), +list(integer)).
all_different(+list(fd_variable)).
all_distinct(+list(fd_variable)).
sum(+list(fd_variable), fd_relation, fd_expression).
scalar_product(+list(integer), +list(fd_variable), fd_relation, fd_expression).
element(fd_variable, +nonempty(fd_variable), fd_variable).
tuples_in(+list(list(fd_variable)), +list(list(integer))).
global_cardinality(+list(fd_variable), +list(integer - fd_variable)).
global_cardinality(+list(fd_variable), +list(integer - fd_variable), +list(any)).
circuit(+list(fd_variable)).
chain(+list(fd_variable), +fd_relation). % intended
lex_chain(+list(list(fd_variable))). % intended
serialized(+list(fd_variable), +list(integer)). % intended
cumulative(+list(task(any, any, any, any, any))).
cumulative(+list(task(any, any, any, any, any)), +list(any)).
disjoint2(+list(compound)). % intended
automaton(+list(fd_variable), +list(compound), +list(compound)).
zcompare(any, fd_variable, fd_variable).
transpose(+list(list(A)), list(list(A))).
fd_var(fd_variable).
fd_inf(any, (integer ; is(inf))).
fd_sup(any, (integer ; is(sup))).
fd_size(any, (integer ; is(sup))).
fd_dom(any, fd_domain).
