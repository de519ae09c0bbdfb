//===- ModuleEmitter.cpp - A program's globals in LLVM IR -----------------===//
//
// This file has the functions and their prototypes. EmitData.cpp has the
// constant data and its types.
//
//===----------------------------------------------------------------------===//

#include "ModuleEmitter.h"

#include "l1c/Basic/Quote.h"
#include "l1c/Core/Places.h"
#include "l1c/Pipeline/Limits.h"

#include "llvm/IR/Module.h"

using namespace l1c;
using namespace l1c::codegen;
using llvm::Constant;
using llvm::GlobalValue;
using llvm::StringRef;

/// The heap pointer, and then \p NumValues words.
static llvm::StructType *resultType(llvm::LLVMContext &Context, StringRef Name,
                                    unsigned NumValues) {
  llvm::SmallVector<llvm::Type *> Fields = {
      llvm::PointerType::getUnqual(Context)};
  Fields.append(NumValues, llvm::Type::getInt64Ty(Context));
  return llvm::StructType::create(Fields, Name);
}

static llvm::FunctionType *codeType(llvm::Type *Results, llvm::Type *Word,
                                    llvm::Type *Pointer) {
  llvm::SmallVector<llvm::Type *> Params = {Pointer, Pointer};
  Params.append(rt::RegisterArgs, Word);
  return llvm::FunctionType::get(Results, Params, /*isVarArg=*/false);
}

ModuleEmitter::ModuleEmitter(const gm::Program &Code,
                             const SourceManager &Sources, const Options &Opts,
                             llvm::Module &M, Annotations &Notes)
    : WordType(llvm::Type::getInt64Ty(M.getContext())),
      PointerType(llvm::PointerType::getUnqual(M.getContext())),
      ResultType(resultType(M.getContext(), "Result", 1)),
      ResultsType(resultType(M.getContext(), "Results", rt::RegisterResults)),
      CodeType(codeType(ResultsType, WordType, PointerType)), Code(Code),
      Sources(Sources), Opts(Opts), M(M), Notes(Notes) {
  Notes.Fields["Result"] = "hp, value";
  Notes.Fields["Results"] = "hp, value, second value";
  // Comparisons give these two, whether or not the G-code mentions them.
  for (bool Truth : {false, true})
    noteMeaning(
        gm::Operand::value(rt::immediateOf(Constructor::boolean(Truth))));
  if (Opts.DebugInfo || Opts.MarksLines || isListing())
    Debug.emplace(M, Sources, Code.Functions.front().Loc, Opts, Notes);
}

void ModuleEmitter::run() {
  for (const gm::Function &F : Code.Functions)
    Functions.push_back(declare(F));
  for (auto [From, F] : llvm::zip(Code.Functions, Functions))
    emitFunction(From, nullptr, *F, *this);
  for (auto [H, F] : Helpers)
    emitFunction(H->Code, H, *F, *this);
  defineMain();
  if (Opts.DebugInfo)
    Debug->introduceProgram(address(Code.Descriptor), machine());
  // Defining one datum may add others to the end.
  for (size_t I = 0; I != Data.size(); ++I) {
    auto [Index, Global] = Data.begin()[I];
    Global->setInitializer(
        valueOf(Code.Data[Index].Holds, Global->getValueType()));
  }
  if (Debug)
    Debug->finish();
}

std::string ModuleEmitter::symbolFor(StringRef Prefix, StringRef Name) const {
  return (Prefix + (isListing() ? shortenName(Name) : Name)).str();
}

llvm::Function *ModuleEmitter::declareRuntime(const llvm::Twine &Name,
                                              llvm::FunctionType *Type) {
  auto *F =
      cast<llvm::Function>(M.getOrInsertFunction(Name.str(), Type).getCallee());
  F->setDoesNotThrow();
  F->setDSOLocal(Opts.Makes != Product::MemoryImage);
  return F;
}

Constant *ModuleEmitter::machine() {
  if (!Machine) {
    Machine = new llvm::GlobalVariable(
        M, recordType<rt::Machine>(), /*isConstant=*/false,
        GlobalValue::ExternalLinkage, nullptr, "l1c_machine");
    Machine->setDSOLocal(Opts.Makes != Product::MemoryImage);
  }
  return Machine;
}

llvm::Function *ModuleEmitter::routine(gm::Routine R) {
  llvm::Type *First = WordType;
  if (gm::takesAddress(R))
    First = PointerType;
  auto *Type = llvm::FunctionType::get(
      ResultType, {PointerType, PointerType, First, WordType}, false);
  return declareRuntime("l1c_" + gm::spelling(R), Type);
}

