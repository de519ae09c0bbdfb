//===- Features.h - What an editor can ask --------------------------------===//
//
// Each function answers the request of that name in the protocol.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_LANGUAGESERVER_FEATURES_H
#define L1C_LIB_LANGUAGESERVER_FEATURES_H

#include "Workspace.h"

namespace l1c::lsp {

/// A request about one document.
struct Request {
  const Workspace &Documents;
  const Analysis &Program;
  const json::Object &Params;
  /// The place in the main file, if the request is about one.
  SourceLoc Cursor;

  const ProgramFile &file() const { return Program.mainFile(); }
  /// What the name at the cursor means, or null.
  const Symbol *symbol() const {
    const Token *Word = file().wordAt(Cursor);
    return Word ? Program.symbolOf(*Word) : nullptr;
  }
};

/// The diagnostics of every document, and of the closed files that they read,
/// by URI.
std::map<std::string, json::Array>
gatherDiagnostics(const Workspace &Documents);
Answer codeAction(const Request &R);

Answer hover(const Request &R);

Answer definition(const Request &R);
Answer references(const Request &R);
Answer documentHighlight(const Request &R);
Answer documentSymbol(const Request &R);

/// One place that names a symbol.
struct Mention {
  const Analysis *Program;
  const ProgramFile *File;
  const Token *Name;
};

/// All those of one symbol, in order and each once, and the programs that they
/// were found in.
struct Mentions {
  Programs Searched;
  std::vector<Mention> Found;
};

Mentions findMentions(const Symbol &S, const Request &R);

Answer prepareRename(const Request &R);
Answer rename(const Request &R);

Answer completion(const Request &R);

json::Value semanticTokensLegend();
Answer semanticTokens(const Request &R);

} // namespace l1c::lsp

#endif // L1C_LIB_LANGUAGESERVER_FEATURES_H
