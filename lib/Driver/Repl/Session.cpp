//===- Session.cpp - Definitions and expressions --------------------------===//
//
// Each entry is checked and lowered as a whole program, made of the text of the
// definitions so far and the entry itself. So it means just what it would mean
// in a file. All that a front end adds for the REPL is its TopLevel, which
// tells definitions from expressions. KeptValues then takes out what has run
// before.
//
// An expression is run as the definition of a new name, such as `it₃`. Later
// entries have their `it` scanned as that name.
//
//===----------------------------------------------------------------------===//

#include "Session.h"
#include "../Compilation.h"
#include "../Delivery.h"
#include "../SecondRun.h"
#include "Checkpoint.h"
#include "Trial.h"
#include "l1c/Basic/Unicode.h"
#include "l1c/Runtime/Shell.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"

using namespace l1c;
using namespace l1c::repl;
using llvm::StringRef;

L1C_ERROR(UnfinishedDefinition, "this definition is not finished");
L1C_WARNING(ClausesReplaced, "this replaces all {0} clauses of '{1}'");
L1C_ERROR(PatternFailed, "the value does not match the pattern of this "
                         "definition, so nothing is defined");

bool Session::tell(llvm::function_ref<void(Diagnostics &)> Report) const {
  SourceManager None;
  Diagnostics Diags(None, Opts.Messages);
  Report(Diags);
  if (!Diags.pending().empty())
    Diags.flush(llvm::errs());
  return !Diags.hasErrors();
}

/// \p Existing, less those that \p New defines again, and then New.
static std::vector<Definition> replace(std::vector<Definition> Existing,
                                       llvm::ArrayRef<Definition> New) {
  llvm::StringSet<> Names;
  for (const Definition &D : New)
    Names.insert(D.Name);
  llvm::erase_if(Existing, [&](const Definition &D) {
    return !D.Name.empty() && Names.contains(D.Name);
  });
  llvm::append_range(Existing, New);
  std::stable_partition(Existing.begin(), Existing.end(),
                        [](const Definition &D) { return D.IsImport; });
  return Existing;
}

/// The `let`s of a whole expression are its own.
bool Session::isOneExpression(const Outline &Parts) const {
  return Lang->Definitions->IsChain && Parts.Expression &&
         !Parts.Definitions.empty();
}

bool Session::isUnfinished(const Excerpt &Entry) const {
  Excerpt Text = joinToPrevious(Entry).value_or(Entry);
  Outline Parts = split(Text);
  while (Parts.Rest) {
    Text = *Parts.Rest;
    Parts = split(Text);
  }
  if (isOneExpression(Parts))
    return Trial(*this, {}, Text, Text.Line).ranOut();
  if (Parts.IsUnfinished)
    return true;
  if (Parts.Expression)
    return Trial(*this, {}, Parts.Expression, Text.Line).ranOut();
  return !Parts.Definitions.empty() &&
         Trial(*this, Parts.Definitions, std::nullopt, Text.Line).ranOut();
}

bool Session::onlyDefines(StringRef Text) const {
  // A `let` that follows another with no `in` between is part of it.
  return !Lang->Definitions->IsChain &&
         !split({EntryName, 1, Text.str()}).Expression;
}

bool Session::isSoundDefinitions(const Excerpt &Text) const {
  Outline Parts = split(Text);
  return !Parts.Expression && !Parts.Definitions.empty() &&
         !Trial(*this, replace(Defined, Parts.Definitions), std::nullopt,
                Text.Line)
              .Diags.hasErrors();
}

bool Session::continuesText(StringRef Line) const {
  constexpr StringRef Continuations[] = {"where", "then", "else", "also",
                                         "with",  "->",   ","};
  SourceManager Scratch;
  QuietScan Scanned = scanQuietly(Scratch.addText("", Line), *Lang->Words);
  const Token &First = Scanned.Tokens.front();
  // Elsewhere this may start an expression, as it does in L1.
  if (First.is("="))
    return Lang->Definitions->HasLayout;
  return (First.is(TokenKind::Keyword) || First.is(TokenKind::Symbol)) &&
         llvm::is_contained(Continuations, First.Text.lower());
}

