//===- DebugInfo.cpp - Tell a debugger of lines and variables -------------===//
//
// A listing uses the same locations to find each instruction's source line,
// also without `-g`. They are then stripped before it is printed.
//
//===----------------------------------------------------------------------===//

#include "DebugInfo.h"

#include "l1c/Basic/Quote.h"

#include "llvm/IR/Constants.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Transforms/Utils/ModuleUtils.h"

using namespace l1c;
using namespace l1c::codegen;
using llvm::StringRef;
namespace dwarf = llvm::dwarf;

constexpr unsigned WordBits = 64;

DebugInfo::DebugInfo(llvm::Module &M, const SourceManager &Sources,
                     SourceLoc Start, const Options &Opts, Annotations &Notes)
    : M(M), Sources(Sources), Start(Start), Opts(Opts), Notes(Notes),
      Builder(M) {
  if (llvm::sys::fs::current_path(Folder))
    Folder = ".";
  Builder.createCompileUnit(dwarf::DW_LANG_C,
                            fileOf(Sources.position(Start).File), "l1c",
                            Opts.OptLevel > 0, "", 0);
  M.addModuleFlag(llvm::Module::Warning, "Debug Info Version",
                  llvm::DEBUG_METADATA_VERSION);
}

llvm::DIFile *DebugInfo::fileOf(StringRef Name) {
  return Builder.createFile(Name, Folder);
}

void DebugInfo::describe(const gm::Function &From, llvm::Function &F) {
  Position Where = Sources.position(From.Loc.isValid() ? From.Loc : Start);
  llvm::DIFile *File = fileOf(Where.File);
  F.setSubprogram(Builder.createFunction(
      File, From.Name, "", File, Where.Line,
      Builder.createSubroutineType(Builder.getOrCreateTypeArray({})),
      Where.Line, llvm::DINode::FlagZero,
      llvm::DISubprogram::SPFlagDefinition));
}

llvm::DILocation *DebugInfo::locate(SourceLoc Loc, llvm::Function &F) {
  llvm::DISubprogram *Function = F.getSubprogram();
  if (!Function)
    return nullptr;
  if (!Loc.isValid())
    return llvm::DILocation::get(F.getContext(), 0, 0, Function);

  Position Where = Sources.position(Loc);
  if (Opts.Makes == Product::Listing) {
    std::string &Line = Notes.Lines[{Where.File.str(), Where.Line}];
    if (Line.empty())
      Line = quoteForListing(Sources, Loc);
  }
  // The optimiser may have inlined code from another file.
  llvm::DIScope *Scope = Function;
  if (Where.File != Function->getFilename())
    Scope = Builder.createLexicalBlockFile(Function, fileOf(Where.File));
  return llvm::DILocation::get(F.getContext(), Where.Line, Where.Column, Scope);
}

/// The script knows `l1c_value` and `l1c_variable` by their names.
llvm::DIType *DebugInfo::typeOf(Storage Kept) {
  if (Kept == Storage::Float)
    return Builder.createBasicType("double", WordBits, dwarf::DW_ATE_float);
  llvm::DIType *Word = Builder.createBasicType("unsigned long", WordBits,
                                               dwarf::DW_ATE_unsigned);
  if (Kept == Storage::Word)
    return Builder.createTypedef(Word, "l1c_value", nullptr, 0, nullptr);
  auto Member = [&](StringRef Name, unsigned Index) {
    return Builder.createMemberType(nullptr, Name, nullptr, 0, WordBits, 0,
                                    Index * WordBits, llvm::DINode::FlagZero,
                                    Word);
  };
  return Builder.createStructType(
      nullptr, "l1c_variable", nullptr, 0, 2 * WordBits, 0,
      llvm::DINode::FlagZero, nullptr,
      Builder.getOrCreateArray({Member("word", 0), Member("collections", 1)}));
}

llvm::DILocalVariable *DebugInfo::variable(StringRef Name, unsigned Position,
                                           Storage Kept, llvm::Function &F) {
  llvm::DISubprogram *Scope = F.getSubprogram();
  if (Position == 0)
    return Builder.createAutoVariable(Scope, Name, Scope->getFile(),
                                      Scope->getLine(), typeOf(Kept));
  return Builder.createParameterVariable(Scope, Name, Position,
                                         Scope->getFile(), Scope->getLine(),
                                         typeOf(Kept), /*AlwaysPreserve=*/true);
}

static llvm::DILocation *startOf(llvm::DILocalVariable *Variable) {
  return llvm::DILocation::get(Variable->getContext(), Variable->getLine(), 0,
                               Variable->getScope());
}

void DebugInfo::declare(llvm::DILocalVariable *Variable, llvm::Value *Slot,
                        llvm::Instruction *At) {
  Builder.insertDeclare(Slot, Variable, Builder.createExpression(),
                        startOf(Variable), At);
}

void DebugInfo::assign(llvm::DILocalVariable *Variable, llvm::Value *V,
                       llvm::Instruction *At) {
  Builder.insertDbgValueIntrinsic(V, Variable, Builder.createExpression(),
                                  startOf(Variable), At);
}

void DebugInfo::introduceProgram(llvm::Constant *Program,
                                 llvm::Constant *Machine) {
  auto Define = [&](StringRef Name, llvm::Constant *Value) {
    auto *Global = new llvm::GlobalVariable(
        M, Value->getType(), /*isConstant=*/true,
        llvm::GlobalValue::ExternalLinkage, Value, Name);
    // Nothing refers to it, yet neither LLVM nor the linker may drop it.
    llvm::appendToUsed(M, Global);
    return Global;
  };
  Define("l1c_debugger", llvm::ConstantStruct::getAnon({Program, Machine}));

  // An entry of this section is a byte for its kind, and then a C string.
  constexpr char PythonFile = 1;
  llvm::GlobalVariable *Script =
      Define("l1c_debugger_script",
             llvm::ConstantDataArray::getString(
                 M.getContext(), PythonFile + Opts.DebuggerScript));
  Script->setSection(".debug_gdb_scripts");
  Script->setAlignment(llvm::Align(1));
}
