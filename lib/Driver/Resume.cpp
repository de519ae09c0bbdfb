//===- Resume.cpp - Finish a build from IR, assembly or an object ---------===//
//
// The file joins the pipeline at its own stage. It is first checked for the
// call of the runtime that l1c puts in every program, so that the wrong file
// gets a plain message and not the linker's.
//
//===----------------------------------------------------------------------===//

#include "Resume.h"
#include "Delivery.h"
#include "Linker.h"
#include "l1c/Basic/SourceLoader.h"
#include "l1c/CodeGen/CodeGen.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

using namespace l1c;
using codegen::NativeModule;
using codegen::Product;
using llvm::StringRef;

L1C_ERROR(NotWrittenByL1c,
          "'{0}' is not a whole program that this version of l1c wrote for "
          "this machine");
L1C_ERROR(NeedsSource, "{0} needs a source file, and '{1}' is already {2}");
L1C_ERROR(CannotReadIntermediate, "cannot read '{0}': {1}");
L1C_ERROR(CannotCompileIR, "LLVM cannot compile '{0}': {1}");
L1C_ERROR(CannotRunIntermediate, "cannot run '{0}': {1}");

namespace {
struct FileKind {
  StringRef Extension;
  Stage Holds;
  bool IsText;
  StringRef Description;
};

constexpr FileKind Kinds[] = {
    {".ll", Stage::LLVM, true, "LLVM IR"},
    {".bc", Stage::LLVM, false, "LLVM IR"},
    {".s", Stage::Assembly, true, "assembly"},
    {".o", Stage::Object, false, "an object file"},
};

class Resumption {
public:
  Resumption(const Options &Opts, const FileKind &Kind, SourceManager &Sources,
             Diagnostics &Diags)
      : Opts(Opts), Kind(Kind), Path(*Opts.Input), Sources(Sources),
        Diags(Diags) {}

  /// What Opts asks for that is too late for this file, or nothing.
  std::string findRefusal() const;
  bool run();

private:
  bool read();
  bool requireProgram(bool StartsRuntime);
  bool continueFromIR();
  bool continueFromMachineCode();
  bool link(LinkInput From);

  const Options &Opts;
  const FileKind &Kind;
  StringRef Path;
  SourceManager &Sources;
  Diagnostics &Diags;
  const SourceFile *Text = nullptr;
  /// The file, and then each thing that is made from it.
  llvm::SmallString<0> Bytes;
};
} // namespace

static const FileKind *kindOf(StringRef Path) {
  for (const FileKind &Kind : Kinds)
    if (llvm::sys::path::extension(Path).equals_insensitive(Kind.Extension))
      return &Kind;
  return nullptr;
}

bool l1c::isIntermediateFile(StringRef Path) { return kindOf(Path) != nullptr; }

std::string Resumption::findRefusal() const {
  const std::pair<bool, StringRef> ForSource[] = {
      {Opts.Expression.has_value(), "-e"},
      {Opts.Evaluation.has_value(), "--strategy"},
      {Opts.Untyped, "--untyped"},
      {Opts.Backend.Trace, "--trace"},
      {Opts.Backend.KeepsChain, "--debug"},
      {Opts.Backend.Profiles, "--profile"},
      {!Opts.Backend.Function.empty(), "--function"},
      {Opts.Do == Action::Interpret, "--interpret"},
      {Opts.Do == Action::Step, "--step"},
      {Opts.Do == Action::Derive, "--derive"}};
  for (auto [IsGiven, Flag] : ForSource)
    if (IsGiven)
      return formatMessage("'{0}'", Flag);
  bool IsBehind = Opts.Emit < Kind.Holds ||
                  (Opts.Emit == Kind.Holds && Kind.Holds != Stage::LLVM);
  if (Opts.Do == Action::Emit && IsBehind)
    return formatMessage("the stage '{0}'",
                         StageNames[static_cast<unsigned>(Opts.Emit)]);
  return "";
}

