//===- Heap.h - The evaluator's values ------------------------------------===//
//
// A value is a small integer or points to an object. Objects never move, and
// are freed by marking and sweeping, which copes with cycles and never
// recurses.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_EVAL_HEAP_H
#define L1C_LIB_EVAL_HEAP_H

#include "l1c/Core/Core.h"

#include <bit>
#include <memory>

namespace l1c::eval {

struct Code;
struct Object;

class Value {
public:
  Value() = default;
  Value(Object *O) : Bits(reinterpret_cast<intptr_t>(O)) {}
  static Value small(int64_t N) {
    Value V;
    V.Bits = 2 * N + 1;
    return V;
  }

  bool isSmall() const { return (Bits & 1) != 0; }
  int64_t asSmall() const { return Bits >> 1; }
  /// T is the class of its object, which its kind tells.
  template <typename T> T &as() const {
    return *static_cast<T *>(std::bit_cast<Object *>(Bits));
  }
  inline Kind kind() const;

private:
  intptr_t Bits = 1;
};

struct Object {
  Kind Is;
  bool Marked = false;

  explicit Object(Kind Is) : Is(Is) {}
  virtual ~Object() = default;
  /// The values that it keeps alive.
  virtual llvm::ArrayRef<Value> parts() const { return {}; }
  /// Roughly how many bytes it takes.
  virtual size_t size() const = 0;
};

Kind Value::kind() const { return isSmall() ? Kind::Small : as<Object>().Is; }

/// What the allocator and the heap's table add to each object.
constexpr size_t Overhead = 16;

struct BigObject final : Object {
  BigInt Number;
  explicit BigObject(BigInt N) : Object(Kind::Big), Number(std::move(N)) {}
  size_t size() const override {
    return Overhead + sizeof *this +
           mpz_size(Number.get_mpz_t()) * sizeof(mp_limb_t);
  }
};

struct FloatObject final : Object {
  double Number;
  explicit FloatObject(double Number) : Object(Kind::Float), Number(Number) {}
  size_t size() const override { return Overhead + sizeof *this; }
};

struct StringObject final : Object {
  std::string Utf8;
  explicit StringObject(std::string Utf8)
      : Object(Kind::String), Utf8(std::move(Utf8)) {}
  size_t size() const override { return Overhead + sizeof *this + Utf8.size(); }
};

/// Data, a function or a thunk.
struct Compound : Object {
  llvm::SmallVector<Value, 2> Parts;
  Compound(Kind Is, llvm::ArrayRef<Value> Parts) : Object(Is), Parts(Parts) {}
  llvm::ArrayRef<Value> parts() const override { return Parts; }
  size_t size() const override {
    return Overhead + sizeof *this + Parts.capacity_in_bytes();
  }
};

struct Data final : Compound {
  Constructor Con;
  Data(Constructor Con, llvm::ArrayRef<Value> Fields)
      : Compound(Con.kind(), Fields), Con(Con) {}
};

/// Its parts are the values of its term, and then those of its free variables.
/// Or it has no code, and they are a function and the first of its arguments.
struct Function final : Compound {
  const Code *Body;
  Function(const Code *Body, llvm::ArrayRef<Value> Parts)
      : Compound(Kind::Function, Parts), Body(Body) {}
};

struct Thunk final : Compound {
  enum State : uint8_t {
    Suspended, ///< Its parts are the values of its free variables.
    Running,   ///< It has no parts.
    Evaluated, ///< Its one part is its value.
  };
  State Now = Suspended;
  const Code *Body;
  Thunk(const Code *Body, llvm::ArrayRef<Value> Parts)
      : Compound(Kind::Thunk, Parts), Body(Body) {}
};

class Heap {
public:
  explicit Heap(size_t Limit);

  template <typename T, typename... Args> Value make(Args &&...Arguments) {
    Objects.push_back(std::make_unique<T>(std::forward<Args>(Arguments)...));
    size_t Size = Objects.back()->size();
    Used += Size;
    Allocated += Size;
    return Objects.back().get();
  }
  Value integer(int64_t N) {
    return N >= MinSmall && N <= MaxSmall ? Value::small(N)
                                          : make<BigObject>(BigInt(N));
  }
  Value integer(BigInt N) {
    return N.fits_slong_p() ? integer(N.get_si())
                            : make<BigObject>(std::move(N));
  }
  Value boolean(bool B) const { return B ? True : False; }
  /// A value that is never freed.
  Value constant(const core::Literal &L);

  /// Ends the program unless it has room for an object of this size.
  void requireRoom(size_t Bytes) const;
  bool isDueForCollection() const { return Used > Threshold; }
  /// Frees all that \p Roots cannot reach.
  void collect(llvm::ArrayRef<Value> Roots);
  void printStatistics() const;

private:
  Value fresh(const core::Literal &L);

  std::vector<std::unique_ptr<Object>> Objects;
  std::vector<Value> Constants;
  Value True;
  Value False;
  size_t Limit;
  size_t Used = 0;
  size_t Threshold;

  size_t Allocated = 0;
  size_t Peak = 0;
  size_t Collections = 0;
  double SecondsCollecting = 0;
};

} // namespace l1c::eval

#endif // L1C_LIB_EVAL_HEAP_H
