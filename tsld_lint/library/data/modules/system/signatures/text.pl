% Atoms, strings and characters.

% sampled
atom_length(+text, integer).
atom_codes(+word, codes/text).
atom_codes(atom, +letters).
atom_chars(+word, chars/text).
atom_chars(atom, +letters).
char_code(+atom, integer).
char_code(atom, +integer).
number_codes(+number, codes/letters).
number_codes(number, +letters).
number_chars(+number, chars/letters).
number_chars(number, +letters).
name(+word, codes/letters).
name((atom ; number), +letters).
atom_number(+(atom ; string), number).
atom_number(atom, +number).
number_string(+number, string/letters).
number_string(number, +letters).
atom_string(+text, string/text).
atom_string(atom, +text).
atom_concat(+word, +word, atom/word).
atom_concat(atom/word, atom/word, +word).
atomic_concat(+word, +word, atom/word).
atomic_list_concat(+list(word), atom/word).
atomic_list_concat(+list(word), +word, atom/word).
atomic_list_concat(nonempty(atom)/list(word), +word, +word).
atomics_to_string(+list(word), string/word).
atomics_to_string(+list(word), +word, string/word).
atomics_to_string(nonempty(atom)/list(word), +word, +word).
atom_prefix(+word, atom/word).
sub_atom(+word, integer, integer, integer, atom/word).
sub_atom_icasechk(+text, integer, +text).
upcase_atom(+word, atom/word).
downcase_atom(+word, atom/word).
char_type(atom/character, character_class).
code_type(integer/character, character_class).
collation_key(+word, (atom ; string)).
normalize_space(+sink, +text).
wildcard_match(+text, +text).
wildcard_match(+text, +text, +options).
dwim_match(+text, +text).
dwim_match(+text, +text, atom).

string_length(+text, integer).
string_chars(+text, chars/text).
string_chars(string, +text).
string_codes(+text, codes/text).
string_codes(string, +text).
string_code(integer, +letters, integer/character).
get_string_code(+whole, +text, integer).
string_concat(+word, +word, string/word).
string_concat(string/word, string/word, +word).
string_lower(+word, string/word).
string_upper(+word, string/word).
string_bytes(+letters, codes, +atom).
string_bytes(string, +letters, +atom).
sub_string(+text, integer, integer, integer, string/text).
split_string(+letters, +letters, +letters, nonempty(string)).
text_to_string(+letters, string/text).

term_to_atom(any, atom/text).
term_string(any, string/text).
term_string(any, string/text, +options).
atom_to_term(+text, any, list(atom = any)).
read_term_from_atom(+text, any, +options).
write_length(any, integer, +options).
