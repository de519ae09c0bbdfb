"""Recursion that ends: functions with fuel, and knots that are tied lazily."""

from dataclasses import dataclass

from generator import Generator
from scope import Scope, Source
from terms import (
    BOOL,
    FIXED,
    INT,
    Term,
    Type,
    apply,
    arrow,
    conditional,
    function,
    let,
    letrec,
    list_of,
    literal,
    prim,
    var,
)


@dataclass
class Group:
    """Functions of one type, after their fuel, that call one another."""

    values: dict[str, Term]
    type: Type
    most_fuel: int


@dataclass
class _Member:
    """What a function's body is made from."""

    parameters: tuple[Term, ...]
    result: Type
    # The functions of the group, each applied to less fuel.
    callees: list[Term]
    scope: Scope
    size: int


def _next_arguments(g: Generator, member: _Member) -> list[Term]:
    """Mostly the parameters again, in another order."""
    unused = list(member.parameters)
    g.random.shuffle(unused)
    arguments = []
    for parameter in member.parameters:
        moved = next(other for other in unused if other.type == parameter.type)
        unused.remove(moved)
        changed = g.chance(1.5 / len(member.parameters))
        arguments.append(
            g.term(moved.type, member.scope, member.size // 2)
            if changed
            else moved
        )
    return arguments


def _call(g: Generator, member: _Member) -> Term:
    return apply(
        member.result,
        g.random.choice(member.callees),
        *_next_arguments(g, member)
    )


def _tail_step(g: Generator, member: _Member) -> Term:
    if g.chance(0.6):
        return _call(g, member)
    other = (
        _call(g, member)
        if g.chance(0.7)
        else g.term(member.result, member.scope, 3)
    )
    return conditional(g.build(BOOL, member.scope, 4), _call(g, member), other)


def _linear_step(g: Generator, member: _Member) -> Term:
    """One call, with something left to do after it."""
    result, scope = member.result, member.scope
    if result.kind == "list" and g.chance(0.8):
        cell = prim(
            "cons",
            result,
            g.term(result.parts[0], scope, member.size),
            _call(g, member),
        )
        if g.chance(0.3):
            return conditional(g.build(BOOL, scope, 4), cell, _call(g, member))
        return cell
    if result.kind in ("int", "float") and g.chance(0.6):
        operands = [_call(g, member), g.term(result, scope, member.size)]
        g.random.shuffle(operands)
        return prim(g.random.choice("++-"), result, *operands)
    if result.kind == "tuple":
        return g.examine(_call(g, member), result, scope, member.size)
    (name,) = g.names(1)
    return let(
        name,
        _call(g, member),
        g.build(result, scope.bind([name], [result]), member.size),
    )


def _branching_step(g: Generator, member: _Member) -> Term:
    """Calls wherever the generator cares to put them, under lambdas too."""
    again = Source("", g.random.choice(member.callees), uses_left=2)
    (first,) = g.names(1)
    scope = member.scope.bind([first], [member.result]).add(again)
    return let(
        first, _call(g, member), g.term(member.result, scope, member.size)
    )


def _base(g: Generator, member: _Member) -> Term:
    """If it can be, a value that shows each integer parameter and its place."""
    base = g.term(member.result, member.scope, 3)
    if member.result == INT:
        for parameter in member.parameters:
            if parameter.type == INT:
                base = prim(
                    "+", INT, prim("*", INT, base, literal(3)), parameter
                )
    return base


def _parameter_types(g: Generator, result: Type) -> list[Type]:
    count = g.random.choice([1, 1, 2, 2, 3, 4, 7, 9, 12])
    return [result] + [
        g.type(1) if g.chance(1.5 / count) else INT for _ in range(count - 1)
    ]


def fuelled_group(g: Generator, result: Type, scope: Scope, size: int) -> Group:
    step, most_fuel = g.random.choice(
        [
            (_tail_step, 12),
            (_tail_step, 60),
            (_linear_step, 6),
            (_linear_step, 18),
            (_branching_step, 3),
        ]
    )
    types = _parameter_types(g, result)
    type = arrow(*types, result)
    functions = [g.unique("f") for _ in range(g.random.choice([1, 1, 1, 2, 3]))]
    values = {}
    for name in functions:
        fuel, names = g.unique("n"), g.names(len(types))
        less = prim("-", FIXED, var(fuel), literal(1))
        member = _Member(
            tuple(map(var, names, types)),
            result,
            [apply(type, var(callee), less) for callee in functions],
            scope.bind([fuel, *names], [INT, *types]),
            size // len(functions),
        )
        is_spent = prim("<=", FIXED, var(fuel), literal(0))
        values[name] = function(
            [fuel, *names],
            conditional(is_spent, _base(g, member), step(g, member)),
        )
    return Group(values, type, most_fuel)


def started(g: Generator, group: Group) -> Source:
    """The group's first function, given its fuel."""
    name = next(iter(group.values))
    return Source(name, apply(group.type, var(name), g.fuel(group.most_fuel)))


def recursive_function(
    g: Generator, type: Type, scope: Scope, size: int
) -> Term:
    group = fuelled_group(g, type, scope, size * 2 // 3)
    return letrec(
        group.values, g.extract(started(g, group).term, type, scope, size // 3)
    )


def _rest_of_stream(
    g: Generator, stream: Term, scope: Scope, size: int
) -> Term:
    element = stream.type.parts[0]
    if g.chance(0.2):
        return stream
    if g.chance(0.3):
        combine = g.term(arrow(element, element, element), scope, size)
        shifted = prim("cons", FIXED, g.leaf(element, scope), stream)
        return apply(FIXED, var("zip"), combine, stream, shifted)
    step = g.term(arrow(element, element), scope, size)
    if g.chance(0.6):
        return apply(FIXED, var("map"), step, stream)
    return apply(FIXED, var("iterate"), step, g.leaf(element, scope))


def cyclic_list(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    """The start of an endless list that is defined by itself."""
    element = type.parts[0] if type.kind == "list" else type
    name = g.unique("s")
    rest = _rest_of_stream(g, var(name, list_of(element)), scope, size // 2)
    stream = prim("cons", FIXED, g.term(element, scope, size // 4), rest)
    start = apply(list_of(element), var("take"), g.fuel(6), var(name))
    if type.kind != "list":
        start = apply(
            type,
            var("foldl"),
            *g.terms([arrow(type, type, type), type], scope, 6),
            start
        )
    return letrec({name: stream}, start)


def circular_pair(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    """A pair whose second field is computed from its own first."""
    name, first = g.unique("k"), g.type(1)
    pair = Type("tuple", (first, type))
    known = Source(name, Term("select", first, (var(name, pair),), text="1/2"))
    fields = g.term(first, scope, size // 2), g.use(
        type, scope.add(known), size // 2
    )
    return letrec(
        {name: Term("tuple", pair, fields)},
        Term("select", type, (var(name, pair),), text="2/2"),
    )


def while_loop(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    """A procedure whose variables are assigned in turn in each round."""
    types = [type] + [g.type(1) for _ in range(g.random.randrange(4))]
    names = (g.unique("n"), *g.names(len(types)))
    inner = scope.bind(names, [INT, *types])
    return Term(
        "while",
        type,
        (
            g.fuel(12),
            *g.terms(types, scope, size // 4),
            *g.terms(types, inner, size),
            g.use(type, inner, 3),
        ),
        names,
    )
