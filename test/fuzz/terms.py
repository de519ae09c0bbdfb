"""Typed terms, which belong to no one language.

The generator builds them, the shrinker cuts them, and a writer spells them.

| form    | text      | names       | parts                          |
| ------- | --------- | ----------- | ------------------------------ |
| literal | its value |             |                                |
| var     | its name  |             |                                |
| prim    | operator  |             | operands                       |
| if      |           |             | condition, then, else          |
| lambda  |           | parameters  | body                           |
| apply   |           |             | function, arguments            |
| let     |           | one         | value, body                    |
| define  |           | one, unique | value, body                    |
| letrec  |           | unique      | one value for each name, body  |
| list    |           |             | elements                       |
| uncons  |           | head, tail  | list, if empty, if not         |
| tuple   |           |             | fields                         |
| select  | K/WIDTH   |             | tuple                          |
| untuple |           | fields      | tuple, body                    |
| inject  | 1 or 2    |             | payload                        |
| sumcase |           | two         | sum, one branch for each name  |
| while   |           | n, others   | starts, next values, result    |
| fail    |           |             |                                |
| endless |           |             | a letrec that does not end     |
| wrong   |           |             | a term of another type         |
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Type:
    kind: str
    parts: tuple[Type, ...] = ()

    def holds(self, kind: str) -> bool:
        return self.kind == kind or any(part.holds(kind) for part in self.parts)


INT = Type("int")
BOOL = Type("bool")
FLOAT = Type("float")
STRING = Type("string")
# The type of scaffolding, such as a loop's counter, which is never shrunk.
FIXED = Type("fixed")


def list_of(element: Type) -> Type:
    return Type("list", (element,))


def arrow(*types: Type) -> Type:
    """The curried function from all the other types to the last."""
    return (
        types[0]
        if len(types) == 1
        else Type("function", (types[0], arrow(*types[1:])))
    )


@dataclass(frozen=True)
class Term:
    form: str
    type: Type = FIXED
    parts: tuple[Term, ...] = ()
    names: tuple[str, ...] = ()
    text: str = ""
    # Chooses among a language's ways of spelling the form.
    style: int = 0

    def binds(self, index: int) -> tuple[str, ...]:
        """The names that this term binds in one of its parts."""
        if self.form == "letrec":
            return self.names
        if self.form == "sumcase":
            return self.names[index - 1:index] if index else ()
        if self.form == "while":
            return self.names if index >= len(self.names) else ()
        return self.names if index == len(self.parts) - 1 else ()

    def free(self) -> set[str]:
        if self.form == "var":
            return {self.text}
        return {
            name
            for index, part in enumerate(self.parts)
            for name in part.free().difference(self.binds(index))
        }

    def walk(self) -> Iterator[Term]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def size(self) -> int:
        return sum(1 for _ in self.walk())

    def with_parts(self, parts: Iterable[Term]) -> Term:
        return replace(self, parts=tuple(parts))


def literal(value: object, type: Type = INT) -> Term:
    return Term("literal", type, text=str(value))


def var(name: str, type: Type = FIXED) -> Term:
    return Term("var", type, text=name)


def prim(operator: str, type: Type, *operands: Term) -> Term:
    return Term("prim", type, operands, text=operator)


def apply(type: Type, function: Term, *arguments: Term) -> Term:
    if not arguments:
        return function
    return Term("apply", type, (function, *arguments))


def function(names: Iterable[str], body: Term, type: Type = FIXED) -> Term:
    return Term("lambda", type, (body,), tuple(names))


def conditional(condition: Term, then: Term, otherwise: Term) -> Term:
    return Term("if", then.type, (condition, then, otherwise))


def let(name: str, value: Term, body: Term, style: int = 0) -> Term:
    return Term("let", body.type, (value, body), (name,), style=style)


def letrec(values: dict[str, Term], body: Term) -> Term:
    return Term("letrec", body.type, (*values.values(), body), tuple(values))


def simplest(type: Type) -> Term:
    """A smallest term of the type."""
    if type.kind == "function":
        return function(["u"], simplest(type.parts[1]), type)
    if type.kind == "tuple":
        return Term("tuple", type, tuple(map(simplest, type.parts)))
    if type.kind == "sum":
        return Term("inject", type, (simplest(type.parts[0]),), text="1")
    if type.kind == "list":
        return Term("list", type)
    return literal({INT: 1, BOOL: True, FLOAT: 1.5, STRING: "a"}[type], type)
