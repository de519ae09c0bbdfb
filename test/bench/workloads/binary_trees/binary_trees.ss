(import (chezscheme))

(define-record-type node (nongenerative) (sealed #t) (fields left item right))

(define (make item depth)
  (and (fx> depth 0)
       (make-node (make (fx* 2 item) (fx- depth 1))
                  item
                  (make (fx+ (fx* 2 item) 1) (fx- depth 1)))))

(define (total tree)
  (if tree
      (fx+ (total (node-left tree)) (node-item tree) (total (node-right tree)))
      0))

(define (churn count depth sum)
  (if (fx= count 0)
      sum
      (churn (fx- count 1) depth (fx+ sum (total (make count depth))))))

(define (sweep depth n)
  (if (fx> depth n)
      0
      (fx+ (churn (expt 2 (fx+ (fx- n depth) 4)) depth 0) (sweep (fx+ depth 4) n))))

(define (run n)
  (let* ([long-lived (make 1 n)]
         [short-lived (sweep 4 n)])
    (fx+ short-lived (total long-lived))))

(display (run (string->number (cadr (command-line)))))
(newline)
