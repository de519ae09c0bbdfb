//===- PatternParser.h - Read LAMB's patterns -----------------------------===//

#ifndef L1C_LIB_FRONTEND_LAMB_PATTERNPARSER_H
#define L1C_LIB_FRONTEND_LAMB_PATTERNPARSER_H

#include "Parser.h"

namespace l1c::lamb {

class PatternParser : protected TreeParser {
protected:
  using TreeParser::TreeParser;

  Pattern *parsePattern();
  bool atPattern() const;

private:
  Pattern *parseChain();
  Pattern *parsePrimary();
  Pattern *parseNamed();
  Pattern *parseBrackets();
  Pattern *parseKind(Pattern::Form Is);
  Variable *parseBinder();
  void checkSlices(const Pattern &P, bool IsSideOfExt);
};

} // namespace l1c::lamb

#endif // L1C_LIB_FRONTEND_LAMB_PATTERNPARSER_H
