//===- Module.cpp - A whole program in Core -------------------------------===//

#include "l1c/Core/Module.h"

#include "llvm/ADT/TypeSwitch.h"

#include <bit>

using namespace l1c;
using namespace l1c::core;

llvm::StringRef Module::contextOf(SourceLoc Where) const {
  for (const ErrorContext &Context : Contexts)
    if (!(Where < Context.Range.Begin) && Where < Context.Range.End)
      return Context.Text;
  return "";
}

Var *Module::createVar(llvm::StringRef Name) {
  return &Vars.emplace_back(Var{save(Name), numVars()});
}

Var *Module::copyVar(const Var *V) {
  return &Vars.emplace_back(Var{V->Name, numVars(), V->Kinds, V->Shape});
}

Label *Module::createLabel(llvm::StringRef Name) {
  return &Labels.emplace_back(
      Label{save(Name), static_cast<unsigned>(Labels.size())});
}

Jump *Module::createJump(Label *Target, llvm::ArrayRef<Atom> Args) {
  auto *S = create<Jump>({}, Args);
  S->Target = Target;
  return S;
}

Stmt *Module::shallowCopy(const Stmt &S) {
  return llvm::TypeSwitch<const Stmt *, Stmt *>(&S)
      .Case<Prim, Construct, Field, Force, Check, Apply, Lambda, Delay, Rec,
            Join, Fill, Close, Call, Return, Jump, Loop, Case, Fail,
            Unreachable>([&]<typename T>(const T *Original) {
        return own(std::make_unique<T>(*Original));
      });
}

const Literal *Module::intern(const std::string &Key, Literal L) {
  return &Literals.try_emplace(Key, std::move(L)).first->second;
}

const Literal *Module::integer(const BigInt &Value) {
  return intern("i" + Value.get_str(16), {Value});
}

const Literal *Module::real(double Value) {
  return intern("f" + std::to_string(std::bit_cast<uint64_t>(Value)), {Value});
}

const Literal *Module::string(llvm::StringRef Utf8) {
  return intern("s" + Utf8.str(), {Utf8.str()});
}

const Literal *Module::constant(Constructor Con) {
  assert(Con.Arity == 0 && "a constant has no fields");
  return intern("c" + std::to_string(static_cast<unsigned>(Con.Of)) + " " +
                    std::to_string(Con.Tag),
                {Con});
}

llvm::StringRef Module::save(llvm::StringRef Text) {
  return Text.empty() ? "" : Strings.insert(Text).first->getKey();
}
