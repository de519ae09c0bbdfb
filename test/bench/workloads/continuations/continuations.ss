(import (chezscheme))

(define (tak x y z k)
  (if (fx< y x)
      (tak (fx- x 1) y z
           (lambda (a)
             (tak (fx- y 1) z x
                  (lambda (b)
                    (tak (fx- z 1) x y (lambda (c) (tak a b c k)))))))
      (k z)))

(define (rounds n sum)
  (if (fx= n 0)
      sum
      (tak (fx+ 16 (fxremainder n 5)) 12 6
           (lambda (result) (rounds (fx- n 1) (fx+ sum result))))))

(define (run n) (rounds n 0))

(display (run (string->number (cadr (command-line)))))
(newline)
