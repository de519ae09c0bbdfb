//===- TermWalk.h - The closed term that a value stands for ---------------===//
//
// See [Printable functions]. The term is never built, since it can be far
// larger than the value: a visitor is shown its nodes in the order of the text.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_RUNTIME_SHELL_TERMWALK_H
#define L1C_RUNTIME_SHELL_TERMWALK_H

#include "l1c/Runtime/Shell.h"

namespace l1c::rt {

class TermVisitor {
public:
  virtual void enter(TermNode::Form Is, std::string_view Text) = 0;
  /// Follows the parts of the node that was entered last.
  virtual void leave() = 0;

protected:
  ~TermVisitor() = default;
};

/// Visits the term of the value on top of the machine's stack, and drops that.
void walkTerm(Host &Machine, const Interface &Program, TermVisitor &Visitor);

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_TERMWALK_H
