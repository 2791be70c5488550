% The types that must_be/2, is_of_type/2, records and PlDoc headers name, in the notation of
% docs/built-ins.md. A name that is not here allows anything.

declared(atom, atom).
declared(atomic, atomic).
declared(between(_, _), number).
declared(bool, atom).
declared(boolean, atom).
declared(callable, callable).
declared(char, atom).
declared(chars, list(atom)).
declared(code, integer).
declared(codes, list(integer)).
declared(compound, compound).
declared(constant, atomic).
declared(dict, dict).
declared(float, float).
declared(int, integer).
declared(integer, integer).
declared(list, list(any)).
declared(list(T), list(T)).
declared(negative_integer, integer).
declared(nonneg, integer).
declared(number, number).
declared(pair, any - any).
declared(positive_integer, integer).
declared(proper_list, list(any)).
declared(proper_list(T), list(T)).
declared(rational, rational).
declared(stream, (blob ; atom)).
declared(string, string).
declared(symbol, atom).
declared(text, (atom ; string ; list(integer) ; list(atom))).
