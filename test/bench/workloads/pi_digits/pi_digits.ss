(import (chezscheme))

(define (spigot q r t k left sum)
  (if (fx= left 0)
      sum
      (let ([digit (quotient (+ (* 3 q) r) t)])
        (if (= digit (quotient (+ (* 4 q) r) t))
            (spigot (* 10 q) (* 10 (- r (* digit t))) t k (fx- left 1) (fx+ sum digit))
            (let ([odd (fx+ (fx* 2 k) 1)])
              (spigot (* q k) (* (+ (* 2 q) r) odd) (* t odd) (fx+ k 1) left sum))))))

(define (run n) (spigot 1 0 1 1 n 0))

(display (run (string->number (cadr (command-line)))))
(newline)
