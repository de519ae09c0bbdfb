"""Generates programs that are large in one way, in each language that can.

Every program is a function, to be given ARGUMENT, so that the compiler cannot
fold it to its result.
"""

from collections.abc import Callable
from dataclasses import dataclass

ARGUMENT = 1
SUFFIXES = {"l1": ".l1", "sasl-typed": ".sasl", "sasl-lazy": ".sasl",
            "reynolds": ".rey", "amaral": ".aml", "lamb": ".lamb",
            "super": ".super"}

# How each language writes a function of x0, and a subtraction.
_FUNCTION = {
    "l1": "\\x0. {}",
    "sasl-typed": "DEF FUN main; main x0 = {} ENDFUN END. main?",
    "sasl-lazy": "def main x0 = {} . main", "reynolds": "\\x0. {}",
    "amaral": "main x0 = {};", "lamb": "LAM x0. {}",
    "super": "$MOD_LAMB x0 = {}"}
_MINUS = {"l1": "- {} {}", "lamb": "{} MINUS {}", "super": "MINUS {} {}"}


@dataclass(frozen=True)
class Program:
    text: str
    output: str


def _function(language: str, body: str) -> str:
    return _FUNCTION[language].format(body) + "\n"


def _minus(language: str, left: object, right: str) -> str:
    return _MINUS.get(language, "{} - {}").format(left, right)


def _alternating(n: int) -> str:
    """The value of n - (... - (2 - (1 - ARGUMENT)))."""
    value = ARGUMENT
    for index in range(1, n + 1):
        value = index - value
    return str(value)


def _lets(language: str, n: int) -> Program:
    link, separator, whole = {
        "l1": ("let {} = {} in", "\n", "{links} {last}"),
        "sasl-typed": ("{} = {}", ";\n", "LET {links} IN {last} END"),
        "sasl-lazy": ("{} = {}", ";\n", "{last} where {links}"),
        "reynolds": ("let {} = {} in", "\n", "{links} {last}"),
        "amaral": ("{} <- {};", "\n", "do {{ {links} yield {last}; }}"),
        "lamb": ("LET {} = {} IN", "\n", "{links} {last}"),
        "super": ("LET {} = {} IN", "\n  ", "{links} {last}"),
    }[language]
    links = separator.join(
        link.format(f"x{i}", _minus(language, i, f"x{i - 1}"))
        for i in range(1, n + 1))
    return Program(_function(language, whole.format(links=links,
                                                    last=f"x{n}")),
                   _alternating(n))


def _definitions(language: str, n: int) -> Program:
    definition, call, whole = {
        "l1": ("let f{} = \\x. {} in", "(f{} x)", "{} f{}"),
        "sasl-typed": ("FUN f{0}; f{0} x = {1} ENDFUN", "f{} x",
                       "DEF {} END. f{}?"),
        "sasl-lazy": ("def f{} x = {}", "f{} x", "{} . f{}"),
        "reynolds": ("let f{} = \\x. {} in", "f{} x", "{} f{}"),
        "amaral": ("f{} x = {};", "f{} x", "{} main x = f{} x;"),
        "lamb": ("LET f{} = LAM x. {} IN", "f{} x", "{} f{}"),
        "super": ("$f{} x = {}", "AP $f{} x", "{}\n$MOD_LAMB x = AP $f{} x"),
    }[language]
    bodies = ["x", *(_minus(language, i + 1, call.format(i))
                     for i in range(n))]
    lines = "\n".join(definition.format(*each) for each in enumerate(bodies))
    return Program(whole.format(lines, n) + "\n", _alternating(n))


def _list(language: str, n: int) -> Program:
    brackets = "<{}>" if language in ("lamb", "super") else "[{}]"
    rest = [str(index) for index in range(1, n)]
    literal = brackets.format(",\n  ".join(["x0", *rest]))
    return Program(_function(language, literal),
                   brackets.format(",".join([str(ARGUMENT), *rest])))


def _parentheses(language: str, n: int) -> Program:
    openings = "".join("(" + _minus(language, i, "") for i in range(n, 0, -1))
    return Program(_function(language, openings + "x0" + ")" * n),
                   _alternating(n))