/// The last entry with this one added to it, if that is what it is for.
std::optional<Excerpt> Session::joinToPrevious(const Excerpt &Entry) const {
  if (!Previous)
    return std::nullopt;
  Excerpt Joined = Previous->Text;
  size_t NumLines = Entry.Line - Joined.Line;
  Joined.Text.append(NumLines - StringRef(Joined.Text).count('\n'), '\n');
  Joined.Text += Entry.Text;
  if (continuesText(Entry.Text))
    return Joined;
  if (!Lang->Definitions->HasLayout)
    return std::nullopt;

  // Under the offside rule, so does an indented line or one more clause.
  Definitions Last = split(Previous->Text).Definitions;
  Definitions Next = split(Entry).Definitions;
  bool IsClause = !Last.empty() && !Next.empty() && !Next[0].Opener.empty() &&
                  Next[0].Binds[0].Name == Last.back().AwaitsClauseOf;
  if (Last.empty() || (!IsClause && !isSpace(firstCharacter(Entry.Text).Code)))
    return std::nullopt;
  Outline Both = split(Joined);
  if (Both.Expression || Both.Definitions.size() != Last.size())
    return std::nullopt;
  Trial Attempt(*this, replace(Previous->Before, Both.Definitions),
                std::nullopt, Joined.Line);
  return !Attempt.Diags.hasErrors() || Attempt.ranOut() ? std::optional(Joined)
                                                        : std::nullopt;
}

/// Has `it` mean the last result in \p Text, unless the user has defined it.
Excerpt Session::bindIt(Excerpt Text) const {
  if (It.empty() || !namesIn(Text, *Lang->Words).contains("it"))
    return Text;
  Outline Parts = split(Text);
  if (isOneExpression(Parts))
    Parts = {.Expression = Text};
  if (Parts.Rest ||
      Trial(*this, replace(Defined, Parts.Definitions), Parts.Expression, 0)
          .lacks("it"))
    Text.It = It;
  return Text;
}

void Session::enter(const Excerpt &Entry) {
  std::optional<Excerpt> Text = joinToPrevious(Entry);
  if (Text)
    Previous->Text = *Text;
  else
    Previous = {Entry, Defined};
  Text = bindIt(Previous->Text);

  for (Definitions Before = Previous->Before; Text; Before = Defined) {
    Outline Parts = split(*Text);
    if (isOneExpression(Parts))
      return evaluate(*Text);
    if (!Parts.Definitions.empty())
      define(Before, Parts.Definitions, Text->Line);
    if (Parts.Expression)
      evaluate(*Parts.Expression);
    Text = Parts.Rest;
  }
}

/// A clause joins the function just before it, if it can ever be reached there.
bool Session::extendLastFunction(const Definitions &Before,
                                 const Definitions &New, unsigned Line) {
  auto IsOwn = [](const Definition &D) { return !D.IsResult; };
  auto Last = llvm::find_if(llvm::reverse(Before), IsOwn);
  if (!Lang->Definitions->HasClauses || Last == Before.rend() ||
      Last->Name != New.front().Name || New.front().IsSignature)
    return false;
  Definitions Joined = Before;
  Joined.insert(Joined.begin() + (Last.base() - Before.begin()), New.begin(),
                New.end());
  Session Strict(Opts);
  Strict.Opts.Messages = {};
  Strict.Lang = Lang;
  if (!Trial(Strict, Joined, std::nullopt, Line).Diags.pending().empty())
    return false;
  Defined = std::move(Joined);
  return true;
}

