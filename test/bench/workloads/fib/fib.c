#include <stdio.h>
#include <stdlib.h>

static long run(long n) { return n < 2 ? n : run(n - 1) + run(n - 2); }

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  printf("%ld\n", run(atol(argv[1])));
  return 0;
}
