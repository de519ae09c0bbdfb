(import (chezscheme))

(define (steps x count)
  (cond [(fx= x 1) count]
        [(fxeven? x) (steps (fxquotient x 2) (fx+ count 1))]
        [else (steps (fx+ (fx* 3 x) 1) (fx+ count 1))]))

(define (longest n best)
  (if (fx= n 0) best (longest (fx- n 1) (fxmax best (steps n 0)))))

(define (run n) (longest n 0))

(display (run (string->number (cadr (command-line)))))
(newline)
