//===- SourceLoader.cpp - Files as people save them -----------------------===//
//
// Reads at most the size limit, so that an endless device is refused quickly,
// then tells documents from programs by their first bytes.
//
//===----------------------------------------------------------------------===//

#include "l1c/Basic/SourceLoader.h"
#include "l1c/Basic/Encoding.h"
#include "l1c/Basic/SourceIndex.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Error.h"
#include "llvm/Support/FileSystem.h"
#include <filesystem>
#include <poll.h>

using namespace l1c;
using llvm::StringRef;
namespace fs = llvm::sys::fs;

L1C_ERROR(CannotReadFile, "cannot read '{0}': {1}");
L1C_ERROR(FileIsFolder, "'{0}' is a folder, not a source file");
L1C_ERROR(FileIsEmpty, "the file is empty");
L1C_ERROR(FileIsTooLarge, "the file is larger than the limit of {0} MB");
L1C_ERROR(FileIsBinary, "this is a binary file; l1c reads only source text");
L1C_ERROR(FileLacksMark,
          "this looks like UTF-16 with no byte-order mark; save it as UTF-8");
L1C_ERROR(FileIsDocument,
          "this is a {0} document; save the program as plain text");
L1C_ERROR(FileIsOutside,
          "'{0}' is outside the source's folder, which '--confine' forbids");

constexpr size_t MaxSourceBytes = MaxSourceMegabytes << 20;

llvm::Expected<size_t> l1c::readSome(int File,
                                     llvm::MutableArrayRef<char> Chunk) {
  for (;;) {
    llvm::Expected<size_t> Count = fs::readNativeFile(File, Chunk);
    if (Count)
      return Count;
    std::error_code Error = llvm::errorToErrorCode(Count.takeError());
    if (Error != std::errc::resource_unavailable_try_again)
      return llvm::errorCodeToError(Error);
    // Whoever started the compiler has made the descriptor non-blocking.
    pollfd Ready = {File, POLLIN, 0};
    poll(&Ready, 1, -1);
  }
}

static llvm::Expected<std::string> readUpToLimit(fs::file_t File) {
  std::string Bytes;
  std::vector<char> Chunk(size_t{1} << 16);
  while (Bytes.size() <= MaxSourceBytes) {
    llvm::Expected<size_t> Count = readSome(File, Chunk);
    if (!Count)
      return Count.takeError();
    if (*Count == 0)
      break;
    Bytes.append(Chunk.data(), *Count);
  }
  return Bytes;
}

static const std::string *editedText(StringRef Path,
                                     const SourceManager &Sources) {
  return Sources.EditedText ? Sources.EditedText(realPath(Path)) : nullptr;
}

static llvm::Expected<std::string> readBytes(StringRef Path,
                                             const SourceManager &Sources) {
  if (const std::string *Edited = editedText(Path, Sources))
    return *Edited;
  // A pipe or a terminal would keep an editor waiting, or take its messages.
  if (Sources.EditedText && fs::exists(Path) && !fs::is_regular_file(Path))
    return llvm::createStringError("an editor reads only ordinary files");
  if (Path == "-")
    return readUpToLimit(fs::getStdinHandle());
  llvm::Expected<fs::file_t> File = fs::openNativeFileForRead(Path);
  if (!File)
    return File.takeError();
  llvm::Expected<std::string> Bytes = readUpToLimit(*File);
  llvm::consumeError(llvm::errorCodeToError(fs::closeFile(*File)));
  return Bytes;
}

/// The kind of document that starts with these bytes, or null.
static const char *documentKind(StringRef Bytes) {
  if (Bytes.starts_with("%PDF-"))
    return "PDF";
  if (Bytes.starts_with("{\\rtf"))
    return "word-processor (RTF)";
  if (Bytes.starts_with("\xD0\xCF\x11\xE0"))
    return "word-processor (Word)";
  if (Bytes.starts_with("PK\x03\x04"))
    return "word-processor (Word, OpenDocument) or zip";
  return nullptr;
}

/// A stray control character is left for the scanner to point at.
static bool looksBinary(StringRef Text) {
  size_t Controls = llvm::count_if(
      Text, [](unsigned char C) { return C < ' ' && (C < '\t' || C > '\r'); });
  return Text.contains('\0') || (Controls > 3 && Controls * 20 > Text.size());
}

