"""Generates programs whose cost an optimiser could change by over a constant.

Each takes n, the length of its lists, and w, which is about the square root of
n. A program is a sum of a few parts, each drawn from one of the rules below.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass

LAZY_LIBRARY = """\
def upto a b = if a > b then nil else a : upto (a + 1) b
def from a = a : from (a + 1)
def span p l = if l = nil then nil : nil
  else if p (hd l) then ((hd l : hd r) : tl r where r = span p (tl l))
  else nil : l
def cut k l = if l = nil or k < 1 then nil : l
  else ((hd l : hd r) : tl r where r = cut (k - 1) (tl l))
def total l s = if l = nil then s
  else if s < 0 then 0 else total (tl l) (s + hd l)
def last l = if tl l = nil then hd l else last (tl l)
def below k l = if l = nil then nil
  else if hd l < k then hd l : below k (tl l) else below k (tl l)
def doubled k x = if k < 1 then x else doubled (k - 1) (x + x)
def measure l x = length l
"""

STRICT_LIBRARY = """\
upto a b = if a > b then [] else a : upto (a + 1) b;
doubled k x = if k < 1 then x else doubled (k - 1) (x + x);
size [] = 0;
size (_:r) = 1 + size r;
join [] b = b;
join (x:r) b = x : join r b;
pick 0 (x:_) = x;
pick k (_:r) = pick (k - 1) r;
"""


@dataclass(frozen=True)
class CostProgram:
    suffix: str
    text: str
    rules: tuple[str, ...]


class _Writer:
    """Gathers the definitions that the parts of one program need."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.definitions: list[str] = []

    def choose(self, *choices: str) -> str:
        return self.random.choice(choices)

    def define(self, stem: str, text: str) -> str:
        """Adds a definition in which `@` stands for its own new name."""
        name = f"{stem}{len(self.definitions)}"
        self.definitions.append(text.replace("@", name))
        return name

    def stream(self, length: str = "n") -> str:
        """A lazy list of about so many positive numbers."""
        result = self.choose(f"upto 1 {length}", f"take {length} (from 1)")
        for _ in range(self.random.randrange(3)):
            result = self.choose(
                f"map (plus 1) ({result})", f"filter (lt 0) ({result})",
                f"zipWith plus ({result}) (repeat 1)",
                f"append ({result}) [1]")
        return result

    def consumed(self, stream: str) -> str:
        """A number that takes all of a list to find, in constant space."""
        return self.choose(
            f"length ({stream})", f"total ({stream}) 0", f"sum ({stream})",
            f"last ({stream})", f"total (below 3 ({stream})) 0")

    def behind_a_loop(self, parameters: str, body: str) -> str:
        """A function that is too recursive to inline, with its first count."""
        name = self.define(
            "loop", f"def @ k {parameters} = "
            f"if k > 0 then @ (k - 1) {parameters} else {body}")
        return f"{name} {self.choose('2', 'w')}"


def _pipeline(w: _Writer) -> str:
    return w.consumed(w.stream())


def _halves(w: _Writer) -> str:
    """Both halves of a lazy pair, the first half first."""
    whole = w.stream("(n + 9)")
    pair = w.choose(f"span (gt n) ({whole})", f"cut n ({whole})")
    second = w.choose("back", "back", "later 2", "hd box")
    after = w.consumed(second)
    call = w.choose(
        f"{w.behind_a_loop('l y', w.consumed('l') + ' + y')} front ({after})",
        f"{w.behind_a_loop('l y', 'total (below 0 l) y')} front ({after})",
        f"{w.behind_a_loop('c x y', 'if c then y + x else x + y')} (n < 0) "
        f"({w.consumed('front')}) ({after})",
        f"{w.consumed('front')} + {after}")
    return (f"(if box = nil then 0 else {call} where r = {pair}; front = hd r;"
            " back = tl r; box = [back];"
            " later k = if k < 1 then back else id (later (k - 1)))")


def _selections(w: _Writer) -> str:
    """One element, which a chain of selections picks from a long list."""
    pick = w.define("pick", "def @ k l = "
                    "if k < 1 then [hd l] else @ (k - 1) (tl l)")
    return (f"(if box = nil then 0 else {w.consumed('l')} + hd box "
            f"where l = {w.stream()}; "
            f"box = {pick} {w.choose('3', '40', 'w')} l)")


def _late_argument(w: _Writer) -> str:
    """An argument that is needed only after other work."""
    if w.random.randrange(2):
        first = w.behind_a_loop("l y", w.choose("hd l + y", "at 2 l + y"))
        return f"({first} l ({w.consumed('l')}) where l = {w.stream()})"
    use = w.consumed("row")
    rows = w.define(
        "rows", f"def @ w k row = if k < 1 then {use} else "
        f"@ w (k - 1) (reverse ({w.stream('w')})) + {use}")
    return f"{rows} w w [1]"


