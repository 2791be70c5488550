% Written by scripts/tables/generate_inferred_signatures.py.
foldl(any, list(any), list(any), list(any), list(any), any, any).
partition(any, open_list, any, any, any).
scanl(any, list(any), list(any), any, nonempty(any)).
scanl(any, list(any), list(any), list(any), any, nonempty(any)).
scanl(any, list(any), list(any), list(any), list(any), any, nonempty(any)).
