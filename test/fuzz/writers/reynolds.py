"""Reynolds' languages."""

from terms import FIXED, Term, conditional, function, literal, prim, simplest
from writers.base import LambdaWriter, branches


class ReynoldsWriter(LambdaWriter):
    OPERATORS = {
        "/": "{} div {}",
        "%": "{} mod {}",
        "==": "{} = {}",
        "not": "not {}",
        "cons": "{} :: {}",
    }

    def write_letrec(self, term: Term) -> str:
        *values, body = self.write_all(term.parts)
        bindings = ",\n".join(
            f"{name} = {value}" for name, value in zip(term.names, values)
        )
        return f"(letrec {bindings} in\n{body})"

    def write_fail(self, term: Term) -> str:
        fails = prim(
            "==",
            FIXED,
            prim("/%"[term.style % 2], FIXED, literal(1), literal(0)),
            literal(0),
        )
        return self.write(
            conditional(fails, simplest(term.type), simplest(term.type))
        )

    def write_uncons(self, term: Term) -> str:
        held, empty, cell = term.parts
        return "(listcase {} of ({}, {}))".format(
            *self.write_all([held, empty, function(term.names, cell)])
        )

    def write_tuple(self, term: Term) -> str:
        return (
            "("
            + ", ".join(self.write_all(term.parts))
            + ("," * (len(term.parts) == 1))
            + ")"
        )

    def write_select(self, term: Term) -> str:
        return f"(({self.write(term.parts[0])}).{term.text.split('/')[0]})"

    def write_untuple(self, term: Term) -> str:
        pattern = f"({', '.join(term.names)})"
        held, body = self.write_all(term.parts)
        if term.style % 2:
            return f"((\\{pattern}. {body}) {held})"
        return f"(let {pattern} = {held} in\n{body})"

    def write_inject(self, term: Term) -> str:
        return f"(@{term.text} {self.write(term.parts[0])})"

    def write_sumcase(self, term: Term) -> str:
        return "(sumcase {} of ({}, {}))".format(
            *self.write_all([term.parts[0], *branches(term)])
        )
