% GNU Prolog's finite domain built-ins. tests/library/test_gnu_constraints.py tries them there.

fd_domain((fd_variable ; list(fd_variable)), +integer, +integer).
fd_domain((fd_variable ; list(fd_variable)), +list(integer)).
fd_domain([], any).
fd_domain_bool((fd_variable ; list(fd_variable))).
fd_labeling((fd_variable ; list(fd_variable))).
fd_labeling((fd_variable ; list(fd_variable)), +list(any)).
fd_labelingff((fd_variable ; list(fd_variable))).
fd_all_different(+list(fd_variable)).
fd_element(fd_variable, +list(integer), fd_variable).
'#='(fd_expression, fd_expression).
'#\\='(fd_expression, fd_expression).
'#<'(fd_expression, fd_expression).
'#>'(fd_expression, fd_expression).
'#=<'(fd_expression, fd_expression).
'#>='(fd_expression, fd_expression).
