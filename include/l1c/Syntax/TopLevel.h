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
  struct Binding {
    std::string Name;
    /// The part of the definition that is about this name, if not all of it.
    std::optional<Excerpt> Text = std::nullopt;
  };

  struct Definition {
    /// Empty where a later definition hides this one and need not replace it.
    std::string Name;
    Excerpt Source;
    /// What must surround Source in a program, where the user left it out. In
    /// these, `it` stands for Name.
    llvm::StringRef Opener = "", Closer = "";
    std::vector<Binding> Binds = {};
    /// The function that it ends with, if one more clause could be of use.
    std::string AwaitsClauseOf = "";
    bool IsImport = false;
    bool IsSignature = false;
    /// It is an expression that the REPL has given a name.
    bool IsResult = false;
  };

  std::vector<Definition> Definitions = {};
  std::optional<Excerpt> Expression = std::nullopt;
  /// What follows the expression, in a language whose text may have several.
  std::optional<Excerpt> Rest = std::nullopt;
  /// The text plainly goes on, though its parts may each be whole.
  bool IsUnfinished = false;
};

/// A cursor over tokens, which gathers an Outline.
class Outliner : ParserBase {
public:
  Outliner(const SourceFile &File, const Lexicon &Words, SourceManager &Sources,
           Diagnostics &Diags, bool KeepsLayout)
      : ParserBase(File, Words, Sources, Diags), KeepsLayout(KeepsLayout) {}

  using ParserBase::advance, ParserBase::consume, ParserBase::rewind;
  using ParserBase::at, ParserBase::atAny, ParserBase::atEnd;
  using ParserBase::peek, ParserBase::position, ParserBase::previous;
  void skipUntil(Spellings Stops);

  /// The text from First to the last token that was consumed.
  Excerpt excerptFrom(const Token &First) const;
  /// Adds that text. It binds \p Name, unless that is empty.
  Outline::Definition &addDefinition(llvm::StringRef Name, const Token &First);
  /// Adds each of a run of `let`s, which end at the Closer that matches. One of
  /// the \p Separators stands between two bindings of one `let`.
  void addChain(llvm::StringRef Closer, Spellings Separators,
                llvm::function_ref<bool()> AtOpener);
  /// Adds the rest of the text, less a final Terminator.
  void addExpression(llvm::StringRef Terminator = "");
  /// Leaves the rest of the text for another outline.
  void addRest();

  Outline Result;

private:
  void addNamesOfBinding(std::vector<Outline::Binding> &To) const;

  bool KeepsLayout;
};

/// How a language writes its top-level definitions.
struct TopLevel {
  void (*Split)(Outliner &Text);
  /// What surrounds the definitions of a program.
  llvm::StringRef Opening = "", Closing = "";
  /// What surrounds an expression to make it the definition of `it`.
  llvm::StringRef ResultOpener = "", ResultCloser = "";
  /// Each definition is a `let` around the rest of the program.
  bool IsChain = false;
  /// A function may be defined by several clauses.
  bool HasClauses = false;
  /// Columns have a meaning, so text must keep them.
  bool HasLayout = false;
  /// The text of the definitions that every program has, if there are any.
  llvm::StringRef (*Prelude)() = nullptr;
};

/// For a language whose definitions are `let ... in` and `letrec ... in`.
extern const TopLevel ChainOfLets;

/// Splits a file or an entry. Its errors are left for the front end to find.
Outline outline(const Excerpt &Text, const Lexicon &Words,
                const TopLevel &Shape);

/// Every name that \p Text mentions or binds.
llvm::StringSet<> namesIn(const Excerpt &Text, const Lexicon &Words);

} // namespace l1c

#endif // L1C_SYNTAX_TOPLEVEL_H
