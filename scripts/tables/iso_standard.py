"""The names of ISO/IEC 13211-1 with its corrigenda, on which every other dialect's table builds."""

import json
from typing import Any

from dialect_table import FOLDER

PREDICATES = r"""
    !/0 ,/2 ;/2 ->/2 true/0 fail/0 false/0 catch/3 throw/1 \+/1 once/1 repeat/0 halt/0 halt/1
    call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8
    =/2 \=/2 unify_with_occurs_check/2 subsumes_term/2
    var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 callable/1 ground/1
    acyclic_term/1 ==/2 \==/2 @</2 @=</2 @>/2 @>=/2 compare/3 sort/2 keysort/2
    functor/3 arg/3 =../2 copy_term/2 term_variables/2 is/2 =:=/2 =\=/2 </2 =</2 >/2 >=/2
    clause/2 current_predicate/1 asserta/1 assertz/1 retract/1 retractall/1 abolish/1
    findall/3 bagof/3 setof/3
    current_input/1 current_output/1 set_input/1 set_output/1 open/3 open/4 close/1 close/2
    flush_output/0 flush_output/1 stream_property/2 at_end_of_stream/0 at_end_of_stream/1
    set_stream_position/2 nl/0 nl/1
    get_char/1 get_char/2 peek_char/1 peek_char/2 put_char/1 put_char/2
    get_code/1 get_code/2 peek_code/1 peek_code/2 put_code/1 put_code/2
    get_byte/1 get_byte/2 peek_byte/1 peek_byte/2 put_byte/1 put_byte/2
    read/1 read/2 read_term/2 read_term/3 write/1 write/2 writeq/1 writeq/2
    write_canonical/1 write_canonical/2 write_term/2 write_term/3
    op/3 current_op/3 char_conversion/2 current_char_conversion/2
    atom_length/2 atom_concat/3 sub_atom/5 atom_chars/2 atom_codes/2 char_code/2
    number_chars/2 number_codes/2 set_prolog_flag/2 current_prolog_flag/2
"""
DIRECTIVES = "dynamic/1 discontiguous/1 multifile/1 initialization/1 include/1 ensure_loaded/1"
FUNCTIONS = r"""
    +/2 -/2 */2 //2 ///2 div/2 mod/2 rem/2 -/1 +/1 abs/1 sign/1 min/2 max/2 **/2 ^/2
    float/1 float_integer_part/1 float_fractional_part/1 floor/1 truncate/1 round/1 ceiling/1
    sin/1 cos/1 tan/1 asin/1 acos/1 atan/1 atan2/2 exp/1 log/1 sqrt/1 pi/0
    >>/2 <</2 /\/2 \//2 \/1 xor/2
"""
OPERATORS = [
    (1200, "xfx", ":- -->"),
    (1200, "fx", ":- ?-"),
    (1100, "xfy", ";"),
    (1050, "xfy", "->"),
    (1000, "xfy", ","),
    (900, "fy", r"\+"),
    (700, "xfx", r"= \= == \== @< @=< @> @>= =.. is =:= =\= < =< > >="),
    (500, "yfx", r"+ - /\ \/"),
    (400, "yfx", "* / // rem mod div << >>"),
    (200, "xfx", "**"),
    (200, "xfy", "^"),
    (200, "fy", "- + \\"),
]


def operators(groups: list[tuple[int, str, str]]) -> list[list[Any]]:
    return [[priority, kind, name] for priority, kind, names in groups for name in names.split()]


def standard_table(source: str, double_quotes: str) -> dict[str, Any]:
    table: dict[str, Any] = {
        "source": source,
        "double_quotes": double_quotes,
        "traditional": True,
        "operators": operators(OPERATORS),
        "functions": FUNCTIONS.split(),
        "builtins": dict.fromkeys(PREDICATES.split(), True)
        | dict.fromkeys(DIRECTIVES.split(), False),
        "hooks": [],
        "autoload": {},
        "meta": {},
        "signatures": {},
    }
    agree(table, "system", "system", f"{PREDICATES} {DIRECTIVES}")
    return table


def agree(table: dict[str, Any], module: str, swi_module: str, keys: str) -> None:
    """Records that these predicates mean what those of SWI-Prolog's module do."""
    swi_meta = json.loads((FOLDER / "swi.json").read_text())["meta"]
    for key in keys.split():
        table["signatures"][f"{module}:{key}"] = swi_module
        if f"{swi_module}:{key}" in swi_meta:
            table["meta"][f"{module}:{key}"] = swi_meta[f"{swi_module}:{key}"]
