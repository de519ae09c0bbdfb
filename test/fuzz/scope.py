"""What the term that is being generated may mention."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from terms import Term, Type, var


@dataclass
class Source:
    """A variable, or a recursive function with its fuel."""

    name: str
    term: Term
    # Recursive calls are rationed, since each multiplies the running time.
    uses_left: int = 1 << 30


@dataclass(frozen=True)
class Scope:
    sources: tuple[Source, ...] = ()

    def add(self, *added: Source) -> Scope:
        hidden = {source.name for source in added}
        return Scope(
            (*(s for s in self.sources if s.name not in hidden), *added)
        )

    def bind(self, names: Iterable[str], types: Iterable[Type]) -> Scope:
        return self.add(
            *(Source(name, var(name, type)) for name, type in zip(names, types))
        )

    def reaching(self, wanted: Type) -> list[Source]:
        """The sources that hold or give the type, innermost last."""
        return [
            s
            for s in self.sources
            if s.uses_left > 0 and reaches(s.term.type, wanted)
        ]


def reaches(held: Type, wanted: Type) -> bool:
    parts = held.parts[1:] if held.kind == "function" else held.parts
    return held == wanted or any(reaches(part, wanted) for part in parts)
