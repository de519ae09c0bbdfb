//===- ReadIR.cpp - Take back what l1c wrote earlier ----------------------===//
//
// A student may edit the IR of a program, or run `opt` on it, and then ask l1c
// to finish the build. LLVM's parser says where an error is. Its verifier only
// quotes the instructions at fault, so this file looks for them in the text.
//
//===----------------------------------------------------------------------===//

#include "NativeParts.h"

#include "l1c/Basic/Diagnostics.h"
#include "l1c/Basic/SourceManager.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/AsmParser/LLParser.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Object/ObjectFile.h"
#include "llvm/Support/SourceMgr.h"

using namespace l1c;
using namespace l1c::codegen;
using llvm::StringRef;

L1C_ERROR(MalformedIR, "LLVM cannot read this IR: {0}");
L1C_ERROR(InvalidIR, "this IR does not verify: {0}");

/// Where \p Instruction, as the verifier prints it, is in the text of \p F.
/// Failing that, where \p F starts.
static SourceLoc locate(const llvm::Function &F, StringRef Instruction,
                        const SourceFile &File) {
  std::string Symbol;
  llvm::raw_string_ostream OS(Symbol);
  F.printAsOperand(OS, /*PrintType=*/false);
  // The parser adds alignments, and numbers attributes and metadata anew.
  StringRef Start = Instruction.trim().split(", align").first;
  Start = Start.split(", !").first.split(" #").first;
  if (size_t Equals = Start.find(" = "); Equals != StringRef::npos)
    Start = Start.take_front(Equals + 2);

  SourceLoc Definition;
  for (StringRef Line : llvm::split(File.text(), '\n')) {
    if (Line.starts_with("define ") && Line.contains(Symbol + "("))
      Definition = File.locationOf(Line.data());
    else if (Definition.isValid() && Line.starts_with("}"))
      break;
    else if (Definition.isValid() && !Start.empty() &&
             Line.ltrim().starts_with(Start))
      return File.locationOf(Line.ltrim().data());
  }
  return Definition;
}

/// Reports the first fault of each function of \p M. \p File may be null.
static bool reportFaults(const llvm::Module &M, const SourceFile *File,
                         Diagnostics &Diags) {
  std::string Report;
  llvm::raw_string_ostream OS(Report);
  if (!llvm::verifyModule(M, &OS))
    return false;
  std::string FirstOfModule = StringRef(Report).split('\n').first.str();
  for (const llvm::Function &F : M) {
    Report.clear();
    if (F.isDeclaration() || !llvm::verifyFunction(F, &OS))
      continue;
    // The message is followed by what it speaks of, indented.
    auto [Message, Rest] = StringRef(Report).split('\n');
    llvm::SmallVector<StringRef> Quoted;
    for (StringRef Line : llvm::split(Rest, '\n')) {
      if (!Line.starts_with(" "))
        break;
      Quoted.push_back(Line);
    }
    auto PlaceOf = [&](StringRef Line) {
      return File ? locate(F, Line, *File) : SourceLoc();
    };
    Diagnostic &Error = Diags.report(
        PlaceOf(Quoted.empty() ? "" : Quoted.front()), InvalidIR, Message);
    for (StringRef Line : llvm::drop_begin(Quoted, File && !Quoted.empty()))
      Error.noteAt(PlaceOf(Line), "it involves '{0}'", Line.trim());
  }
  if (!Diags.hasErrors())
    Diags.report({}, InvalidIR, FirstOfModule);
  return true;
}

/// In memory the runtime may be far from the code, which must then reach it
/// through a table.
static void prepareForMemory(llvm::Module &M) {
  for (llvm::GlobalObject &Global : M.global_objects())
    if (Global.isDeclaration() && Global.hasDefaultVisibility())
      Global.setDSOLocal(false);
}

std::unique_ptr<NativeModule> NativeModule::readText(const SourceFile &File,
                                                     const Options &Opts,
                                                     Diagnostics &Diags) {
  std::unique_ptr<NativeModule> Read(new NativeModule(Opts));
  Parts &Self = *Read->Self;
  Self.M = std::make_unique<llvm::Module>(File.name(), Self.Context);
  llvm::SourceMgr Text;
  Text.AddNewSourceBuffer(llvm::MemoryBuffer::getMemBuffer(File.text()), {});
  llvm::SMDiagnostic Problem;
  // To upgrade debug information, the parser would verify, and abort on a
  // fault.
  if (llvm::LLParser(File.text(), Text, Problem, Self.M.get(), nullptr,
                     Self.Context)
          .Run(/*UpgradeDebugInfo=*/false)) {
    const char *At = Problem.getLoc().getPointer();
    Diags.report(At ? File.locationOf(At) : SourceLoc(), MalformedIR,
                 Problem.getMessage());
    return nullptr;
  }
  if (reportFaults(*Self.M, &File, Diags))
    return nullptr;
  Self.adopt();
  return Read;
}

std::unique_ptr<NativeModule> NativeModule::readBitcode(StringRef Path,
                                                        StringRef Bytes,
                                                        const Options &Opts,
                                                        Diagnostics &Diags) {
  std::unique_ptr<NativeModule> Read(new NativeModule(Opts));
  Parts &Self = *Read->Self;
  if (llvm::Error Problem = llvm::parseBitcodeFile({Bytes, Path}, Self.Context)
                                .moveInto(Self.M)) {
    Diags.report({}, MalformedIR, toString(std::move(Problem)));
    return nullptr;
  }
  if (reportFaults(*Self.M, nullptr, Diags))
    return nullptr;
  Self.adopt();
  return Read;
}

void NativeModule::Parts::adopt() {
  Opts.DebugInfo = !M->debug_compile_units().empty();
  chooseTarget();
  if (Opts.Makes == Product::MemoryImage)
    prepareForMemory(*M);
}

bool NativeModule::startsRuntime() const {
  const llvm::Function *Main = Self->M->getFunction("main");
  return Main && !Main->isDeclaration() && Self->M->getFunction(RuntimeEntry);
}

bool codegen::objectStartsRuntime(StringRef Bytes, const Target &Machine) {
  std::optional<std::unique_ptr<llvm::object::ObjectFile>> Object =
      llvm::expectedToOptional(
          llvm::object::ObjectFile::createObjectFile({Bytes, ""}));
  if (!Object || !(*Object)->isRelocatableObject() ||
      (*Object)->getArch() != llvm::Triple(Machine.Triple).getArch())
    return false;
  return llvm::any_of((*Object)->symbols(), [](const auto &Symbol) {
    return llvm::expectedToOptional(Symbol.getName()) == RuntimeEntry;
  });
}
