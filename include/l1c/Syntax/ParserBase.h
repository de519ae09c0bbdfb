//===- ParserBase.h - What recursive-descent parsers share ----------------===//
//
// A cursor over the tokens of one file, with the usual syntax errors.
//
// [Recovery] One mistake gives one error. After an error the parser is lost,
// and further errors are dropped. Its functions go on and return placeholder
// nodes, until one that knows where a new part starts calls resume(). A
// loop must therefore consume a token in each round, or end when isLost().
//
// [Nesting] Later stages recurse over the tree, so the parser bounds its
// height. Hold one NestingGuard in each cycle of recursive calls, so that a
// parenthesis costs one level. What may be very long in a real program, such
// as a list or a run of `let`s, is read by a loop into a flat node.
//
// [Foreign keywords] A keyword of another language is a good name here, so the
// text after it parses for a while and fails somewhere innocent: `let x = 1`
// may fail at the `=`. A parser therefore shows each name to checkName(). If
// nothing in the file can bind a foreign keyword, it is rejected at once. In a
// grammar where the tokens cannot tell that, it becomes the suspect, and takes
// the blame for a syntax error later in the same definition.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_SYNTAX_PARSERBASE_H
#define L1C_SYNTAX_PARSERBASE_H

#include "l1c/Syntax/CommonErrors.h"
#include "l1c/Syntax/Scanner.h"
#include "llvm/ADT/StringSet.h"

namespace l1c {

constexpr unsigned MaxNesting = 10'000;
/// A link of a flat chain, such as `a + b + c`, costs less than a level.
constexpr unsigned LinksPerLevel = 10;

enum class Associativity : uint8_t { Left, Right, None };

struct BinaryOperator {
  llvm::StringRef Spelling;
  /// An operator of a higher level binds tighter.
  unsigned Level;
  Associativity Groups = Associativity::Left;
};

class ParserBase {
protected:
  ParserBase(const SourceFile &File, const Lexicon &Words,
             SourceManager &Sources, Diagnostics &Diags)
      : File(File), Words(Words), Sources(Sources), Diags(Diags),
        Tokens(scan(File, Words, Sources, Diags)) {}

  using Spellings = std::initializer_list<llvm::StringRef>;

  const Token &peek(size_t Ahead = 0) const {
    return Tokens[std::min(Next + Ahead, Tokens.size() - 1)];
  }
  const Token &previous() const { return Tokens[Next == 0 ? 0 : Next - 1]; }
  bool at(TokenKind Kind) const { return peek().is(Kind); }
  bool at(llvm::StringRef Spelling) const { return peek().is(Spelling); }
  bool atAny(Spellings Choices) const;
  bool atEnd() const { return at(TokenKind::End); }

  /// Returns the next token and moves past it, unless it is the End.
  const Token &advance();
  /// Moves past the next token if it is this keyword or symbol.
  bool consume(llvm::StringRef Spelling);

  /// Consumes Spelling, or reports "expected 'Spelling' Context, but found".
  bool expect(llvm::StringRef Spelling, llvm::StringRef Context = "");
  /// The same for the bracket or keyword that ends what Open began.
  bool expectClosing(llvm::StringRef Spelling, const Token &Open);
  /// Consumes a name. Otherwise reports, and gives a token with no text.
  Token expectName(llvm::StringRef What = "a name");
  /// Reports what is left over after a whole program.
  void expectEnd();

  /// Reports a syntax error, and is then lost: see [Recovery].
  template <typename... Ts>
  Diagnostic &error(SourceSpan Where, const DiagnosticKind &Kind,
                    const Ts &...Arguments) {
    Diagnostic &Error =
        becomeLost() ? Diags.report(Where, Kind, Arguments...) : Diags.ignore();
    Error.StuckAt = peek().Loc;
    return Error;
  }
  /// Reports a mistake after which it is still clear how to go on.
  template <typename... Ts>
  Diagnostic &complain(SourceSpan Where, const DiagnosticKind &Kind,
                       const Ts &...Arguments) {
    return Lost ? Diags.ignore() : Diags.report(Where, Kind, Arguments...);
  }
  /// Reports "expected What, but found" the next token, with the advice of any
  /// habit that explains that token.
  Diagnostic &expected(llvm::StringRef What);
  /// Reports the `_` with which the next name starts.
  Diagnostic &rejectUnderscore();

