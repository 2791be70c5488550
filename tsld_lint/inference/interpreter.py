"""Runs one clause over types.

Each step takes the store before a goal to the store after it, in place, or gives a `Failure` if
no run of the goal can succeed.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol

from tsld_lint.inference import goals as g
from tsld_lint.inference.arithmetic import Unevaluable, evaluate
from tsld_lint.inference.closures import closure_goal, meta_summary
from tsld_lint.inference.failures import (
    FALSE,
    LOOPS,
    RAISES,
    STOPS,
    UNBOUND,
    UNDEFINED,
    WRONG,
    Failure,
    either,
    is_error,
)
from tsld_lint.inference.formats import check_format
from tsld_lint.inference.goals import Body, Goal, Goals
from tsld_lint.inference.lattice import (
    ANY,
    ANY_LIST,
    EMPTY_LIST,
    FREE,
    NIL,
    NOTHING,
    NUMBER,
    VARIABLES,
    Type,
    elements,
    join,
    list_of,
    nonempty,
    only_constant,
    overlaps,
    within,
)
from tsld_lint.inference.signatures import Refusal
from tsld_lint.inference.store import (
    Store,
    blur,
    call_pattern,
    is_blank_list,
    is_free,
    merge,
    narrow,
    release,
    resolve,
    surely_matches,
    type_of,
    unify,
)
from tsld_lint.inference.summaries import Answer, Summary, Types, compatible
from tsld_lint.inference.undefined import missing
from tsld_lint.inference.widening import bounded
from tsld_lint.program.model import Module, Predicate
from tsld_lint.syntax.terms import CONS, Compound, Term, Var, arguments, indicator, match, variables

_NO_LINKS: frozenset[tuple[int, int]] = frozenset()


class Callees(Protocol):
    def summary(self, predicate: Predicate, pattern: Types) -> Summary: ...

    def mutates(self, predicate: Predicate) -> bool: ...

    def module_named(self, name: str) -> Module | None: ...


class Interpreter:
    """`certain` says that every run which enters the clause has come this far.

    Types alone never need it. It lets a cut, or an error, rule out the clauses that follow.
    """

    __slots__ = ("body", "callees", "certain", "clause", "committed", "volatile")

    def __init__(self, callees: Callees, body: Body, volatile: bool) -> None:
        self.callees = callees
        self.body = body
        self.clause = body.clause
        self.volatile = volatile  # a mutation may change its compounds at any time
        self.certain = False
        self.committed = False

    def enter(self, pattern: Types | None) -> Store | Failure:
        """Unifies the head with a call. None is the generic query's call."""
        clause = self.clause
        store: Store = [FREE] * self.body.size
        args = arguments(clause.head)
        if pattern is None:
            release(args, store)
        else:
            certain = not clause.conditional
            worst, culprit = 0, None
            for arg, given in zip(args, pattern, strict=True):
                if type(arg) is Var and store[arg.index] is FREE:
                    store[arg.index] = given
                    continue
                if certain:
                    subsumes = clause.guard is None or given is not FREE
                    certain = subsumes and surely_matches(arg, given, store, set())
                grade = narrow(arg, given, store)
                if grade > worst:
                    worst = grade
                    if grade == WRONG:
                        # A clash inside a list is no dispatch on the argument's type.
                        if type(arg) is Compound and arg.name == CONS and given.has_cells:
                            culprit = arg
                        break
            if worst:
                return Failure(worst, clause, None, pattern, culprit, None, "", None, False)
            self.certain = certain
        if self.volatile:
            blur(variables(clause.head), store)
        return store

    def answer(self, store: Store) -> Answer:
        args = arguments(self.clause.head)
        links = _NO_LINKS
        seen: dict[int, int] = {}
        for position, arg in enumerate(args):
            arg = resolve(arg, store)
            if type(arg) is Var and seen.setdefault(arg.index, position) != position:
                links = links | {(seen[arg.index], position)}
        return Answer(tuple([type_of(arg, store) for arg in args]), links)

    def run(self, goals: Goals, store: Store) -> Failure | None:
        for goal in goals:
            failure = self.step(goal, store)
            if failure is not None:
                return failure
        return None

    def step(self, goal: Goal, store: Store) -> Failure | None:
        if goal.excused:
            self.excuse(goal, store)
            return None
        if not self.volatile:
            return _STEPS[type(goal)](self, goal, store)
        failure = _STEPS[type(goal)](self, goal, store)
        self.certain = False
        mutating = type(goal) is g.Call and self.callees.mutates(goal.predicate)
        mutating = mutating or (type(goal) is g.Modelled and self.body.mutates)
        blur([v for arg in goal.args for v in variables(arg)], store, lists_too=mutating)
        return failure

    def excuse(self, goal: Goal, store: Store) -> None:
        """Forgets the types of a reported goal's variables, so that one fault is one finding."""
        self.certain = False
        held = [v for arg in goal.args for v in variables(arg)]
        release(held, store)
        for variable in held:
            store[variable.index] = ANY

    def fail(
        self,
        kind: int,
        goal: Goal,
        found: Types = (),
        culprit: Term | None = None,
        wanted: Type | None = None,
        detail: str = "",
    ) -> Failure:
        return Failure(kind, self.clause, goal, found, culprit, wanted, detail, None, self.certain)

    def _release(self, goal: Goal, store: Store) -> None:
        self.certain = False
        release(goal.args, store)

    def _unknown(self, goal: Goal, store: Store) -> None:
        self._release(goal, store)
        blur([arg for arg in goal.args if type(arg) is Var], store)

    def _cut(self, goal: Goal, store: Store) -> None:
        self.committed = self.committed or self.certain

    def _stop(self, goal: Goal, store: Store) -> Failure:
        return self.fail(STOPS, goal)

    def _reject(self, goal: Goal, store: Store) -> Failure:
        # A clause that picks out its arguments by their shape has accepted them.
        catch_all = all(type(arg) is Var for arg in arguments(self.clause.head))
        culprits = (
            arguments(arguments(goal.args[0])[0])[1:] if match(goal.args[0], "error", 2) else ()
        )
        return self.fail(RAISES if catch_all else STOPS, goal, call_pattern(culprits, store))

    def _unify(self, goal: Goal, store: Store) -> Failure | None:
        left, right = goal.args
        if self.certain:
            self.certain = type(goal) is g.Unify and (
                is_free(left, store)
                or is_free(right, store)
                or surely_matches(right, type_of(left, store), store, set())
            )
        grade = unify(left, right, store)
        if grade:
            return self.fail(grade, goal, (type_of(left, store), type_of(right, store)))
        return None

    def _identical(self, goal: Goal, store: Store) -> Failure | None:
        one, other = (type_of(arg, store) for arg in goal.args)
        if one is other and _is_one_term(one):
            return None
        for free, bound in (goal.args, goal.args[::-1]):
            if is_free(free, store) and type(resolve(bound, store)) is not Var:
                return self.fail(STOPS, goal)
        return self._unify(goal, store)

    def _differ(self, goal: Goal, store: Store) -> Failure | None:
        one, other = (type_of(arg, store) for arg in goal.args)
        if one is other and _is_one_term(one):
            return self.fail(FALSE, goal, (one, other))
        self.certain = self.certain and not overlaps(one, other)
        return None

    def _variable_test(self, goal: Goal, store: Store) -> Failure | None:
        (found,) = call_pattern(goal.args, store)
        unbound = True if found is FREE else None if found.kinds & VARIABLES else False
        if unbound is None:
            self.certain = False
        elif unbound != (indicator(goal.term) == ("var", 1)):
            return self.fail(WRONG, goal, (found,))
        return None

    def _type_test(self, goal: g.TypeTest, store: Store) -> Failure | None:
        (found,) = call_pattern(goal.args, store)
        if found is FREE or narrow(goal.args[0], goal.type, store):
            return self.fail(WRONG, goal, (found,), goal.args[0], goal.type)
        self.certain = self.certain and within(found, goal.type)
        return None

    def _accepts(self, goal: g.Accepts, store: Store) -> Failure | None:
        found = type_of(goal.args[0], store)
        if overlaps(found, goal.type):
            return None
        return self.fail(RAISES, goal, (found,), goal.args[0], goal.type)

    def _evaluate(self, goal: Goal, store: Store) -> Failure | None:
        assigns = indicator(goal.term) == ("is", 2)
        for expression in goal.args[assigns:]:
            value = evaluate(expression, NUMBER, store, goal.site.module)
            if isinstance(value, Unevaluable):
                kind, culprit, wanted, detail = value
                return self.fail(kind, goal, (type_of(culprit, store),), culprit, wanted, detail)
        result = goal.args[0]
        self.certain = self.certain and assigns and is_free(result, store)
        if assigns and isinstance(value, Type) and narrow(result, value, store):
            return self.fail(WRONG, goal, (type_of(result, store),), result, value)
        return None

    def _format(self, goal: Goal, store: Store) -> Failure | None:
        module = goal.site.module
        extensible = module.has_unresolved_import() or module.program.dialect.traditional
        extensible = extensible or "format_predicate" in self.clause.source.text
        misfit = check_format(goal.args[0], goal.args[1], store, extensible)
        if misfit is None:
            self._release(goal, store)
            return None
        kind, detail, culprit, wanted = misfit
        found = (type_of(culprit, store),) if culprit else ()
        return self.fail(kind, goal, found, culprit, wanted, detail)

    def _assert(self, goal: Goal, store: Store) -> None:
        release(goal.args[1:], store)

    def _element(self, goal: Goal, store: Store) -> Failure | None:
        self.certain = False
        release(goal.args, store)
        items = elements(type_of(goal.args[1], store))
        if items is NOTHING or narrow(goal.args[0], items, store):
            return self.fail(STOPS, goal)
        return None

    def _argument(self, goal: Goal, store: Store) -> Failure | None:
        self.certain = False
        position, whole = (type_of(arg, store) for arg in goal.args[:2])
        release(goal.args, store)
        number = only_constant(position)
        arities = [arity for _, arity in whole.shapes] + [2] * whole.has_cells
        if isinstance(number, int) and not whole.kinds and number > max(arities, default=0):
            return self.fail(WRONG, goal, (whole,), goal.args[1], None, f"argument {number}")
        # The argument's type is not taken over: arg/3 is how Prolog reads what it changes in place.
        return None

    def _copy(self, goal: Goal, store: Store) -> Failure | None:
        self.certain = False
        original, copy = goal.args
        found = type_of(original, store), type_of(copy, store)
        grade = narrow(copy, found[0], store)
        return self.fail(grade, goal, found, copy, found[0]) if grade else None

    def _builtin(self, goal: g.Builtin, store: Store) -> Failure | None:
        args, signatures = goal.args, goal.signatures
        found = call_pattern(args, store)
        after = signatures.apply(found)
        if signatures.makes and isinstance(after, list):
            # `[First|_]` takes what is made just as an unbound argument would.
            blank = tuple(
                FREE if is_blank_list(a, store) else t for a, t in zip(args, found, strict=True)
            )
            made = signatures.apply(blank)
            after = made if isinstance(made, list) else after
        if isinstance(after, list):
            for position, arg in enumerate(args):
                if grade := narrow(arg, after[position], store):
                    after = Refusal(grade, position)
                    break
            else:
                self.certain = False
                return None
        kind, position = after
        return self.fail(kind, goal, found, args[position], signatures.accepted_at(position))

    def _call(self, goal: g.Call, store: Store) -> Failure | None:
        predicate, args = goal.predicate, goal.args
        if not predicate.closed:
            self.note_call(goal, store)
            self._unknown(goal, store)
            return None
        found = call_pattern(args, store)
        if predicate.meta_arguments:
            summary = meta_summary(self.callees.summary, self.clause, goal, found)
        else:
            summary = self.callees.summary(predicate, found)
        self.note_call(goal, store, found, summary)
        if summary.failure is not None:
            inner = summary.failure
            certain = self.certain and inner.certain
            return Failure(
                inner.kind, self.clause, goal, found, None, None, "", inner, certain, inner.endless
            )
        self.certain = False
        grade = self.match(goal, found, summary.answers, store)
        if not grade:
            return None
        if summary.stopped and not self.match(goal, found, summary.stopped, store[:]):
            grade = STOPS
        return self.fail(grade, goal, found)

    def match(self, goal: g.Call, found: Types, answers: tuple[Answer, ...], store: Store) -> int:
        """Narrows the arguments to the answers that they may have, or grades how they differ."""
        args = goal.args
        if len(answers) != 1:
            fitting, joined = compatible(answers, found)
            if len(fitting) > 1 and _have_a_variable_twice(args, store):
                fitting = tuple(a for a in fitting if not _apply(args, a, store[:]))
                joined = compatible(fitting, found)[1]
            if joined is None:
                return min((_apply(args, a, store[:]) or WRONG for a in answers), default=LOOPS)
            if len(fitting) > 1:
                self.note_alternatives(goal, fitting)
            return _apply(args, joined, store)
        return _apply(args, answers[0], store)

    def note_call(
        self, goal: g.Call, store: Store, found: Types | None = None, summary: Summary | None = None
    ) -> None:
        """A call is about to be matched with this summary, if its predicate has one."""

    def note_alternatives(self, goal: g.Call, answers: tuple[Answer, ...]) -> None:
        """The store now holds only the join of these answers."""

    def _meta_call(self, goal: Goal, store: Store) -> Failure | None:
        if is_free(goal.args[0], store):
            return self.fail(UNBOUND, goal, (FREE,), goal.args[0])
        size = len(store)
        called = closure_goal(self.clause, goal, store, self.callees.module_named)
        failure = None
        if isinstance(called, Type):
            failure = self.fail(RAISES, goal, (called,), goal.args[0])
        elif called is None:
            self._unknown(goal, store)
        elif type(called) is g.Undefined and missing(self.clause, called):
            failure = self.fail(UNDEFINED, called)
        else:
            failure = _STEPS[type(called)](self, called, store)
            self.certain = False
            release(goal.args, store)
        del store[size:]
        return failure

    def _join(self, store: Store, ends: list[Store], failure: Failure | None) -> Failure | None:
        if not ends:
            return failure
        for end in ends[1:]:
            merge(ends[0], end)
        store[:] = ends[0]
        return None

    def _either(self, goal: g.Control, store: Store) -> Failure | None:
        ends, failure = [], None
        for part in goal.parts:
            branch = store[:]
            failed = self.run(part, branch)
            if failed is None:
                ends.append(branch)
            elif failed.certain and is_error(failed.kind) and goal.term.start >= 0:
                return failed
            else:
                failure = either(failure, failed)
            self.certain = False
        return self._join(store, ends, failure)

    def _if_then_else(self, goal: g.Control, store: Store) -> Failure | None:
        condition, then, otherwise = goal.parts
        reached, self.certain = self.certain, True
        taken = store[:]
        failure = self.run(condition, taken)
        if failure is None and self.certain:
            store[:] = taken
            self.certain = reached
            return self.run(then, store)
        if failure is not None:
            if failure.certain and is_error(failure.kind):
                return failure._replace(certain=reached)
            self.certain = reached and failure.kind <= WRONG
            failed = self.run(otherwise, store)
            return failed and (either(failed, failure) if is_error(failure.kind) else failed)
        failure = self.run(then, taken)
        self.certain = False
        failed = self.run(otherwise, store)
        self.certain = False
        if failed is None:
            if failure is None:
                merge(store, taken)
            return None
        store[:] = taken
        return failure and either(failure, failed)

    def _not(self, goal: g.Control, store: Store) -> Failure | None:
        reached, self.certain = self.certain, True
        failure = self.run(goal.parts[0], store[:])
        decided, self.certain = self.certain, reached
        if failure is None:
            if decided:
                return self.fail(STOPS, goal)
            self.certain = False
        elif failure.certain and is_error(failure.kind):
            return failure._replace(certain=reached)
        else:
            self.certain = reached and failure.kind <= WRONG
        return None

    def _aside(self, goal: g.Control, store: Store) -> None:
        self.certain = False
        self.run(goal.parts[0], store[:])

    def _catch(self, goal: g.Control, store: Store) -> Failure | None:
        self.certain = False
        normal, recovered = store[:], store[:]
        release(goal.args, recovered)
        failed = self.run(goal.parts[0], normal)
        unrecovered = self.run(goal.parts[1], recovered)
        ends = [end for end, f in ((normal, failed), (recovered, unrecovered)) if f is None]
        return self._join(store, ends, self.fail(STOPS, goal))

    def _collect(self, goal: g.Control, store: Store) -> Failure | None:
        template, result = goal.args
        inner = store[:]
        failure = self.run(goal.parts[0], inner)
        if failure is not None and failure.certain and is_error(failure.kind):
            return failure
        self.certain = False
        collected = NIL if failure else bounded(list_of(type_of(template, inner)))
        found = type_of(result, store)
        grade = narrow(result, collected, store)
        if grade and failure and found.has_cells:
            return self.fail(STOPS, goal)
        return self.fail(grade, goal, (found,), result, collected) if grade else None

    def _each(self, goal: g.Control, store: Store) -> Failure | None:
        items, lists = goal.args[::2], goal.args[1::2]
        found = call_pattern(lists, store)
        for each, given in zip(lists, found, strict=True):
            if grade := narrow(each, ANY_LIST, store):
                return self.fail(grade, goal, (given,), each, ANY_LIST)
        types = [type_of(each, store) for each in lists]
        may_be_empty = all(each.kinds & EMPTY_LIST for each in types)
        self.certain = self.certain and not may_be_empty
        inner = store[:]
        failure: Failure | None = self.fail(STOPS, goal)
        if all(each.has_cells for each in types):
            for item, given, whole in zip(items, found, types, strict=True):
                narrow(item, FREE if given is FREE else elements(whole), inner)
            failure = self.run(goal.parts[0], inner)
        self.certain = False
        if failure is not None and not may_be_empty:
            return failure
        for item, each, given in zip(items, lists, found, strict=True):
            wanted = NOTHING if failure else bounded(nonempty(type_of(item, inner)))
            if grade := narrow(each, join(wanted, NIL) if may_be_empty else wanted, store):
                return self.fail(grade, goal, (given,), each, wanted)
        return None

    def _modelled(self, goal: g.Control, store: Store) -> Failure | None:
        failure = self.run(goal.parts[0], store)
        self.certain = False
        return failure


