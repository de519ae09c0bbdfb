// Has a program that preloads it read its control group from the folder `mock`.
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int open(const char *path, int flags, ...) {
  va_list rest;
  va_start(rest, flags);
  int mode = flags & O_CREAT ? va_arg(rest, int) : 0;
  va_end(rest);
  char mocked[4096];
  if (strstr(path, "/cgroup")) {
    snprintf(mocked, sizeof mocked, "mock%s", path);
    path = mocked;
  }
  return openat(AT_FDCWD, path, flags, mode);
}
