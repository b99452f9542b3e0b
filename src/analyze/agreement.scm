;;; Calls `subject`, a built-in, in each way that the analyzer treats specially, and compares the
;;; result with that of calling it through `apply`. tests.rs runs this for every such built-in.

;; These include the largest and smallest fixnums, and a float near the largest immediate one.
(define (numbers)
  '(0 -1 7 2147483648 2305843009213693951 -2305843009213693952
    0.0 -0.0 -2.5 3e38 +inf.0 +nan.0 no))

(define promise (delay '()))

(define constant-objects
  (list 0 1 256 #f '() #\a (expt 2 70) (expt 2 70) "λb" (eof-object) promise car))

;; Those that a call may change are made afresh for each.
(define (objects)
  (cons* (list (list 1) 2 3 4) (list (list 0) (list (expt 2 70))) (vector 1) (bytevector 1)
         (make-rectangular 1.0 2.0) (cons 1 promise) (open-input-string "a") constant-objects))

;; Longer calls have too many combinations to try them all.
(define (few-numbers) (list 7 (- (expt 2 61) 1) -2.5 'no))
(define (few-objects) (list 0 256 (vector 1) (bytevector 1)))
(define (fewest) (list 3 0.5))

;; Each context is given a call and its variables, and gives the body of a procedure.
(define (in-tail-position call variables) call)
(define (as-a-test call variables) `(if ,call 'yes 'no))
(define (as-an-argument call variables) `((car (list list)) ,call ,(car variables)))

(define (as-a-turn call variables)
  `(let loop ((is-done #f) (result #f))
     (if is-done result (loop #t ,call))))

(define (as-a-loop-test call variables)
  `(let loop ((turns 0))
     (if ,call
         (if (< turns 2) (loop (+ turns 1)) 'holds)
         (if (< turns 2) (loop (+ turns 1)) 'fails))))

(define all-contexts (list in-tail-position as-a-test as-an-argument as-a-turn as-a-loop-test))

;; Every list of `count` numbers below `limit`.
(define (choices count limit)
  (if (= count 0)
      '(())
      (append-map (lambda (rest) (map (lambda (first) (cons first rest)) (iota limit)))
                  (choices (- count 1) limit))))

;; The result or the error, and what became of the arguments, in one list.
(define (outcome procedure samples choice)
  (let* ((all (samples))
         (arguments (map (lambda (index) (list-ref all index)) choice))
         (results (guard (error (#t (error-object-message error)))
                    (call-with-values (lambda () (apply procedure arguments)) list))))
    (list arguments results)))

;; Two new promises, or two bundles of values, can be told apart only by how they print.
(define (alike? one other)
  (or (equal? one other) (string=? (write-to-string one) (write-to-string other))))

;; The outcomes that differ, for a call of `count` variables and then some constants.
(define (compare context samples count constants)
  (let* ((variables (take '(a b c d e) count))
         (operands (append variables constants))
         (procedure (lambda (call)
                      (eval `(lambda ,variables ,(context call variables))
                            (interaction-environment))))
         (fast (procedure `(subject ,@operands)))
         (slow (procedure `(apply subject (list ,@operands)))))
    (filter-map (lambda (choice)
                  (let ((found (outcome fast samples choice))
                        (expected (outcome slow samples choice)))
                    (and (not (alike? found expected)) (list operands found expected))))
                (choices count (length (samples))))))

(define (disagreements count contexts)
  (define (with-samples samples)
    (append-map (lambda (context)
                  (append (compare context samples count '())
                          (if (= count 2)
                              (append-map (lambda (constant)
                                            (compare context samples 1 (list constant)))
                                          '(0 1 -2.5))
                              '())))
                contexts))
  (append-map with-samples
              (case count
                ((1 2) (list numbers objects))
                ((3) (list few-numbers few-objects))
                (else (list fewest)))))
