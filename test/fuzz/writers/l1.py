"""L1, where data is functions, and lists are as `--print=list` expects."""

from terms import FIXED, Term, apply, function, prim, var
from writers.base import LambdaWriter, branches

PRELUDE = {
    "nil": r"\s. 1",
    "cons": r"\h. \t. \s. if s then 0 else \w. if w then h else t",
}


class L1Writer(LambdaWriter):
    OPERATORS = {
        name: name + " {} {}"
        for name in "+ - * / % < <= > >= == != and or cons".split()
    }
    OPERATORS |= {
        "not": "not {}",
        "null": "{} 1",
        "head": "{} 0 1",
        "tail": "{} 0 0",
    }
    TRUTHS = {"True": "1", "False": "0"}

    def program(self, term: Term) -> str:
        text = super().program(term)
        return (
            "".join(
                f"let {name} = {value} in\n"
                for name, value in PRELUDE.items()
                if name in text
            )
            + text
        )

    def write_letrec(self, term: Term) -> str:
        return self._write_group(
            list(zip(term.names, term.parts)), term.parts[-1]
        )

    def _write_group(self, group: list[tuple[str, Term]], body: Term) -> str:
        """A letrec binds one lambda, so each defines the later ones again."""
        if not group:
            return self.write(body)
        (name, value), *later = group
        if value.form != "lambda":
            return self._write_knot(name, value, body)
        parameters = "".join(f"\\{parameter}. " for parameter in value.names)
        inner = self._write_group(later, value.parts[0])
        rest = self._write_group(later, body)
        return f"(letrec {name} = {parameters}{inner} in\n{rest})"

    def _write_knot(self, name: str, value: Term, body: Term) -> str:
        fix = self.fresh()
        step = self.write(function([name], value))
        tied = f"letrec {fix} = \\f. f ({fix} f) in {fix} {step}"
        return f"(let {name} = ({tied}) in\n{self.write(body)})"

    def write_list(self, term: Term) -> str:
        cells = var("nil")
        for element in reversed(term.parts):
            cells = prim("cons", FIXED, element, cells)
        return self.write(cells)

    def write_tuple(self, term: Term) -> str:
        *fields, take = (self.fresh() for _ in range(len(term.parts) + 1))
        maker = function(
            [*fields, take], apply(FIXED, var(take), *map(var, fields))
        )
        return self.write(apply(FIXED, maker, *term.parts))

    def write_select(self, term: Term) -> str:
        index, width = map(int, term.text.split("/"))
        fields = [self.fresh() for _ in range(width)]
        return self.write(
            apply(
                FIXED, term.parts[0], function(fields, var(fields[index - 1]))
            )
        )

    def write_untuple(self, term: Term) -> str:
        return self.write(
            apply(FIXED, term.parts[0], function(term.names, term.parts[1]))
        )

    def write_inject(self, term: Term) -> str:
        payload = self.write(term.parts[0])
        return f"((\\v. \\k1. \\k2. k{term.text} v) {payload})"

    def write_sumcase(self, term: Term) -> str:
        return self.write(apply(FIXED, term.parts[0], *branches(term)))
