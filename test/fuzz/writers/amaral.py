"""Amaral's language, which binds names only in clauses.

Every binder becomes a function in the `where` of the current clause.
"""

from collections.abc import Callable

from terms import FIXED, Term, apply, function, var
from writers.base import Writer, top_level


class AmaralWriter(Writer):
    OPERATORS = {
        "!=": "{} /= {}",
        "and": "{} && {}",
        "or": "{} || {}",
        "not": "not {}",
        "cons": "{} : {}",
        "toFloat": "toFloat {}",
        "truncate": "truncate {}",
    }

    def __init__(self) -> None:
        super().__init__()
        self.declarations: list[str] = []

    def program(self, term: Term) -> str:
        definitions, main = top_level(term)
        for name, value in [*definitions, ("main", main)]:
            self.declare(name, value)
        return "".join(self.declarations)

    def clause(self, head: str, body: Callable[[], str]) -> None:
        outer, self.declarations = self.declarations, []
        text = f"{head} = {body()}"
        if self.declarations:
            text += " where {\n" + "".join(self.declarations) + "}"
        self.declarations = [*outer, text + ";\n"]

    def declare(self, name: str, value: Term) -> None:
        if value.form == "lambda":
            self.clause(
                " ".join([name, *value.names]),
                lambda: self.write(value.parts[0]),
            )
        else:
            self.clause(name, lambda: self.write(value))

    def write_literal(self, term: Term) -> str:
        if term.type.kind == "float" and "." not in term.text:
            return term.text.replace("e", ".0e")
        return super().write_literal(term)

    def write_lambda(self, term: Term) -> str:
        name = self.fresh()
        self.declare(name, term)
        return name

    def write_letrec(self, term: Term) -> str:
        for name, value in zip(term.names, term.parts):
            self.declare(name, value)
        return self.write(term.parts[-1])

    def write_fail(self, term: Term) -> str:
        name = self.fresh()
        self.clause(f"{name} (u:_)", lambda: "u")
        return f"({name} [])"

    def write_uncons(self, term: Term) -> str:
        name = self.fresh()
        held, empty, cell = term.parts
        self.clause(f"{name} []", lambda: self.write(empty))
        self.clause(
            f"{name} ({':'.join(term.names)})", lambda: self.write(cell)
        )
        return f"({name} {self.write(held)})"

    def write_while(self, term: Term) -> str:
        count, *variables = term.names
        starts, later = (
            term.parts[: len(term.names)],
            term.parts[len(term.names):],
        )

        def current(value: Term) -> str:
            # A `where` does not see what is assigned, so it is passed.
            if any(part.names for part in value.walk()):
                value = apply(
                    FIXED, function(term.names, value), *map(var, term.names)
                )
            return self.write(value)

        def procedure() -> str:
            *steps, result = map(current, later)
            assigned = [*zip(variables, steps), (count, f"{count} - 1")]
            body = "".join(f"  {name} <- {step};\n" for name, step in assigned)
            return f"do {{ while ({count} > 0) {{\n{body}}}; {result} }}"

        name = self.fresh()
        self.clause(" ".join([name, *term.names]), procedure)
        return self.write(apply(FIXED, var(name), *starts))
