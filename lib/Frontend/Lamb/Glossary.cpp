//===- Glossary.cpp - What the auxiliary supercombinators give ------------===//
//
// An editor shows these beside the names.
//
//===----------------------------------------------------------------------===//

#include "Parser.h"

using namespace l1c;

constexpr GlossaryEntry Entries[] = {
    {"$HEAD s", "The first component of s."},
    {"$TAIL s", "All of s but its first component."},
    {"$TRUTH s", "The operator TRUTH, as a function."},
    {"$EMPTY s", "Whether a sequence or a string is empty."},
    {"$PREFIX n s",
     "The first n components of s, with ? for those that it lacks."},
    {"$VAL x", "Just x."},
    {"$QUOTE d", "The digit d, as a string."},
    {"$N2Q n", "The characters of an integer."},
    {"$T2Q t", "The characters of a truth."},
    {"$Q2Q q", "The characters of a string."},
    {"$DROP n s",
     "The sequence s without its first n components, or ? if it has fewer."},
    {"$LABEL x", "The label of a node."},
    {"$CHILDREN x", "The children of a node."},
    {"$FORCE x", "TT, once x is evaluated."},
    {"$ISNUMBER x", "Whether x is a number."},
    {"$ISTRUTH x", "Whether x is TT or FF."},
    {"$ISQUOTE x", "Whether x is a string."},
    {"$ISFUNCTION x", "Whether x is a function."},
    {"$ISNODE x", "Whether x is a node."},
    {"$ISPRE x", "Whether x is a sequence that is not empty."},
    {"$HASSIZE n x", "Whether x is a sequence of n components."},
};

llvm::ArrayRef<GlossaryEntry> lamb::glossary() { return Entries; }
