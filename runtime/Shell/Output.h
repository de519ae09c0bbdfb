//===- Output.h - Standard output, buffered but never held back -----------===//

#ifndef L1C_RUNTIME_SHELL_OUTPUT_H
#define L1C_RUNTIME_SHELL_OUTPUT_H

#include <cstdint>
#include <string_view>

namespace l1c::rt {

/// Starts with nothing written. Turns the signals of a closed pipe and an
/// overlong file into write errors.
void openOutput();
/// The program ends with status 3 if it puts more than so many bytes.
void limitOutput(size_t Bytes);

/// What is put appears within a moment, whatever the program does next. A
/// write that fails ends the process.
void put(std::string_view Text);
inline void put(char C) { put({&C, 1}); }

void putCharacter(uint32_t Code);
/// Writes what has been put, before the program waits for input.
void flushOutput();

/// These two are for a timer's signal handler. The first writes what has been
/// put, unless that is being done. After the second nothing more is written.
void tickOutput();
void abandonOutput(bool OnlyIfStuck);

/// Writes what is left, after which nothing more is. Safe in a signal handler.
void closeOutput();

/// Whether anything has been put since the last newline.
bool lineIsOpen();
/// How many bytes have been put.
size_t bytesPut();
/// Whether the output ends in the middle of a line, and errors go to one place
/// with it.
bool reportWouldJoinOutput();

/// Writes all of \p Text, unbuffered. Returns 0, or the reason it could not.
int writeAll(int Descriptor, std::string_view Text);

/// A number as text. Safe in a signal handler.
class Decimal {
public:
  explicit Decimal(uint64_t Number) {
    do
      Digits[--First] = static_cast<char>('0' + Number % 10);
    while ((Number /= 10) != 0);
  }
  operator std::string_view() const {
    return {Digits + First, sizeof Digits - First};
  }

private:
  char Digits[20] = {};
  size_t First = sizeof Digits;
};

} // namespace l1c::rt

#endif // L1C_RUNTIME_SHELL_OUTPUT_H
