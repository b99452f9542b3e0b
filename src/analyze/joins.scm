;;; Applies two primitives in a row, which may share a node, and compares the result with that of
;;; calling each through `apply`. tests.rs runs this after agreement.scm.

(define-record-type cell (make-cell content) cell? (content content-of))

(define (operands) '(0 7 2305843009213693951 -2.5 3e38 +nan.0))
(define (holders) (list 0 1 2.5 '() (cons 1 2) (vector 3 4) (make-cell 5)))

;; Each is a call of the value, `it`, and perhaps of `c`.
(define second-calls
  (append '((car it) (cdr it) (null? it) (content-of it) (if it 'yes 'no))
          (append-map (lambda (operator) `((,operator it c) (,operator c it)))
                      '(+ - * = < > <= >= eq? vector-ref))))

(define (through-apply call)
  (if (eq? (car call) 'if) call `(apply ,(car call) (list ,@(cdr call)))))

;; A `let` makes the pair. With no first call, the pair is an attempt and its first primitive.
(define (compare-joined first second samples wrap)
  (let* ((procedure (lambda (body) (eval `(lambda (a b c) ,body) (interaction-environment))))
         (fast (procedure (if first
                              `(let ((it ,first)) ,second)
                              `(let () (define (leaf it c) ,second) (or (leaf a c) (leaf a c))))))
         (slow (procedure `(let ((it ,(if first (through-apply first) 'a)))
                             ,(through-apply second))))
         (count (length (samples)))
         (wrapped (lambda (procedure) (lambda (a b c) (procedure (wrap a) b c)))))
    (filter-map (lambda (choice)
                  (let ((found (outcome (wrapped fast) samples choice))
                        (expected (outcome (wrapped slow) samples choice)))
                    (and (not (alike? found expected)) (list first second found expected))))
                (filter (lambda (choice) (or (eq? wrap values) (= (cadr choice) 0)))
                        (choices 3 count)))))

(define (joined-disagreements)
  (append-map (lambda (second)
                (append (append-map (lambda (first) (compare-joined first second operands values))
                                    '((+ a b) (- a b) (* a b)))
                        (compare-joined '(vector-ref a b) second holders vector)
                        (compare-joined '(content-of a) second holders make-cell)
                        (compare-joined #f second holders (lambda (a) a))))
              second-calls))