def _is_one_term(found: Type) -> bool:
    return found is NIL or only_constant(found) is not None


def _have_a_variable_twice(args: tuple[Term, ...], store: Store) -> bool:
    held = [term.index for arg in args if type(term := resolve(arg, store)) is Var]
    return len(set(held)) < len(held)


def _apply(args: tuple[Term, ...], answer: Answer, store: Store) -> int:
    worst = 0
    for arg, wanted in zip(args, answer.types, strict=True):
        grade = narrow(arg, wanted, store)
        if grade > worst:
            worst = grade
    for one, other in sorted(answer.links) if answer.links else ():
        worst = max(worst, unify(args[one], args[other], store))
    return worst


_STEPS: dict[type[Goal], Callable[[Interpreter, Any, Store], Failure | None]] = {
    g.Call: Interpreter._call,
    g.Builtin: Interpreter._builtin,
    g.Unify: Interpreter._unify,
    g.Identical: Interpreter._identical,
    g.Differ: Interpreter._differ,
    g.VariableTest: Interpreter._variable_test,
    g.TypeTest: Interpreter._type_test,
    g.Accepts: Interpreter._accepts,
    g.Evaluate: Interpreter._evaluate,
    g.Format: Interpreter._format,
    g.Assert: Interpreter._assert,
    g.MetaCall: Interpreter._meta_call,
    g.Element: Interpreter._element,
    g.Argument: Interpreter._argument,
    g.Copy: Interpreter._copy,
    g.Release: Interpreter._release,
    g.Unknown: Interpreter._unknown,
    g.Undefined: Interpreter._unknown,
    g.Cut: Interpreter._cut,
    g.Stop: Interpreter._stop,
    g.Reject: Interpreter._reject,
    g.Either: Interpreter._either,
    g.IfThenElse: Interpreter._if_then_else,
    g.Not: Interpreter._not,
    g.Aside: Interpreter._aside,
    g.Catch: Interpreter._catch,
    g.Collect: Interpreter._collect,
    g.Each: Interpreter._each,
    g.Modelled: Interpreter._modelled,
}
