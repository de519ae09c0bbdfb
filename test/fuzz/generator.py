"""Random terms of a given type.

Simply typed terms always end, so a program can fail or run for ever only where
the generator puts that on purpose. Most such terms are put where they are never
evaluated, because a program that runs to its end tests more.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from random import Random

from scope import Scope, reaches
from terms import (
    BOOL,
    FIXED,
    FLOAT,
    INT,
    STRING,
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

# Few names, so that they often hide one another.
NAMES = "abcxyzpqrvw"
EDGES = [
    sign * (1 << power) + step
    for power in (31, 32, 61, 62, 63, 64)
    for sign in (1, -1)
    for step in (-1, 0, 1)
]
FLOATS = [0.0, 0.1, 0.5, 1.0, -1.5, 3.25, 1e-05, 1e16, 1.5e300]
STRINGS = ["", "a", "ab", "b", "12", "-7", "é", "naïve"]
COMPARISONS = ["<", "<=", ">", ">=", "==", "!="]
# A parameter of every program, whose argument is between 1 and 6.
SMALL_INPUT = "size"


@dataclass(frozen=True)
class Features:
    """What a language can say."""

    kinds: frozenset[str]
    lazy: bool = False
    typed: bool = False
    structural_equality: bool = True
    string_operators: bool = False
    procedures: bool = False


Rule = Callable[["Generator", Type, Scope, int], Term]


class Generator:
    def __init__(
        self,
        random: Random,
        features: Features,
        rules: Sequence[tuple[float, Rule]],
    ) -> None:
        self.random = random
        self.features = features
        # Each program leans towards other rules.
        self.rules = [
            (weight * random.choice([0.3, 1, 1, 3]), rule)
            for weight, rule in rules
        ]
        self.risk = random.choice([0, 0, 0, 0.003, 0.01])
        self.edge_share = random.choice([0.02, 0.1, 0.4])
        self.counter = itertools.count(1)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def unique(self, stem: str) -> str:
        return f"{stem}{next(self.counter)}"

    def names(self, count: int) -> tuple[str, ...]:
        pool = NAMES[: max(count, 5)]
        spare = [self.unique("t") for _ in range(count - len(pool))]
        return tuple(self.random.sample([*pool, *spare], count))

    def styled(self, term: Term) -> Term:
        return replace(term, style=self.random.randrange(12))

    def type(self, depth: int = 2) -> Type:
        kinds = ["int"] * 5 + sorted(self.features.kinds) + ["list", "function"]
        kind = self.random.choice(kinds)
        widths = {
            "list": 1,
            "function": 2,
            "sum": 2,
            "tuple": self.random.choice([2, 2, 3, 5]),
        }
        if kind not in widths:
            return Type(kind)
        if depth == 0:
            return INT
        return Type(
            kind, tuple(self.type(depth - 1) for _ in range(widths[kind]))
        )

    def term(self, type: Type, scope: Scope, size: int) -> Term:
        """A term of the type, with very roughly that many nodes."""
        if self.chance(self.risk):
            return self.trouble(type, scope)
        if size <= 1:
            return self.leaf(type, scope)
        weights, rules = zip(*self.rules)
        rule: Rule = self.random.choices(rules, weights)[0]
        return self.styled(rule(self, type, scope, size - 1))

    def terms(
        self, types: Sequence[Type], scope: Scope, size: int
    ) -> tuple[Term, ...]:
        return tuple(
            self.term(type, scope, size // len(types)) for type in types
        )

    def leaf(self, type: Type, scope: Scope) -> Term:
        exact = [s for s in scope.reaching(type) if s.term.type == type]
        if exact and self.chance(0.85):
            return self.use(type, Scope(tuple(exact)), 0)
        return self.build(type, scope, 0)

    def integer(self) -> int:
        if self.chance(self.edge_share):
            return self.random.choice(EDGES)
        return self.random.choice(
            [0, 1, -1, 2, 3, 4, 7, 8, 10, -5, 16, 255, 1000003]
        )

    def trouble(self, type: Type, scope: Scope) -> Term:
        """A term that fails, does not end, or is of the wrong kind."""
        if self.chance(0.15):
            return Term("endless", type, (self._endless(),))
        if not self.features.typed and self.chance(0.6):
            return Term("wrong", type, (self.leaf(self.type(1), scope),))
        return self.styled(Term("fail", type))

    def _endless(self) -> Term:
        name = self.unique("spin")
        if self.features.lazy and self.chance(0.5):
            return letrec({name: var(name)}, var(name))
        again = apply(FIXED, var(name), var("u"))
        if self.chance(0.5):
            again = apply(FIXED, var(name), let("v", again, var("u")))
        return letrec(
            {name: function(["u"], again)}, apply(FIXED, var(name), literal(0))
        )

    def use(self, type: Type, scope: Scope, size: int) -> Term:
        """Takes apart or applies something in scope, most often recent."""
        sources = scope.reaching(type)
        if not sources:
            return self.build(type, scope, size)
        source = self.random.choices(
            sources, [1.3**i for i in range(len(sources))]
        )[0]
        source.uses_left -= 1
        return self.extract(source.term, type, scope, size)

    def extract(self, held: Term, type: Type, scope: Scope, size: int) -> Term:
        kind, parts = held.type.kind, held.type.parts
        if held.type == type:
            return held
        if kind == "function":
            applied = apply(
                parts[1], held, self.term(parts[0], scope, min(size // 3, 6))
            )
            return self.extract(applied, type, scope, size * 3 // 4)
        index = self.random.choice(
            [i for i, part in enumerate(parts) if reaches(part, type)]
        )
        if kind == "tuple":
            field = Term(
                "select",
                parts[index],
                (held,),
                text=f"{index + 1}/{len(parts)}",
            )
            return self.extract(field, type, scope, size)
        return self.examine(held, type, scope, size)

    def examine(self, held: Term, type: Type, scope: Scope, size: int) -> Term:
        """Binds the parts of a list, a tuple or a sum."""
        kind, parts = held.type.kind, held.type.parts
        names = self.names(len(parts) if kind == "tuple" else 2)
        if kind == "tuple":
            body = self.term(type, scope.bind(names, parts), size)
            return Term("untuple", type, (held, body), names)
        if kind == "list":
            scopes = [scope, scope.bind(names, [parts[0], held.type])]
        else:
            scopes = [
                scope.bind([name], [part]) for name, part in zip(names, parts)
            ]
        branches = (self.term(type, inner, size // 2) for inner in scopes)
        return Term(
            "uncons" if kind == "list" else "sumcase",
            type,
            (held, *branches),
            names,
        )

    def build(self, type: Type, scope: Scope, size: int) -> Term:
        """Makes a value by one of its type's own operations."""
        if type.kind == "function":
            return self._build_function(type, scope, size)
        if type.kind == "tuple":
            return Term("tuple", type, self.terms(type.parts, scope, size))
        if type.kind == "sum":
            tag = self.random.randrange(2)
            return Term(
                "inject",
                type,
                (self.term(type.parts[tag], scope, size),),
                text=str(tag + 1),
            )
        if type.kind == "list":
            if size > 1 and self.chance(0.6):
                return prim(
                    "cons",
                    type,
                    *self.terms([type.parts[0], type], scope, size),
                )
            return Term(
                "list",
                type,
                self.terms(type.parts * self.random.randrange(4), scope, size),
            )
        builders = {
            INT: self._build_integer,
            BOOL: self._build_boolean,
            FLOAT: self._build_float,
            STRING: self._build_string,
        }
        return builders[type](scope, size)

    def _build_function(self, type: Type, scope: Scope, size: int) -> Term:
        # Stopping early gives a function that works between its arguments.
        parameters, result = [type.parts[0]], type.parts[1]
        while result.kind == "function" and self.chance(0.8):
            parameters.append(result.parts[0])
            result = result.parts[1]
        names = self.names(len(parameters))
        body = self.term(result, scope.bind(names, parameters), size)
        return self.styled(function(names, body, type))

    def _build_integer(self, scope: Scope, size: int) -> Term:
        if size <= 0:
            return literal(self.integer())
        if "float" in self.features.kinds and self.chance(0.1):
            return self._truncate(self.term(FLOAT, scope, size))
        if self.features.string_operators and self.chance(0.1):
            return prim("size", INT, self.term(STRING, scope, size))
        operator = self.random.choice("+++---**//%%")
        left, right = self.terms([INT, INT], scope, size)
        if operator == "*" and right.form != "literal":
            # A loop that squared its accumulator would fill the memory.
            right = prim(
                "%",
                INT,
                right,
                literal(self.random.choice([10, 1 << 33, 1 << 64])),
            )
        if operator in "/%" and not self.chance(self.risk * 20):
            right = self._nonzero(right)
        return prim(operator, INT, left, right)

    def _nonzero(self, divisor: Term) -> Term:
        if self.chance(0.6):
            return literal(self.integer() or -1)
        is_zero = prim("==", BOOL, var("d", INT), literal(0))
        return let(
            "d", divisor, conditional(is_zero, literal(-1), var("d", INT))
        )

    def _truncate(self, number: Term) -> Term:
        held = var("d", FLOAT)
        is_finite = prim(
            "==", BOOL, prim("-", FLOAT, held, held), literal(0.0, FLOAT)
        )
        return let(
            "d",
            number,
            conditional(is_finite, prim("truncate", INT, held), literal(0)),
        )

    def _build_boolean(self, scope: Scope, size: int) -> Term:
        if size <= 0:
            return literal(self.chance(0.5), BOOL)
        if self.chance(0.1):
            return prim("not", BOOL, self.term(BOOL, scope, size))
        if self.chance(0.2):
            operator = self.random.choice(["and", "or"])
            return prim(operator, BOOL, *self.terms([BOOL, BOOL], scope, size))
        compared = self.type(1) if self.features.structural_equality else INT
        if compared.holds("function") and not self.chance(self.risk * 20):
            compared = INT
        is_ordered = compared in (INT, FLOAT, STRING)
        operator = self.random.choice(
            COMPARISONS if is_ordered else COMPARISONS[-2:]
        )
        return prim(
            operator, BOOL, *self.terms([compared, compared], scope, size)
        )

    def _build_float(self, scope: Scope, size: int) -> Term:
        if size <= 0:
            return literal(self.random.choice(FLOATS), FLOAT)
        if self.chance(0.3):
            return prim("toFloat", FLOAT, self.term(INT, scope, size))
        return prim(
            self.random.choice("+-*/"),
            FLOAT,
            *self.terms([FLOAT, FLOAT], scope, size),
        )

    def _build_string(self, scope: Scope, size: int) -> Term:
        constant = literal(self.random.choice(STRINGS), STRING)
        if size <= 0 or not self.features.string_operators:
            return constant
        return prim("cat", STRING, self.term(STRING, scope, size), constant)

    def fuel(self, most: int) -> Term:
        """An integer up to `most`, which the compiler often cannot see."""
        if self.chance(0.35):
            return literal(self.random.randint(0, most))
        given = var(SMALL_INPUT, INT)
        return given if most <= 6 else prim("*", INT, given, literal(most // 6))

    def data_type(self) -> Type:
        """A type that examine() can take apart."""
        kind = self.random.choice(
            sorted(self.features.kinds & {"list", "tuple", "sum"})
        )
        element = self.type(1)
        return (
            list_of(element)
            if kind == "list"
            else Type(kind, (element, self.type(1)))
        )

    def function_type(self, result: Type) -> Type:
        count = self.random.choice([1, 1, 2, 2, 3, 4, 7, 12])
        return arrow(
            *(self.type(1) if count < 7 else INT for _ in range(count)), result
        )
