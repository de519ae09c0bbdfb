"""Whole programs: definitions, then a function that gives many results."""

from dataclasses import dataclass
from random import Random

import library
import recursion
from generator import SMALL_INPUT, Generator
from languages import Language
from rules import rules_for
from scope import Scope
from terms import (
    INT,
    Term,
    Type,
    apply,
    arrow,
    function,
    letrec,
    list_of,
    literal,
    var,
)

# Stands for the rest of the program, in a definition that is not in place yet.
_BODY = var("")


@dataclass(frozen=True)
class Program:
    language: Language
    term: Term
    arguments: tuple[str, ...]

    def source(self) -> str:
        return self.language.writer().program(library.link(self.term))


class _Builder:
    def __init__(self, language: Language, random: Random) -> None:
        self.language = language
        self.g = Generator(
            random, language.features, rules_for(language.features)
        )
        self.scope = Scope()
        self.groups: list[recursion.Group] = []
        self.definitions: list[Term] = []

    def define(self) -> None:
        g = self.g
        if g.chance(0.5):
            group = recursion.fuelled_group(g, g.type(1), self.scope, 12)
            self.groups.append(group)
            self.definitions.append(letrec(group.values, _BODY))
            return
        name = g.unique("g")
        type = g.function_type(g.type(1)) if g.chance(0.7) else g.type()
        value = g.build(type, self.scope, 14)
        self.definitions.append(
            Term("define", parts=(value, _BODY), names=(name,))
        )
        self.scope = self.scope.bind([name], [type])

    def observe(self, type: Type, scope: Scope) -> Term:
        """A result, which often shows the work of a definition."""
        g = self.g
        if scope.reaching(type) and g.chance(0.5):
            return g.use(type, scope, 10)
        if type == INT and g.chance(0.2):
            return apply(INT, var("digest"), g.term(list_of(INT), scope, 12))
        return g.term(type, scope, 14)

    def results(self, scope: Scope) -> Term:
        g, shape = self.g, self.language.results
        if shape == "function":
            # The function prints with the values that it has captured.
            return g.term(arrow(INT, g.type(1)), scope, 40)
        count = g.random.randint(5, 10)
        if shape == "tuple":
            fields = tuple(
                self.observe(self.printable(), scope) for _ in range(count)
            )
            return Term("tuple", parts=fields)
        element = (
            self.printable()
            if shape == "list"
            else g.random.choice([INT, list_of(INT)])
        )
        return Term(
            "list",
            parts=tuple(self.observe(element, scope) for _ in range(count)),
        )

    def printable(self) -> Type:
        type = self.g.type()
        return (
            INT
            if type.holds("function") or type.kind in ("bool", "string")
            else type
        )

    def build(self) -> Program:
        g = self.g
        inputs = {
            SMALL_INPUT: g.random.randint(1, 6),
            "in1": g.integer(),
            "in2": g.integer(),
        }
        # The definitions see a constant in place of the program's input.
        self.definitions.append(
            Term("define", parts=(literal(3), _BODY), names=(SMALL_INPUT,))
        )
        for _ in range(g.random.randint(1, 4)):
            self.define()
        scope = self.scope.bind(inputs, [INT] * len(inputs))
        scope = scope.add(
            *(recursion.started(g, group) for group in self.groups)
        )
        term = function(inputs, self.results(scope))
        for definition in reversed(self.definitions):
            term = definition.with_parts((*definition.parts[:-1], term))
        return Program(self.language, term, tuple(map(str, inputs.values())))


def generate(language: Language, seed: int) -> Program:
    return _Builder(language, Random(f"{language.name} {seed}")).build()
