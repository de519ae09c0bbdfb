(import (chezscheme))

(define-record-type body (fields mass position velocity))

(define (square-root x)
  (do ([k 0 (fx+ k 1)]
       [guess (fl/ (fl+ x 1.0) 2.0) (fl/ (fl+ guess (fl/ x guess)) 2.0)])
      ((fx= k 6) guess)))

(define (plus u v) (map fl+ u v))
(define (minus u v) (map fl- u v))
(define (scale c v) (map (lambda (x) (fl* c x)) v))
(define (dot u v) (fold-left (lambda (total a b) (fl+ total (fl* a b))) 0.0 u v))
(define (norm v) (square-root (dot v v)))
(define (repeatedly k f x) (if (fx= k 0) x (repeatedly (fx- k 1) f (f x))))

(define (pull b other)
  (let* ([gap (minus (body-position other) (body-position b))]
         [squared (fl+ (dot gap gap) 0.25)])
    (scale (fl/ (body-mass other) (fl* squared (square-root squared))) gap)))

(define (advance bodies b)
  (let* ([pulls (map (lambda (other) (pull b other)) bodies)]
         [force (minus (fold-left plus '(0.0 0.0 0.0) pulls) (scale 0.5 (body-position b)))]
         [v (plus (body-velocity b) (scale 0.01 force))])
    (make-body (body-mass b) (plus (body-position b) (scale 0.01 v)) v)))

(define (start x)
  (make-body (fl+ 1.0 (fl/ x 4.0))
             (list (fl- x 3.0) (fl- 1.0 (fl/ x 3.0)) (fl/ (fl* x x) 20.0))
             (list (fl* 0.1 x) (fl- 0.5 (fl* 0.2 x)) 0.1)))

(define (run n)
  (let* ([step (lambda (all) (map (lambda (b) (advance all b)) all))]
         [bodies (repeatedly n step (map start '(1.0 2.0 3.0 4.0 5.0 6.0)))]
         [kinetic (lambda (b) (fl* 0.5 (body-mass b) (dot (body-velocity b) (body-velocity b))))]
         [distance (lambda (a b) (norm (minus (body-position a) (body-position b))))]
         [matrix (map (lambda (a) (map (lambda (b) (distance a b)) bodies)) bodies)]
         [transform (lambda (u) (map (lambda (row) (dot u row)) matrix))]
         [improve (lambda (u) (let ([w (transform u)]) (scale (fl/ 1.0 (norm w)) w)))]
         [v (repeatedly n improve (map (lambda (row) 0.4) matrix))])
    (exact (truncate (fl* 1000.0 (fl+ (fold-left fl+ 0.0 (map kinetic bodies)) (dot v (transform v))))))))

(display (run (string->number (cadr (command-line)))))
(newline)
