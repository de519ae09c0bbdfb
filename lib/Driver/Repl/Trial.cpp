//===- Trial.cpp - A program made of a session's text ---------------------===//

#include "Trial.h"
#include "../Selection.h"

using namespace l1c;
using namespace l1c::repl;

L1C_WARNING(NotDefinedYet, "'{0}' is not defined yet");

Trial::Trial(const Session &Owner, llvm::ArrayRef<Definition> Definitions,
             const std::optional<Excerpt> &Expression, unsigned FirstLine,
             std::optional<bool> Untyped)
    : Diags(Sources, Owner.Opts.Messages) {
  if (Owner.Opts.Confine)
    confineTo(Owner.LoadedPath, Owner.Opts, Sources, Diags);
  // `use` and `GET` look beside the file that was loaded.
  End = composeProgram(*Owner.Lang, Owner.LoadedPath.value_or(EntryName),
                       Definitions, Expression, Input);
  Input.Evaluation = Owner.Evaluation;
  Input.Untyped = Untyped.value_or(Owner.Opts.Untyped);
  Input.NeedsEntry = Expression.has_value();
  Checked = Owner.Lang->Analyze(Input);
  Diags.discardIf([&](const Diagnostic &D) {
    Position Where = Sources.position(D.Where.Caret);
    return D.Level == Severity::Warning &&
           (Where.File != EntryName || Where.Line < FirstLine);
  });
}

bool Trial::ranOut() const {
  return llvm::any_of(Diags.pending(),
                      [&](const Diagnostic &D) { return D.StuckAt >= End; });
}

bool Trial::lacks(llvm::StringRef Name) const {
  std::string Start = formatMessage("'{0}' is not defined", Name);
  return llvm::any_of(Diags.pending(), [&](const Diagnostic &D) {
    return D.Message.starts_with(Start);
  });
}

bool Trial::report() {
  // What a file never uses is, in a session, only not used so far.
  std::vector<Diagnostic> Unbound;
  Diags.discardIf([&](const Diagnostic &D) {
    if (D.Name == "UnboundOutOfReach")
      Unbound.push_back(D);
    return D.Name == "UnboundOutOfReach";
  });
  for (const Diagnostic &D : Unbound)
    Diags
        .report(D.Where, NotDefinedYet,
                Sources.text(Sources.tokenAt(D.Where.Caret)))
        .Notes = D.Notes;
  if (!Diags.pending().empty())
    Diags.flush(llvm::errs());
  return !Diags.hasFailed();
}
