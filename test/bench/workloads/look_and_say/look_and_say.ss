(import (chezscheme))

(define (say digits)
  (let loop ([current (car digits)] [count 1] [said '()] [digits (cdr digits)])
    (cond [(null? digits) (reverse (cons* current count said))]
          [(fx= (car digits) current) (loop current (fx+ count 1) said (cdr digits))]
          [else (loop (car digits) 1 (cons* current count said) (cdr digits))])))

(define (final-length k)
  (do ([step 0 (fx+ step 1)]
       [digits (map (lambda (m) (fx+ (fxremainder k m) 1)) '(3 4 5)) (say digits)])
      ((fx= step 25) (length digits))))

(define (run n)
  (do ([k n (fx- k 1)]
       [total 0 (fx+ total (final-length k))])
      ((fx= k 0) total)))

(display (run (string->number (cadr (command-line)))))
(newline)
