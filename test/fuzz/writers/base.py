"""What the writers share, and how a language does without a form."""

import itertools
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable

from terms import (
    BOOL,
    FIXED,
    Term,
    apply,
    conditional,
    function,
    let,
    literal,
    prim,
    var,
)


class Writer(ABC):
    """Has a method write_FORM for each form, which gives an atom."""

    # The operators that are not written as `(LEFT NAME RIGHT)`.
    OPERATORS: dict[str, str] = {}
    TRUTHS = {"True": "True", "False": "False"}
    CONDITIONAL = "(if {} then {} else {})"
    LIST = "[{}]"

    def __init__(self) -> None:
        self.counter = itertools.count(1)

    def program(self, term: Term) -> str:
        return self.write(term) + "\n"

    def fresh(self) -> str:
        return f"h{next(self.counter)}"

    def write(self, term: Term) -> str:
        method: Callable[[Term], str] = getattr(self, "write_" + term.form)
        return method(term)

    def write_all(self, terms: Iterable[Term]) -> list[str]:
        return [self.write(term) for term in terms]

    def write_literal(self, term: Term) -> str:
        if term.type.kind == "string":
            return f'"{term.text}"'
        return (
            f"({term.text})"
            if term.text[0] == "-"
            else self.TRUTHS.get(term.text, term.text)
        )

    def write_var(self, term: Term) -> str:
        return term.text

    def write_prim(self, term: Term) -> str:
        pattern = self.OPERATORS.get(term.text, "{} " + term.text + " {}")
        return f"({pattern.format(*self.write_all(term.parts))})"

    def write_if(self, term: Term) -> str:
        return self.CONDITIONAL.format(*self.write_all(term.parts))

    def write_apply(self, term: Term) -> str:
        callee, *arguments = self.write_all(term.parts)
        if term.parts[0].form == "apply":
            callee = callee[1:-1]
        return f"({callee} {' '.join(arguments)})"

    def write_list(self, term: Term) -> str:
        return self.LIST.format(", ".join(self.write_all(term.parts)))

    @abstractmethod
    def write_lambda(self, term: Term) -> str:
        ...

    @abstractmethod
    def write_letrec(self, term: Term) -> str:
        ...

    def write_let(self, term: Term) -> str:
        value, body = term.parts
        return self.write(apply(FIXED, function(term.names, body), value))

    def write_define(self, term: Term) -> str:
        return self.write_let(term)

    def write_wrong(self, term: Term) -> str:
        return self.write(term.parts[0])

    def write_endless(self, term: Term) -> str:
        return self.write(term.parts[0])

    def write_fail(self, term: Term) -> str:
        return self.write(prim("/", FIXED, literal(1), literal(0)))

    def write_uncons(self, term: Term) -> str:
        held, empty, cell = term.parts
        name = self.fresh()
        head, tail = (
            prim(field, FIXED, var(name)) for field in ("head", "tail")
        )
        body = let(
            term.names[0],
            head,
            let(term.names[1], tail, cell, term.style),
            term.style,
        )
        return self.write(
            let(
                name,
                held,
                conditional(prim("null", BOOL, var(name)), empty, body),
            )
        )

    def write_untuple(self, term: Term) -> str:
        held, body = term.parts
        name, width = self.fresh(), len(term.names)
        fields = (
            Term("select", parts=(var(name),), text=f"{k + 1}/{width}")
            for k in range(width)
        )
        return self.write(
            let(name, held, apply(FIXED, function(term.names, body), *fields))
        )


class LambdaWriter(Writer):
    """For the languages that write `\\x. e` and `let x = e in b`."""

    def write_lambda(self, term: Term) -> str:
        head = "".join(f"\\{name}. " for name in term.names)
        return f"({head}{self.write(term.parts[0])})"

    def write_let(self, term: Term) -> str:
        value, body = self.write_all(term.parts)
        return f"(let {term.names[0]} = {value} in\n{body})"


def branches(term: Term) -> list[Term]:
    """The branches of a sumcase, as functions."""
    return [
        function([name], branch)
        for name, branch in zip(term.names, term.parts[1:])
    ]


def top_level(term: Term) -> tuple[list[tuple[str, Term]], Term]:
    """The definitions that a program starts with, and the rest of it."""
    definitions: list[tuple[str, Term]] = []
    while term.form in ("letrec", "define"):
        definitions += zip(term.names, term.parts)
        term = term.parts[-1]
    return definitions, term
