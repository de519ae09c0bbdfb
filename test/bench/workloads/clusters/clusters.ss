(import (chezscheme))

(define (range a b) (if (fx> a b) '() (cons a (range (fx+ a 1) b))))

(define (merge-floats a b)
  (cond [(null? a) b]
        [(null? b) a]
        [(fl<= (car a) (car b)) (cons (car a) (merge-floats (cdr a) b))]
        [else (cons (car b) (merge-floats a (cdr b)))]))

(define (sort-floats l)
  (if (or (null? l) (null? (cdr l)))
      l
      (let ([half (fxquotient (length l) 2)])
        (merge-floats (sort-floats (list-head l half)) (sort-floats (list-tail l half))))))

(define (median l) (list-ref (sort-floats l) (fxquotient (length l) 2)))

(define (distance p q)
  (fold-left (lambda (sum a b) (fl+ sum (fl* (fl- a b) (fl- a b)))) 0.0 p q))

(define (mean points)
  (let ([count (fixnum->flonum (length points))])
    (map (lambda (sum) (fl/ sum count))
         (fold-left (lambda (total p) (map fl+ total p)) '(0.0 0.0 0.0) points))))

(define (nearest centres p)
  (let search ([best 0] [least 1e9] [k 1] [rest centres])
    (if (null? rest)
        best
        (let ([gap (distance p (car rest))])
          (if (fl< gap least)
              (search k gap (fx+ k 1) (cdr rest))
              (search best least (fx+ k 1) (cdr rest)))))))

(define (improve points centres)
  (let ([labelled (map (lambda (p) (cons (nearest centres p) p)) points)])
    (map (lambda (k centre)
           (let ([members (map cdr (filter (lambda (entry) (fx= (car entry) k)) labelled))])
             (if (null? members) centre (mean members))))
         (range 1 (length centres))
         centres)))

(define (settle points)
  (do ([rounds 0 (fx+ rounds 1)] [centres (list-head points 6) (improve points centres)])
      ((fx= rounds 8) centres)))

(define (spread points centres)
  (median (map (lambda (p) (distance p (list-ref centres (fx- (nearest centres p) 1)))) points)))

(define (coordinate seed k)
  (let ([mixed (fxremainder (fx+ (fx* seed 7919) (fx* k 104729)) 1000003)])
    (fl/ (fixnum->flonum (fxremainder (fx* mixed mixed) 10007)) 100.0)))

(define (trial seed)
  (let* ([point (lambda (k)
                  (map (lambda (i) (coordinate seed i)) (range (fx* 3 k) (fx+ (fx* 3 k) 2))))]
         [points (map point (range 1 300))])
    (flonum->fixnum (spread points (settle points)))))

(define (run n)
  (fold-left (lambda (total x) (fxremainder (fx+ (fx* total 31) x) 1000003))
             0 (map trial (range 1 n))))

(printf "~d\n" (run (string->number (cadr (command-line)))))
