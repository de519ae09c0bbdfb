(import (chezscheme))

(define zero (lambda (f) (lambda (x) x)))
(define (succ n) (lambda (f) (lambda (x) (f ((n f) x)))))
(define (add m n) (lambda (f) (lambda (x) ((m f) ((n f) x)))))
(define (mul m n) (lambda (f) (m (n f))))

(define (pred n)
  (lambda (f)
    (lambda (x)
      (((n (lambda (g) (lambda (h) (h (g f))))) (lambda (u) x)) (lambda (u) u)))))

(define (sub m n) ((n pred) m))
(define (church->int n) ((n (lambda (i) (fx+ i 1))) 0))
(define (int->church i) (if (fx= i 0) zero (succ (int->church (fx- i 1)))))
(define (polynomial k) (add (mul k (mul k k)) (sub (mul k k) k)))

(define (run n)
  (if (fx= n 0)
      0
      (fx+ (church->int (polynomial (int->church n))) (run (fx- n 1)))))

(display (run (string->number (cadr (command-line)))))
(newline)
