% The options, properties, flags and type names of SWI-Prolog 9.0.4 and 10. See docs/built-ins.md.
% What is said here of a predicate or a name comes before what generated.pl says.

takes(open/4, system, 4, options(opening)).
terms(opening, [type([text, binary]), alias(symbol), bom(switch), eof_action(usually([eof_code, error, reset]))]).
terms(opening, [buffer([full, line, false]), close_on_abort(switch), create(list(any)), reposition(switch)]).
terms(opening, [lock([none, read, shared, write, exclusive]), wait(switch), newline(usually([posix, dos, detect]))]).
terms(opening, [encoding(usually([utf8, octet, ascii, iso_latin_1, text, unicode_be, unicode_le, utf16be, utf16le]))]).
includes(opening, system_open_4_4).

takes(close/2, system, 2, options(closing)).
terms(closing, [force(switch)]).

takes(write_term/2, system, 2, options(writing)).
takes(write_term/3, system, 3, options(writing)).
terms(writing, [quoted(switch), ignore_ops(switch), numbervars(switch), portray(switch), portrayed(any)]).
terms(writing, [cycles(switch), fullstop(switch), nl(switch), partial(switch), dotlists(switch)]).
terms(writing, [no_lists(switch), brace_terms(switch), character_escapes(switch), back_quotes(any)]).
terms(writing, [max_depth(whole), priority(whole), spacing([standard, next_argument]), module(symbol)]).
terms(writing, [variable_names(open_list), attributes(usually([ignore, dots, write, portray])), max_text(any)]).
includes(writing, system_write_term_3_3).

takes(read_term/2, system, 2, options(reading)).
takes(read_term/3, system, 3, options(reading)).
takes(read_term_from_atom/3, system, 3, options(reading)).
terms(reading, [double_quotes([codes, chars, atom, string]), var_prefix(any), dotlists(switch), back_quotes(any)]).
terms(reading, [variable_names(open_list), variables(open_list), cycles(switch), module(symbol)]).
includes(reading, system_read_term_3_3).

takes(absolute_file_name/3, system, 3, options(finding_files)).
terms(finding_files, [access(usually([read, write, append, execute, search, exist, none]))]).
terms(finding_files, [file_type(usually([txt, prolog, source, executable, directory, regular, qlf]))]).
terms(finding_files, [extensions(open_list)]).
includes(finding_files, system_absolute_file_name_3_3).

takes(thread_create/3, system, 3, options(threading)).
terms(threading, [alias(symbol), detached(switch), stack_limit(whole), c_stack(whole), debug(switch)]).
includes(threading, system_thread_create_3_3).

takes(numbervars/4, system, 4, options(numbering)).
terms(numbering, [attvar([bind, skip, error]), singletons(switch), functor_name(symbol)]).

takes(option/2, swi_option, 2, options(unlisted)).
takes(option/3, swi_option, 2, options(unlisted)).
takes(select_option/3, swi_option, 2, options(unlisted)).
takes(select_option/4, swi_option, 2, options(unlisted)).
takes(merge_options/3, swi_option, 1, options(unlisted)).
takes(merge_options/3, swi_option, 2, options(unlisted)).
takes(meta_options/3, swi_option, 2, options(unlisted)).

takes(predicate_property/2, system, 2, property(of_predicates)).
terms(of_predicates, [undefined, visible, autoload(any), implementation_module(any), iso, built_in, system]).
terms(of_predicates, [interpreted, exported, (public), non_terminal, foreign, (dynamic), static, (volatile)]).
terms(of_predicates, [(thread_local), (multifile), (discontiguous), imported_from(any), transparent]).
terms(of_predicates, [meta_predicate(any), mode(any), file(any), line_count(number), notrace, nodebug, spying]).
terms(of_predicates, [number_of_clauses(number), number_of_rules(number), last_modified_generation(any)]).
terms(of_predicates, [indexed(any), noprofile, ssu, det, sig_atomic, quasi_quotation_syntax, defined]).
terms(of_predicates, [tabled, tabled(any), incremental, monotonic, opaque, lazy, abstract(any), size(any)]).
terms(of_predicates, [primary_index(any)]).

takes(clause_property/2, system, 2, property(of_clauses)).
terms(of_clauses, [line_count(any), file(any), source(any), fact, erased, size(any), predicate(any), module(any)]).

takes(module_property/2, system, 2, property(of_modules)).
terms(of_modules, [class(usually([user, system, library, debug, temporary, test, development])), file(any)]).
terms(of_modules, [line_count(any), exports(any), exported_operators(any), size(any), program_size(any)]).
terms(of_modules, [program_space(any), last_modified_generation(any)]).

