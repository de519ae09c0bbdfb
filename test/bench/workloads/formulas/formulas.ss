(import (chezscheme))

;; A constant is a boolean, and a variable a fixnum.
(define-record-type negation (sealed #t) (fields a))
(define-record-type conjunction (sealed #t) (fields a b))
(define-record-type disjunction (sealed #t) (fields a b))

(define (make-not a) (if (boolean? a) (not a) (make-negation a)))

(define (make-and a b)
  (cond [(boolean? a) (if a b a)]
        [(boolean? b) (if b a b)]
        [else (make-conjunction a b)]))

(define (make-or a b)
  (cond [(boolean? a) (if a a b)]
        [(boolean? b) (if b b a)]
        [else (make-disjunction a b)]))

(define (assign name truth f)
  (cond [(fixnum? f) (if (fx= f name) truth f)]
        [(boolean? f) f]
        [(negation? f) (make-not (assign name truth (negation-a f)))]
        [(conjunction? f)
         (make-and (assign name truth (conjunction-a f)) (assign name truth (conjunction-b f)))]
        [else
         (make-or (assign name truth (disjunction-a f)) (assign name truth (disjunction-b f)))]))

(define (models last f)
  (if (boolean? f)
      (if f (fxsll 1 last) 0)
      (fx+ (models (fx- last 1) (assign last #f f)) (models (fx- last 1) (assign last #t f)))))

(define (consistent? term)
  (not (exists (lambda (a) (exists (lambda (b) (fx= (fx+ a b) 0)) term)) term)))

(define (product left right)
  (filter consistent?
          (fold-right (lambda (a rest) (append (map (lambda (b) (append a b)) right) rest))
                      '() left)))

(define (terms sign f)
  (cond [(fixnum? f) (list (list (fx* sign f)))]
        [(boolean? f) (if (eq? f (fx> sign 0)) '(()) '())]
        [(negation? f) (terms (fx- sign) (negation-a f))]
        [(conjunction? f)
         ((if (fx> sign 0) product append)
          (terms sign (conjunction-a f)) (terms sign (conjunction-b f)))]
        [else
         ((if (fx> sign 0) append product)
          (terms sign (disjunction-a f)) (terms sign (disjunction-b f)))]))

(define (next seed) (fxremainder (fx* seed 48271) 2147483647))

(define (random-formula depth seed)
  (let* ([left (next seed)]
         [right (next (fx+ left 1))]
         [choice (fxremainder (fxquotient seed 8) 5)]
         [below (fx- depth 1)])
    (cond [(fx= depth 0) (fx+ 1 (fxremainder (fxquotient seed 8) 10))]
          [(fx= choice 0) (make-negation (random-formula below left))]
          [(fx< choice 3)
           (make-conjunction (random-formula below left) (random-formula below right))]
          [else (make-disjunction (random-formula below left) (random-formula below right))])))

(define (trial k)
  (let ([seed (next (next k))])
    (fx+ (models 10 (random-formula 7 seed)) (length (terms 1 (random-formula 4 seed))))))

(define (run n)
  (do ([k 1 (fx+ k 1)] [total 0 (fxremainder (fx+ (fx* total 31) (trial k)) 1000003)])
      ((fx> k n) total)))

(printf "~d\n" (run (string->number (cadr (command-line)))))
