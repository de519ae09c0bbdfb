"""LAMB. A tuple is a sequence, and a sum is a node."""

from terms import Term
from writers.base import Writer

_DYADIC = {
    "+": "PLUS",
    "-": "MINUS",
    "*": "MULT",
    "/": "DIV",
    "%": "REM",
    "<": "LS",
    "<=": "LE",
    ">": "GR",
    ">=": "GE",
    "==": "EQ",
    "!=": "NE",
    "and": "AND",
    "or": "OR",
    "cons": "PRE",
    "cat": "CAT",
}


class LambWriter(Writer):
    OPERATORS = {name: "{} " + word + " {}" for name, word in _DYADIC.items()}
    OPERATORS |= {
        "not": "NOT {}",
        "size": "SIZE {}",
        "null": "$EMPTY {}",
        "head": "HEAD {}",
        "tail": "TAIL {}",
    }
    TRUTHS = {"True": "TT", "False": "FF"}
    CONDITIONAL = "({} -> {}, {})"
    LIST = "<{}>"

    def write_lambda(self, term: Term) -> str:
        binder = "LAM VAL" if term.style == 1 else "LAM"
        head = "".join(f"{binder} {name}. " for name in term.names)
        return f"({head}{self.write(term.parts[0])})"

    def _let(self, pattern: str, value: str, body: Term) -> str:
        return f"(LET {pattern} = {value} IN\n{self.write(body)})"

    def write_let(self, term: Term) -> str:
        return self._let(
            term.names[0], self.write(term.parts[0]), term.parts[1]
        )

    def write_letrec(self, term: Term) -> str:
        *values, body = self.write_all(term.parts)
        group = "\nWITH ".join(
            f"{name} = {value}" for name, value in zip(term.names, values)
        )
        return f"(DEF {group} IN\n{body})"

    def write_fail(self, term: Term) -> str:
        return ["?", "(1 DIV 0)", "(TAIL (1 PRE 2))"][term.style % 3]

    def _test(self, held: Term, test: str, *arms: tuple[str, Term]) -> str:
        name = self.fresh()
        first, second = (
            self._let(pattern, name, body) for pattern, body in arms
        )
        choice = f"({name} IS {test}) -> {first}, {second}"
        return f"(LET {name} = {self.write(held)} IN {choice})"

    def write_uncons(self, term: Term) -> str:
        if term.style % 2:
            return super().write_uncons(term)
        held, empty, cell = term.parts
        return self._test(
            held, "<>", ("?", empty), (" PRE ".join(term.names), cell)
        )

    def write_tuple(self, term: Term) -> str:
        return self.write_list(term)

    def write_select(self, term: Term) -> str:
        return f"({self.write(term.parts[0])} EL {term.text.split('/')[0]})"

    def write_untuple(self, term: Term) -> str:
        return self._let(
            f"({', '.join(term.names)})",
            self.write(term.parts[0]),
            term.parts[1],
        )

    def write_inject(self, term: Term) -> str:
        return f'("{term.text}" NODE <{self.write(term.parts[0])}>)'

    def write_sumcase(self, term: Term) -> str:
        arms = (
            (f"? NODE <{name}>", body)
            for name, body in zip(term.names, term.parts[1:])
        )
        return self._test(term.parts[0], '"1" NODE ?', *arms)
