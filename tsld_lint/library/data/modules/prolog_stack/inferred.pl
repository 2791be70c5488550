% Written by scripts/tables/generate_inferred_signatures.py.
print_prolog_backtrace(stream, any). % intended
print_prolog_backtrace(stream, any, any). % intended
