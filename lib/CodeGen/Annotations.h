//===- Annotations.h - What the comments of a listing will say ------------===//
//
// LLVM IR has no place for comments. What the emitter knows is collected here,
// under keys that outlast LLVM's passes, until the IR is printed.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_CODEGEN_ANNOTATIONS_H
#define L1C_LIB_CODEGEN_ANNOTATIONS_H

#include "l1c/Runtime/Layout.h"

#include "llvm/ADT/StringMap.h"

#include <map>
#include <string>

namespace llvm {
class Module;
class raw_ostream;
} // namespace llvm

namespace l1c::codegen {

struct Annotations {
  /// By symbol: what a function is, and the message of an error site.
  llvm::StringMap<std::string> Headings, Messages;
  /// By the name of a struct type: the names of its fields.
  llvm::StringMap<std::string> Fields;
  /// What each constant word stands for. Empty if that is more than one thing.
  std::map<rt::Word, std::string> Meanings;
  /// The source's lines, by file and number.
  std::map<std::pair<std::string, unsigned>, std::string> Lines;
};

struct ListingStyle {
  /// The debug information was asked for, and is not just there to find lines.
  bool KeepsDebugInfo;
  /// It is a part of a program, and needs no introduction.
  bool IsExcerpt;
};

/// Prints \p M for people: code before data, with comments, in short lines.
void printListing(llvm::Module &M, const Annotations &Notes, ListingStyle Style,
                  llvm::raw_ostream &OS);

/// \p Name, cut short if it would take most of a line of a listing.
llvm::StringRef shortenName(llvm::StringRef Name);

/// The longest start of \p Text that LLVM writes in at most \p Width columns.
llvm::StringRef takeColumns(llvm::StringRef Text, size_t Width);

} // namespace l1c::codegen

#endif // L1C_LIB_CODEGEN_ANNOTATIONS_H
