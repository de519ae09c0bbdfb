//===- MemoryFile.h - A file with no name ---------------------------------===//
//
// It vanishes with the process, however that ends. Child processes inherit it.
//
//===----------------------------------------------------------------------===//

#ifndef L1C_LIB_DRIVER_MEMORYFILE_H
#define L1C_LIB_DRIVER_MEMORYFILE_H

#include "Output.h"

#include "llvm/Support/MemoryBuffer.h"

#include <sys/mman.h>
#include <unistd.h>

namespace l1c {

class MemoryFile {
public:
  MemoryFile() = default;
  MemoryFile(const MemoryFile &) = delete;
  MemoryFile &operator=(const MemoryFile &) = delete;
  ~MemoryFile() { close(File); }

  bool isOpen() const { return File >= 0; }
  int descriptor() const { return File; }
  llvm::StringRef path() const { return Path; }
  std::error_code write(llvm::StringRef Contents) const {
    return writeAll(File, Contents);
  }
  std::string read() const {
    auto Buffer = llvm::MemoryBuffer::getOpenFile(
        File, Path, /*FileSize=*/-1, /*RequiresNullTerminator=*/false);
    return Buffer ? (*Buffer)->getBuffer().str() : "";
  }

private:
  int File = memfd_create("l1c", 0);
  std::string Path = "/proc/self/fd/" + std::to_string(File);
};

} // namespace l1c

#endif // L1C_LIB_DRIVER_MEMORYFILE_H
