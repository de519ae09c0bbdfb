(import (chezscheme))

(define-record-type heap (fields rank key left right) (nongenerative) (sealed #t))

(define (rank h) (if h (heap-rank h) 0))

(define (node key a b)
  (if (fx>= (rank a) (rank b))
      (make-heap (fx+ (rank b) 1) key a b)
      (make-heap (fx+ (rank a) 1) key b a)))

(define (meld a b)
  (cond [(not a) b]
        [(not b) a]
        [(fx<= (heap-key a) (heap-key b))
         (node (heap-key a) (heap-left a) (meld (heap-right a) b))]
        [else (node (heap-key b) (heap-left b) (meld a (heap-right b)))]))

(define (insert key h) (meld (make-heap 1 key #f #f) h))
(define (fill count) (and (fx> count 0) (insert count (fill (fx- count 1)))))

(define (churn count seed h)
  (if (fx= count 0)
      (heap-key h)
      (churn (fx- count 1)
             (fxmodulo (fx* seed 48271) 2147483647)
             (insert (fx+ (heap-key h) (fxmodulo seed 1000))
                     (meld (heap-left h) (heap-right h))))))

(define (run n) (churn n 1 (fill 1000)))

(display (run (string->number (cadr (command-line)))))
(newline)
