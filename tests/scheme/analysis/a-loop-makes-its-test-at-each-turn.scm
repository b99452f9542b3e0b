;; A turn makes the first test of its loop, in a way that depends on what is known of the counter.

(define most 2305843009213693951)
(define least -2305843009213693952)

(define (up-to-3 from) (do ((i from (+ i 1)) (n 0 (+ n 1))) ((> i 3) n)))
(map up-to-3 '(-2 3 4 0.5 1/2))  ; expect (6 1 0 3 3)

(define (down-to-0 from) (do ((i from (- i 1)) (sum 0 (+ sum i))) ((<= i 0) sum)))
(map down-to-0 '(4 0 -1 2.5))  ; expect (10 0 0 4.5)

(define (while-below limit) (let loop ((i 0)) (if (< i limit) (loop (+ i 2)) i)))
(map while-below '(5 6 -1 2.5))  ; expect (6 6 0 4)

(define (while-equal limit) (let loop ((i 0)) (if (= i limit) (loop (+ i 1)) i)))
(map while-equal '(0 1))  ; expect (1 0)

;; The counter, or the total, leaves the fixnums on the way.
(do ((i (- most 2) (+ i 1))) ((> i most) i))  ; expect 2305843009213693952
(do ((i (+ least 2) (- i 1))) ((< i least) i))  ; expect -2305843009213693953
(do ((i 3 (- i 1)) (sum most (+ sum i))) ((= i 0) sum))  ; expect 2305843009213693957

(define (drop-items items count)
  (let loop ((items items) (count count))
    (if (zero? count) items (loop (cdr items) (- count 1)))))
(drop-items '(a b c) 2)  ; expect (c)
(drop-items '(a) 3)  ; expect Error: cdr: expected a pair

(define (all-positive? items)
  (let loop ((items items))
    (or (null? items) (and (positive? (car items)) (loop (cdr items))))))
(map all-positive? '(() (1 2) (1 -2)))  ; expect (#t #t #f)

;; Each turn is a step, though one node takes them all.
(define (steps-for count)
  (let ((before (step-count)))
    (do ((i count (- i 1))) ((= i 0)))
    (- (step-count) before)))
(- (steps-for 10000) (steps-for 0))  ; expect 10000
