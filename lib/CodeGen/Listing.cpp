//===- Listing.cpp - Print LLVM IR for people -----------------------------===//
//
// LLVM prints a module's data before its code, and any line at any length. Its
// parser minds neither the order nor where lines end. So this file takes LLVM's
// text, puts the code first, and breaks the lines that are too long.
//
//===----------------------------------------------------------------------===//

#include "Comments.h"

#include "l1c/Basic/Unicode.h"
#include "l1c/Core/UniqueNames.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/Module.h"

using namespace l1c;
using namespace l1c::codegen;
using llvm::StringRef;

/// No line is longer than this. One that would be is broken at the second.
constexpr size_t LongestLine = 200, BrokenLine = 120;

constexpr StringRef Introduction =
    R"(; A value is an i64, and its low bits are a tag. The integer n is 2n. A pointer is an
; address plus 1 (a thunk), 3 (a list cell), 5 (a function) or 7 (any other object).
; True, False and nil are negative. A comment spells each such constant.
;
; %sp is the first free slot of the stack that holds the collector's roots, and %hp is
; the first free word of the heap. Code takes both, and returns the new %hp with its
; result. All code has the same parameters, so that any call can be a tail call.
;
; @sc.* are the supercombinators, @gm.* the machine's operations, @d.* constant data,
; and @l1c_* the runtime.

)";

StringRef codegen::takeColumns(StringRef Text, size_t Width) {
  constexpr size_t EscapeWidth = 3;
  size_t Used = 0;
  return Text.take_while([&](char Byte) {
    bool IsPlain = llvm::isPrint(Byte) && Byte != '"' && Byte != '\\';
    Used += IsPlain ? 1 : EscapeWidth;
    return Used <= Width;
  });
}

StringRef codegen::shortenName(StringRef Name) {
  return takeColumns(Name, BrokenLine);
}

/// Names what LLVM's passes made. `mem2reg` calls a phi after the slot that it
/// replaces, as in `total.slot.0`, and other passes give no name at all.
static void nameNewValues(llvm::Function &F) {
  core::UniqueNames Names;
  std::vector<std::pair<llvm::Value *, std::string>> Wanted;
  auto Consider = [&](llvm::Value &V, StringRef Otherwise) {
    StringRef Stem = V.getName().split(".slot").first;
    if (!Stem.empty() && Stem == V.getName())
      Names.reserve(Stem);
    else
      Wanted.emplace_back(&V, Stem.empty() ? Otherwise : Stem);
  };
  for (llvm::Argument &Parameter : F.args())
    Consider(Parameter, "unused");
  for (llvm::BasicBlock &Block : F) {
    Consider(Block, "block");
    for (llvm::Instruction &I : Block)
      if (!I.getType()->isVoidTy())
        Consider(I, I.getType()->isPointerTy()    ? "address"
                    : I.getType()->isIntegerTy(1) ? "test"
                                                  : I.getOpcodeName());
  }
  for (auto &[V, Name] : Wanted)
    V->setName(Names.take(Name));
}

/// Splits a line into its code and its comment.
static std::pair<StringRef, StringRef> splitComment(StringRef Line) {
  bool InQuotes = false;
  for (auto [Index, Byte] : llvm::enumerate(Line)) {
    if (Byte == '"')
      InQuotes = !InQuotes;
    if (Byte == ';' && !InQuotes)
      return {Line.take_front(Index).rtrim(), Line.drop_front(Index)};
  }
  return {Line, ""};
}

/// The space at which to break \p Code, or its end. The best is after a comma,
/// within the fewest brackets, and as late as it can be.
static size_t findBreak(StringRef Code) {
  if (Code.size() <= BrokenLine)
    return Code.size();
  size_t Best = Code.size();
  std::pair<bool, int> BestRank = {false, INT_MIN};
  bool InQuotes = false;
  int Depth = 0;
  for (size_t Index = Code.find_first_not_of(' '); Index != Code.size();
       ++Index) {
    if (Index > BrokenLine && Best != Code.size())
      break;
    char Byte = Code[Index];
    if (Byte == '"')
      InQuotes = !InQuotes;
    if (InQuotes)
      continue;
    Depth += StringRef("([{").contains(Byte) - StringRef(")]}").contains(Byte);
    if (Byte != ' ')
      continue;
    std::pair<bool, int> Rank = {Code[Index - 1] == ',', -Depth};
    if (Rank >= BestRank) {
      Best = Index;
      BestRank = Rank;
    }
  }
  return Best;
}

