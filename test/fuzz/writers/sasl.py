"""The two dialects of SASL, which have definitions in place of lambdas."""

from abc import abstractmethod

from terms import FIXED, Term, apply, conditional, let, literal, prim, var
from writers.base import Writer, branches, top_level


class _SaslWriter(Writer):
    @abstractmethod
    def local(self, bindings: str, body: str, style: int) -> str:
        ...

    def binding(self, name: str, value: Term) -> str:
        if value.form == "lambda":
            name, value = " ".join([name, *value.names]), value.parts[0]
        return f"{name} = {self.write(value)}"

    def write_lambda(self, term: Term) -> str:
        name = self.fresh()
        return self.local(self.binding(name, term), name, term.style)

    def write_letrec(self, term: Term) -> str:
        bindings = ";\n".join(map(self.binding, term.names, term.parts))
        return self.local(bindings, self.write(term.parts[-1]), term.style)

    def write_let(self, term: Term) -> str:
        if term.style % 3 == 1 or term.names[0] in term.parts[0].free():
            return super().write_let(term)
        return self.write_letrec(term)

    def write_fail(self, term: Term) -> str:
        return self.write(prim("head", FIXED, Term("list")))


class TypedSaslWriter(_SaslWriter):
    OPERATORS = {
        "!=": "{} ~= {}",
        "and": "{} AND {}",
        "or": "{} OR {}",
        "not": "NOT {}",
        "cons": "{} : {}",
        "null": "{} == []",
        "head": "HD {}",
        "tail": "TL {}",
    }
    TRUTHS = {"True": "TRUE", "False": "FALSE"}
    CONDITIONAL = "(IF {} THEN {} ELSE {})"

    def program(self, term: Term) -> str:
        definitions, main = top_level(term)
        lines = [
            f"FUN {name} {self.binding(name, value)} ENDFUN"
            for name, value in definitions
        ]
        return "\n".join(["DEF", *lines, "END.", self.write(main) + " ?\n"])

    def local(self, bindings: str, body: str, style: int) -> str:
        return (
            f"(LET {bindings} IN\n{body} END)"
            if style % 2
            else f"({body} WHERE\n{bindings})"
        )


class LazySaslWriter(_SaslWriter):
    """A tuple is a list, and a sum is a cell that holds its tag."""

    OPERATORS = {
        "==": "{} = {}",
        "!=": "{} ~= {}",
        "%": "mod {} {}",
        "not": "not {}",
        "cons": "{} : {}",
        "null": "{} = nil",
        "head": "hd {}",
        "tail": "tl {}",
    }
    TRUTHS = {"True": "true", "False": "false"}

    def program(self, term: Term) -> str:
        definitions, main = top_level(term)
        lines = [
            f"def {self.binding(name, value)}\n" for name, value in definitions
        ]
        return (
            "".join(lines) + (".\n" if lines else "") + self.write(main) + "\n"
        )

    def local(self, bindings: str, body: str, style: int) -> str:
        return f"({body} where\n{bindings})"

    def write_tuple(self, term: Term) -> str:
        return self.write_list(term)

    def write_select(self, term: Term) -> str:
        rest = term.parts[0]
        for _ in range(int(term.text.split("/")[0]) - 1):
            rest = prim("tail", FIXED, rest)
        return self.write(prim("head", FIXED, rest))

    def write_inject(self, term: Term) -> str:
        return self.write(
            prim("cons", FIXED, literal(term.text), term.parts[0])
        )

    def write_sumcase(self, term: Term) -> str:
        held = var(self.fresh())
        is_first = prim("==", FIXED, prim("head", FIXED, held), literal(1))
        calls = (
            apply(FIXED, branch, prim("tail", FIXED, held))
            for branch in branches(term)
        )
        return self.write(
            let(held.text, term.parts[0], conditional(is_first, *calls))
        )
