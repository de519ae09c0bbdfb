"""Cuts a term down for as long as it keeps some property.

Every cut keeps the term well typed and well scoped, so few attempts are wasted.
Large parts are tried first, since each attempt may cost a compilation.
"""

from collections.abc import Callable, Iterator

from terms import FIXED, Term, simplest


def _hoistable(term: Term, wanted: Term, depth: int) -> Iterator[Term]:
    """The parts, near the top, that could stand in the term's place."""
    for index, part in enumerate(term.parts):
        inner = [part] if part.type == wanted.type else []
        if depth > 1:
            inner += _hoistable(part, wanted, depth - 1)
        yield from (
            found
            for found in inner
            if found.free().isdisjoint(term.binds(index))
        )


def _cuts(term: Term) -> Iterator[Term]:
    """Smaller terms for the same place, the boldest first."""
    if term.type != FIXED:
        yield simplest(term.type)
        yield from _hoistable(term, term, 3)
    elif term.form in ("letrec", "define") and term.parts[-1].free().isdisjoint(
        term.names
    ):
        yield term.parts[-1]
    if term.form == "list" or (term.form == "tuple" and term.type == FIXED):
        half = len(term.parts) // 2
        if half:
            yield term.with_parts(term.parts[:half])
            yield term.with_parts(term.parts[half:])
            for index in range(len(term.parts)):
                yield term.with_parts(
                    term.parts[:index] + term.parts[index + 1:]
                )


class _Shrinker:
    def __init__(self, holds: Callable[[Term], bool], attempts: int) -> None:
        self.holds = holds
        self.attempts = attempts
        self.tried: set[Term] = set()

    def accepts(self, whole: Term) -> bool:
        if self.attempts <= 0 or whole in self.tried:
            return False
        self.attempts -= 1
        self.tried.add(whole)
        return self.holds(whole)

    def cut(self, term: Term, whole: Callable[[Term], Term]) -> Term:
        while smaller := next(
            (
                cut
                for cut in _cuts(term)
                if cut.size() < term.size() and self.accepts(whole(cut))
            ),
            None,
        ):
            term = smaller
        return term

    def shrink(self, term: Term, whole: Callable[[Term], Term]) -> Term:
        """`whole` puts a term in this one's place, and gives the program."""
        term = self.cut(term, whole)
        # A body goes first, so that the definitions that it stops using can
        # go at once.
        for index in reversed(range(len(term.parts))):

            def with_part(
                part: Term, term: Term = term, index: int = index
            ) -> Term:
                return term.with_parts(
                    (*term.parts[:index], part, *term.parts[index + 1:])
                )

            term = with_part(
                self.shrink(
                    term.parts[index], lambda part: whole(with_part(part))
                )
            )
            if term.names and (smaller := self.cut(term, whole)) is not term:
                return self.shrink(smaller, whole)
        return term


def shrink(term: Term, holds: Callable[[Term], bool], attempts: int) -> Term:
    shrinker = _Shrinker(holds, attempts)
    while (smaller := shrinker.shrink(term, lambda whole: whole)) != term:
        term = smaller
    return term
