(import (chezscheme))

(define-record-type (tree make-tree tree?)
  (nongenerative)
  (sealed #t)
  (fields (immutable left left) (immutable key key) (immutable right right) height))

(define (height t) (if t (tree-height t) 0))
(define (node l k r) (make-tree l k r (fx+ 1 (fxmax (height l) (height r)))))
(define (rotate-right l k r) (node (left l) (key l) (node (right l) k r)))
(define (rotate-left l k r) (node (node l k (left r)) (key r) (right r)))

(define (lean-left t)
  (if (fx> (height (right t)) (height (left t)))
      (rotate-left (left t) (key t) (right t))
      t))

(define (lean-right t)
  (if (fx> (height (left t)) (height (right t)))
      (rotate-right (left t) (key t) (right t))
      t))

(define (balance l k r)
  (cond [(fx> (height l) (fx+ (height r) 1)) (rotate-right (lean-left l) k r)]
        [(fx> (height r) (fx+ (height l) 1)) (rotate-left l k (lean-right r))]
        [else (node l k r)]))

(define (insert k t)
  (cond [(not t) (node #f k #f)]
        [(fx< k (key t)) (balance (insert k (left t)) (key t) (right t))]
        [(fx> k (key t)) (balance (left t) (key t) (insert k (right t)))]
        [else t]))

(define (fill count seed t)
  (if (fx= count 0)
      t
      (fill (fx- count 1)
            (fxremainder (fx* seed 48271) 2147483647)
            (insert (fxremainder seed 50000) t))))

(define (weigh t)
  (if t (fx+ (weigh (left t)) (fx* (key t) (height t)) (weigh (right t))) 0))

(define (run n) (weigh (fill n 1 #f)))

(display (run (string->number (cadr (command-line)))))
(newline)
