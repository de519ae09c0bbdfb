"""The ways to make a term of any type, and how often each is taken."""

import recursion
from generator import SMALL_INPUT, Features, Generator, Rule
from scope import Scope
from terms import (
    BOOL,
    INT,
    Term,
    Type,
    apply,
    arrow,
    conditional,
    function,
    let,
    list_of,
    literal,
    prim,
    var,
)


def choice(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    return conditional(
        g.term(BOOL, scope, max(size // 3, 2)),
        *g.terms([type] * 2, scope, size)
    )


def mirrored_choice(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    """`if m < n then f m p q else f n q p`, as in a search or a merge."""
    held = g.type(1)
    types = [INT, held, held]
    parameters = g.names(3)
    body = g.term(type, scope.bind(parameters, types), size // 2 + 1)
    values = [
        function(parameters, body, arrow(*types, type)),
        *g.terms([INT, INT, held, held], scope, size // 2),
    ]
    f, m, n, p, q = names = [var(g.unique("m"), v.type) for v in values]
    term = conditional(
        prim("<", BOOL, m, n), apply(type, f, m, p, q), apply(type, f, n, q, p)
    )
    for name, value in zip(names, values):
        term = let(name.text, value, term)
    return term


def binding(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    (name,) = g.names(1)
    bound = g.function_type(type) if g.chance(0.4) else g.type()
    return let(
        name,
        g.term(bound, scope, size // 2),
        g.term(type, scope.bind([name], [bound]), size // 2 + 1),
    )


def application(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    """Applies a computed function, whose arity may be anything."""
    return g.extract(
        g.term(g.function_type(type), scope, size * 2 // 3),
        type,
        scope,
        size // 2,
    )


def examination(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    return g.examine(
        g.term(g.data_type(), scope, size // 2), type, scope, size // 2 + 1
    )


def averted_trouble(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    """Trouble that is reached only if code is wrongly moved or evaluated."""
    never = prim(">", BOOL, var(SMALL_INPUT, INT), literal(6))
    if g.features.lazy and g.chance(0.6):
        name = g.unique("bad")
        return let(
            name,
            g.trouble(type, scope),
            conditional(never, var(name, type), g.term(type, scope, size)),
        )
    return conditional(never, g.trouble(type, scope), g.term(type, scope, size))


def _signatures(g: Generator, type: Type) -> list[tuple[str, list[Type]]]:
    """The library's functions that can give the type, with their parameters."""
    a, b = g.type(1), g.type(1)
    found = [
        ("foldr", [arrow(a, type, type), type, list_of(a)]),
        ("foldl", [arrow(type, a, type), type, list_of(a)]),
        ("compose", [arrow(b, type), arrow(a, b), a]),
        ("twice", [arrow(type, type), type]),
        ("flip", [arrow(b, a, type), a, b]),
    ]
    if type == INT:
        found += [("length", [list_of(a)])] + 3 * [("digest", [list_of(INT)])]
    if type.kind == "list":
        element = type.parts[0]
        found += 3 * [("map", [arrow(a, element), list_of(a)])] + [
            ("filter", [arrow(element, BOOL), type]),
            ("zip", [arrow(a, b, element), list_of(a), list_of(b)]),
            ("take", [INT, type]),
            ("reverse", [type]),
            ("append", [type, type]),
        ]
    return found


def _long_list(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    element = type.parts[0]
    if element == INT and g.chance(0.6):
        return apply(
            type, var("upto"), literal(g.random.randint(-2, 1)), g.fuel(12)
        )
    return apply(
        type,
        var("unfold"),
        g.fuel(6),
        *g.terms([arrow(element, element), element], scope, size)
    )


def library_call(g: Generator, type: Type, scope: Scope, size: int) -> Term:
    name, parameters = g.random.choice(_signatures(g, type))
    share = size // len(parameters) + 1
    arguments = [
        _long_list(g, wanted, scope, share)
        if wanted.kind == "list" and g.chance(0.5)
        else g.term(wanted, scope, share)
        for wanted in parameters
    ]
    return apply(type, var(name), *arguments)


def rules_for(features: Features) -> list[tuple[float, Rule]]:
    rules: list[tuple[float, Rule]] = [
        (8, Generator.build),
        (7, Generator.use),
        (2, choice),
        (0.6, mirrored_choice),
        (3, binding),
        (1, application),
        (1.5, examination),
        (0.4, averted_trouble),
        (2, library_call),
        (1, recursion.recursive_function),
    ]
    if features.lazy:
        rules.append((0.5, recursion.cyclic_list))
    if features.lazy and "tuple" in features.kinds:
        rules.append((0.3, recursion.circular_pair))
    if features.procedures:
        rules.append((1.5, recursion.while_loop))
    return rules
