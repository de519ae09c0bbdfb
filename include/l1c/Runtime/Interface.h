//===- Interface.h - How a program talks to its user ----------------------===//
//
// Nothing after Core asks which language a program came from. How its arguments
// are read and its result is printed is the data declared here, which the front
// end fills in. The tables hold no pointers, so the code generator copies them
// into the executable byte for byte.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_INTERFACE_H
#define L1C_RUNTIME_INTERFACE_H

#include "l1c/Runtime/Kind.h"

namespace l1c {

/// How a language spells values, in results, arguments and messages.
struct Notation {
  char True[8] = "True";
  char False[8] = "False";
  char Nil[8] = "[]";
  /// What messages call a list, after the article "a".
  char ListNoun[10] = "list";
  char ListOpen = '[';
  char ListClose = ']';
  /// Where no type forbids it, a list in an argument may end in any value.
  bool ImproperLists = true;
  /// Strings use SASL's backslash escapes. Otherwise they are spelled as is.
  bool StringEscapes = false;
  /// `--print=list` can decode lists that are encoded as functions.
  bool EncodedLists = false;
  /// Commas alone make a list, a string is a list of characters, and printing
  /// shows no structure: see [Queries].
  bool Flat = false;
  /// What the program's arguments may be made of.
  KindSet Arguments = KindSet::integer();
};

// [Queries] A program in the flat notation is a function of the list of its
// arguments. It gives a list of values, which are printed in turn, each with a
// line of its own.

/// A node in the type of a typed program, which its arguments must fit. Nodes
/// name one another by index. A type variable is one node, however often it
/// occurs, and the root is the last node.
struct TypeNode {
  enum Form : uint32_t {
    Integer,
    Float,
    Bool,
    Unit,
    List,     ///< Of First.
    Function, ///< From First to Second.
    Variable,
    Other, ///< A tuple or a sum, which no argument can spell.
  };
  Form Is;
  uint32_t First = 0;
  uint32_t Second = 0;
};

/// A node in the source of a strict L1 program, whose functions print as terms.
///
/// [Printable functions] A function value names a node of this table and holds
/// the values of that node's free variables. The node is one of:
///  - a Lambda. A function of n parameters stands for n directly nested ones,
///    so a partial application prints as an inner Lambda.
///  - a LetRec, for the function that it defines. `letrec f = \y. e` prints as
///    `\y. letrec f = \y. e in e`; in its partial applications `f` is replaced
///    by that function.
struct TermNode {
  enum Form : uint32_t {
    Number,   ///< Text.
    Variable, ///< Text. Parts[0] is the Lambda, Let or LetRec that binds it.
    Operator, ///< Text, applied to Parts[0] and Parts[1].
    Not,      ///< not Parts[0]
    Apply,    ///< Parts[0] Parts[1]
    If,       ///< if Parts[0] then Parts[1] else Parts[2]
    Lambda,   ///< \Text. Parts[0]
    Let,      ///< let Text = Parts[0] in Parts[1]
    LetRec,   ///< letrec Text = Parts[0] in Parts[1]
  };
  Form Is;
  /// Where a NUL-terminated string starts in Interface::TermText.
  uint32_t Text = 0;
  uint32_t Parts[3] = {};
  /// For a node that a function value names: the run of Interface::TermBinders
  /// that says which binder each of the values that it holds belongs to.
  uint32_t FirstFree = 0;
  uint32_t NumFree = 0;
};

/// In place of a term's index: the function prints as `<function>`.
constexpr uint32_t NoTerm = UINT32_MAX;
/// In place of a term's index: the values held are a function and the first
/// few of its arguments.
constexpr uint32_t PartialTerm = UINT32_MAX - 1;

struct Interface {
  const Notation *Spelling;
  /// `FILE:LINE:COL`, for errors in applying or decoding the program's value.
  const char *Place;
  /// Null when the program is untyped.
  const TypeNode *Types;
  uint64_t NumTypes;
  /// Null unless functions print as terms.
  const TermNode *Terms;
  const uint32_t *TermBinders;
  const char *TermText;
  /// Applying what is no function gives `?`, and is no error.
  uint64_t MisuseIsUndefined;
};

/// A place where a program can fail. The error reads
/// `Place: run-time error: Context Message`, and where a value is to blame,
/// goes on with `, but got` and a description of that value.
struct Site {
  const char *Place;
  /// Empty, or such as "in the prelude's 'at': ".
  const char *Context;
  const char *Message;
};

/// The messages of the errors that the machine itself raises.
namespace message {
constexpr const char *NotAFunction = "expected a function to apply";
constexpr const char *DivisionByZero = "division by zero";
constexpr const char *NotFinite = "'truncate' expects a finite number";
constexpr const char *InfiniteLoop = "infinite loop: this value needs itself";
constexpr const char *Unreachable =
    "internal error: this code should be unreachable";
} // namespace message

} // namespace l1c

#endif // L1C_RUNTIME_INTERFACE_H
