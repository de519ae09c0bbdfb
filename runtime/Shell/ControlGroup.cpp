//===- ControlGroup.cpp - The memory that a container allows --------------===//
//
// /proc/self/cgroup has a line `NUMBER:CONTROLLERS:PATH` for each hierarchy.
// That of version 2 has no controllers, and the one of version 1 that matters
// has `memory` among them. A group is a folder, and is bound by the limits of
// all the folders above it. A container may see only the lower part of the
// path, so the mount table says where that is.
//
//===----------------------------------------------------------------------===//

#include "ControlGroup.h"

#include <algorithm>
#include <climits>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fcntl.h>
#include <string_view>
#include <unistd.h>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

namespace {
/// The whole of a file, which is empty if it cannot be read.
class FileText {
public:
  FileText(std::initializer_list<string_view> PathParts) {
    char Path[PATH_MAX];
    size_t Length = 0;
    for (string_view Part : PathParts)
      Length += Part.copy(Path + Length, sizeof Path - 1 - Length);
    Path[Length] = '\0';
    int File = open(Path, O_RDONLY | O_CLOEXEC);
    if (File < 0)
      return;
    while (readMore(File))
      continue;
    close(File);
  }
  FileText(const FileText &) = delete;
  FileText &operator=(const FileText &) = delete;
  ~FileText() { std::free(Bytes); }

  string_view text() const { return {Bytes, Size}; }

private:
  bool readMore(int File) {
    constexpr size_t Piece = 4096;
    void *Larger = std::realloc(Bytes, Size + Piece);
    if (!Larger)
      return false;
    Bytes = static_cast<char *>(Larger);
    ssize_t Count = read(File, Bytes + Size, Piece);
    Size += std::max<ssize_t>(Count, 0);
    return Count > 0;
  }

  char *Bytes = nullptr;
  size_t Size = 0;
};

struct Version {
  string_view FileSystem, UsualMount;
  /// Past the second, a process is all but stopped.
  string_view LimitFiles[2];
  /// The line of `memory.stat` that counts what no file backs.
  string_view UsedKey;
};
} // namespace

constexpr Version Version1 = {"cgroup",
                              "/sys/fs/cgroup/memory",
                              {"/memory.limit_in_bytes", ""},
                              "total_rss"};
constexpr Version Version2 = {
    "cgroup2", "/sys/fs/cgroup", {"/memory.max", "/memory.high"}, "anon"};

/// Removes and gives the text up to the next \p Separator.
static string_view takeUntil(string_view &Rest, char Separator) {
  string_view Taken(Rest.data(), std::min(Rest.find(Separator), Rest.size()));
  Rest.remove_prefix(std::min(Taken.size() + 1, Rest.size()));
  return Taken;
}

static bool listsMemory(string_view Controllers) {
  while (!Controllers.empty())
    if (takeUntil(Controllers, ',') == "memory")
      return true;
  return false;
}

/// Gives SIZE_MAX for what is no number, such as `max`.
static size_t numberIn(string_view Text) {
  char Digits[24] = {};
  Text.copy(Digits, sizeof Digits - 1);
  char *End = nullptr;
  size_t Number = std::strtoull(Digits, &End, 10);
  return End == Digits ? SIZE_MAX : Number;
}

static size_t statistic(string_view Lines, string_view Key) {
  while (!Lines.empty()) {
    string_view Line = takeUntil(Lines, '\n');
    if (takeUntil(Line, ' ') == Key)
      return numberIn(Line);
  }
  return SIZE_MAX;
}

namespace {
class GroupSearch {
public:
  explicit GroupSearch(const char *Root) : Root(Root) {}

  GroupMemory run() {
    FileText Groups{Root, "/proc/self/cgroup"};
    for (string_view Lines = Groups.text(); !Lines.empty();) {
      string_view Path = takeUntil(Lines, '\n');
      takeUntil(Path, ':');
      string_view Controllers = takeUntil(Path, ':');
      if (!Controllers.empty() && !listsMemory(Controllers))
        continue;
      const Version &V = Controllers.empty() ? Version2 : Version1;
      if (!visit(V, V.UsualMount, Path))
        visitMounts(V, Path);
    }
    return Least;
  }

private:
  /// Reads the group at \p Path and those above it. Returns whether the first
  /// of them was there.
  bool visit(const Version &V, string_view Mount, string_view Path) {
    bool IsThere = visitOne(V, Mount, Path);
    while (Path.size() > 1) {
      Path.remove_suffix(Path.size() -
                         std::min(Path.rfind('/'), Path.size() - 1));
      visitOne(V, Mount, Path);
    }
    return IsThere;
  }

  bool visitOne(const Version &V, string_view Mount, string_view Path) {
    if (Path == "/")
      Path = "";
    size_t Limit = SIZE_MAX;
    bool IsThere = false;
    for (string_view Name : V.LimitFiles) {
      if (Name.empty())
        continue;
      FileText File{Root, Mount, Path, Name};
      IsThere |= !File.text().empty();
      Limit = std::min(Limit, numberIn(File.text()));
    }
    // Version 1 also knows the limits of the groups that are out of sight.
    if (Limit >= Least.Limit && (&V != &Version1 || !IsThere))
      return IsThere;
    FileText Statistics{Root, Mount, Path, "/memory.stat"};
    Limit = std::min(Limit,
                     statistic(Statistics.text(), "hierarchical_memory_limit"));
    size_t Used = statistic(Statistics.text(), V.UsedKey);
    if (Limit < Least.Limit)
      Least = {Limit, Used == SIZE_MAX ? 0 : Used};
    return IsThere;
  }

  /// A line is `ID PARENT DEVICE TOP MOUNT ... - FILE-SYSTEM SOURCE OPTIONS`.
  void visitMounts(const Version &V, string_view Path) {
    FileText Mounts{Root, "/proc/self/mountinfo"};
    for (string_view Lines = Mounts.text(); !Lines.empty();) {
      string_view Line = takeUntil(Lines, '\n');
      for (int Skipped = 0; Skipped != 3; ++Skipped)
        takeUntil(Line, ' ');
      string_view Top = takeUntil(Line, ' ');
      string_view Mount = takeUntil(Line, ' ');
      while (!Line.empty() && takeUntil(Line, ' ') != "-")
        continue;
      bool IsOfVersion = takeUntil(Line, ' ') == V.FileSystem;
      takeUntil(Line, ' ');
      if (!IsOfVersion || (&V == &Version1 && !listsMemory(Line)))
        continue;
      string_view Below = Path;
      if (Top != "/" && Path.starts_with(Top))
        Below.remove_prefix(Top.size());
      visit(V, Mount, Below);
    }
  }

  const char *Root;
  GroupMemory Least = {SIZE_MAX, 0};
};
} // namespace

GroupMemory rt::findGroupMemory(const char *Root) {
  return GroupSearch(Root).run();
}
