//===- Proof.h - Proof trees ----------------------------------------------===//
//
// One stage builds a tree, by the rules of evaluation or of typing. Another
// writes it down, as text, LaTeX or JSON, and knows nothing of the rules.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EXPLAIN_DERIVE_PROOF_H
#define L1C_LIB_EXPLAIN_DERIVE_PROOF_H

#include "Term.h"
#include "l1c/Explain/Explain.h"

namespace l1c::explain {

/// `Subject ⇒ Result`, or `Context ⊢ Subject : Result`.
struct Inference {
  llvm::StringRef Rule;
  /// Null if it is empty.
  const Phrase *Context = nullptr;
  const Phrase *Subject = nullptr;
  const Phrase *Result = nullptr;
  llvm::SmallVector<const Inference *, 3> Premises = {};
};

struct Proof {
  Judgement Of;
  Strategy Evaluation;
  PhraseBook Book = {};
  /// The first is the conclusion, and each comes before its premises.
  std::deque<Inference> Steps = {};
};

/// These two leave \p P unfinished if they exhaust \p Store. The first also
/// does if it takes more than \p MaxSteps, or reports that a term is stuck.
Outcome proveEvaluation(const Term &Program, Terms &Store, uint64_t MaxSteps,
                        Diagnostics &Diags, Proof &P);
/// Unless \p IsPolymorphic, each name has the same type at all its uses.
void proveTyping(const Term &Program, Terms &Store,
                 const types::TypeStore &Types, bool IsPolymorphic, Proof &P);

/// Writing stops soon after this many bytes.
constexpr size_t MaxProofSize = 32 << 20;

std::string writeText(const Proof &P);
std::string writeLatex(const Proof &P);
std::string writeJson(const Proof &P);

} // namespace l1c::explain

#endif // L1C_LIB_EXPLAIN_DERIVE_PROOF_H
