(import (chezscheme))

(define (quicksort l)
  (if (null? l)
      '()
      (let ([pivot (car l)])
        (append (quicksort (filter (lambda (x) (fx< x pivot)) (cdr l)))
                (cons pivot (quicksort (filter (lambda (x) (fx>= x pivot)) (cdr l))))))))

(define (randoms count seed)
  (if (fx= count 0)
      '()
      (cons seed (randoms (fx- count 1) (fxremainder (fx* seed 48271) 2147483647)))))

(define (run n)
  (fold-left (lambda (sum x) (fxremainder (fx+ (fx* sum 31) x) 1000003))
             0
             (quicksort (randoms n 123456789))))

(display (run (string->number (cadr (command-line)))))
(newline)
