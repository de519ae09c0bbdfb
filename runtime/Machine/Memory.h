//===- Memory.h - Address space from the operating system -----------------===//

#ifndef L1C_RUNTIME_MACHINE_MEMORY_H
#define L1C_RUNTIME_MACHINE_MEMORY_H

#include <cstddef>
#include <cstdint>
#include <sys/mman.h>
#include <unistd.h>

namespace l1c::rt {

constexpr size_t HugePageBytes = size_t{2} << 20;

inline size_t pageBytes() { return getpagesize(); }

inline size_t roundToPages(size_t Bytes) {
  return (Bytes + pageBytes() - 1) / pageBytes() * pageBytes();
}

/// Reserves BytesFor(Limit) bytes, none of which cost memory until they are
/// touched. Lowers \p Limit where so much is not allowed. Null if none is.
template <typename SizeFn> char *reserveAtMost(size_t &Limit, SizeFn BytesFor) {
  constexpr size_t AddressSpace = size_t{1} << 44;
  if (Limit > AddressSpace)
    Limit = AddressSpace;
  for (;; Limit /= 2) {
    void *Start = mmap(nullptr, BytesFor(Limit), PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (Start != MAP_FAILED)
      return static_cast<char *>(Start);
    if (Limit < pageBytes())
      return nullptr;
  }
}

/// Faulting in small pages one by one can cost more than the program itself.
/// The start is left out, so that a program that uses little pays for little.
inline void preferHugePages(char *Start, size_t Bytes) {
  // A kernel that has no huge pages says so, and is not asked again.
  static bool AreOffered = true;
  if (AreOffered && Bytes > HugePageBytes)
    AreOffered = madvise(Start + HugePageBytes, Bytes - HugePageBytes,
                         MADV_HUGEPAGE) == 0;
}

/// The first address from \p Address on that is a multiple of \p Bytes.
inline char *alignUp(void *Address, size_t Bytes) {
  return static_cast<char *>(Address) +
         (-reinterpret_cast<uintptr_t>(Address) & (Bytes - 1));
}

/// Moves most of the memory behind \p Bytes at \p From to as many at \p To, if
/// the kernel can. Neither may hold anything of value, and both stay reserved.
inline void movePages(void *From, void *To, size_t Bytes) {
  static bool IsAllowed = true;
  char *Source = alignUp(From, HugePageBytes);
  char *Target = alignUp(To, HugePageBytes);
  // One call must lie within one mapping, and earlier moves have split those.
  for (; IsAllowed && Bytes >= 2 * HugePageBytes; Bytes -= HugePageBytes) {
    IsAllowed = mremap(Source, HugePageBytes, HugePageBytes,
                       MREMAP_MAYMOVE | MREMAP_FIXED | MREMAP_DONTUNMAP,
                       Target) != MAP_FAILED;
    // A move that fails may have unmapped its target already.
    if (!IsAllowed)
      mmap(Target, HugePageBytes, PROT_READ | PROT_WRITE,
           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_FIXED, -1, 0);
    Source += HugePageBytes;
    Target += HugePageBytes;
  }
}

/// Gives back the whole pages from \p From up to \p End, which is a page
/// boundary, and keeps the addresses.
inline void release(void *From, void *End) {
  void *Begin = alignUp(From, pageBytes());
  // Locked memory cannot be given back. It is then used again as it is, and
  // still counts against the budget.
  static bool IsAllowed = true;
  if (IsAllowed && Begin < End)
    IsAllowed =
        madvise(Begin, static_cast<char *>(End) - static_cast<char *>(Begin),
                MADV_DONTNEED) == 0;
}

} // namespace l1c::rt

#endif // L1C_RUNTIME_MACHINE_MEMORY_H
