% Named types, for use in signatures. docs/built-ins.md describes the notation.

type(codes, list(integer)).
type(chars, list(atom)).
% What SWI-Prolog converts to text where it refuses lists, and where it takes them.
type(word, (atom ; string ; number ; [])).
type(text, (atom ; string ; number ; list(integer) ; list(atom))).
% Text where numbers are refused.
type(letters, (atom ; string ; list(integer) ; list(atom))).
% One character, in any of its spellings.
type(character, (atom ; integer ; string ; [atom] ; [integer])).
type(character_class, (atom ; digit(integer) ; xdigit(integer) ; decimal(any) ; width(integer) ; paren(character) ; quote(character) ; code(any) ; lower(character) ; upper(character) ; to_lower(character) ; to_upper(character))).
% Some built-ins take a float with no fraction for an integer.
type(whole, (integer ; float)).
type(boolean, (is(true) ; is(false))).
% What the system takes for a Boolean in an option or a flag.
type(switch, (boolean ; is(on) ; is(off) ; is(0) ; is(1))).
type(order, (is(<) ; is(=) ; is(>))).
type(pair, any - any).
% A list whose tail may be unbound or is never looked at.
type(open_list, ([] ; [any|any])).
type(options, (list(any) ; dict)).
type(some_options, (open_list ; dict)).
type(qualified, term(any : any)).
type(indicator, (term(any / any) ; term(any // any) ; term(any : any))).
type(operator_type, (is(xfx) ; is(xfy) ; is(yfx) ; is(fy) ; is(fx) ; is(xf) ; is(yf))).

% What names a global variable, an attribute or a flag. The system counts these among its atoms.
type(symbol, (atom ; [] ; blob)).
% A handle, or an alias for one.
type(stream, (blob ; atom ; [])).
type(thread, (blob ; atom ; [] ; integer)).
type(open_mode, (is(read) ; is(write) ; is(append) ; is(update))).
% Text, or a term such as library(lists) or dir/file.
type(file_spec, (atom ; string ; number ; [] ; compound)).
% Where format/3 and its kin send their output.
type(sink, (stream ; atom(any) ; string(any) ; codes(any) ; codes(any, any) ; chars(any) ; chars(any, any))).
type(date_time, date(any, any, any, any, any, any, any, any, any)).
% The forms for a URN are those of later releases.
type(uri_parts, (uri_components(any, any, any, any, any) ; urn_components(any, any, any, any, any) ; urn_components(any, any, any))).
type(dict_key, (atom ; integer ; [] ; blob)).

type(assoc, (is(t) ; t(any, any, any, any, any))).
type(nonempty_assoc, t(any, any, any, any, any)).
type(shallow_assoc, (is(t) ; t(any, any, any, assoc, assoc))).
type(rbtree, t(any, any)).
type(heap, heap(any, integer)).
% The second form is that of later releases.
type(nb_set, (nb_set(any, integer) ; nb_set(any, integer, integer, any))).
type(hashtable, ht(integer, any, any)).
type(ugraph, list(any - any)).

type(fd_bound, (integer ; is(inf) ; is(sup))).
type(fd_domain, (integer ; '..'(fd_bound, fd_bound) ; any \/ any ; \(any) ; {any})).
type(fd_relation, (is(#=) ; is(#\=) ; is(#<) ; is(#>) ; is(#=<) ; is(#>=))).
% A truth value or a constraint that can be reified.
type(fd_formula, (fd_variable ; compound)).

% `rdf:type` stands for an atom, which `rdf_meta` puts in its place as the clause is loaded.
type(resource, (atom ; qualified)).
% A property, or a path such as `oneOrMore(P)` in a goal that is translated to SPARQL.
type(rdf_path, (atom ; compound)).
type(rdf_object, (resource ; literal(any) ; literal(any, any))).
% What html//1 and its kin render.
type(html, (word ; compound)).