takes(source_file_property/2, system, 2, property(of_sources)).
terms(of_sources, [modified(any), source(any), module(any), load_context(any, any, any)]).
terms(of_sources, [includes(any, any), included_in(any, any), derived_from(any, any), reloading]).
terms(of_sources, [load_count(any), number_of_clauses(any)]).

takes(stream_property/2, system, 2, property(of_streams)).
terms(of_streams, [alias(any), buffer(any), buffer_size(any), bom(any), close_on_abort(any), close_on_exec(any)]).
terms(of_streams, [encoding(any), end_of_stream(any), eof_action(any), error(any), file_name(any), file_no(any)]).
terms(of_streams, [input, output, locale(any), mode(usually([read, write, append, update])), newline(any)]).
terms(of_streams, [nlink(any), position(any), reposition(any), representation_errors(any), timeout(any)]).
terms(of_streams, [type(usually([text, binary])), tty(any), write_errors(any), unicode_atoms(any)]).

takes(set_stream/2, system, 2, property(stream_settings)).
terms(stream_settings, [alias(symbol), buffer([full, line, false]), buffer_size(whole), type([text, binary])]).
terms(stream_settings, [eof_action(usually([eof_code, error, reset])), close_on_abort(switch), close_on_exec(switch)]).
terms(stream_settings, [record_position(switch), line_position(whole), file_name(any), timeout((number ; atom))]).
terms(stream_settings, [tty(switch), unicode_atoms(any), locale(any), representation_errors(any)]).
terms(stream_settings, [write_errors(any), newline(usually([posix, dos, detect]))]).
terms(stream_settings, [encoding(usually([utf8, octet, ascii, iso_latin_1, text, unicode_be, unicode_le, utf16be, utf16le]))]).

takes(thread_property/2, system, 2, property(of_threads)).
terms(of_threads, [id(any), alias(any), status(usually([running, suspended, true, false])), detached(any)]).
terms(of_threads, [debug(any), debug_mode(any), engine(any), thread(any), system_thread_id(any)]).
terms(of_threads, [affinity(any), size(any), class(any)]).

takes(message_queue_property/2, system, 2, property(of_queues)).
terms(of_queues, [alias(any), size(any), max_size(any), waiting(any)]).

takes(mutex_property/2, system, 2, property(of_mutexes)).
terms(of_mutexes, [alias(any), status(any)]).

takes(prolog_load_context/2, system, 1, key(of_loading)).
terms(of_loading, [module(any), file(any), source(any), stream(any), directory(any), dialect(any), term(any)]).
terms(of_loading, [term_position(any), script(any), variable_names(any), reload(any), reloading(any)]).

takes(set_prolog_flag/2, system, 1, flag(flags)).
takes(current_prolog_flag/2, system, 1, key(flags)).
terms(flags, [double_quotes([codes, chars, atom, string]), back_quotes([codes, chars, string, symbol_char])]).
terms(flags, [unknown([error, fail, warning]), occurs_check((switch ; is(error))), optimise(switch)]).
terms(flags, [gc(switch), iso(switch), prefer_rationals(switch), character_escapes(switch)]).
terms(flags, [generate_debug_info(switch), last_call_optimisation(switch), debug(switch)]).
terms(flags, [float_overflow([error, infinity]), float_zero_div([error, infinity]), float_undefined([error, nan])]).
terms(flags, [stack_limit(whole), table_space(whole), verbose(usually([normal, silent]))]).
terms(flags, [encoding(usually([utf8, octet, ascii, iso_latin_1, text])), rational_syntax([compatibility, natural])]).
includes(flags, any_flag).

% These print only if the topic or the kind is turned on, so they tell inference nothing.
takes(debug/3, prolog_debug, 2, template(unlisted)).
takes(print_message/2, system, 2, message(unlisted)).

takes(must_be/2, error, 1, type(types)).
takes(is_of_type/2, error, 1, type(types)).
terms(types, [any, atom, atomic, between(any, any), bool, boolean, callable, char, code, chars, codes, text]).
terms(types, [compound, compound(any), constant, float, ground, cyclic, acyclic, integer, nonneg, nonpos]).
terms(types, [positive_integer, negative_integer, nonvar, number, oneof(any), pair, proper_list, list]).
terms(types, [list(any), proper_list(any), list_or_partial_list, list_or_partial_list(any), symbol, var]).
terms(types, [rational, string, stream, encoding, dict, type]).
