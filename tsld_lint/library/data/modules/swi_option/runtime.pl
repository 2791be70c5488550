% library(option), for the machine.

option(Option, Options) :- '$option'(Option, Options, Found), Option = Found.
option(Option, Options, Default) :-
    ( '$option'(Option, Options, Found) -> Option = Found ; arg(1, Option, Default) ).
'$option'(Option, Options, Found) :-
    (   is_list(Options), compound(Option), functor(Option, Name, 1) -> functor(Found, Name, 1)
    ;   '$unsupported'('options of this form')
    ),
    ( memberchk(Found, Options) -> true ; memberchk(Name = V, Options), arg(1, Found, V) ).
select_option(Option, Options, Rest) :-
    '$plain'([Option|Options]), '$option'(Option, Options, Found), Option = Found,
    selectchk(Found, Options, Rest).
select_option(Option, Options, Rest, Default) :-
    '$plain'([Option|Options]),
    (   '$option'(Option, Options, _) -> select_option(Option, Options, Rest)
    ;   arg(1, Option, Default), Rest = Options
    ).
'$plain'(Options) :-
    (   is_list(Options), forall(member(O, Options), ( compound(O), functor(O, _, 1) )) -> true
    ;   '$unsupported'('options of this form')
    ).