static bool hasWideSwitch(const gm::Function &F) {
  return llvm::any_of(F.Blocks, [](const gm::BasicBlock &B) {
    return B.successors().size() > limits::LeastArmsForTable;
  });
}

llvm::Function *ModuleEmitter::declare(const gm::Function &From) {
  auto *F = llvm::Function::Create(CodeType, GlobalValue::InternalLinkage,
                                   symbolFor(CodePrefix, From.Name), M);
  F->setCallingConv(Convention);
  F->setDoesNotThrow();
  if (From.UsesHelpers && Opts.OptLevel != 0) {
    F->addFnAttr(llvm::Attribute::OptimizeNone);
    F->addFnAttr(llvm::Attribute::NoInline);
  }
  // A small function then lies in one line of the cache, wherever it falls.
  if (Opts.OptLevel != 0 && !isListing())
    F->setAlignment(llvm::Align(64));
  if (Opts.OptLevel != 0 && !hasWideSwitch(From))
    F->addFnAttr("no-jump-tables", "true");
  if (Debug)
    Debug->describe(From, *F);
  if (isListing()) {
    std::string Place = printable(core::placeOf(Sources, From.Loc));
    std::ranges::replace(Place, '\n', ' ');
    Notes.Headings[F->getName()] = "supercombinator " + From.Name + ": a " +
                                   From.Sort.str() +
                                   (Place.empty() ? "" : ", from " + Place);
  }
  return F;
}

/// A helper takes and returns only what it needs, unlike other code.
llvm::FunctionType *ModuleEmitter::prototypeOf(const gm::Helper &H) const {
  llvm::SmallVector<llvm::Type *> Params(H.TakesStack + H.takesHeap(),
                                         PointerType);
  for (unsigned I = 0; I != H.Code.Params.size(); ++I) {
    if (H.takesAddressAt(I))
      Params.push_back(PointerType);
    else
      Params.push_back(WordType);
  }

  llvm::Type *Result = llvm::Type::getVoidTy(M.getContext());
  if (H.MovesHeap && H.Gives == gm::Helper::Value)
    Result = ResultType;
  else if (H.MovesHeap || H.Gives == gm::Helper::Pointer)
    Result = PointerType;
  else if (H.Gives == gm::Helper::Value)
    Result = WordType;
  else if (H.Gives == gm::Helper::Condition)
    Result = llvm::Type::getInt1Ty(M.getContext());
  return llvm::FunctionType::get(Result, Params, /*isVarArg=*/false);
}

llvm::Function *ModuleEmitter::helper(const gm::Helper &H) {
  llvm::Function *&F = Helpers[&H];
  if (F)
    return F;
  F = llvm::Function::Create(prototypeOf(H), GlobalValue::InternalLinkage,
                             symbolFor(HelperPrefix, H.Code.Name), M);
  F->setDoesNotThrow();
  if (Opts.OptLevel == 0)
    F->addFnAttr(llvm::Attribute::AlwaysInline);
  Notes.Headings[F->getName()] = "helper " + H.Code.Name + ": " + H.Purpose;
  return F;
}

Constant *ModuleEmitter::address(const gm::Operand &Use) {
  switch (Use.Is) {
  case gm::Operand::Data:
    return datum(Use.Index);
  case gm::Operand::Code:
    return Functions[Use.Index];
  case gm::Operand::External: {
    llvm::Function *F = declareRuntime(Code.Externals[Use.Index], CodeType);
    F->setCallingConv(Convention);
    return F;
  }
  default:
    llvm_unreachable("not an address");
  }
}

Constant *ModuleEmitter::constant(const gm::Operand &Use) {
  if (Use.Is == gm::Operand::Unused)
    return llvm::PoisonValue::get(WordType);
  Constant *Bits = llvm::ConstantInt::get(WordType, Use.Bits);
  if (Use.Is == gm::Operand::Immediate) {
    noteMeaning(Use);
    return Bits;
  }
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
  Main->getArg(0)->setName("argc");
  Main->getArg(1)->setName("argv");
  Notes.Headings["main"] = "The process starts here, and hands the program to "
                           "the runtime.";
  B.SetInsertPoint(llvm::BasicBlock::Create(M.getContext(), "entry", Main));
  auto *Start = llvm::FunctionType::get(
      B.getVoidTy(), {PointerType, B.getInt32Ty(), PointerType}, false);
  B.CreateCall(declareRuntime(RuntimeEntry, Start),
               {address(Code.Descriptor), Main->getArg(0), Main->getArg(1)});
  B.CreateUnreachable();
}
