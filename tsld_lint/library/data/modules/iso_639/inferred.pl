% Written by scripts/tables/generate_inferred_signatures.py.
iso_639(atom, atom).
iso_639_2(atom, atom).
iso_639_3(atom, atom).
