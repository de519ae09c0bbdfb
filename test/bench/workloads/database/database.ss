(import (chezscheme))

;; An empty trie is #f.
(define-record-type trie (fields value even odd))
(define-record-type order (fields customer day status price items))

(define (table f size)
  (let go ([key 1] [weight 1])
    (and (fx<= key size)
         (make-trie (f key) (go (fx+ key weight) (fx* 2 weight)) (go (fx+ key weight weight) (fx* 2 weight))))))

(define (get absent key t)
  (cond [(not t) absent]
        [(fx= key 1) (trie-value t)]
        [else (get absent (fxsrl key 1) (if (fxeven? key) (trie-even t) (trie-odd t)))]))

(define (change f key t)
  (cond [(not t) #f]
        [(fx= key 1) (make-trie (f (trie-value t)) (trie-even t) (trie-odd t))]
        [(fxeven? key) (make-trie (trie-value t) (change f (fxsrl key 1) (trie-even t)) (trie-odd t))]
        [else (make-trie (trie-value t) (trie-even t) (change f (fxsrl key 1) (trie-odd t)))]))

(define (map-trie f t)
  (and t (make-trie (f (trie-value t)) (map-trie f (trie-even t)) (map-trie f (trie-odd t)))))

(define (count f total a b) (if (fx> a b) total (count f (f total a) (fx+ a 1) b)))
(define (sum l) (fold-left fx+ 0 l))
(define (worth o) (fx+ (order-price o) (order-status o) (sum (order-items o))))
(define (hash a b) (fxremainder (fx+ (fx* a 7919) (fx* b 104729) 17) 1000003))

(define (audit total t)
  (if t
      (audit (audit (fxremainder (fx+ (fx* total 3) (worth (trie-value t))) 1000003) (trie-even t)) (trie-odd t))
      total))

(define (revise o status price items) (make-order (order-customer o) (order-day o) status price items))
(define (ship o) (revise o (fx+ (order-status o) 1) (order-price o) (order-items o)))
(define (add-item item) (lambda (o) (revise o (order-status o) (fx+ (order-price o) item) (cons item (order-items o)))))
(define (discount o) (revise o (order-status o) (fx- (order-price o) (fxquotient (order-price o) 10)) (order-items o)))

(define (run n)
  (define customers (fxquotient n 8))
  (define (customer-of k) (fx+ 1 (fxremainder k customers)))
  (define (new-order id)
    (make-order (customer-of id) (fxremainder (hash id 1) 365) 0 (fxremainder (hash id 2) 1000)
                (map (lambda (k) (fxremainder (hash id (fx+ k 1)) 50)) (iota (fx+ 1 (fxremainder id 3))))))
  (define no-order (make-order 0 0 0 0 '()))
  (define index (table (lambda (c) (map (lambda (k) (fx+ c -1 (fx* k customers))) '(1 2 3 4 5 6 7))) customers))
  (define (run-round state round)
    (define (update t k)
      (change (if (fxeven? k) ship (add-item (fxremainder k 50))) (fx+ 1 (fxremainder (fx* (hash k round) 7) n)) t))
    (let* ([total (car state)]
           [updated (count update (cdr state) 1 (fxquotient n 100))]
           [next (if (fxeven? round) (map-trie discount updated) updated)]
           [spending (lambda (c)
                       (sum (map worth (filter (lambda (o) (fx<= (order-day o) 300))
                                               (map (lambda (id) (get no-order id next)) (get '() c index))))))]
           [report (count (lambda (t k) (fxremainder (fx+ t (spending (customer-of (hash k round)))) 1000003))
                          0 1 (fxquotient n 400))])
      (cons (audit (fx+ total report) next) next)))
  (car (count run-round (cons 0 (table new-order n)) 1 6)))

(display (run (string->number (cadr (command-line)))))
(newline)
