#include <stdio.h>
#include <stdlib.h>

struct Tree {
  struct Tree *left;
  long item;
  struct Tree *right;
};

/* Trees are freed by winding this back. */
static struct Tree *next;

static struct Tree *make(long item, long depth) {
  if (depth == 0)
    return NULL;
  struct Tree *left = make(2 * item, depth - 1);
  struct Tree *right = make(2 * item + 1, depth - 1);
  *next = (struct Tree){left, item, right};
  return next++;
}

static long total(const struct Tree *t) {
  return t ? total(t->left) + t->item + total(t->right) : 0;
}

static long run(long n) {
  next = malloc(sizeof *next << (n + 1));
  struct Tree *longLived = make(1, n);
  struct Tree *mark = next;
  long sum = 0;
  for (long depth = 4; depth <= n; depth += 4)
    for (long count = 1L << (n - depth + 4); count != 0; --count) {
      next = mark;
      sum += total(make(count, depth));
    }
  return sum + total(longLived);
}

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  printf("%ld\n", run(atol(argv[1])));
  return 0;
}
