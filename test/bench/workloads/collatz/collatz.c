#include <stdio.h>
#include <stdlib.h>

static long run(long n) {
  long best = 0;
  for (; n != 0; --n) {
    long count = 0;
    for (long x = n; x != 1; ++count)
      x = x % 2 == 0 ? x / 2 : 3 * x + 1;
    if (count > best)
      best = count;
  }
  return best;
}

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  printf("%ld\n", run(atol(argv[1])));
  return 0;
}