bool Resumption::read() {
  if (Kind.IsText) {
    Text = loadSourceFile(Path, Sources, Diags);
    if (Text)
      Bytes = Text->text();
    return Text != nullptr;
  }
  auto Buffer = llvm::MemoryBuffer::getFile(Path);
  if (!Buffer) {
    Diags.report({}, CannotReadIntermediate, Path, Buffer.getError().message());
    return false;
  }
  Sources.addDependency(Path);
  Bytes = (*Buffer)->getBuffer();
  return true;
}

bool Resumption::requireProgram(bool StartsRuntime) {
  if (!StartsRuntime)
    Diags.report({}, NotWrittenByL1c, Path)
        .note("a program's 'main' calls '{0}'; write the file again from its "
              "source, without '--function'",
              codegen::RuntimeEntry);
  return StartsRuntime;
}

bool Resumption::link(LinkInput From) {
  return linkInPlace(
      Bytes,
      {From, Path, Opts.Do != Action::Emit, Opts.Verbose, Opts.Backend.Machine},
      Diags);
}

bool Resumption::continueFromIR() {
  codegen::Options Settings = {Opts.Do == Action::Run ? Product::MemoryImage
                                                      : productOf(Opts.Emit),
                               Opts.Backend.OptLevel};
  Settings.Machine = Opts.Backend.Machine;
  std::unique_ptr<NativeModule> Native =
      Text ? NativeModule::readText(*Text, Settings, Diags)
           : NativeModule::readBitcode(Path, Bytes, Settings, Diags);
  if (!Native || !requireProgram(Native->startsRuntime()))
    return false;
  if (Opts.Do == Action::Check)
    return true;

  llvm::SmallString<0> Result;
  llvm::raw_svector_ostream OS(Result);
  Native->optimize();
  if (llvm::Error Problem = Native->write(OS)) {
    Diags.report({}, CannotCompileIR, Path, toString(std::move(Problem)));
    return false;
  }
  Bytes = std::move(Result);
  if (Opts.Do == Action::Run) {
    std::string Name = programName(Opts);
    Diags.flush(llvm::errs());
    llvm::Error Problem = codegen::runObject(Bytes, Opts.Backend.DebugInfo,
                                             argumentsFor(Name, Opts));
    Diags.report({}, CannotRunIntermediate, Path, toString(std::move(Problem)));
    return false;
  }
  if (Opts.Do == Action::Build && !link(LinkInput::Object))
    return false;
  return deliver(Bytes, Opts, Sources, Diags);
}

bool Resumption::continueFromMachineCode() {
  bool IsAssembly = Kind.Holds == Stage::Assembly;
  if (!requireProgram(IsAssembly ? Bytes.str().contains(codegen::RuntimeEntry)
                                 : codegen::objectStartsRuntime(
                                       Bytes, *Opts.Backend.Machine)) ||
      !link(IsAssembly ? LinkInput::Assembly : LinkInput::Object))
    return false;
  if (Opts.Do == Action::Check)
    return true;
  if (Opts.Do != Action::Run)
    return deliver(Bytes, Opts, Sources, Diags);
  // This code expects the runtime close by, so it cannot run inside l1c.
  std::string Name = programName(Opts);
  Diags.flush(llvm::errs());
  std::error_code Problem = becomeProgram(Bytes, argumentsFor(Name, Opts));
  Diags.report({}, CannotRunIntermediate, Path, Problem.message());
  return false;
}

bool Resumption::run() {
  if (!read())
    return false;
  return Kind.Holds == Stage::LLVM ? continueFromIR()
                                   : continueFromMachineCode();
}

ExitStatus l1c::resumeBuild(const Options &Opts, SourceManager &Sources,
                            Diagnostics &Diags) {
  const FileKind *Kind = kindOf(*Opts.Input);
  assert(Kind && "the input is an intermediate file");
  Resumption Work(Opts, *Kind, Sources, Diags);
  if (std::string Refused = Work.findRefusal(); !Refused.empty()) {
    Diags.report({}, NeedsSource, Refused, *Opts.Input, Kind->Description);
    return WrongCall;
  }
  return Work.run() ? Success : Failure;
}
