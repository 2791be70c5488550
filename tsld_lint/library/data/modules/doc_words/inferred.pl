% Written by scripts/tables/generate_inferred_signatures.py.
doc_related_word(any, any, (integer ; float)).