def _ignored_argument(w: _Writer) -> str:
    """A partial application, given a list that its function ignores."""
    ignores = w.define("ignores", "def @ l x = " + w.choose(
        "x", "if x > 9 then @ nil (x / 2) else x",
        "if x > 9 then 1 + @ nil (x / 2) else x"))
    return (f"(g 1 + {w.consumed('l')} + g 2 where l = {w.stream()}; "
            f"g = at (n - n) [{ignores}, measure] l)")


def _unused_long_integers(w: _Writer) -> str:
    step = w.choose("a + 1", "a - 3", "a / 3", "a * 2")
    each = w.define("each", f"def @ a = a : @ ({step})")
    return (f"(if long < 0 then 0 else length (reverse (take w ({each} long)))"
            " where long = doubled 9 (doubled (w * 40) 1))")


def _failing_argument(w: _Writer) -> str:
    """An argument that fails, and that only the arms which do not run read."""
    count = w.random.randrange(2, 5)
    taken = w.random.randrange(count)
    arms = [w.choose("x", "x + y", "y * x", "y") for _ in range(count)]
    arms[taken] = w.choose("y", "7")
    tests = "".join(f"if c = {index} then {arm} else "
                    for index, arm in enumerate(arms[:-1]))
    failing = w.choose("n / (n - n)", "hd (below 0 [n])", "at 5 [n]")
    return (f"{w.behind_a_loop('c x y', tests + arms[-1])} "
            f"(n - n + {taken}) ({failing}) ({w.consumed(w.stream('w'))})")


def _tail_loop(w: _Writer) -> str:
    """A strict loop of tail calls, in which each turn makes a short list."""
    step = w.define("step", w.choose(
        "@ [] = [];\n@ (x:r) = (x + 1) % 5 : @ r;",
        "@ [] = [1];\n@ (0:r) = 1 : r;\n@ (_:r) = 0 : @ r;",
        "@ [] = [0];\n@ (x:r) = if x > 3 then @ r else x + 1 : @ r;"))
    loop = w.define("turns", w.choose(
        f"@ k l = if k == 0 then size l else @ (k - 1) ({step} l);",
        f"@ 0 l = size l;\n@ k [] = 0;\n@ k (x:r) = @ (k - 1) ({step} r);"))
    return f"{loop} n ({step} [1, 2])"


def _long_addend(w: _Writer) -> str:
    add = w.define("add", "@ [] = 0;\n@ (x:r) = "
                   + w.choose("x + @ r;", "@ r + x;"))
    before = w.choose("[]", "[1]", "(upto 1 w)")
    return f"{add} (join {before} (doubled (w * 9) 1 : upto 1 n)) % 1000"


def _kept_functions(w: _Writer) -> str:
    """Many partial applications, nearly all of which ignore their list."""
    ignores = w.define("ignores", "@ l x = x + 1;")
    uses = w.define("uses", "@ l x = x + size l;")
    make = w.define(
        "make", "@ w 0 fs = fs;\n@ w k fs = @ w (k - 1) (pick (if k > 1 then "
        f"0 else 1) [{ignores}, {uses}] (upto 1 w) : fs);")
    run = w.define("run", "@ [] s = s;\n@ (f:r) s = @ r (f s);")
    return f"{run} ({make} w w []) 0"


Rule = Callable[[_Writer], str]
LAZY_RULES: list[Rule] = [
    _pipeline, _halves, _halves, _halves, _selections, _late_argument,
    _ignored_argument, _unused_long_integers, _failing_argument,
    _failing_argument]
STRICT_RULES: list[Rule] = [_tail_loop, _long_addend, _kept_functions]


def generate(seed: int) -> CostProgram:
    writer = _Writer(seed)
    lazy = writer.random.randrange(4) != 0
    rules = writer.random.choices(LAZY_RULES if lazy else STRICT_RULES,
                                  k=writer.random.choice([1, 1, 2]))
    body = " + ".join(f"({rule(writer)})" for rule in rules)
    names = tuple(rule.__name__.strip("_") for rule in rules)
    definitions = "".join(each + "\n" for each in writer.definitions)
    if lazy:
        main = f"def main n w = {body}\n. main\n"
        return CostProgram(".sasl", LAZY_LIBRARY + definitions + main, names)
    main = f"main n w = {body};\n"
    return CostProgram(".aml", STRICT_LIBRARY + definitions + main, names)
