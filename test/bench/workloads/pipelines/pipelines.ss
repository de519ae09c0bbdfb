(import (chezscheme))

(define (range low high)
  (if (fx> low high) '() (cons low (range (fx+ low 1) high))))

(define (zip-with f a b)
  (if (or (null? a) (null? b))
      '()
      (cons (f (car a) (car b)) (zip-with f (cdr a) (cdr b)))))

(define (sum l) (fold-left fx+ 0 l))

(define (score k)
  (let ([samples (map (lambda (i) (fxremainder (fx+ (fx* i i) (fx* k i)) 1009))
                      (range 1 1000))])
    (sum (map (lambda (x) (fx* x x))
              (filter fxeven? (zip-with fx+ samples (cdr samples)))))))

(define (run n) (sum (map score (range 1 n))))

(display (run (string->number (cadr (command-line)))))
(newline)
