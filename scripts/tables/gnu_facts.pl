% Prints the facts about GNU Prolog from which generate_gnu_table.py makes its table, one a line.

facts :-
    set_prolog_flag(strict_iso, off),
    forall(fact(Fields), (forall(member(Field, Fields), (write(Field), put_char('\t'))), nl)).

fact([version, Version]) :-
    current_prolog_flag(prolog_version, Version).
fact([double_quotes, Value]) :-
    current_prolog_flag(double_quotes, Value).
fact([operator, Priority, Type, Name]) :-
    current_op(Priority, Type, Name).
fact([builtin, Name, Arity|Modes]) :-
    predicate_property(Head, built_in),
    functor(Head, Name, Arity),
    ( predicate_property(Head, meta_predicate(Declared)) -> Declared =.. [_|Modes] ; Modes = [] ).
% Functions cannot be listed, so every known atom is tried as one.
fact([function, Name, Arity]) :-
    current_atom(Name),
    Name \== '.',
    member(Operands, [[], [1], [1, 1]]),
    Expression =.. [Name|Operands],
    length(Operands, Arity),
    catch(_ is Expression, error(Error, _), Error \= type_error(evaluable, _)).
