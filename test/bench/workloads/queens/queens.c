#include <stdio.h>
#include <stdlib.h>

struct Placed {
  long column;
  const struct Placed *rest;
};

static int safe(long column, const struct Placed *p) {
  for (long distance = 1; p; p = p->rest, ++distance)
    if (p->column == column || p->column == column + distance ||
        p->column == column - distance)
      return 0;
  return 1;
}

static long place(long n, long row, const struct Placed *placed) {
  if (row == n)
    return 1;
  long count = 0;
  for (long column = 1; column <= n; ++column)
    if (safe(column, placed))
      count += place(n, row + 1, &(struct Placed){column, placed});
  return count;
}

static long run(long n) {
  long count = 0;
  for (long column = 1; 2 * column <= n + 1; ++column)
    count += (2 * column == n + 1 ? 1 : 2) *
             place(n, 1, &(struct Placed){column, NULL});
  return count;
}

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  printf("%ld\n", run(atol(argv[1])));
  return 0;
}
