"""Polymorphic functions for generated programs to call, in any language.

Being used at several types, with several functions, they are what flow
analysis, specialisation and fusion get wrong.
"""

import re
from collections.abc import Iterator

from terms import FIXED, Term, apply, function, letrec, literal, prim, var

# A function comes after those that it calls. `case l e (h t) c` gives e if the
# list l is empty, and c if it has a head h and a tail t.
SOURCE = """
(map (f l) (case l nil (h t) (cons (f h) (map f t))))
(filter (p l) (case l nil (h t) (if (p h) (cons h (filter p t)) (filter p t))))
(foldr (f z l) (case l z (h t) (f h (foldr f z t))))
(foldl (f z l) (case l z (h t) (foldl f (f z h) t)))
(append (k l) (case k l (h t) (cons h (append t l))))
(reverse (l) (foldl (lambda (r h) (cons h r)) nil l))
(zip (f k l) (case k nil (h t) (case l nil (g s) (cons (f h g) (zip f t s)))))
(take (n l) (if (<= n 0) nil (case l nil (h t) (cons h (take (- n 1) t)))))
(upto (m n) (if (> m n) nil (cons m (upto (+ m 1) n))))
(unfold (n f x) (if (<= n 0) nil (cons x (unfold (- n 1) f (f x)))))
(iterate (f x) (cons x (iterate f (f x))))
(length (l) (case l 0 (h t) (+ 1 (length t))))
(digest (l) (foldl (lambda (r h) (+ (* r 3) h)) 0 l))
(compose (f g x) (f (g x)))
(twice (f) (lambda (x) (f (f x))))
(flip (f x y) (f y x))
"""
OPERATORS = {"cons", "+", "-", "*", "<=", ">"}


def _read_names(tokens: Iterator[str]) -> tuple[str, ...]:
    return tuple(iter(lambda: next(tokens), ")"))[1:]


def _read_until_close(tokens: Iterator[str]) -> tuple[Term, ...]:
    return tuple(
        _read(token, tokens) for token in iter(lambda: next(tokens), ")")
    )


def _read(token: str, tokens: Iterator[str]) -> Term:
    if token == "nil":
        return Term("list")
    if token != "(":
        return literal(token) if token.isdigit() else var(token)
    head = next(tokens)
    if head == "lambda":
        return function(_read_names(tokens), _read_until_close(tokens)[0])
    if head == "case":
        first = _read(next(tokens), tokens), _read(next(tokens), tokens)
        names = _read_names(tokens)
        return Term("uncons", FIXED, first + _read_until_close(tokens), names)
    parts = _read_until_close(tokens)
    if head == "if":
        return Term("if", FIXED, parts)
    return (
        prim(head, FIXED, *parts)
        if head in OPERATORS
        else apply(FIXED, var(head), *parts)
    )


def _read_definition(line: str) -> tuple[str, Term]:
    _, name, *rest = re.findall(r"[()]|[^\s()]+", line)
    return name, _read("(", iter(["lambda", *rest]))


FUNCTIONS = dict(map(_read_definition, SOURCE.strip().splitlines()))


def link(program: Term) -> Term:
    """The program, under the definitions of the functions that it needs."""
    needed = program.free()
    for name, value in reversed(FUNCTIONS.items()):
        if name in needed:
            needed |= value.free()
            program = letrec({name: value}, program)
    return program
