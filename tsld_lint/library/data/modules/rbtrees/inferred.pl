% Written by scripts/tables/generate_inferred_signatures.py.
rb_apply(rbtree, any, any, rbtree).
rb_fold(any, rbtree, any, any).
rb_map(rbtree, any).
rb_map(rbtree, any, rbtree).
rb_partial_map(rbtree, any, any, rbtree).