static void printLine(StringRef Line, llvm::raw_ostream &OS) {
  if (Line.size() <= LongestLine) {
    OS << Line << '\n';
    return;
  }
  auto [Code, Comment] = splitComment(Line);
  if (Comment.size() > BrokenLine) {
    size_t End = BrokenLine;
    while (isContinuationByte(Comment[End]))
      --End;
    OS << "  " << Comment.take_front(End) << "...\n";
  } else if (!Comment.empty()) {
    OS << "  " << Comment << '\n';
  }
  for (StringRef Indent = ""; !Code.empty(); Indent = "    ") {
    size_t End = Indent.empty() && Code.size() <= LongestLine ? Code.size()
                                                              : findBreak(Code);
    OS << Indent << Code.take_front(End) << '\n';
    Code = Code.drop_front(End).ltrim();
  }
}

namespace {
/// The parts of a listing, in the order in which they are printed.
enum Section : uint8_t { Target, Types, Code, Data, Declarations, Metadata };
constexpr unsigned NumSections = Metadata + 1;
} // namespace

static Section sectionOf(StringRef Line) {
  if (Line.starts_with("source_filename") || Line.starts_with("target "))
    return Target;
  if (Line.starts_with("%"))
    return Types;
  if (Line.starts_with("@"))
    return Data;
  if (Line.starts_with("declare "))
    return Declarations;
  if (Line.starts_with("attributes ") || Line.starts_with("!"))
    return Metadata;
  return Code;
}

/// Sorts the lines of LLVM's \p Text into \p Sections, without the comments of
/// LLVM's own.
static void sortLines(StringRef Text, const Annotations &Notes,
                      llvm::MutableArrayRef<std::string> Sections) {
  bool InFunction = false;
  for (StringRef Line : llvm::split(Text, '\n')) {
    if (Line.starts_with("; ModuleID") ||
        Line.starts_with("; Function Attrs") || (Line.empty() && !InFunction))
      continue;
    if (auto [Label, Comment] = splitComment(Line);
        Comment.starts_with("; preds = "))
      Line = Label;
    Section Into = InFunction ? Code : sectionOf(Line);
    llvm::raw_string_ostream OS(Sections[Into]);
    std::string Fields =
        Into == Types ? Notes.Fields.lookup(Line.drop_front().split(' ').first)
                      : "";
    printLine(Fields.empty() ? Line.str() : Line.str() + "  ; " + Fields, OS);
    if (Line.starts_with("define "))
      InFunction = true;
    if (Line == "}") {
      InFunction = false;
      OS << '\n';
    }
  }
}

void codegen::printListing(llvm::Module &M, const Annotations &Notes,
                           ListingStyle Style, llvm::raw_ostream &OS) {
  for (llvm::Function &F : M)
    if (!F.isDeclaration())
      nameNewValues(F);
  Comments Writer(M, Notes);
  if (!Style.KeepsDebugInfo) {
    llvm::StripDebugInfo(M);
    if (llvm::NamedMDNode *Flags = M.getModuleFlagsMetadata())
      M.eraseNamedMetadata(Flags);
  }
  std::string Text;
  llvm::raw_string_ostream TextStream(Text);
  M.print(TextStream, &Writer);

  std::string Sections[NumSections];
  sortLines(Text, Notes, Sections);
  if (Style.IsExcerpt)
    Sections[Target].clear();
  else
    OS << Introduction;
  llvm::ListSeparator BlankLine("\n");
  for (StringRef Lines : Sections)
    if (!Lines.empty())
      OS << BlankLine << Lines.rtrim('\n') << '\n';
}
