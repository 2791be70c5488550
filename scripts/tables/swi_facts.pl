/*  Prints, as one JSON object, the facts about SWI-Prolog from which generate_swi_table.py
    makes its table.

        swipl -f none scripts/tables/swi_facts.pl -- [XPCE_HOME]

    Libraries are read and never loaded: some start servers or need a display.
*/

:- module(swi_facts, []).

% The system is described first, before this script's own imports add to it.
:- initialization(main, main).
:- set_prolog_flag(on_error, halt).

:- dynamic seen/1, fact/3, refused/0.

main :-
    system_facts(System),
    current_prolog_flag(argv, Argv),
    forall(member(Home, Argv), add_xpce(Home)),
    findall(Root, library_root(Root), Roots),
    forall(( member(Root, Roots),
             directory_member(Root, File, [recursive(true), extensions([pl])])
           ),
           visit(File)),
    findall(File-Facts, (seen(File), file_facts(File, Facts)), Pairs),
    dict_pairs(Files, _, Pairs),
    findall([Key, File], autoloaded(Key, File), Autoload),
    use_module(library(http/json)),
    json_write_dict(current_output,
                    System.put(_{roots:Roots, files:Files, autoload:Autoload}),
                    [width(0)]).

% The running system

system_facts(_{version:Version, hooks:Hooks, builtins:Builtins, protected:Protected,
               meta:Meta, operators:Operators, functions:Functions}) :-
    findall(Key, (hook(Head), key(Head, Key)), Hooks),
    findall(Head, builtin(Head), Heads),
    findall(Op, (current_op(P, T, user:Name), operator(op(P, T, Name), Op)), Operators),
    findall(Key, (current_arithmetic_function(Head), key(Head, Key)), Functions),
    findall(Spec, ( member(Head, Heads),
                    predicate_property(system:Head, meta_predicate(Declared)),
                    meta(Declared, Spec)
                  ), Meta),
    maplist(key, Heads, Builtins),
    findall(Key, (member(Head, Heads), protected(Head), key(Head, Key)), Protected),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    format(string(Version), "~w.~w.~w", [Major, Minor, Patch]).

builtin(Head) :-
    '$c_current_predicate'(_, system:Head),
    '$get_predicate_attribute'(system:Head, defined, 1).

hook(Head) :-
    '$c_current_predicate'(_, user:Head),
    (   '$get_predicate_attribute'(user:Head, (dynamic), 1)
    ->  true
    ;   '$get_predicate_attribute'(user:Head, (multifile), 1)
    ).

% Only predicates flagged `iso` can be refused in every module; a trial settles which are.
protected(Head) :-
    predicate_property(system:Head, iso),
    forall(member(Module, [user, trial]), refuses(Module, Head)).

refuses(Module, Head) :-
    format(string(Text), "(~k) :- true.~n", [Head]),
    retractall(refused),
    setup_call_cleanup(
        ( open_string(Text, In),
          asserta((user:thread_message_hook(_, error, _) :- assertz(swi_facts:refused)), Hook)
        ),
        load_files(Module:trial, [stream(In)]),
        ( erase(Hook), close(In) )),
    refused.

add_xpce(Home) :-
    assertz(user:file_search_path(pce, Home)),
    assertz(user:file_search_path(pce_boot, pce(prolog/boot))),
    assertz(user:file_search_path(library, pce(prolog/lib))).

library_root(Root) :-
    installed_folder(library, Root).

installed_folder(Alias, Folder) :-
    user:file_search_path(Alias, Spec),
    Spec \= app_config(_),
    absolute_file_name(Spec, Folder, [file_type(directory), file_errors(fail)]).

autoloaded(Key, File) :-
    installed_folder(autoload, Folder),
    directory_file_path(Folder, 'INDEX.pl', Index),
    exists_file(Index),
    read_file_to_terms(Index, Entries, []),
    member(Entry, Entries),
    indexed(Entry, Key, Base),
    resolve(Base, Index, File).

% Later releases index a head in place of a name and an arity, and remarks as Kind:Remark.
indexed(index(Name, Arity, _, Base), Key, Base) :-
    indicator(Name/Arity, Key).
indexed(index(Head, _, Base), Key, Base) :-
    Head \= _:_,
    key(Head, Key).

% Library files

visit(File) :-
    seen(File),
    !.
visit(File) :-
    assertz(seen(File)),
    read_source(File, File).

% The operators of each file live in a module named after the file.
read_source(Source, File) :-
    setup_call_cleanup(open(Source, read, In, [encoding(iso_latin_1)]),
                       read_terms(In, File),
                       close(In)).

read_terms(In, File) :-
    (   catch(read_term(In, Term, [module(File), syntax_errors(quiet)]), error(_, _), fail)
    ->  true
    ;   Term = _
    ),
    (   Term == end_of_file
    ->  true
    ;   forall(term(Term, In, File), true),
        read_terms(In, File)
    ).

term(Term, In, File) :-
    nonvar(Term),
    (   Term = (:- Goal)
    ->  conjunct(Goal, Directive),
        (   Directive = encoding(Encoding)
        ->  set_stream(In, encoding(Encoding))
        ;   directive(Directive, File)
        )
    ;   clause_head(Term, Head),
        (   Head = Module:Plain
        ->  ( Module == user ; Module == system ),
            callable(Plain),
            functor(Plain, term_expansion, _),
            note(File, expands, true)
        ;   key(Head, Key),
            note(File, defines, Key)
        )
    ).

