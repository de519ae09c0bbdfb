//===- Mistakes.h - What beginners get wrong in L1 ------------------------===//
//
// The parser follows the grammar, and calls these checks where people usually
// leave it. Each one tells the user what to write instead.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_FRONTEND_L1_MISTAKES_H
#define L1C_LIB_FRONTEND_L1_MISTAKES_H

#include "l1c/Frontend/L1/Parser.h"
#include "l1c/Syntax/ParserBase.h"

namespace l1c::l1 {

class MistakeFinder : protected ParserBase {
public:
  MistakeFinder(const SourceFile &File, SourceManager &Sources,
                Diagnostics &Diags)
      : ParserBase(File, lexicon(), Sources, Diags) {}

protected:
  bool atAtom() const {
    return at(TokenKind::Name) || at(TokenKind::Integer) || at("(");
  }
  bool atDefinition() const { return atAny({"let", "letrec"}); }
  bool atOpenForm() const { return atDefinition() || atAny({"\\", "if"}); }
  std::optional<Operator> operatorAt() const;

  /// Lives while the parser is between a `let` and its `in`.
  struct OpenDefinition {
    OpenDefinition(MistakeFinder &Finder, const Token &Keyword)
        : Finder(Finder), Keyword(Keyword),
          Outer(std::exchange(Finder.Innermost, this)) {}
    OpenDefinition(const OpenDefinition &) = delete;
    OpenDefinition &operator=(const OpenDefinition &) = delete;
    ~OpenDefinition() { Finder.Innermost = Outer; }

    MistakeFinder &Finder;
    const Token &Keyword;
    OpenDefinition *Outer;
    /// The first argument that by its layout was meant to follow the `in`.
    SourceLoc Outdented;
  };

  /// What the enclosing form needs after the expression being parsed. An open
  /// form passes this on to its last part.
  enum class Sequel : uint8_t { Closer, Then, Operand };
  Sequel Awaited = Sequel::Closer;

  /// Parsed is the expression that began at the position Start.
  void checkExpressionEnds(const Term &Parsed, size_t Start);
  void checkArgument();
  void checkForeignComment(const Token &Open);
  bool checkOperandFollows(const Token &Symbol);
  bool checkOneParameter(const Token &First);
  void checkLambdaFollows();
  /// Consumes `NAME =`.
  Token expectDefinedName(const Token &Keyword);
  /// In these three, Start is the position of the expression just parsed.
  void expectThen(const Token &If, size_t Start);
  void expectElse(const Token &If, size_t Start);
  bool expectIn(size_t Start);

  /// Skips to the first `)` or `in` that ends something opened earlier. If
  /// that is Closer, consumes it and is lost no more.
  void resumeAfter(llvm::StringRef Closer);

private:
  bool atOperand() const {
    return atAtom() || atOpenForm() || at("not") || operatorAt();
  }
  bool atOutdent() const;
  bool isFunction(const Token &Name) const;
  bool reportMutualRecursion();
  void reportInfix(size_t Start);
  void reportThirdOperand(const Term &Operation);
  void reportBareDefinition(size_t Start);
  bool reportHabit(const Token &T);
  bool reportMisspelled(llvm::StringRef Keyword, size_t Start);
  std::string skipAtoms(unsigned &Count);
  std::string skipParameters();

  OpenDefinition *Innermost = nullptr;
};

} // namespace l1c::l1

#endif // L1C_LIB_FRONTEND_L1_MISTAKES_H
