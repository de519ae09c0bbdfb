//===- Glossary.cpp - What lazy SASL's prelude gives ----------------------===//
//
// An editor shows these beside the names.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

using namespace l1c;

constexpr GlossaryEntry Entries[] = {
    {"hd l", "The first element of l. It fails on nil."},
    {"tl l", "All of l but its first element. It fails on nil."},
    {"id x", "Just x."},
    {"comp f g x", "f (g x)"},
    {"until p f x", "The first of x, f x, f (f x), ... that passes p."},
    {"plus a b", "a + b"},
    {"minus a b", "a - b"},
    {"mul a b", "a * b"},
    {"div a b", "a / b"},
    {"minus2 y x", "x - y"},
    {"div2 y x", "x / y"},
    {"mod a b", "The remainder, a - a / b * b."},
    {"even n", "Whether 2 divides n."},
    {"lt a b", "a < b"},
    {"leq a b", "a <= b"},
    {"eq a b", "a = b"},
    {"neq a b", "a ~= b"},
    {"geq a b", "a >= b"},
    {"gt a b", "a > b"},
    {"null l", "Whether l is nil."},
    {"map f l", "The list of f of each element of l."},
    {"filter p l", "The elements of l that pass p."},
    {"fold f z l", "The right fold: f gets an element, and then the folded "
                   "rest. That of nil is z."},
    {"zipWith f a b", "The list of f of each pair of elements, up to the end "
                      "of the shorter list."},
    {"append a b", "The elements of a, and then those of b."},
    {"reverse l", "The elements of l, backwards."},
    {"length l", "The number of elements of l."},
    {"sum l", "The sum of the elements of l."},
    {"product l", "The product of the elements of l."},
    {"take n l", "The first n elements of l, or all if it has fewer."},
    {"drop n l", "What follows the first n elements of l."},
    {"takeWhile p l", "The elements of l before the first that fails p."},
    {"at n l", "Element n of l, counted from 0. It fails if there is none."},
    {"init l", "All of l but its last element. It fails on nil."},
    {"splitAt n l", "take n l : drop n l"},
    {"iterate f x", "The infinite list of x, f x, f (f x), ..."},
    {"repeat x", "The infinite list whose every element is x."},
    {"cycle l", "The elements of l, again and again. It fails on nil."},
    {"sort p l", "The elements of l, with a before b when p a b. So 'sort lt' "
                 "ascends. It is stable."},
};

llvm::ArrayRef<GlossaryEntry> sasl::glossary() { return Entries; }
