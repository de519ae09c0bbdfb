(import (chezscheme))

;; An empty tree or heap is #f.
(define-record-type node (fields red? left key value right))
(define-record-type heap (fields priority item children))

(define (red? tree) (and tree (node-red? tree)))
(define (black l at r) (make-node #f l (node-key at) (node-value at) r))
(define (red l at r) (make-node #t l (node-key at) (node-value at) r))

(define (search-tree key tree)
  (cond [(not tree) #f]
        [(fx< key (node-key tree)) (search-tree key (node-left tree))]
        [(fx> key (node-key tree)) (search-tree key (node-right tree))]
        [else (node-value tree)]))

(define (balance-left l z d)
  (let ([a (node-left l)] [c (node-right l)])
    (cond [(node-red? z) (red l z d)]
          [(not (node-red? l)) (black l z d)]
          [(red? a) (red (black (node-left a) a (node-right a)) l (black c z d))]
          [(red? c) (red (black a l (node-left c)) c (black (node-right c) z d))]
          [else (black l z d)])))

(define (balance-right a x r)
  (let ([b (node-left r)] [d (node-right r)])
    (cond [(node-red? x) (red a x r)]
          [(not (node-red? r)) (black a x r)]
          [(red? b) (red (black a x (node-left b)) b (black (node-right b) r d))]
          [(red? d) (red (black a x b) r (black (node-left d) d (node-right d)))]
          [else (black a x r)])))

(define (insert key value tree)
  (define (below t)
    (cond [(not t) (make-node #t #f key value #f)]
          [(fx< key (node-key t)) (balance-left (below (node-left t)) t (node-right t))]
          [(fx> key (node-key t)) (balance-right (node-left t) t (below (node-right t)))]
          [else (make-node (node-red? t) (node-left t) key value (node-right t))]))
  (let ([t (below tree)]) (black (node-left t) t (node-right t))))

(define (fold-tree f total t)
  (if t
      (fold-tree f (f (fold-tree f total (node-left t)) (node-key t) (node-value t)) (node-right t))
      total))

(define (meld a b)
  (cond [(not a) b]
        [(not b) a]
        [(fx<= (heap-priority a) (heap-priority b))
         (make-heap (heap-priority a) (heap-item a) (cons b (heap-children a)))]
        [else (make-heap (heap-priority b) (heap-item b) (cons a (heap-children b)))]))

(define (meld-pairs heaps)
  (cond [(null? heaps) #f]
        [(null? (cdr heaps)) (car heaps)]
        [else (meld (meld (car heaps) (cadr heaps)) (meld-pairs (cddr heaps)))]))

(define (hash a b) (fxremainder (fx+ (fx* a a 31) (fx* b 7919) (fx* a b 131)) 100003))

(define (edges node)
  (map (lambda (k) (cons (fxremainder (hash node k) 500) (fx+ 1 (fxremainder (hash k node) 20))))
       '(1 2 3 4 5)))

(define graph (fold-left (lambda (tree node) (insert node (edges node) tree)) #f (iota 500)))

(define (search settled queue)
  (if queue
      (let ([distance (heap-priority queue)] [node (heap-item queue)]
            [rest (meld-pairs (heap-children queue))])
        (define (relax heap edge)
          (if (search-tree (car edge) settled)
              heap
              (meld (make-heap (fx+ distance (cdr edge)) (car edge) '()) heap)))
        (if (search-tree node settled)
            (search settled rest)
            (search (insert node distance settled) (fold-left relax rest (search-tree node graph)))))
      settled))

(define (digest total k)
  (fold-tree (lambda (sum d count) (fxremainder (fx+ (fx* sum 31) (fx* d count)) 1000003))
             total
             (fold-tree (lambda (counts node d) (insert d (fx+ 1 (or (search-tree d counts) 0)) counts))
                        #f
                        (search #f (make-heap 0 (fxremainder (fx+ k 1) 500) '())))))

(display (fold-left digest 0 (iota (string->number (cadr (command-line))))))
(newline)
