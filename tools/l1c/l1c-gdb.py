"""Lets gdb show the variables of a program that l1c compiled with -g.

A variable is one word of the machine. This script reads it as
include/l1c/Runtime/Layout.h says, and spells it as the program's language
does. It only reads memory, so a thunk that has no value yet stays a thunk.
"""
import struct
from typing import Iterator, NamedTuple, Optional

import gdb  # type: ignore

WORD = 8
ALL_BITS = (1 << 64) - 1
SIGN_BIT = 1 << 63
TAG_MASK = 7
THUNK_TAG, CONS_TAG, FUNCTION_TAG = 1, 3, 5
# In the order of l1c::Family and of rt::Raw.
BOOL, NIL, CONS, TUPLE, ALTERNATIVE, FLAT_ALTERNATIVE = range(6)
NODE, UNDEFINED, CLOSURE, CHAR = range(6, 10)
BIG, FLOAT, STRING = range(3)
# Which word of rt::Machine counts the collections.
COLLECTIONS = 3
# How much of a value is shown.
MOST_ELEMENTS, MOST_LEVELS, MOST_BYTES = 20, 5, 200


class Notation(NamedTuple):
    """The start of l1c::Notation."""
    true: str
    false: str
    nil: str
    open: str
    close: str


def read(address: int, size: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, size))


def word_at(address: int, index: int = 0) -> int:
    """A word of the object that a tagged or plain address points to."""
    start = (address & ~TAG_MASK) + index * WORD
    return int.from_bytes(read(start, WORD), "little")


def anchor(index: int) -> int:
    """The address of the rt::Program, for 0, or of the rt::Machine, for 1."""
    return word_at(int(gdb.parse_and_eval("&l1c_debugger")), index)


def read_notation() -> Notation:
    layout = "8s8s8s10xcc"
    fields = struct.unpack(layout,
                           read(word_at(anchor(0)), struct.calcsize(layout)))
    return Notation(*(field.rstrip(b"\0").decode() for field in fields))


def is_pointer(word: int) -> bool:
    return word & 1 == 1 and word & SIGN_BIT == 0


def evaluated(word: int) -> int:
    """The value of a thunk that has one. Otherwise the word itself."""
    if word & TAG_MASK == THUNK_TAG and word_at(word) & TAG_MASK != THUNK_TAG:
        return word_at(word)
    return word


def show_list(word: int, levels: int, notation: Notation) -> str:
    elements: list[str] = []
    while word & TAG_MASK == CONS_TAG and len(elements) < MOST_ELEMENTS:
        elements.append(show(word_at(word), levels, notation))
        word = evaluated(word_at(word, 1))
    if word & TAG_MASK == CONS_TAG:
        elements.append("...")
    elif (end := show(word, levels, notation)) != notation.nil:
        return " : ".join([*elements, end])
    return notation.open + ",".join(elements) + notation.close


def show_raw(word: int, header: int) -> str:
    """A big integer, a float or a string."""
    start = (word & ~TAG_MASK) + WORD
    if header >> 3 & 15 == FLOAT:
        return repr(struct.unpack("<d", read(start, WORD))[0])
    if header >> 3 & 15 == STRING:
        size = word_at(word, 1)
        text = read(start + 2 * WORD, min(size, MOST_BYTES))
        more = "..." if size > MOST_BYTES else ""
        return f'"{text.decode(errors="replace")}{more}"'
    size = ((header & ~SIGN_BIT) >> 8) * WORD
    if size > MOST_BYTES:
        return f"<an integer of {size} bytes>"
    sign = "-" if header & 128 else ""
    return sign + str(int.from_bytes(read(start, size), "little"))


def show_data(word: int, header: int, levels: int, notation: Notation) -> str:
    family, arity, tag = header >> 3 & 15, header >> 7 & 0xFFFFF, header >> 27
    if family == BOOL:
        return notation.true if tag else notation.false
    if family == CHAR:
        character = chr(tag)
        return f"%{character}" if character.isprintable() else f"(decode {tag})"
    if family in (NIL, UNDEFINED):
        return notation.nil if family == NIL else "?"

    def fields() -> Iterator[str]:
        for index in range(min(arity, MOST_ELEMENTS)):
            yield show(word_at(word, 1 + index), levels, notation)
        if arity > MOST_ELEMENTS:
            yield "..."

    if family == ALTERNATIVE:
        return f"(@{tag} {next(fields())})"
    if family == NODE:
        return "(" + " NODE ".join(fields()) + ")"
    text = "(" + ",".join(fields()) + (",)" if arity == 1 else ")")
    return f"(@{tag} {text})" if family == FLAT_ALTERNATIVE else text


def show(word: int, levels: int, notation: Notation) -> str:
    word = evaluated(word)
    if word & 1 == 0:
        return str((word - (word & SIGN_BIT) * 2) // 2)
    if not is_pointer(word):
        return show_data(word, word ^ ALL_BITS, 0, notation)
    if word & TAG_MASK == THUNK_TAG:
        return "<thunk>"
    if word & TAG_MASK == FUNCTION_TAG:
        return "<function>"
    if word & TAG_MASK != CONS_TAG and word_at(word) & SIGN_BIT:
        return show_raw(word, word_at(word))
    if levels == 0:
        return "..."
    if word & TAG_MASK == CONS_TAG:
        return show_list(word, levels - 1, notation)
    return show_data(word, word_at(word), levels - 1, notation)


class Printer:
    """Shows a word, which was copied after so many collections if it was."""

    def __init__(self, word: int, collections: Optional[int] = None):
        self.word = word
        self.collections = collections

    def may_have_moved(self) -> bool:
        return (is_pointer(self.word) and self.word & TAG_MASK != FUNCTION_TAG
                and self.collections is not None
                and self.collections != word_at(anchor(1), COLLECTIONS))

    def to_string(self) -> str:
        if self.collections == ALL_BITS:
            return "<not bound yet>"
        if self.may_have_moved():
            return "<moved or freed by the collector>"
        return show(self.word, MOST_LEVELS, read_notation())


def find_printer(value: "gdb.Value") -> Optional[Printer]:
    if value.is_optimized_out:
        return None
    if value.type.name == "l1c_value":
        return Printer(int(value))
    if value.type.name == "l1c_variable":
        return Printer(int(value["word"]), int(value["collections"]))
    return None


gdb.pretty_printers.append(find_printer)
