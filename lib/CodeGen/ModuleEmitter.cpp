//===- ModuleEmitter.cpp - A program's globals in LLVM IR -----------------===//
//
// A supercombinator `f` becomes the function `sc.f`, and data starts with `d.`,
// so that no name in a program can be taken for one of the C library's.
//
//===----------------------------------------------------------------------===//

#include "ModuleEmitter.h"

#include "l1c/Basic/SourceManager.h"

#include "llvm/IR/Module.h"
#include "llvm/Support/FileSystem.h"

using namespace l1c;
using namespace l1c::codegen;
using llvm::Constant;
using llvm::GlobalValue;

static llvm::FunctionType *codeType(llvm::Type *Word, llvm::Type *Pointer) {
  llvm::SmallVector<llvm::Type *> Params = {Pointer, Pointer};
  Params.append(rt::RegisterArgs, Word);
  llvm::SmallVector<llvm::Type *> Results = {Pointer};
  Results.append(rt::RegisterResults, Word);
  return llvm::FunctionType::get(
      llvm::StructType::get(Word->getContext(), Results), Params, false);
}

ModuleEmitter::ModuleEmitter(const gm::Program &Code,
                             const SourceManager &Sources, const Options &Opts,
                             llvm::Module &M)
    : WordType(llvm::Type::getInt64Ty(M.getContext())),
      PointerType(llvm::PointerType::getUnqual(M.getContext())),
      CodeType(codeType(WordType, PointerType)), Code(Code), Sources(Sources),
      Opts(Opts), M(M), Debug(M) {}

void ModuleEmitter::run() {
  Machine = new llvm::GlobalVariable(
      M, llvm::ArrayType::get(WordType, sizeof(rt::Machine) / sizeof(rt::Word)),
      /*isConstant=*/false, GlobalValue::ExternalLinkage, nullptr,
      "l1c_machine");
  Machine->setDSOLocal(!Opts.ForJit);
  for (const std::string &Name : Code.Externals) {
    Externals.push_back(declareRuntime(Name, CodeType));
    Externals.back()->setCallingConv(Convention);
  }
  for (const gm::Function &F : Code.Functions)
    Functions.push_back(declare(F));
  for (const gm::Datum &D : Code.Data)
    Data.push_back(declare(D));

  for (auto [D, Global] : llvm::zip(Code.Data, Data))
    define(D, *Global);
  for (auto [From, F] : llvm::zip(Code.Functions, Functions))
    emitFunction(From, *F, *this);
  defineMain();
  if (Unit)
    Debug.finalize();
}

llvm::Function *ModuleEmitter::declareRuntime(const llvm::Twine &Name,
                                              llvm::FunctionType *Type) {
  auto *F =
      cast<llvm::Function>(M.getOrInsertFunction(Name.str(), Type).getCallee());
  F->setDoesNotThrow();
  F->setDSOLocal(!Opts.ForJit);
  return F;
}

llvm::Function *ModuleEmitter::routine(gm::Routine R) {
  auto *Type = llvm::FunctionType::get(
      llvm::StructType::get(PointerType, WordType),
      {PointerType, PointerType, WordType, WordType}, false);
  return declareRuntime("l1c_" + gm::spelling(R), Type);
}

/// A stream's producer builds a thunk that calls the producer again. Core
/// cannot inline that call, as the copy would hold the thunk once more. Here
/// the thunk has a name, so it can be done, and each element costs one call
/// less.
bool ModuleEmitter::shouldInline(const gm::Operand &Callee,
                                 const gm::Function &Caller) const {
  constexpr size_t Largest = 150;
  if (Opts.OptLevel < 2 || Callee.Is != gm::Operand::Code)
    return false;
  const gm::Function &Producer = Code.Functions[Callee.Index];
  if (&Producer == &Caller || Producer.size() + Caller.size() > Largest)
    return false;
  auto IsCaller = [&](const gm::Operand &Word) {
    return Word.Is == gm::Operand::Code &&
           &Code.Functions[Word.Index] == &Caller;
  };
  for (const gm::BasicBlock &B : Producer.Blocks)
    for (const gm::Instr &I : B.Instrs)
      if (I.Does == gm::Op::New && I.Uses[0].Is == gm::Operand::Data &&
          llvm::any_of(Code.Data[I.Uses[0].Index].Words, IsCaller))
        return true;
  return false;
}

llvm::Function *ModuleEmitter::declare(const gm::Function &From) {
  auto *F = llvm::Function::Create(CodeType, GlobalValue::InternalLinkage,
                                   "sc." + From.Name, M);
  F->setCallingConv(Convention);
  F->setDoesNotThrow();
  if (Opts.DebugInfo)
    describe(From, *F);
  return F;
}

