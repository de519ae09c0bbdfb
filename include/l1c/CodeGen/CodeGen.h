//===- CodeGen.h - From G-code to machine code ----------------------------===//
//
// The only library that sees LLVM's IR. This header does not, so that the rest
// of the compiler builds quickly.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_CODEGEN_CODEGEN_H
#define L1C_CODEGEN_CODEGEN_H

#include "l1c/CodeGen/Target.h"
#include "l1c/GMachine/GCode.h"

#include "llvm/Support/Error.h"

#include <memory>

namespace l1c {
class Diagnostics;
class SourceFile;
} // namespace l1c

namespace l1c::codegen {

/// What will become of a module.
enum class Product : uint8_t {
  /// Its IR is shown, with names and comments.
  Listing,
  /// Its assembly is shown, with the names of its blocks.
  Assembly,
  /// It is linked into an executable.
  Object,
  /// It is given to runObject().
  MemoryImage,
};

struct Options {
  Product Makes = Product::Object;
  unsigned OptLevel = 2;
  bool DebugInfo = false;
  /// With DebugInfo: the path of the script with which gdb shows values.
  std::string DebuggerScript = {};
  /// Someone is waiting at a prompt. Below -O3, LLVM then spends little time on
  /// code that is in no loop or recursion.
  bool IsInteractive = false;
  const Target *Machine = &hostTarget();
  /// Assembly has `.loc` directives, also without DebugInfo.
  bool MarksLines = false;

  bool keepsNames() const {
    return Makes == Product::Listing || Makes == Product::Assembly;
  }
};

/// Supercombinators, helpers and data have symbols that start with these, so
/// that no name in a program can be taken for one of the C library's.
constexpr llvm::StringLiteral CodePrefix = "sc.", HelperPrefix = "gm.",
                              DataPrefix = "d.";

/// The symbol of the runtime that the `main` of every program calls.
constexpr llvm::StringLiteral RuntimeEntry = "l1c_start";

/// A program as a module of LLVM IR.
class NativeModule {
public:
  /// If Opts.keepsNames(), then \p Code has been through nameForListing().
  NativeModule(const gm::Program &Code, const SourceManager &Sources,
               const Options &Opts);
  ~NativeModule();

  /// Reads IR that was written earlier, and may have been edited since. These
  /// two give null after reporting what is wrong with it.
  static std::unique_ptr<NativeModule>
  readText(const SourceFile &File, const Options &Opts, Diagnostics &Diags);
  static std::unique_ptr<NativeModule> readBitcode(llvm::StringRef Path,
                                                   llvm::StringRef Bytes,
                                                   const Options &Opts,
                                                   Diagnostics &Diags);

  /// An error here is a fault of the compiler's.
  llvm::Error verify() const;
  /// Whether it has the `main` that l1c writes.
  bool startsRuntime() const;
  void optimize();
  /// Leaves these supercombinators or helpers, and declares what they use.
  void narrowTo(const super::Selection &Names);

  /// Writes the Product that was asked for. Only IR that was edited can fail.
  llvm::Error write(llvm::raw_pwrite_stream &OS);

private:
  struct Parts;
  explicit NativeModule(const Options &Opts);
  std::unique_ptr<Parts> Self;
};

/// Whether an object file has the `main` that l1c writes, for \p Machine.
bool objectStartsRuntime(llvm::StringRef Object, const Target &Machine);

/// Links an object that was made as a MemoryImage with the runtime inside this
/// process, and runs it. Returns only if that fails. \p Debuggable tells any
/// debugger that is attached about the code.
llvm::Error runObject(llvm::StringRef Object, bool Debuggable,
                      llvm::ArrayRef<const char *> Argv);

} // namespace l1c::codegen

#endif // L1C_CODEGEN_CODEGEN_H