  /// See [Foreign keywords]. \p MayBind says whether the name that is so many
  /// tokens ahead may be bound there. It is asked about each token in turn.
  void findBinders(llvm::function_ref<bool(size_t Ahead)> MayBind);
  void checkName(const Token &Name);
  /// Call this just before reporting a syntax error.
  void blameSuspect();
  /// Reports that \p Typed, at \p Loc, belongs to some other language.
  Diagnostic &rejectForeign(SourceLoc Loc, llvm::StringRef Typed);
  /// A parser resets this at the start of each definition.
  std::optional<Token> Suspect;

  /// The text from \p First to the last token that was consumed.
  SourceSpan spanFrom(SourceLoc First) const;
  /// The same from an operand, with any parentheses around that.
  SourceSpan spanFrom(const SourceSpan &First) const;

  bool isLost() const { return Lost; }
  /// Says that the parser has found its way again.
  void resume() { Lost = GaveUp; }

  /// A token as messages name it, such as "'then'" or "the end of the file".
  std::string describe(const Token &T) const;
  /// The advice of the habit that T belongs to, or nothing.
  llvm::StringRef adviceFor(const Token &T) const;

  /// For looking further ahead than peek() conveniently does.
  llvm::ArrayRef<Token> tokens() const { return Tokens; }
  size_t position() const { return Next; }
  void rewind(size_t Position) { Next = GaveUp ? Next : Position; }

  /// See [Nesting]. Past the limit it reports, moves to the End and is false.
  class NestingGuard {
  public:
    explicit NestingGuard(ParserBase &Parser, unsigned Levels = 1);
    NestingGuard(const NestingGuard &) = delete;
    NestingGuard &operator=(const NestingGuard &) = delete;
    ~NestingGuard();

    explicit operator bool() const { return !Parser.GaveUp; }
    /// Call this when a loop puts all that was parsed under this guard below a
    /// new node, as in `a + b + c`. See LinksPerLevel.
    bool addLink();

  private:
    ParserBase &Parser;
    unsigned OuterDepth, OuterDeepest;
  };

  /// Precedence climbing over the operators of Table from MinLevel up.
  /// Operand() parses an operand, and Combine(Token, Left, Right) makes a node.
  template <typename OperandFn, typename CombineFn>
  auto parseOperators(llvm::ArrayRef<BinaryOperator> Table,
                      const OperandFn &Operand, const CombineFn &Combine,
                      unsigned MinLevel = 0) -> decltype(Operand()) {
    NestingGuard Guard(*this, 0);
    auto Left = Operand();
    while (const BinaryOperator *Op = operatorAt(Table, MinLevel)) {
      checkSpacing();
      const Token &Symbol = advance();
      bool GroupsRight = Op->Groups == Associativity::Right;
      descend(1);
      auto Right = parseOperators(Table, Operand, Combine,
                                  GroupsRight ? Op->Level : Op->Level + 1);
      --Depth;
      Left = Combine(Symbol, std::move(Left), std::move(Right));
      Guard.addLink();
      rejectChain(Table, *Op);
    }
    return Left;
  }

  /// At a binary operator: warns of `f n-1`, which looks like `f (n-1)`.
  void checkSpacing();

  const SourceFile &File;
  const Lexicon &Words;
  SourceManager &Sources;
  Diagnostics &Diags;

private:
  /// Returns whether the error that causes this is worth reporting.
  bool becomeLost();
  void descend(unsigned Links);
  void checkHeight();
  const BinaryOperator *operatorAt(llvm::ArrayRef<BinaryOperator> Table,
                                   unsigned MinLevel) const;
  void rejectChain(llvm::ArrayRef<BinaryOperator> Table,
                   const BinaryOperator &Last);

  std::vector<Token> Tokens;
  /// Absent unless findBinders() was called.
  std::optional<llvm::StringSet<>> Binders;
  size_t Next = 0;
  bool Lost = false, GaveUp = false;
  /// In links: how deep the parser is, and how deep the tree under the
  /// innermost guard reaches.
  unsigned Depth = 0, Deepest = 0;
};

} // namespace l1c

#endif // L1C_SYNTAX_PARSERBASE_H
