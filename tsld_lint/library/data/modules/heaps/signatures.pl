% library(heaps).

% sampled
empty_heap(heap).
singleton_heap(heap, any, any).
is_heap(heap).
add_to_heap(+heap, any, any, heap). % intended
get_from_heap(+heap, any, any, heap). % intended
delete_from_heap(+heap, any, any, heap). % intended
heap_size(+heap, integer). % intended
heap_to_list(+heap, list(pair)). % intended
list_to_heap(+list(pair), heap). % intended
merge_heaps(+heap, +heap, heap). % intended
min_of_heap(+heap, any, any). % intended
min_of_heap(+heap, any, any, any, any). % intended
