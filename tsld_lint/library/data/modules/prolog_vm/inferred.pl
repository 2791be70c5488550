% Written by scripts/tables/generate_inferred_signatures.py.
clause_vm(any, list(term(vmi(any, any)))).
vmi_labels(list(term(vmi(any, any))), open_list).