def _continuations(language: str, n: int) -> Program:
    let, lam = (("LET step = {} IN ", "LAM {}. ") if language == "lamb"
                else ("let step = {} in ", "\\{}. "))
    difference = _minus(language, "a", "b")
    step = "".join(map(lam.format, "abk")) + f"k ({difference})"
    calls = "".join(f"step {i} x{i - 1} ({lam.format(f'x{i}')}\n"
                    for i in range(1, n + 1))
    body = let.format(step) + calls + f"x{n}" + ")" * n
    return Program(_function(language, body), _alternating(n))


def _digits(language: str, n: int) -> Program:
    return Program(_function(language, _minus(language, "7" * n, "x0")),
                   "7" * (n - 1) + str(7 - ARGUMENT))


def _products(language: str, n: int) -> Program:
    """All n products are alive at once, since the sum nests to the right."""
    if language == "l1":
        body = "".join(f"+ (* x0 {i})\n" for i in range(1, n + 1)) + "0"
    else:
        body = "".join(f"(x0 * {i} +\n" for i in range(1, n + 1))
        body += "0" + ")" * n
    return Program(_function(language, body),
                   str(ARGUMENT * n * (n + 1) // 2))


def _binds(language: str, n: int) -> Program:
    """A chain of binds in a lazy state monad."""
    monad = ("let unit = \\v. \\s. (v, s),\n"
             "  bind = \\m. \\f. \\s. let (a, t) = m s in f a t,\n"
             "  step = \\k. \\s. ((s + k) * k mod 1009, s + 1) in\n")
    chain = "".join(f"bind (step (x{i} + {i})) \\x{i + 1}.\n"
                    for i in range(n))
    value = ARGUMENT
    for state in range(n):
        value = (state + value + state) * (value + state) % 1009
    body = f"({chain}unit x{n}) 0"
    return Program("-- strategy: lazy\n" + monad + _function(language, body),
                   f"({value},{n})")


def _lambdas(language: str, n: int) -> Program:
    """A function of n parameters, which is given them all."""
    lam = "LAM a{}. " if language == "lamb" else "\\a{}. "
    heads = "".join(map(lam.format, range(n)))
    arguments = " ".join(map(str, range(1, n)))
    body = f"({heads}{_minus(language, f'a{n - 1}', 'a0')}) x0 {arguments}"
    return Program(_function(language, body), str(n - 1 - ARGUMENT))


def _table(language: str, n: int) -> Program:
    """A table whose every row holds a call of a recursive function."""
    rows = ",\n  ".join(f"[{i}, down (x0 + {i % 7})]" for i in range(n))
    down = "if k < 1 then 0 else 2 + down (k - 1)"
    helper = {"sasl-lazy": f"def down k = {down}\n",
              "amaral": f"down k = {down};\n",
              "reynolds": f"letrec down = \\k. {down} in "}[language]
    values = ",".join(f"[{i},{2 * (ARGUMENT + i % 7)}]" for i in range(n))
    return Program(helper + _function(language, f"[{rows}]"), f"[{values}]")


def _sums(language: str, n: int) -> Program:
    """A list whose every element is computed."""
    elements = ",\n  ".join(f"x0 + {i}" for i in range(n))
    values = ",".join(str(ARGUMENT + i) for i in range(n))
    return Program(_function(language, f"[{elements}]"), f"[{values}]")


@dataclass(frozen=True)
class Shape:
    size: int
    generate: Callable[[str, int], Program]
    languages: tuple[str, ...] = tuple(SUFFIXES)


SHAPES = {
    "lets": Shape(20_000, _lets),
    "definitions": Shape(20_000, _definitions),
    "list": Shape(100_000, _list,
                  tuple(each for each in SUFFIXES if each != "l1")),
    "parentheses": Shape(5_000, _parentheses),
    "continuations": Shape(2_500, _continuations, ("l1", "reynolds", "lamb")),
    "digits": Shape(1_000_000, _digits),
    "products": Shape(2_000, _products, ("l1", "sasl-lazy", "amaral")),
    "binds": Shape(4_000, _binds, ("reynolds",)),
    "lambdas": Shape(9_000, _lambdas, ("l1", "reynolds", "lamb")),
    "table": Shape(2_000, _table, ("sasl-lazy", "reynolds", "amaral")),
    "sums": Shape(10_000, _sums,
                  ("sasl-typed", "sasl-lazy", "reynolds", "amaral")),
}
