//===- TopLevel.h - Tell definitions from expressions ---------------------===//
//
// The REPL keeps definitions as text, and writes a whole program for each
// entry. A TopLevel is all that it needs to know of a language's grammar.
//
// Splitting looks only at the tokens, so it also works on text that does not
// parse yet because the user is still typing it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_TOPLEVEL_H
#define L1C_SYNTAX_TOPLEVEL_H

#include "l1c/Syntax/ParserBase.h"
#include <optional>

namespace l1c {

struct Outline {
  struct Definition {
    /// Empty where a later definition hides this one and need not replace it.
    std::string Name;
    Excerpt Source;
    /// What must follow Source in a program, where the user left it out.
    llvm::StringRef Closer = "";
    bool IsImport = false;
    bool IsSignature = false;
  };

  std::vector<Definition> Definitions;
  std::optional<Excerpt> Expression;
  /// The text plainly goes on, though its parts may each be whole.
  bool IsUnfinished = false;
};

/// A cursor over tokens, which gathers an Outline.
class Outliner : ParserBase {
public:
  Outliner(const SourceFile &File, const Lexicon &Words, SourceManager &Sources,
           Diagnostics &Diags)
      : ParserBase(File, Words, Sources, Diags) {}

  using ParserBase::advance, ParserBase::consume, ParserBase::rewind;
  using ParserBase::at, ParserBase::atAny, ParserBase::atEnd;
  using ParserBase::peek, ParserBase::position, ParserBase::previous;
  void skipUntil(Spellings Stops);

  /// Adds the text from First to the last token that was consumed.
  Outline::Definition &addDefinition(llvm::StringRef Name, const Token &First);
  /// Adds each of a run of `let`s, which end at the Closer that matches.
  void addChain(llvm::StringRef Closer, llvm::function_ref<bool()> AtOpener);
  /// Adds the rest of the text, less a final Terminator.
  void addExpression(llvm::StringRef Terminator = "");

  Outline Result;

private:
  Excerpt excerpt(SourceLoc Begin, SourceLoc End) const;
};

/// How a language writes its top-level definitions.
struct TopLevel {
  void (*Split)(Outliner &Text);
  /// What surrounds the definitions of a program.
  llvm::StringRef Opening = "", Closing = "";
  /// Each definition is a `let` around the rest of the program.
  bool IsChain = false;
  /// A function may be defined by several clauses.
  bool HasClauses = false;
};

/// For a language whose definitions are `let ... in` and `letrec ... in`.
extern const TopLevel ChainOfLets;

/// Splits a file or an entry. Its errors are left for the front end to find.
Outline outline(const Excerpt &Text, const Lexicon &Words,
                const TopLevel &Shape);

} // namespace l1c

#endif // L1C_SYNTAX_TOPLEVEL_H
