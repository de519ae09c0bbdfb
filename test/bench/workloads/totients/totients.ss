(import (chezscheme))

(define (euclid a b) (if (fx= b 0) a (euclid b (fxremainder a b))))
(define (sum-to f n sum) (if (fx= n 0) sum (sum-to f (fx- n 1) (fx+ sum (f n)))))
(define (totient n) (sum-to (lambda (k) (if (fx= (euclid n k) 1) 1 0)) n 0))
(define (run n) (sum-to totient n 0))

(display (run (string->number (cadr (command-line)))))
(newline)