/// Whether it starts with ASCII characters that each have a zero byte beside.
static bool looksLikeUTF16(StringRef Bytes) {
  StringRef Start = Bytes.take_front(8);
  for (size_t I = 1; I < Start.size(); ++I)
    if ((Start[I] == '\0') == (Start[I - 1] == '\0'))
      return false;
  return Start.size() == 8;
}

const SourceFile *l1c::loadSourceBytes(StringRef Name, StringRef Bytes,
                                       SourceManager &Sources,
                                       Diagnostics &Diags) {
  // A file with no text has no line to quote, so the refusal is one line.
  auto Refuse = [&](const auto &...Message) {
    Diags.report(Sources.addText(Name, "").start(), Message...);
    return nullptr;
  };
  if (const char *Kind = documentKind(Bytes))
    return Refuse(FileIsDocument, Kind);
  if (Bytes.size() > MaxSourceBytes)
    return Refuse(FileIsTooLarge, MaxSourceMegabytes);
  std::string Text = decodeSource(Bytes);
  if (looksBinary(Text))
    return Refuse(looksLikeUTF16(Bytes) ? FileLacksMark : FileIsBinary);
  if (StringRef(Text).trim().empty())
    return Refuse(FileIsEmpty);
  return &Sources.addText(Name, Text);
}

std::optional<fs::UniqueID> l1c::identifyFile(StringRef Path,
                                              const SourceManager &Sources) {
  if (fs::UniqueID Id; !fs::getUniqueID(Path, Id))
    return Id;
  // A file that was never saved is on no device, and is known by its text.
  if (const std::string *Edited = editedText(Path, Sources))
    return fs::UniqueID(0, reinterpret_cast<uintptr_t>(Edited));
  return std::nullopt;
}

std::string l1c::realPath(StringRef Path) {
  namespace stdfs = std::filesystem;
  constexpr unsigned MaxLinks = 40;
  std::error_code Error;
  stdfs::path Pending = stdfs::absolute(Path.str(), Error);
  for (unsigned Links = 0; Links != MaxLinks; ++Links) {
    stdfs::path Real;
    auto Part = Pending.begin();
    for (; Part != Pending.end() && !stdfs::is_symlink(Real / *Part, Error);
         ++Part)
      Real = (Real / *Part).lexically_normal();
    if (Part == Pending.end())
      return Real;
    Real /= stdfs::read_symlink(Real / *Part, Error);
    for (++Part; Part != Pending.end(); ++Part)
      Real /= *Part;
    Pending = Real;
  }
  return {};
}

std::optional<std::string> l1c::confine(StringRef Path, SourceLoc From,
                                        const SourceManager &Sources,
                                        Diagnostics &Diags) {
  if (!Sources.Confinement)
    return Path.str();
  std::filesystem::path Real = realPath(Path);
  std::filesystem::path Inner =
      Real.lexically_relative(realPath(*Sources.Confinement));
  if (!Inner.empty() && *Inner.begin() != "..")
    return Real.string();
  Diags.report(From, FileIsOutside, Path);
  return std::nullopt;
}

const SourceFile *l1c::loadSourceFile(StringRef Path, SourceManager &Sources,
                                      Diagnostics &Diags, SourceLoc From) {
  bool IsStdin = Path == "-";
  if (From.isValid() && !confine(Path, From, Sources, Diags))
    return nullptr;
  if (!IsStdin && fs::is_directory(Path)) {
    Diags.report(From, FileIsFolder, Path);
    return nullptr;
  }
  llvm::Expected<std::string> Bytes = readBytes(Path, Sources);
  if (!Bytes) {
    Diags.report(From, CannotReadFile, Path, toString(Bytes.takeError()));
    return nullptr;
  }
  if (!IsStdin)
    Sources.addDependency(Path);
  if (Sources.Index && From.isValid())
    Sources.Index->Inclusions.push_back({From, Path.str()});
  return loadSourceBytes(IsStdin ? "<stdin>" : Path, *Bytes, Sources, Diags);
}
