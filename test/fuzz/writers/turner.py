"""Turner's SASL, in which data is taken apart by the patterns of clauses.

A tuple is a list, and so is a sum, of its tag and its value. A definition is
one line, so that layout never ends a body.
"""

from terms import FIXED, Term, apply, function, let, var
from writers.base import Writer, top_level


class TurnerWriter(Writer):
    OPERATORS = {
        "==": "{} = {}",
        "!=": "{} ~= {}",
        "/": "{} DIV {}",
        "%": "{} REM {}",
        "and": "{} & {}",
        "or": "{} | {}",
        "not": "~{}",
        "cons": "{} : {}",
        "null": "{} = ()",
        "head": "hd {}",
        "tail": "tl {}",
    }
    # Other ways to say the same, which go through reals, ranges and ZF loops.
    DETOURS = {
        "/": "({} / {}) DIV 1",
        "+": "{} + {} + 0.5 - 0.5",
        "cons": "({},) ++ {}",
        "null": "#(take 1 {}) = 0",
        "head": "{} 1",
        "tail": "{{e; e <- tl {}; i <- 1..2; i = 1}}",
    }
    TRUTHS = {"True": "TRUE", "False": "FALSE"}
    CONDITIONAL = "({} -> {}; {})"

    def program(self, term: Term) -> str:
        definitions, main = top_level(term)
        if main.form == "lambda":
            main = function(main.names, apply(FIXED, var("show"), *main.parts))
        lines = [self.clause(name, value) for name, value in definitions]
        return "\n".join(
            [*(["DEF", *lines, "?"] if lines else []), self.write(main) + "?\n"]
        )

    def clause(self, name: str, value: Term) -> str:
        if value.form == "lambda":
            name, value = " ".join([name, *value.names]), value.parts[0]
        return f"{name} = {self.write(value)}"

    def write_literal(self, term: Term) -> str:
        if term.type.kind == "string":
            return f"'{term.text}\""
        return super().write_literal(term)

    def write_prim(self, term: Term) -> str:
        if term.text in self.DETOURS and term.size() % 5 == 0:
            operands = self.write_all(term.parts)
            return f"({self.DETOURS[term.text].format(*operands)})"
        return super().write_prim(term)

    def write_list(self, term: Term) -> str:
        return f"({''.join(part + ',' for part in self.write_all(term.parts))})"

    def write_lambda(self, term: Term) -> str:
        name = self.fresh()
        return f"({name} WHERE {self.clause(name, term)})"

    def write_letrec(self, term: Term) -> str:
        clauses = "; ".join(map(self.clause, term.names, term.parts))
        return f"({self.write(term.parts[-1])} WHERE {clauses})"

    def write_let(self, term: Term) -> str:
        if term.style % 3 == 1 or term.names[0] in term.parts[0].free():
            return super().write_let(term)
        return self.write_letrec(term)

    def write_fail(self, term: Term) -> str:
        return "(hd ())"

    def match(self, subject: Term, arms: dict[str, Term]) -> str:
        name = self.fresh()
        clauses = "; ".join(
            f"{name} {pattern} = {self.write(body)}"
            for pattern, body in arms.items()
        )
        return f"({name} {self.write(subject)} WHERE {clauses})"

    def write_uncons(self, term: Term) -> str:
        if term.style % 3 == 0:
            return super().write_uncons(term)
        held, empty, cell = term.parts
        pattern = f"({':'.join(term.names)})"
        return self.match(held, {"()": empty, pattern: cell})

    def write_tuple(self, term: Term) -> str:
        return self.write_list(term)

    def write_select(self, term: Term) -> str:
        return f"({self.write(term.parts[0])} {term.text.split('/')[0]})"

    def write_untuple(self, term: Term) -> str:
        held, body = term.parts
        if not term.names:
            return self.write(body)
        name = self.fresh()
        inner = f"({self.write(body)} WHERE {','.join(term.names)}, = {name})"
        return self.write(let(name, held, var(inner)))

    def write_inject(self, term: Term) -> str:
        return f"({term.text}, {self.write(term.parts[0])})"

    def write_sumcase(self, term: Term) -> str:
        held, *branches = term.parts
        patterns = [f"({k + 1},{name})" for k, name in enumerate(term.names)]
        return self.match(held, dict(zip(patterns, branches)))
