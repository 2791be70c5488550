% Written by scripts/tables/generate_inferred_signatures.py.
'C'([any|any], any, any).
checklist(any, list(any)).
convert_time((number ; term(date(any, any, any)) ; term(date(any, any, any, any, any, any, any, any, any))), any).
convert_time(number, integer, integer, integer, integer, integer, integer, integer).
current_module(atom, any).
current_mutex(stream, any, any).
current_thread(thread, any).
displayq(stream, any).
export_list(atom, any).
feature((atom ; blob ; [] ; term(':'(any, any))), any).
free_variables(any, list(any)).
message_queue_size(thread, any).
proper_list(list(any)).
read_clause(stream, any).
read_pending_input(stream, any, any).
read_variables(stream, any, any).
set_feature((atom ; blob ; [] ; term(':'(any, any))), any).
sformat(string, any).
sformat(string, any, any).
sublist(any, list(any), list(any)).
substring(text, evaluable, integer, text).
