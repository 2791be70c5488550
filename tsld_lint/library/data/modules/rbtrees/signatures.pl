% library(rbtrees).

% sampled
rb_new(rbtree).
rb_empty(rbtree).
is_rbtree(rbtree).
rb_lookup(any, any, +rbtree).
rb_in(any, any, +rbtree).
rb_min(+rbtree, any, any).
rb_max(+rbtree, any, any).
rb_next(+rbtree, any, any, any).
rb_previous(+rbtree, any, any, any).
rb_insert(+rbtree, any, any, rbtree).
rb_insert_new(+rbtree, any, any, rbtree).
rb_update(+rbtree, any, any, rbtree).
rb_update(+rbtree, any, any, any, rbtree).
rb_delete(+rbtree, any, rbtree).
rb_delete(+rbtree, any, any, rbtree).
rb_del_min(+rbtree, any, any, rbtree).
rb_del_max(+rbtree, any, any, rbtree).
rb_clone(+rbtree, rbtree, list(pair)).
rb_visit(+rbtree, list(pair)).
rb_keys(+rbtree, list(any)).
rb_size(+rbtree, integer).
list_to_rbtree(+list(pair), rbtree).
ord_list_to_rbtree(+list(pair), rbtree). % intended
