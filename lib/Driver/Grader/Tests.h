//===- Tests.h - A file of tests, and what came of them -------------------===//

#ifndef L1C_LIB_DRIVER_GRADER_TESTS_H
#define L1C_LIB_DRIVER_GRADER_TESTS_H

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceManager.h"

namespace l1c {
struct Lexicon;
} // namespace l1c

namespace l1c::grader {

enum class Outcome : uint8_t { Pass, Wrong, Error, Limit };

/// One line, `EXPRESSION ==> EXPECTED`.
struct Test {
  Excerpt Expression;
  std::string Expected;

  Outcome Result = Outcome::Error;
  /// Its standard output, less the final newline.
  std::string Printed = "";
  /// What the compiler or the program said of an error or a limit.
  std::string Message = "";
};

/// Reports each line that is no test, blank line or comment. An arrow inside a
/// string is not the arrow, if the language's \p Words are known.
std::vector<Test> readTests(const SourceFile &File, const Lexicon *Words,
                            Diagnostics &Diags);

/// Whether a program that prints \p Printed is right.
bool isAsExpected(llvm::StringRef Printed, llvm::StringRef Expected);

/// Shows the tests that failed, and a tally.
void printForPeople(llvm::ArrayRef<Test> Tests, llvm::raw_ostream &OS);
void printAsJson(llvm::ArrayRef<Test> Tests, llvm::raw_ostream &OS);

} // namespace l1c::grader

#endif // L1C_LIB_DRIVER_GRADER_TESTS_H
