% Makes each call of a file and writes Before-After for those that succeed. Standard Prolog only.

run_calls(CallFile, AnswerFile) :-
    open(CallFile, read, In),
    open(AnswerFile, write, Out),
    repeat,
    read(In, Goal),
    (   Goal == end_of_file
    ->  !,
        close(Out)
    ;   copy_term(Goal, Before),
        catch(once(Goal), _, fail),
        writeq(Out, Before-Goal),
        write(Out, ' .\n'),
        fail
    ).
