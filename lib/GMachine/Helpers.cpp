//===- Helpers.cpp - Keep each operation to one instruction ---------------===//
//
// Optimised code spells out each operation where it is used, fast path and slow
// path. Code at -O0 is there to be read, so it calls a *helper* instead. A
// helper is the operation alone, as a G-code function, put through the same
// passes as optimised code:
//
//     %sum = prim add %a %b      calls      helper @add(%left, %right)
//                                             if-small %left %right -> ...
//                                             %result = checked add ...
//
// Such an instruction stays as it is, and notes its helper. To the frame it is
// a call like any other. LLVM inlines the helpers after the IR has been shown.
//
// Bulky code that runs once calls helpers at the other levels too. There they
// are not inlined, which makes it several times quicker to compile.
//
//===----------------------------------------------------------------------===//

#include "Dispatch.h"
#include "Graph.h"
#include "Passes.h"

#include "l1c/Core/Spelling.h"

using namespace l1c;
using namespace l1c::gm;
using llvm::Twine;

/// A helper's arguments are on one line of a listing. A larger object is
/// written where it is allocated.
constexpr size_t MostWordsInHelper = 8;

namespace {
/// Writes the code of one helper.
class HelperBuilder {
public:
  explicit HelperBuilder(Helper &H) : H(H), E(H.Code) {
    E.enter(H.Code.addBlock());
  }

  void eval();
  void reserve();
  void allocate(const Instr &New);
  void load(const Instr &Load);
  void blackHole(const Instr &Store);
  void update(const Instr &Update);
  void check(const Instr &Check);
  void test(const Instr &Test);
  void primitive(const Instr &Prim, const Function &Caller);
  void findEntry(size_t NumArguments);

private:
  Operand parameter(llvm::StringRef Name,
                    RegInfo::Form Holds = RegInfo::Value) {
    H.Code.Params.push_back(H.Code.addReg(Holds, Name));
    return Operand::reg(H.Code.Params.back());
  }
  /// A parameter that is given the plain address of a constant such as \p Like.
  Operand addressParameter(llvm::StringRef Name, const Operand &Like) {
    H.Address = {static_cast<unsigned>(H.Code.Params.size()),
                 static_cast<int64_t>(Like.Bits)};
    return parameter(Name, RegInfo::Bits);
  }
  /// Ends the helper with \p I, whose result it gives.
  void returnResultOf(Instr I, llvm::StringRef Name,
                      RegInfo::Form Holds = RegInfo::Value) {
    Reg Result = H.Code.addReg(Holds, Name);
    I.Defs = {Result};
    E.emit(std::move(I));
    E.emit({Op::Return, {}, {Operand::reg(Result)}});
    H.Gives = Helper::Value;
  }

  Helper &H;
  Emitter E;
};

/// The helpers of one program, each written when it is first asked for.
class HelperTable {
public:
  explicit HelperTable(Program &Out) : Out(Out) {}

  /// Has \p I done by the helper called \p Name.
  void attach(Instr &I, const Twine &Name,
              llvm::function_ref<void(Helper &)> Write);

private:
  Program &Out;
  llvm::StringMap<size_t> Indices;
};
} // namespace

void HelperBuilder::eval() {
  H.Purpose = "gives the value of a thunk, or of what is a value already";
  returnResultOf({Op::Eval, {}, {parameter("x")}}, "x.evaluated");
}

void HelperBuilder::reserve() {
  H.Purpose = "collects garbage unless the heap has room for " +
              std::to_string(rt::HeapSlack) + " words";
  E.emit({Op::Reserve, {}, {}, rt::HeapSlack});
  E.emit({Op::Return});
}

void HelperBuilder::allocate(const Instr &New) {
  H.Purpose = "writes an object at the heap pointer, and tags its address";
  Instr Copy{Op::New, {}, {}, New.Number};
  for (const Operand &Use : New.Uses) {
    bool IsFirst = Copy.Uses.empty();
    if (New.Number == rt::ConsTag)
      Copy.Uses.push_back(parameter(IsFirst ? "head" : "tail"));
    else if (IsFirst && Use.Is == Operand::Data)
      Copy.Uses.push_back(addressParameter("info", Use));
    else
      Copy.Uses.push_back(parameter(IsFirst ? "header" : "word"));
  }
  returnResultOf(Copy, nameOfTag(New.Number));
}

