//===- Narrowing.cpp - What `--function` leaves of a listing --------------===//
//
// The choice is made once, on Core. Code keeps its name from there on, so each
// later stage need only look its functions up.
//
//===----------------------------------------------------------------------===//

#include "Narrowing.h"

#include "l1c/Basic/Typos.h"
#include "l1c/CodeGen/CodeGen.h"
#include "l1c/Core/Printer.h"
#include "l1c/Core/Walk.h"

using namespace l1c;
using core::SourceFunction;
using llvm::isa;
using llvm::StringRef;
using super::Selection;

L1C_ERROR(UnknownFunction, "the program uses no function '{0}'");
L1C_ERROR(FunctionIsGone,
          "no code is left of '{0}', which is unused or has been inlined");

constexpr StringRef ProgramName = "main";

static bool isCalled(const SourceFunction &F, StringRef Name) {
  return F.Name == Name || F.SourceName == Name;
}

static bool liesIn(const SourceFunction *F, StringRef Name) {
  while (F && !isCalled(*F, Name))
    F = F->Parent;
  return F != nullptr;
}

static void reportUnknownFunction(StringRef Name,
                                  llvm::ArrayRef<StringRef> Known,
                                  Diagnostics &Diags) {
  constexpr size_t MostListed = 12;
  SpellingSuggester Suggester(Name);
  for (StringRef Candidate : Known)
    Suggester.consider(Candidate);
  Diagnostic &Error = Diags.report({}, UnknownFunction, Name);
  if (!Suggester.best().empty())
    Error.suggest(Suggester.best());
  else
    Error.note("it has {0}{1}", llvm::join(Known.take_front(MostListed), ", "),
               Known.size() > MostListed ? " and more" : "");
}

static void reportMissing(StringRef Name, const core::SourceFunctions &Source,
                          const core::CodeOrigins &Origins,
                          Diagnostics &Diags) {
  // The user's own functions come first.
  llvm::SetVector<StringRef> Known;
  for (const SourceFunction &F : Source.all()) {
    if (isCalled(F, Name)) {
      Diags.report(F.Loc, FunctionIsGone, Name)
          .note("-O0 keeps every function that is used");
      return;
    }
    if (!F.InLibrary)
      Known.insert(F.Name);
  }
  std::vector<StringRef> Others(Origins.keys().begin(), Origins.keys().end());
  llvm::sort(Others);
  Known.insert(Others.begin(), Others.end());
  reportUnknownFunction(Name, Known.getArrayRef(), Diags);
}

Selection l1c::selectFunction(StringRef Name, const core::Module &M,
                              const core::SourceFunctions &Source,
                              const core::CodeOrigins &Origins,
                              Diagnostics &Diags) {
  Selection Only;
  if (Name == ProgramName)
    Only.insert(Name);
  core::forEachStmt(M.Main, [&](core::Stmt *S) {
    if (!S->isLambdaOrDelay())
      return;
    StringRef Own = S->result()->Name;
    if (Only.contains(Own) ||
        (Own != Name && !liesIn(Origins.lookup(Own), Name)))
      return;
    core::forEachStmt(S, [&](const core::Stmt *Inner) {
      if (Inner->isLambdaOrDelay())
        Only.insert(Inner->result()->Name);
    });
  });
  if (Only.empty())
    reportMissing(Name, Source, Origins, Diags);
  return Only;
}

Selection l1c::selectHelper(StringRef Name, const gm::Program &Code,
                            Diagnostics &Diags) {
  std::vector<std::string> Known;
  for (const gm::Helper &H : Code.Helpers)
    Known.push_back((codegen::HelperPrefix + H.Code.Name).str());
  if (Known.empty())
    Diags.report({}, UnknownFunction, Name).note("only -O0 has helpers");
  else if (!llvm::is_contained(Known, Name))
    reportUnknownFunction(Name, llvm::to_vector_of<StringRef>(Known), Diags);
  return {Name};
}

void l1c::selectParts(const super::Program &P, const core::CodeOrigins &Origins,
                      Selection &Only) {
  for (const super::Combinator &C : P.Combinators) {
    // A part is named after its whole, as in `f.part.1`.
    StringRef Whole = C.Name->Name;
    while (!Origins.contains(Whole) && Whole.contains('.'))
      Whole = Whole.rsplit('.').first;
    if (Only.contains(Whole))
      Only.insert(C.Name->Name);
  }
}

static bool isSelected(const core::Stmt &S, const Selection &Only) {
  return S.isLambdaOrDelay() && Only.contains(S.result()->Name);
}

/// Prints each selected lambda or delay that lies in no other.
static void printOutermost(const core::Stmt &S, const Selection &Only,
                           core::Printer &Out) {
  if (isSelected(S, Only))
    return Out.printStmt(S);
  for (const core::Block &B : S.Blocks) {
    for (const core::Stmt *Inner : B.Stmts)
      printOutermost(*Inner, Only, Out);
    if (B.Exit)
      printOutermost(*B.Exit, Only, Out);
  }
}

void l1c::printSelected(const core::Module &M, const Selection &Only,
                        llvm::raw_ostream &OS) {
  core::Printer Out(OS);
  Out.nameCodeFirst(M.Main);
  auto Print = [&](const core::Stmt &S) {
    // The program itself is what is left of the top level without its
    // definitions.
    if (Only.contains(ProgramName) && !S.isLambdaOrDelay() &&
        !isa<core::Rec>(S))
      Out.printStmt(S);
    else
      printOutermost(S, Only, Out);
  };
  for (const core::Stmt *S : M.Main.Stmts)
    Print(*S);
  Print(*M.Main.Exit);
}

void l1c::printSelectedSuper(StringRef Program, StringRef Name,
                             Diagnostics &Diags, llvm::raw_ostream &OS) {
  // The lifter puts `$` before each name, and calls the lambdas of `f` `$f1`,
  // `$f2` and so on.
  StringRef Wanted = Name.ltrim('$');
  std::vector<StringRef> Known;
  std::string Selected;
  bool IsSelected = false;
  for (StringRef Line : llvm::split(Program.rtrim('\n'), '\n')) {
    // Only the first line of a definition is not indented.
    if (!Line.starts_with(" ")) {
      StringRef Defined = Line.split(' ').first.ltrim('$');
      Known.push_back(Defined);
      IsSelected =
          Defined.consume_front(Wanted) && llvm::all_of(Defined, llvm::isDigit);
    }
    if (IsSelected)
      Selected += Line.str() + '\n';
  }
  if (Selected.empty())
    reportUnknownFunction(Name, Known, Diags);
  OS << Selected;
}
