(import (chezscheme))

(define (randoms count seed)
  (if (fx= count 0)
      '()
      (cons (fxremainder seed 100000)
            (randoms (fx- count 1) (fxremainder (fx* seed 48271) 2147483647)))))

(define (short? xs) (or (null? xs) (null? (cdr xs))))

(define (alternate xs)
  (if (short? xs) xs (cons (car xs) (alternate (cddr xs)))))

(define (merge-lists xs ys)
  (cond [(null? xs) ys]
        [(null? ys) xs]
        [(fx<= (car xs) (car ys)) (cons (car xs) (merge-lists (cdr xs) ys))]
        [else (cons (car ys) (merge-lists xs (cdr ys)))]))

(define (merge-sort xs)
  (if (short? xs)
      xs
      (merge-lists (merge-sort (alternate xs)) (merge-sort (alternate (cdr xs))))))

(define (checksum sum xs)
  (fold-left (lambda (sum x) (fxremainder (fx+ (fx* sum 31) x) 1000003)) sum xs))

(define (run n)
  (do ([n n (fx- n 1)]
       [sum 0 (checksum sum (merge-sort (randoms 2000 n)))])
      ((fx= n 0) sum)))

(display (run (string->number (cadr (command-line)))))
(newline)
