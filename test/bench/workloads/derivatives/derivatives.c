#include <stdio.h>
#include <stdlib.h>

enum Form { Number, Variable, Sum, Product };

typedef const struct Node {
  enum Form form;
  union {
    long value;
    const struct Node *a;
  };
  const struct Node *b;
} *Term;

/* Terms are freed by winding this back, after each polynomial. */
static struct Node *next;
static const struct Node zero = {Number, {0}}, one = {Number, {1}};
static const struct Node variable = {Variable};

static Term make(enum Form form, Term a, Term b) {
  *next = (struct Node){form, {.a = a}, b};
  return next++;
}

static int is(long n, Term t) { return t->form == Number && t->value == n; }

static Term derive(Term t) {
  if (t->form == Number || t->form == Variable)
    return t->form == Number ? &zero : &one;
  Term a = derive(t->a), b = derive(t->b);
  if (t->form == Sum)
    return make(Sum, a, b);
  Term left = make(Product, a, t->b);
  return make(Sum, left, make(Product, t->a, b));
}

static Term simplify(Term t) {
  if (t->form == Number || t->form == Variable)
    return t;
  Term a = simplify(t->a), b = simplify(t->b);
  if (t->form == Sum)
    return is(0, a) ? b : is(0, b) ? a : make(Sum, a, b);
  if (is(0, a) || is(0, b))
    return &zero;
  return is(1, a) ? b : is(1, b) ? a : make(Product, a, b);
}

static long valueAt(long x, Term t) {
  if (t->form == Number || t->form == Variable)
    return t->form == Number ? t->value : x;
  long a = valueAt(x, t->a), b = valueAt(x, t->b);
  return t->form == Sum ? a + b : a * b;
}

static Term polynomial(long k, long degree) {
  if (degree == 0)
    return &one;
  *next = (struct Node){Number, {(k + degree) % 7}};
  Term factor = make(Sum, &variable, next++);
  return make(Product, factor, polynomial(k, degree - 1));
}

static long run(long n) {
  struct Node *start = malloc(sizeof *start << 22);
  long sum = 0;
  for (; n != 0; --n) {
    next = start;
    Term t = polynomial(n, 10);
    for (int times = 0; times != 4; ++times)
      t = simplify(derive(t));
    sum += valueAt(2, t);
  }
  return sum;
}

int main(int argc, char **argv) {
  if (argc != 2)
    return 2;
  printf("%ld\n", run(atol(argv[1])));
  return 0;
}
