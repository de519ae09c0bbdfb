(import (chezscheme))

(define (safe? column distance placed)
  (or (null? placed)
      (let ([other (car placed)])
        (and (not (or (fx= other column)
                      (fx= other (fx+ column distance))
                      (fx= other (fx- column distance))))
             (safe? column (fx+ distance 1) (cdr placed))))))

(define (place n row placed)
  (if (fx= row n)
      1
      (let try ([column 1])
        (cond [(fx> column n) 0]
              [(safe? column 1 placed)
               (fx+ (place n (fx+ row 1) (cons column placed)) (try (fx+ column 1)))]
              [else (try (fx+ column 1))]))))

(define (run n)
  (let from ([column 1])
    (cond [(fx> (fx* 2 column) (fx+ n 1)) 0]
          [(fx= (fx* 2 column) (fx+ n 1)) (place n 1 (list column))]
          [else (fx+ (fx* 2 (place n 1 (list column))) (from (fx+ column 1)))])))

(display (run (string->number (cadr (command-line)))))
(newline)
