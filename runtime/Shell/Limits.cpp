//===- Limits.cpp - How much memory a program may take --------------------===//
//
// A program that passes the system's limits is killed, with no message. So its
// own limits are set below those, where it can still report them.
//
//===----------------------------------------------------------------------===//

#include "Limits.h"

#include <algorithm>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::rt;

constexpr size_t Megabyte = size_t{1} << 20;
constexpr size_t DefaultStack = 2048 * Megabyte;
/// More than any machine has, and little enough to reserve several times over.
constexpr size_t Unlimited = size_t{1} << 43;
/// Left for the C library, GMP's scratch space and the collector's tables.
constexpr size_t Headroom = 32 * Megabyte;

/// Reads the start of a file as a string, which is empty if there is no file.
template <size_t Size>
static void readFile(const char *Path, char (&Text)[Size]) {
  Text[0] = '\0';
  int File = open(Path, O_RDONLY | O_CLOEXEC);
  if (File < 0)
    return;
  Text[std::max<ssize_t>(read(File, Text, Size - 1), 0)] = '\0';
  close(File);
}

/// The least limit of a control group and of those that it lies in. \p Entry
/// starts the group's line in \p Groups.
static size_t groupLimit(const char *Groups, const char *Entry,
                         const char *Root, const char *File) {
  const char *Group = std::strstr(Groups, Entry);
  if (!Group)
    return Unlimited;
  Group += std::strlen(Entry);
  size_t Least = Unlimited;
  for (int End = 0;; ++End) {
    bool IsLast = Group[End] == '\n' || Group[End] == '\0';
    if (IsLast ? End > 1 : Group[End] == '/') {
      char Path[PATH_MAX];
      char Text[32];
      std::snprintf(Path, sizeof Path, "%s%.*s/%s", Root, End, Group, File);
      readFile(Path, Text);
      if (size_t Limit = std::strtoull(Text, nullptr, 10))
        Least = std::min(Least, Limit);
    }
    if (IsLast)
      return Least;
  }
}

static size_t memoryLimit() {
  char Groups[2048];
  readFile("/proc/self/cgroup", Groups);
  return std::min({static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * getpagesize(),
                   groupLimit(Groups, "0::", "/sys/fs/cgroup", "memory.max"),
                   groupLimit(Groups, ":memory:", "/sys/fs/cgroup/memory",
                              "memory.limit_in_bytes")});
}

/// What is left of a resource, whose use is in that \p Column of `statm`.
static size_t remaining(int Resource, int Column) {
  rlimit Limit = {};
  if (getrlimit(Resource, &Limit) != 0 || Limit.rlim_cur >= Unlimited)
    return SIZE_MAX;
  char Text[128];
  readFile("/proc/self/statm", Text);
  char *Next = Text;
  size_t Used = 0;
  for (int I = 0; I <= Column; ++I)
    Used = std::strtoull(Next, &Next, 10) * getpagesize();
  size_t Left = Limit.rlim_cur - std::min<size_t>(Used, Limit.rlim_cur);
  return Left - std::min(Headroom, Left / 4);
}

Allowance rt::findAllowance() {
  return {memoryLimit(),
          std::min(remaining(RLIMIT_AS, 0), remaining(RLIMIT_DATA, 5))};
}

static size_t wholeMegabytes(size_t Bytes) {
  return std::max(Bytes - Bytes % Megabyte, Megabyte);
}

void rt::settleLimits(Allowance Allowed, size_t &MaxStack, size_t &MaxHeap) {
  // There are two stacks, and the heap needs its size again while collecting.
  size_t Half = Allowed.AddressSpace / 2;
  if (MaxStack == 0)
    MaxStack = wholeMegabytes(
        std::min({DefaultStack, Allowed.Memory / 8 * 3, Half / 5 * 2}));
  MaxStack = std::min({MaxStack, Unlimited, wholeMegabytes(Half / 8 * 7)});
  if (MaxHeap == 0)
    MaxHeap = wholeMegabytes(Allowed.Memory / 4 * 3);
  MaxHeap = std::min(
      {MaxHeap, Unlimited, wholeMegabytes(Half - std::min(Half, MaxStack))});
}
