% Written by scripts/tables/generate_inferred_signatures.py.
term_to_json(any, (integer ; float ; atom ; string ; dict ; list(any))).
term_to_json(any, any, (integer ; float ; atom ; string ; dict ; list(any))).
