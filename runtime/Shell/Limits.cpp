//===- Limits.cpp - How much memory a program may take --------------------===//
//
// A program that passes the system's limits is killed, with no message. So its
// own limits are set below those, where it can still report them.
//
// The heap and the stacks may each take most of the memory, since few programs
// need both. What they take together is held to a budget: see Watch.cpp.
//
//===----------------------------------------------------------------------===//

#include "Limits.h"
#include "ControlGroup.h"

#include <algorithm>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::rt;

constexpr size_t Megabyte = size_t{1} << 20;
constexpr size_t DefaultStack = 2048 * Megabyte;
/// More than any machine has, and little enough to reserve several times over.
constexpr size_t Unlimited = size_t{1} << 43;
/// The address space that is left for the C library, GMP's scratch space and
/// the collector's tables.
constexpr size_t Headroom = 32 * Megabyte;
/// The memory that is left for code, for the kernel's tables, and for what the
/// program takes between two looks at it. A share of the whole is left too.
constexpr size_t LeastMargin = 16 * Megabyte;
constexpr size_t MarginShare = 32;

namespace {
/// The columns of /proc/self/statm, in bytes. They are 0 if it cannot be read.
struct Usage {
  enum Column : uint8_t {
    Mapped,
    Resident,
    InFiles,
    Code,
    Unused,
    Data,
    Count
  };
  size_t Bytes[Count] = {};

  Usage() {
    char Text[160];
    int File = openat(AT_FDCWD, "/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (File < 0)
      return;
    ssize_t Size = read(File, Text, sizeof Text);
    close(File);
    size_t Next = 0;
    for (ssize_t I = 0; I < Size && Next != Count; ++I) {
      if (Text[I] == ' ')
        Bytes[Next++] *= getpagesize();
      else
        Bytes[Next] = (10 * Bytes[Next]) + (Text[I] - '0');
    }
  }
};
} // namespace

static size_t less(size_t Whole, size_t Part) {
  return Whole - std::min(Whole, Part);
}

size_t rt::residentBytes() {
  Usage Now;
  return less(Now.Bytes[Usage::Resident], Now.Bytes[Usage::InFiles]);
}

/// What is left of a resource, whose use is in that \p Column.
static size_t remaining(int Resource, Usage::Column Column) {
  rlimit Limit = {};
  if (getrlimit(Resource, &Limit) != 0 || Limit.rlim_cur >= Unlimited)
    return SIZE_MAX;
  size_t Left = less(Limit.rlim_cur, Usage().Bytes[Column]);
  return Left - std::min(Headroom, Left / 4);
}

Allowance rt::findAllowance() {
  Allowance Allowed = {static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) *
                           getpagesize(),
                       remaining(RLIMIT_AS, Usage::Mapped)};
  if (GroupMemory Group = findGroupMemory(); Group.Limit < Allowed.Memory) {
    Allowed.Memory = Group.Limit;
    Allowed.OfMemory = Setter::ControlGroup;
    Allowed.Taken = less(Group.Used, residentBytes());
  }
  if (size_t Data = remaining(RLIMIT_DATA, Usage::Data);
      Data < Allowed.AddressSpace) {
    Allowed.AddressSpace = Data;
    Allowed.OfAddressSpace = Setter::DataLimit;
  }
  return Allowed;
}

static void lowerTo(SetLimit &Current, size_t Bytes, Setter By) {
  size_t WholeMegabytes = std::max(Bytes - (Bytes % Megabyte), Megabyte);
  if (WholeMegabytes < Current.Bytes)
    Current = {WholeMegabytes, By};
}

Limits rt::settleLimits(Allowance Allowed, size_t MaxStack, size_t MaxHeap) {
  Limits Settled = {{MaxStack}, {MaxHeap}, SIZE_MAX, Allowed};
  // There are two stacks, and the heap needs its size again while collecting.
  size_t Half = Allowed.AddressSpace / 2;
  if (MaxStack == 0) {
    Settled.Stack = {DefaultStack, Setter::Default};
    lowerTo(Settled.Stack, Allowed.Memory / 8 * 3, Allowed.OfMemory);
    lowerTo(Settled.Stack, Half / 5 * 2, Allowed.OfAddressSpace);
  }
  lowerTo(Settled.Stack, Unlimited, Setter::Kernel);
  lowerTo(Settled.Stack, Half / 8 * 7, Allowed.OfAddressSpace);
  if (MaxHeap == 0) {
    Settled.Heap = {SIZE_MAX};
    lowerTo(Settled.Heap, Allowed.Memory / 4 * 3, Allowed.OfMemory);
  }
  lowerTo(Settled.Heap, Unlimited, Setter::Kernel);
  lowerTo(Settled.Heap, less(Half, Settled.Stack.Bytes),
          Allowed.OfAddressSpace);

  // Whoever asks for more than the machine has is counting on its swap space.
  if (Allowed.OfMemory == Setter::ControlGroup ||
      std::max(MaxHeap, MaxStack) <= Allowed.Memory) {
    size_t Free = less(Allowed.Memory, Allowed.Taken);
    Settled.Budget =
        Free - std::min(LeastMargin + (Free / MarginShare), Free / 4);
  }
  return Settled;
}
