(import (chezscheme))

;; A number, and the instruction that pushes one, are fixnums.
(define-record-type name (sealed #t) (fields x))
(define-record-type operation (sealed #t) (fields op a b))
(define-record-type binding (sealed #t) (fields x value body))
(define-record-type choice (sealed #t) (fields test a b))

(define-record-type fetch (sealed #t) (fields k))
(define-record-type combine (sealed #t) (fields op))
(define-record-type branch (sealed #t) (fields a b))
(define-record-type combine-with (sealed #t) (fields op n))

(define (operate op a b)
  (fxmodulo (cond [(fx= op 0) (fx+ a b)] [(fx= op 1) (fx- a b)] [else (fx* a b)]) 10007))

(define (fold e)
  (cond [(operation? e)
         (let ([left (fold (operation-a e))] [right (fold (operation-b e))])
           (if (and (fixnum? left) (fixnum? right))
               (operate (operation-op e) left right)
               (make-operation (operation-op e) left right)))]
        [(binding? e)
         (make-binding (binding-x e) (fold (binding-value e)) (fold (binding-body e)))]
        [(choice? e)
         (let ([known (fold (choice-test e))])
           (if (fixnum? known)
               (fold (if (fxeven? known) (choice-a e) (choice-b e)))
               (make-choice known (fold (choice-a e)) (fold (choice-b e)))))]
        [else e]))

(define (position-of x l)
  (if (or (null? l) (fx= (car l) x)) 0 (fx+ 1 (position-of x (cdr l)))))

(define (translate scope e next)
  (cond [(fixnum? e) (cons e next)]
        [(name? e) (cons (make-fetch (position-of (name-x e) scope)) next)]
        [(operation? e)
         (translate scope (operation-a e)
                    (translate (cons 0 scope) (operation-b e)
                               (cons (make-combine (operation-op e)) next)))]
        [(binding? e)
         (translate scope (binding-value e)
                    (translate (cons (binding-x e) scope) (binding-body e) (cons 'slide next)))]
        [else
         (translate scope (choice-test e)
                    (cons (make-branch (translate scope (choice-a e) '())
                                       (translate scope (choice-b e) '()))
                          next))]))

(define (improve code)
  (if (null? code)
      '()
      (let ([first (car code)] [rest (improve (cdr code))])
        (cond [(and (fixnum? first) (pair? rest) (combine? (car rest)))
               (cons (make-combine-with (combine-op (car rest)) first) (cdr rest))]
              [(branch? first)
               (cons (make-branch (improve (branch-a first)) (improve (branch-b first))) rest)]
              [else (cons first rest)]))))

(define (execute code stack)
  (if (null? code)
      stack
      (let ([first (car code)])
        (execute
         (cdr code)
         (cond [(fixnum? first) (cons first stack)]
               [(eq? first 'slide) (cons (car stack) (cddr stack))]
               [(fetch? first) (cons (list-ref stack (fetch-k first)) stack)]
               [(combine? first)
                (cons (operate (combine-op first) (cadr stack) (car stack)) (cddr stack))]
               [(branch? first)
                (execute (if (fxeven? (car stack)) (branch-a first) (branch-b first)) (cdr stack))]
               [else
                (cons (operate (combine-with-op first) (car stack) (combine-with-n first))
                      (cdr stack))])))))

(define (step seed) (fxremainder (fx* seed 48271) 2147483647))

(define (random-expression depth last seed)
  (let* ([sort (fxremainder (fxquotient seed 8) 8)]
         [first (step seed)]
         [second (step (fx+ first 1))]
         [third (step (fx+ first 2))]
         [below (lambda (last seed) (random-expression (fx- depth 1) last seed))])
    (cond [(fx= depth 0)
           (if (fx< sort 4) (fxremainder first 100) (make-name (fx+ 1 (fxremainder first last))))]
          [(fx< sort 5)
           (make-operation (fxremainder sort 3) (below last first) (below last second))]
          [(fx< sort 7) (make-binding (fx+ last 1) (below last first) (below (fx+ last 1) second))]
          [else (make-choice (below last first) (below last second) (below last third))])))

(define (mix total x) (fxremainder (fx+ (fx* total 31) x) 1000003))

(define (trial k)
  (let ([code (improve (translate '(1 2) (fold (random-expression 7 2 (step (step k)))) '()))])
    (fold-left mix (length code)
               (map (lambda (i) (car (execute code (list (fx+ i 1) k)))) (iota 20)))))

(define (run n)
  (do ([k 1 (fx+ k 1)] [total 0 (mix total (trial k))]) ((fx> k n) total)))

(printf "~d\n" (run (string->number (cadr (command-line)))))
