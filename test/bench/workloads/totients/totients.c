#include <stdio.h>
#include <stdlib.h>

static long gcd(long a, long b) { return b == 0 ? a : gcd(b, a % b); }

static long run(long n) {
  long sum = 0;
  for (; n != 0; --n)
    for (long k = n; k != 0; --k)
      sum += gcd(n, k) == 1;
  return sum;
}

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  printf("%ld\n", run(atol(argv[1])));
  return 0;
}
