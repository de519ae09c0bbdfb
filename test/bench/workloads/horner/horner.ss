(import (chezscheme))

(define (horner coefficients x)
  (if (null? coefficients)
      0.0
      (fl+ (car coefficients) (fl* x (horner (cdr coefficients) x)))))

(define (integrate f n)
  (define step (fl/ 1.0 (fixnum->flonum n)))
  (do ([i n (fx- i 1)]
       [sum 0.0 (fl+ sum (f (fl* (fixnum->flonum i) step)))])
      ((fx= i 0) (fl* sum step))))

(define (run n)
  (define (polynomial x) (horner '(1.0 2.5 0.5 4.0 3.0 0.25 7.0 1.5) x))
  (flonum->fixnum (fl* 1000000.0 (integrate polynomial n))))

(display (run (string->number (cadr (command-line)))))
(newline)
