(import (chezscheme))

;; A term is a vector that starts with its sort. A value is a fixnum or a closure.
(define-record-type closure (fields self x body env))

(define (integer value) (if (fixnum? value) value 0))

(define (operate o a b)
  (case o
    [(plus) (fx+ a b)]
    [(minus) (fx- a b)]
    [(times) (fx* a b)]
    [(remainder) (fxremainder a b)]
    [else (if (fx< a b) 1 0)]))

(define (evaluate env term)
  (define (part k) (vector-ref term k))
  (case (part 0)
    [(number) (part 1)]
    [(name) (let ([entry (assq (part 1) env)]) (if entry (cdr entry) 0))]
    [(operation) (operate (part 1) (integer (evaluate env (part 2))) (integer (evaluate env (part 3))))]
    [(if-zero) (evaluate env (if (fx= (integer (evaluate env (part 1))) 0) (part 2) (part 3)))]
    [(function) (make-closure 0 (part 1) (part 2) env)]
    [(recursive) (make-closure (part 1) (part 2) (part 3) env)]
    [else
     (let ([callee (evaluate env (part 1))] [argument (evaluate env (part 2))])
       (if (fixnum? callee)
           0
           (let* ([self (closure-self callee)]
                  [saved (closure-env callee)]
                  [scope (if (fx= self 0) saved (cons (cons self callee) saved))])
             (evaluate (cons (cons (closure-x callee) argument) scope) (closure-body callee)))))]))

(define (program k)
  (define (number n) (vector 'number n))
  (define (op o a b) (vector 'operation o a b))
  (define (call f a) (vector 'call (vector 'name f) a))
  (define (bind x value body) (vector 'call (vector 'function x body) value))
  (let* ([n (vector 'name 1)] [d (vector 'name 2)] [one (number 1)]
         [fib (vector 'recursive 3 1
                (vector 'if-zero (op 'less n (number 2))
                  (op 'plus (call 3 (op 'minus n one)) (call 3 (op 'minus n (number 2)))) n))]
         [divides (vector 'if-zero (op 'remainder n d) (number 0) (call 4 (op 'plus d one)))]
         [search (vector 'recursive 4 2 (vector 'if-zero (op 'less n (op 'times d d)) divides one))]
         [count (vector 'recursive 6 1
                  (vector 'if-zero (op 'minus n one) (number 0)
                    (op 'plus (call 5 n) (call 6 (op 'minus n one)))))])
    (bind 3 fib
      (bind 5 (vector 'function 1 (vector 'call search (number 2)))
        (op 'plus (call 3 (number (fx+ 10 (fxremainder k 5))))
                  (vector 'call count (number (fx+ 200 (fxremainder k 50)))))))))

(define (run count)
  (fold-left (lambda (total value) (fxremainder (fx+ (fx* total 31) (integer value)) 1000003))
             0
             (map (lambda (k) (evaluate '() (program (fx+ k 1)))) (iota count))))

(display (run (string->number (cadr (command-line)))))
(newline)