void HelperBuilder::load(const Instr &Load) {
  H.Purpose = "reads one word of an object";
  Operand Object = parameter(nameOfTag(ObjectWord(Load.Number).Tag));
  returnResultOf({Op::Load, {}, {Object}, Load.Number}, "word");
}

void HelperBuilder::blackHole(const Instr &Store) {
  H.Purpose = "marks a thunk as running, with the second of its info tables";
  Operand Thunk = parameter("thunk");
  Operand Info = addressParameter("info", Store.Uses[1]);
  E.emit({Op::Store, {}, {Thunk, Info}, Store.Number});
  E.emit({Op::Return});
}

void HelperBuilder::update(const Instr &Update) {
  H.Purpose = "overwrites a word, and tells the collector if its object is old";
  Operand Object = parameter(nameOfTag(ObjectWord(Update.Number).Tag));
  E.emit({Op::Store, {}, {Object, parameter("value")}, Update.Number});
  E.emit({Op::Barrier, {}, {Object}, Update.Number});
  E.emit({Op::Return});
}

void HelperBuilder::check(const Instr &Check) {
  H.Purpose = "reports the error at a site unless a value is of the right kind";
  Operand Value = parameter("value");
  Operand Site = addressParameter("site", Check.Uses[1]);
  BlockId Right = E.newBlock();
  BlockId Wrong = H.Code.addBlock(/*Cold=*/true);
  dispatch(E, Value, KindSet::evaluated(),
           {{Check.Allowed, Right}, {core::Pattern(), Wrong}});
  E.enter(Right);
  E.emit({Op::Return});
  E.enter(Wrong);
  E.emit({Op::Routine, {}, {Site, Value}}).Calls = Routine::Blame;
  E.emit({Op::Unreachable});
}

void HelperBuilder::test(const Instr &Test) {
  H.Purpose = "tests the kind of a value";
  H.Gives = Helper::Condition;
  BlockId Yes = E.newBlock();
  BlockId No = E.newBlock();
  E.test(Test.Does, parameter("value"), Yes, No);
  E.enter(Yes);
  E.emit({Op::Return, {}, {Operand::word(1)}});
  E.enter(No);
  E.emit({Op::Return, {}, {Operand::word(0)}});
}

void HelperBuilder::primitive(const Instr &Prim, const Function &Caller) {
  H.Purpose =
      "works on small integers itself, and leaves others to the runtime";
  Instr Copy{Op::Prim};
  Copy.Prim = Prim.Prim;
  if (Prim.Prim == core::PrimOp::Truncate)
    Copy.Uses = {parameter("operand", RegInfo::Float)};
  else if (Prim.Uses.size() == 1)
    Copy.Uses = {parameter("operand")};
  else
    Copy.Uses = {parameter("left"), parameter("right")};
  bool GivesFloat = Caller.Regs[Prim.Defs[0]].Holds == RegInfo::Float;
  returnResultOf(Copy, core::spelling(Prim.Prim),
                 GivesFloat ? RegInfo::Float : RegInfo::Value);
}

void HelperBuilder::findEntry(size_t NumArguments) {
  H.Purpose = "finds the code that applies a function to so many arguments";
  Instr Find{Op::Entry, {}, {parameter("function")}};
  Find.Number = static_cast<int64_t>(NumArguments);
  returnResultOf(Find, "code", RegInfo::Bits);
  H.Gives = Helper::Pointer;
}

/// Works out from the code of \p H which of the machine's registers it needs.
static void findNeeds(Helper &H) {
  for (const BasicBlock &B : H.Code.Blocks)
    for (const Instr &I : B.Instrs) {
      bool Fails = I.Does == Op::Routine && I.Calls == Routine::Blame;
      H.MayCollect |= I.mayCollect();
      H.TakesStack |= I.mayCollect() || Fails;
      H.MovesHeap |= I.mayCollect() || I.Does == Op::New;
    }
}

