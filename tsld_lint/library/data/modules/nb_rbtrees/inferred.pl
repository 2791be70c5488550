% Written by scripts/tables/generate_inferred_signatures.py.
nb_rb_get_node(rbtree, any, any).
nb_rb_node_value(compound, any).
