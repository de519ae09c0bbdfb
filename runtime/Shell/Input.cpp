//===- Input.cpp - The characters of files and standard input -------------===//
//
// A program takes one character at a time, so that what it has not asked for
// can stay unread. Each read of a descriptor takes whatever is there and waits
// for no more, which is what lets a dialogue answer a line before the next is
// typed.
//
//===----------------------------------------------------------------------===//

#include "Input.h"

#include "Output.h"
#include "Stack.h"
#include "Utf8.h"

#include "l1c/Runtime/Explainer.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

using namespace l1c;
using namespace l1c::rt;
using std::string_view;

constexpr size_t BufferBytes = size_t{1} << 16;
constexpr uint32_t Replacement = 0xFFFD;

InputStream *rt::InputStreams;
static size_t NumStreams;

/// So much of standard input is kept for a second run, which could not get
/// through more in its time.
constexpr off_t MostRecorded = off_t{8} << 20;
static int Recording = -1;
static off_t BytesRecorded;
static bool IsRepeatable = true;

void rt::recordInput(int Descriptor) {
  // A REPL starts afresh for each entry.
  if (Recording >= 0)
    close(Recording);
  Recording = Descriptor;
  BytesRecorded = 0;
  IsRepeatable = true;
}

bool rt::inputCanBeRepeated() { return IsRepeatable; }

static void record(const InputStream &S, const char *Bytes, ssize_t Count) {
  if (!IsRepeatable || *S.Path != '\0')
    return;
  IsRepeatable = BytesRecorded < MostRecorded &&
                 pwrite(Recording, Bytes, Count, BytesRecorded) == Count;
  BytesRecorded += Count;
}

static void *reallocate(void *Old, size_t Bytes) {
  void *New = std::realloc(Old, Bytes);
  if (!New)
    outOfMemory(heapLimit());
  return New;
}

static char *copyOf(string_view Text) {
  auto *Copy = static_cast<char *>(reallocate(nullptr, Text.size() + 1));
  Copy[Text.copy(Copy, Text.size())] = '\0';
  return Copy;
}

[[noreturn]] static void cannotRead(const InputStream &S, int Error) {
  char Message[512];
  if (*S.Path == '\0')
    std::snprintf(Message, sizeof Message, "cannot read standard input: %s",
                  std::strerror(Error));
  else
    std::snprintf(Message, sizeof Message, "cannot read '%.400s': %s", S.Path,
                  std::strerror(Error));
  fail({S.Place, "", Message});
}

static InputStream &addStream(string_view Path, int Descriptor) {
  InputStreams = static_cast<InputStream *>(
      reallocate(InputStreams, (NumStreams + 1) * sizeof(InputStream)));
  InputStreams[NumStreams] = {.Descriptor = Descriptor, .Path = copyOf(Path)};
  return InputStreams[NumStreams++];
}

size_t rt::openInput(string_view Path, string_view Place) {
  if (NumStreams == 0)
    addStream("", STDIN_FILENO);
  InputStream &S = Path.empty() ? InputStreams[0] : addStream(Path, -1);
  std::free(S.Place);
  S.Place = copyOf(Place);
  // On a terminal, Ctrl-D ends the input of one query only.
  if (Path.empty() && isatty(STDIN_FILENO))
    S.Descriptor = STDIN_FILENO;
  if (!Path.empty()) {
    // Opening a named pipe waits for its writer.
    flushOutput();
    S.Descriptor = open(S.Path, O_RDONLY | O_CLOEXEC);
    if (S.Descriptor < 0)
      cannotRead(S, errno);
    struct stat Status = {};
    IsRepeatable &=
        fstat(S.Descriptor, &Status) == 0 && S_ISREG(Status.st_mode);
  }
  return &S - InputStreams;
}

/// Adds at least one byte to what is unread, unless the end has come.
static void refill(InputStream &S) {
  flushOutput();
  if (!S.Buffer)
    S.Buffer = static_cast<char *>(reallocate(nullptr, BufferBytes));
  size_t Kept = S.unread().size();
  std::memmove(S.Buffer, S.Next, Kept);
  ssize_t Count = 0;
  while ((Count = read(S.Descriptor, S.Buffer + Kept, BufferBytes - Kept)) <
         0) {
    pollfd Ready = {S.Descriptor, POLLIN, 0};
    if (errno == EAGAIN)
      poll(&Ready, 1, -1);
    else if (errno != EINTR)
      cannotRead(S, errno);
  }
  record(S, S.Buffer + Kept, Count);
  S.Next = S.Buffer;
  S.End = S.Buffer + Kept + Count;
  if (Count != 0)
    return;
  if (*S.Path != '\0')
    close(S.Descriptor);
  S.Descriptor = -1;
}

uint32_t rt::readCharacter(size_t Number) {
  InputStream &S = InputStreams[Number];
  while (S.Descriptor >= 0 && isCutShort(S.unread()))
    refill(S);
  string_view Rest = S.unread();
  if (Rest.empty())
    return EndOfInput;
  uint32_t Code = takeUtf8(Rest);
  S.Next = Rest.data();
  return Code == NoCharacter ? Replacement : Code;
}

uint32_t rt::readBuffered(size_t Number) {
  return InputStreams[Number].continuesRun() ? readCharacter(Number)
                                             : EndOfInput;
}