Session::Definitions Session::withoutUnusedResults(Definitions All,
                                                   StringRef Current) {
  llvm::StringSet<> Used = {Current};
  std::vector<Definition> Left;
  for (Definition &D : llvm::reverse(All)) {
    if (D.IsResult && !Used.contains(D.Name))
      continue;
    Used.insert(D.Source.It);
    Left.push_back(std::move(D));
  }
  return {Left.rbegin(), Left.rend()};
}

void Session::forgetIt() {
  It.clear();
  Defined = withoutUnusedResults(Defined, It);
}

void Session::define(const Definitions &Before, Definitions New,
                     unsigned Line) {
  // A signature that its definition does not follow fails by itself.
  auto HasFirstName = [&](const Definition &D) {
    return D.Name == New[0].Name;
  };
  if (New.size() > 1 && New[0].IsSignature &&
      llvm::none_of(llvm::drop_begin(New), HasFirstName)) {
    define(Before, {New.front()}, Line);
    return define(Before, {New.begin() + 1, New.end()}, Line);
  }
  if (extendLastFunction(Before, New, Line))
    return;

  Definitions Proposed = replace(Before, New);
  auto Attempt = std::make_unique<Trial>(*this, Proposed, std::nullopt, Line);
  if (Attempt->Diags.hasErrors() && !It.empty()) {
    // The last result must not stand in the way of a change of type.
    Proposed = withoutUnusedResults(Proposed, "");
    Attempt = std::make_unique<Trial>(*this, Proposed, std::nullopt, Line);
  }
  if (Attempt->ranOut()) {
    Attempt->Diags.discardIf([](const Diagnostic &) { return true; });
    Attempt->Diags.report(Attempt->End, UnfinishedDefinition);
  }
  size_t NumClauses = llvm::count_if(Before, [&](const Definition &D) {
    return HasFirstName(D) && !D.IsSignature;
  });
  if (Lang->Definitions->HasClauses && NumClauses > 1 &&
      !Attempt->Diags.hasErrors())
    Attempt->Diags.report({}, ClausesReplaced, NumClauses, New[0].Name);
  if (!Attempt->report() || !runLets(Proposed, Line))
    return;
  Defined = std::move(Proposed);
  if (llvm::none_of(Defined, [&](const Definition &D) { return D.Name == It; }))
    It.clear();
}

/// Runs definitions that are `let`s, since one that fails would make every
/// later entry fail with it. Returns whether they may be kept.
bool Session::runLets(const Definitions &All, unsigned Line) {
  if (!Lang->Definitions->IsChain || All.empty())
    return true;
  Trial Lets(*this, All, std::nullopt, UINT_MAX);
  return Lets.report() && run(Lets, Lets, Line, /*IsQuiet=*/true);
}

static std::string nameOfResult(unsigned Number) {
  constexpr char32_t SubscriptZero = 0x2080;
  std::string Name = "it";
  for (char Digit : std::to_string(Number))
    appendCharacter(Name, SubscriptZero + (Digit - '0'));
  return Name;
}

/// GHCi and utop take `let x = 5` as a definition, where some languages do not.
static void adviseOnLet(StringRef Text, const TopLevel &Shape,
                        Diagnostic &Error) {
  if (Shape.IsChain || !Text.starts_with("let ") || Text.contains(" in "))
    return;
  std::string Example =
      (Shape.ResultOpener.rtrim(" (") + " 5 " + Shape.ResultCloser.ltrim(") "))
          .str();
  for (size_t It = Example.find("it"); It != std::string::npos;
       It = Example.find("it"))
    Example.replace(It, 2, "x");
  Error.Notes.clear();
  Error.note("a definition is written '{0}'", StringRef(Example).rtrim());
}