clause_head(Term, _) :- \+ callable(Term), !, fail.
clause_head((Left :- _), Head) :- !, clause_head(Left, Head).
clause_head((Left => _), Head) :- !, clause_head(Left, Head).
clause_head((Left, _), Head) :- !, clause_head(Left, Head).
clause_head((Left --> _), Head) :-
    !,
    clause_head(Left, NonTerminal),
    extend_goal(NonTerminal, [_, _], Head).
clause_head(Head, Head).

directive(module(Module, Exports, _), File) :-
    directive(module(Module, Exports), File).
directive(module(Module, Exports), File) :-
    text(Module, Name),
    note(File, module, Name),
    directive(export(Exports), File).
directive(export(Exports), File) :-
    conjunct(Exports, Export),
    (   Export = op(_, _, _)
    ->  declare(Export, File),
        operator(Export, Op),
        note(File, operators, Op)
    ;   indicator(Export, Key),
        note(File, exports, Key)
    ).
directive(op(Priority, Type, Names), File) :-
    (   Names = user:Global
    ->  directive(export(op(Priority, Type, Global)), File)
    ;   declare(op(Priority, Type, Names), File)
    ).
directive(meta_predicate(Heads), File) :-
    conjunct(Heads, Head),
    meta(Head, Spec),
    note(File, meta, Spec).
directive(html_meta(Heads), File) :-
    conjunct(Heads, Head),
    mapargs([Arg, Mode]>>(Arg == html -> Mode = (:) ; Mode = Arg), Head, Declared),
    directive(meta_predicate(Declared), File).
directive(include(Spec), File) :-
    resolve(Spec, File, Included),
    read_source(Included, File).
directive(Goal, File) :-
    loads(Goal, Specs, Imports, Field),
    conjunct(Specs, Spec),
    (   resolve(Spec, File, Loaded)
    ->  visit(Loaded),
        forall(fact(Loaded, operators, [P, T, N]),
               ( atom_string(Type, T), atom_string(Name, N), declare(op(P, Type, Name), File) )),
        selection(Imports, Selection),
        note(File, Field, Selection.put(file, Loaded))
    ;   Field == reexports,
        note(File, incomplete, true)
    ).

loads(reexport(Specs), Specs, except([]), reexports).
loads(reexport(Specs, Imports), Specs, Imports, reexports).
loads(use_module(Specs), Specs, except([]), imports).
loads(use_module(Specs, Imports), Specs, Imports, imports).
loads(autoload(Specs), Specs, except([]), imports).
loads(autoload(Specs, Imports), Specs, Imports, imports).
loads(ensure_loaded(Specs), Specs, except([]), imports).
loads(load_files(Specs, _), Specs, except([]), imports).

selection(Imports, _{except:Except, listed:Listed, renamed:Renamed, operators:Operators}) :-
    (   Imports = except(Items)
    ->  Except = true
    ;   Except = false,
        Items = Imports
    ),
    findall(Key, (member(Item, Items), indicator(Item, Key)), Listed),
    findall([Key, New],
            (member(Old as Name, Items), indicator(Old, Key), text(Name, New)),
            Renamed),
    findall(Op, (member(Item, Items), ground(Item), operator(Item, Op)), Operators).

resolve(Spec, From, File) :-
    ground(Spec),
    catch(absolute_file_name(Spec, File, [ extensions([pl, '']), access(read),
                                           relative_to(From), file_errors(fail) ]),
          error(_, _), fail),
    exists_file(File).

declare(op(Priority, Type, Names), File) :-
    forall(conjunct(Names, Name),
           ( strip_module(Name, _, Plain),
             catch(op(Priority, Type, File:Plain), error(_, _), true)
           )).

note(File, Field, Value) :-
    (   fact(File, Field, Value)
    ->  true
    ;   assertz(fact(File, Field, Value))
    ).

file_facts(File, Facts) :-
    findall(Field-Values, bagof(Value, fact(File, Field, Value), Values), Pairs),
    dict_pairs(Facts, _, Pairs).

% Terms as JSON

conjunct(Term, _) :- var(Term), !, fail.
conjunct((A, B), Item) :- !, ( conjunct(A, Item) ; conjunct(B, Item) ).
conjunct([A|B], Item) :- !, ( conjunct(A, Item) ; B \== [], conjunct(B, Item) ).
conjunct(Item, Item).

operator(op(Priority, Type, Names), [Priority, TypeText, NameText]) :-
    conjunct(Names, Name),
    strip_module(Name, _, Plain),
    text(Type, TypeText),
    text(Plain, NameText).

meta(Qualified, [Key, Modes]) :-
    strip_module(Qualified, _, Head),
    compound(Head),
    key(Head, Key),
    Head =.. [_|Arguments],
    maplist(text, Arguments, Modes).

key(Head, Key) :-
    functor(Head, Name, Arity, _),
    indicator(Name/Arity, Key).

indicator(Name//Arity, Key) :-
    Full is Arity + 2,
    indicator(Name/Full, Key).
indicator(Name/Arity, Key) :-
    format(string(Key), "~w/~w", [Name, Arity]).

text(Term, Text) :-
    format(string(Text), "~w", [Term]).
