;; A call of a known procedure may make its first test, and take the value of a base case.

(define (count-down n) (if (> n 0) (cons n (count-down (- n 1))) '()))
(map count-down '(2 0 1.5))  ; expect ((2 1) () (1.5 0.5))

(define (larger a b) (if (< a b) b (+ 0 (larger b (+ a 1)))))
(list (larger 1 2) (larger 2 1) (larger 1.0 2))  ; expect (2 3 2)

(define (copy items) (if (pair? items) (cons (car items) (copy (cdr items))) items))
(copy '(1 2 . 3))  ; expect (1 2 . 3)

;; A base case is a step, as any call is.
(define (steps-for items)
  (let ((before (step-count)))
    (copy items)
    (- (step-count) before)))
(map steps-for '(() (1 2 3)))  ; expect (1 4)

;; Callers follow a new meaning of the test, and of the base case.
(define none 0)
(define (size items) (if (null? items) none (+ 1 (size (cdr items)))))
(define (size-of-rest items) (list (size (cdr items))))
(size-of-rest '(a b c))  ; expect (2)
(define none 10)
(size-of-rest '(a))  ; expect (10)
(define (null? items) (eq? (car items) 'end))
(size-of-rest '(a b end c))  ; expect (11)