void ModuleEmitter::describe(const gm::Function &From, llvm::Function &F) {
  Position Where =
      Sources.position(From.Loc.isValid() ? From.Loc : Code.Functions[0].Loc);
  llvm::SmallString<128> Folder;
  if (llvm::sys::fs::current_path(Folder))
    Folder = ".";
  llvm::DIFile *File = Debug.createFile(Where.File, Folder);
  if (!Unit) {
    Unit = Debug.createCompileUnit(llvm::dwarf::DW_LANG_C, File, "l1c",
                                   Opts.OptLevel > 0, "", 0);
    M.addModuleFlag(llvm::Module::Warning, "Debug Info Version",
                    llvm::DEBUG_METADATA_VERSION);
  }
  F.setSubprogram(Debug.createFunction(
      File, From.SourceName, "", File, Where.Line,
      Debug.createSubroutineType(Debug.getOrCreateTypeArray({})), Where.Line,
      llvm::DINode::FlagZero, llvm::DISubprogram::SPFlagDefinition));
}

llvm::DILocation *ModuleEmitter::locate(SourceLoc Loc,
                                        llvm::Function &F) const {
  llvm::DISubprogram *Scope = F.getSubprogram();
  if (!Scope)
    return nullptr;
  // Code that was inlined from another file is put down to its caller.
  Position Where = Sources.position(Loc);
  if (Where.File != Scope->getFilename())
    Where = {Where.File, Scope->getLine(), 0};
  return llvm::DILocation::get(F.getContext(), Where.Line, Where.Column, Scope);
}

llvm::GlobalVariable *ModuleEmitter::declare(const gm::Datum &D) {
  llvm::Type *Words = llvm::ArrayType::get(WordType, D.Words.size());
  llvm::Type *Bytes = llvm::ArrayType::get(
      llvm::Type::getInt8Ty(M.getContext()), D.Bytes.size());
  llvm::Type *Type = D.Words.empty() ? Bytes : Words;
  if (!D.Words.empty() && !D.Bytes.empty())
    Type = llvm::StructType::get(Words, Bytes);
  auto *Global = new llvm::GlobalVariable(M, Type, /*isConstant=*/true,
                                          GlobalValue::PrivateLinkage, nullptr,
                                          "d." + D.Name);
  Global->setAlignment(llvm::Align(sizeof(rt::Word)));
  return Global;
}

void ModuleEmitter::define(const gm::Datum &D, llvm::GlobalVariable &Global) {
  std::vector<Constant *> Elements;
  Elements.reserve(D.Words.size());
  for (const gm::Operand &W : D.Words)
    Elements.push_back(constant(W));
  Constant *Words = llvm::ConstantArray::get(
      llvm::ArrayType::get(WordType, Elements.size()), Elements);
  Constant *Bytes = llvm::ConstantDataArray::getString(M.getContext(), D.Bytes,
                                                       /*AddNull=*/false);
  if (D.Words.empty() || D.Bytes.empty())
    Global.setInitializer(D.Words.empty() ? Bytes : Words);
  else
    Global.setInitializer(llvm::ConstantStruct::getAnon({Words, Bytes}));
}

Constant *ModuleEmitter::address(const gm::Operand &Use) {
  switch (Use.Is) {
  case gm::Operand::Data:
    return Data[Use.Index];
  case gm::Operand::Code:
    return Functions[Use.Index];
  case gm::Operand::External:
    return Externals[Use.Index];
  default:
    llvm_unreachable("not an address");
  }
}

Constant *ModuleEmitter::constant(const gm::Operand &Use) {
  if (Use.Is == gm::Operand::Unused)
    return llvm::UndefValue::get(WordType);
  Constant *Bits = llvm::ConstantInt::get(WordType, Use.Bits);
  if (Use.Is == gm::Operand::Immediate)
    return Bits;
  return llvm::ConstantExpr::getPtrToInt(
      llvm::ConstantExpr::getGetElementPtr(
          llvm::Type::getInt8Ty(M.getContext()), address(Use), Bits),
      WordType);
}

void ModuleEmitter::defineMain() {
  llvm::IRBuilder<> B(M.getContext());
  auto *Main = llvm::Function::Create(
      llvm::FunctionType::get(B.getInt32Ty(), {B.getInt32Ty(), PointerType},
                              false),
      GlobalValue::ExternalLinkage, "main", M);
  Main->setDoesNotThrow();
  B.SetInsertPoint(llvm::BasicBlock::Create(M.getContext(), "", Main));
  auto *Start = llvm::FunctionType::get(
      B.getVoidTy(), {PointerType, B.getInt32Ty(), PointerType}, false);
  B.CreateCall(declareRuntime("l1c_main", Start),
               {address(Code.Descriptor), Main->getArg(0), Main->getArg(1)});
  B.CreateUnreachable();
}