void Session::evaluate(const Excerpt &Expression) {
  Excerpt Trimmed = Expression;
  Trimmed.Text = StringRef(Expression.Text).rtrim().str();
  Trial Alone(*this, Defined, Trimmed, Trimmed.Line);
  if (Diagnostic *Error = Alone.Diags.firstError())
    adviseOnLet(Trimmed.Text, *Lang->Definitions, *Error);
  if (!Alone.report())
    return;
  LastExpression = Trimmed;

  const TopLevel &Shape = *Lang->Definitions;
  Definition Result{.Name = nameOfResult(++NumResults),
                    .Source = Trimmed,
                    .Opener = Shape.ResultOpener,
                    .Closer = Shape.ResultCloser,
                    .IsResult = true};
  Definitions Extended = Defined;
  Extended.push_back(Result);
  // Its place is always the same, so what surrounds it is compiled only once.
  Excerpt Use{EntryName, 1, "it", 1, Result.Name};
  Trial Named(*this, Extended, Use, UINT_MAX);
  // Not every query can be a definition: one with `INTERACTIVE` cannot.
  if (Named.Diags.hasErrors()) {
    run(Alone, Alone, /*Line=*/0, /*IsQuiet=*/false);
    return;
  }
  if (!run(Alone, Named, Trimmed.Line, /*IsQuiet=*/false))
    return;
  It = Result.Name;
  Defined = withoutUnusedResults(Extended, It);
  for (const Definition &Old : Extended) {
    auto SharesLine = [&](const Definition &D) {
      return D.Source.File == EntryName && D.Source.Line == Old.Source.Line;
    };
    if (Old.IsResult && llvm::none_of(Defined, SharesLine))
      Values.forgetEntry(Old.Source.Line);
  }
}

/// Runs the program as an entry of the session. If it gives no value, this ends
/// the process, which is how the session is undone: see Checkpoint.h.
void Session::runResident(Trial &AsTyped, Trial &Checked, unsigned Line,
                          bool IsQuiet) {
  std::string Name = EntryName;
  std::vector<const char *> Argv = argumentsFor(Name, Opts);
  core::Module M;
  if (auto Again = SecondRun::standBy(SecondRun::Patience::Little)) {
    M.WantsOrigins = true;
    AsTyped.Checked->lower(M);
    core::exposeTailCalls(M);
    Again->run(M, AsTyped.Sources, AsTyped.Diags, Argv);
  }
  M.IsOpen = true;
  Checked.Checked->lower(M);
  Values.link(M, Checked.Sources, Line);
  core::exposeTailCalls(M);

  BackendOptions Backend = Opts.Backend;
  Backend.Trace = Backend.KeepsChain = Backend.Profiles = false;
  auto Start = [&] {
    if (llvm::Error Fault =
            runInMemory(M, Backend, Checked.Sources, Checked.Diags, Argv))
      reportFault(std::move(Fault), Checked.Diags);
  };
  rt::EntryResult Result = rt::runEntry(
      Values.optionsForRun(IsQuiet),
      [](void *Call) { (*static_cast<decltype(Start) *>(Call))(); }, &Start);

  // In LAMB, a pattern that does not match makes all that follows it `?`.
  if (Result == rt::EntryResult::Undefined)
    Checked.Diags.report({}, PatternFailed);
  if (Checked.Diags.hasErrors()) {
    Checked.report();
    std::_Exit(Failure);
  }
}

/// Returns whether the program gave a value. If not, it has said why. \p
/// AsTyped is the same program with no name for its result, which is what the
/// user is shown.
bool Session::run(Trial &AsTyped, Trial &Checked, unsigned Line, bool IsQuiet) {
  const BackendOptions &Backend = Opts.Backend;
  if (IsQuiet || !(Backend.Trace || Backend.KeepsChain || Backend.Profiles))
    return attempt([&] { runResident(AsTyped, Checked, Line, IsQuiet); });

  // What is observed is a whole program, so that all its work is seen.
  return attempt([&] {
    Options Call = Opts;
    Call.Do = Action::Run;
    AsTyped.Diags.setOptions({.IgnoreWarnings = true});
    rt::keepLinesWhole();
    ExitStatus Status = compile(Call, *Lang, AsTyped.Input);
    AsTyped.report();
    std::_Exit(Status);
  });
}
