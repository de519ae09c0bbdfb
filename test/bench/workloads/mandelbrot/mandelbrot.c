#include <stdio.h>
#include <stdlib.h>

static long escape(double cx, double cy) {
  double x = 0, y = 0;
  long count = 0;
  for (; count < 200 && x * x + y * y <= 4; ++count) {
    double next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
  }
  return count;
}

static long run(long n) {
  double step = 2.5 / n;
  long total = 0;
  for (long row = 0; row != n; ++row)
    for (long column = 0; column != n; ++column)
      total += escape(column * step - 2, row * step - 1.25);
  return total;
}

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  printf("%ld\n", run(atol(argv[1])));
  return 0;
}