void HelperTable::attach(Instr &I, const Twine &Name,
                         llvm::function_ref<void(Helper &)> Write) {
  auto [Known, IsNew] = Indices.try_emplace(Name.str(), Out.Helpers.size());
  if (IsNew) {
    Helper &H = Out.Helpers.emplace_back();
    H.Code.Name = Known->getKey();
    H.Code.Sort = "helper";
    Write(H);
    for (auto *Pass : {speculate, layOutFrames}) {
      tidy(H.Code);
      Pass(H.Code);
    }
    tidy(H.Code);
    findNeeds(H);
  }
  I.Through = &Out.Helpers[Known->second];
}

static std::string nameOfAllocator(const Instr &New) {
  std::string Name = "new." + nameOfTag(New.Number).str();
  if (New.Number == rt::ConsTag)
    return Name;
  // A closure that is data has a header in place of an info table.
  if (New.Number == rt::FunctionTag && New.Uses[0].Is != Operand::Data)
    Name += ".data";
  return Name + "." + std::to_string(New.Uses.size() - 1);
}

static std::string nameOfChecker(KindSet Allowed) {
  std::string Name = "check." + core::spelling(Allowed);
  std::ranges::replace(Name, '|', '.');
  return Name;
}

static void chooseHelper(Instr &I, const Function &F, HelperTable &Table) {
  auto Use = [&](const Twine &Name, auto Write, const auto &...Arguments) {
    Table.attach(I, Name, [&](Helper &H) {
      HelperBuilder Builder(H);
      std::invoke(Write, Builder, Arguments...);
    });
  };
  switch (I.Does) {
  case Op::Eval:
    return Use("eval", &HelperBuilder::eval);
  case Op::Reserve:
    if (I.Number <= rt::HeapSlack)
      Use("reserve", &HelperBuilder::reserve);
    return;
  case Op::New:
    if (I.Uses.size() <= MostWordsInHelper)
      Use(nameOfAllocator(I), &HelperBuilder::allocate, I);
    return;
  case Op::Load:
    return Use(ObjectWord(I.Number).name(), &HelperBuilder::load, I);
  case Op::Store:
    // Any other store has a barrier after it, and is an update by now.
    return Use("black_hole", &HelperBuilder::blackHole, I);
  case Op::Update:
    if (ObjectWord Target(I.Number); Target.Tag != rt::ThunkTag)
      return Use("fill." + Target.name(), &HelperBuilder::update, I);
    return Use("update", &HelperBuilder::update, I);
  case Op::Check:
    return Use(nameOfChecker(I.Allowed), &HelperBuilder::check, I);
  case Op::IfInteger:
    return Use("is.integer", &HelperBuilder::test, I);
  case Op::IfBig:
    return Use("is.big", &HelperBuilder::test, I);
  case Op::IfObject:
    return Use("is.object", &HelperBuilder::test, I);
  case Op::Apply:
  case Op::TailApply:
    return Use("entry." + Twine(I.Uses.size() - 2), &HelperBuilder::findEntry,
               I.Uses.size() - 2);
  default:
    if (hasTwoVersions(I))
      Use(core::spelling(I.Prim), &HelperBuilder::primitive, I, F);
  }
}

/// Makes one Update of each Store and the Barrier after it.
static void fuseUpdates(BasicBlock &B) {
  std::vector<Instr> Fused;
  for (Instr &I : B.Instrs) {
    if (I.Does != Op::Barrier) {
      Fused.push_back(std::move(I));
      continue;
    }
    assert(Fused.back().Does == Op::Store && "a barrier follows its store");
    Fused.back().Does = Op::Update;
  }
  B.Instrs = std::move(Fused);
}

void gm::useHelpers(Program &P) {
  HelperTable Table(P);
  for (Function &F : P.Functions) {
    if (!F.UsesHelpers)
      continue;
    for (BasicBlock &B : F.Blocks) {
      fuseUpdates(B);
      for (Instr &I : B.Instrs)
        chooseHelper(I, F, Table);
    }
  }
}
