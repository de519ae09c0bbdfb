(import (chezscheme))

(define (subsets n)
  (if (fx= n 0)
      '(())
      (let ([rest (subsets (fx- n 1))])
        (append rest (map (lambda (s) (cons n s)) rest)))))

(define (count k)
  (fold-left (lambda (n s) (if (fx= (fxremainder (fold-left fx+ 0 s) k) 0) (fx+ n 1) n))
             0
             (subsets 14)))

(define (run n) (if (fx= n 0) 0 (fx+ (count n) (run (fx- n 1)))))

(display (run (string->number (cadr (command-line)))))
(newline)
