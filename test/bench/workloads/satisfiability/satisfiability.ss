(import (chezscheme))

(define (least-by measure l)
  (fold-left (lambda (best x) (if (fx< (measure x) (measure best)) x best)) (car l) (cdr l)))

(define (assume literal formula)
  (map (lambda (clause) (remq (fx- literal) clause))
       (filter (lambda (clause) (not (memq literal clause))) formula)))

;; Gives the number of choices made, paired with whether it is satisfiable.
(define (solve choices formula)
  (if (null? formula)
      (cons choices #t)
      (let ([clause (least-by length formula)])
        (cond [(null? clause) (cons choices #f)]
              [(null? (cdr clause)) (solve choices (assume (car clause) formula))]
              [else
               (let* ([rarity (lambda (l) (fx- (length (filter (lambda (c) (memq l c)) formula))))]
                      [literal (least-by rarity clause)]
                      [first (solve (fx+ choices 1) (assume literal formula))])
                 (if (cdr first) first (solve (car first) (assume (fx- literal) formula))))]))))

(define (random-formula seed)
  (define (literal k)
    (let* ([mixed (fxremainder (fx+ (fx* seed 7919) (fx* k 104729)) 1000003)]
           [r (fxquotient (fxremainder (fx* mixed mixed) 1000003) 7)]
           [variable (fx+ 1 (fxremainder r 40))])
      (if (fxeven? (fxquotient r 40)) variable (fx- variable))))
  (map (lambda (k) (map (lambda (i) (literal (fx+ (fx* 3 k) i))) '(3 4 5))) (iota 170)))

(define (digest total k)
  (let ([result (solve 0 (random-formula (fx+ k 1)))])
    (fxremainder (fx+ (fx* total 31) (fx* 2 (car result)) (if (cdr result) 1 0)) 1000003)))

(display (fold-left digest 0 (iota (string->number (cadr (command-line))))))
(newline)
