(import (chezscheme))

;; A term is a number, the symbol x, a sum or a product.
(define-record-type sum (nongenerative) (sealed #t) (fields a b))
(define-record-type product (nongenerative) (sealed #t) (fields a b))

(define (add a b)
  (cond [(eq? a 0) b] [(eq? b 0) a] [else (make-sum a b)]))

(define (multiply a b)
  (cond [(or (eq? a 0) (eq? b 0)) 0]
        [(eq? a 1) b]
        [(eq? b 1) a]
        [else (make-product a b)]))

(define (derive term)
  (cond [(fixnum? term) 0]
        [(symbol? term) 1]
        [(sum? term) (make-sum (derive (sum-a term)) (derive (sum-b term)))]
        [else (let ([a (product-a term)] [b (product-b term)])
                (make-sum (make-product (derive a) b) (make-product a (derive b))))]))

(define (simplify term)
  (cond [(sum? term) (add (simplify (sum-a term)) (simplify (sum-b term)))]
        [(product? term)
         (multiply (simplify (product-a term)) (simplify (product-b term)))]
        [else term]))

(define (value-at x term)
  (cond [(fixnum? term) term]
        [(symbol? term) x]
        [(sum? term) (fx+ (value-at x (sum-a term)) (value-at x (sum-b term)))]
        [else (fx* (value-at x (product-a term)) (value-at x (product-b term)))]))

(define (polynomial k degree)
  (if (fx= degree 0)
      1
      (make-product (make-sum 'x (fxremainder (fx+ k degree) 7))
                    (polynomial k (fx- degree 1)))))

(define (repeat times term)
  (if (fx= times 0) term (repeat (fx- times 1) (simplify (derive term)))))

(define (run n)
  (do ([k n (fx- k 1)]
       [total 0 (fx+ total (value-at 2 (repeat 4 (polynomial k 10))))])
      ((fx= k 0) total)))

(display (run (string->number (cadr (command-line)))))
(newline)
