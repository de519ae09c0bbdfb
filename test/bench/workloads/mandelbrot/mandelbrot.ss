(import (chezscheme))

(define (escape cx cy)
  (let loop ([x 0.0] [y 0.0] [count 0])
    (if (and (fx< count 200) (fl<= (fl+ (fl* x x) (fl* y y)) 4.0))
        (loop (fl+ (fl- (fl* x x) (fl* y y)) cx) (fl+ (fl* 2.0 x y) cy) (fx+ count 1))
        count)))

(define (run n)
  (define step (fl/ 2.5 (fixnum->flonum n)))
  (define (coordinate i origin) (fl- (fl* (fixnum->flonum i) step) origin))
  (define (add-row row total)
    (do ([column 0 (fx+ column 1)]
         [total total (fx+ total (escape (coordinate column 2.0) (coordinate row 1.25)))])
        ((fx= column n) total)))
  (do ([row 0 (fx+ row 1)]
       [total 0 (add-row row total)])
      ((fx= row n) total)))

(display (run (string->number (cadr (command-line)))))
(newline)
