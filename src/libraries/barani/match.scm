;;; Pattern matching.
;;;
;;; A pattern becomes nested tests and bindings. The macros that walk one take the variables bound
;;; so far, and a macro call `(then argument ...)` to go on with, to which they add their result.
;;; The bound variables are (once ... (many ...)), where each of `many` was under an ellipsis.
;;; The value at hand is a variable, or else a use of `%held`, which also tells where it came from.
;;; Their own ellipsis is `:::`, which leaves `...` free to be matched.

;; (match expression (pattern body ...) ...)
;; Runs the body of the first clause, (pattern [(=> fail)] body ...), that the value matches.
(define-syntax match
  (syntax-rules ()
    ((_ expression (pattern first rest ...) ...)
     (let ((value expression))
       (%match-clauses value (pattern first rest ...) ...)))))

;; (match-lambda (pattern body ...) ...)
;; A procedure that matches its one argument.
(define-syntax match-lambda
  (syntax-rules ()
    ((_ (pattern first rest ...) ...) (lambda (value) (match value (pattern first rest ...) ...)))))

;; (match-lambda* (pattern body ...) ...)
;; A procedure that matches the list of its arguments.
(define-syntax match-lambda*
  (syntax-rules ()
    ((_ (pattern first rest ...) ...) (lambda all (match all (pattern first rest ...) ...)))))

;; (match-let [name] ((pattern value) ...) body ...)
;; As `let`, named or not, with patterns in place of variables.
(define-syntax match-let
  (syntax-rules ()
    ((_ ((pattern value) ...) first rest ...)
     (%match-let #f () ((pattern value) ...) first rest ...))
    ((_ name ((pattern value) ...) first rest ...)
     (%match-let name () ((pattern value) ...) first rest ...))))

;; Gives each value of a `match-let` a variable, then matches them in turn.
(define-syntax %match-let
  (syntax-rules ()
    ((_ name (done ...) ((pattern value) binding ...) . body)
     (%match-let name (done ... (pattern variable value)) (binding ...) . body))
    ((_ #f ((pattern variable value) ...) () . body)
     (let ((variable value) ...) (match-let* ((pattern variable) ...) . body)))
    ((_ name ((pattern variable value) ...) () . body)
     (let name ((variable value) ...) (match-let* ((pattern variable) ...) . body)))))

;; (match-let* ((pattern value) ...) body ...)
;; As `let*`, with patterns in place of variables.
(define-syntax match-let*
  (syntax-rules ()
    ((_ () first rest ...) (let () first rest ...))
    ((_ ((pattern value) binding ...) first rest ...)
     (match value (pattern (match-let* (binding ...) first rest ...))))))

;; (match-letrec ((pattern value) ...) body ...)
;; As `letrec`, with patterns in place of variables.
(define-syntax match-letrec
  (syntax-rules ()
    ((_ ((pattern value) ...) first rest ...)
     (%match-variables (pattern ...) (()) ()
                       (%match-letrec ((pattern value) ...) (first rest ...))))))

;; Goes on with `match-letrec`, once its variables are known.
(define-syntax %match-letrec
  (syntax-rules ()
    ((_ bindings body ((variable spare) ...))
     (let ()
       (define-values (variable ...) (match-let bindings (values variable ...)))
       (let () . body)))))

;; Tries the clauses in turn on the variable.
(define-syntax %match-clauses
  (syntax-rules (=>)
    ((_ value) (error "match: no pattern matches" value))
    ((_ value (pattern (=> fail) . body) clause ...)
     (let ((next (lambda () (%match-clauses value clause ...))))
       (%match value pattern (()) (%match-finish (let ((fail next)) . body)) (next))))
    ((_ value (pattern . body) clause ...)
     (let ((next (lambda () (%match-clauses value clause ...))))
       (%match value pattern (()) (%match-finish (let () . body)) (next))))))

;; Goes on with an expression, which has no use for the list of variables.
(define-syntax %match-finish
  (syntax-rules ()
    ((_ expression bound) expression)))

;; Goes on by matching another pattern. One that may hold `set!` or `get!` is told the place.
;; The commonest patterns read the value once, and so are matched here, with no variable for it.
(define-syntax %match-next
  (syntax-rules ::: (%held set! get! and or ? quote _ ... *** =.. *..)
    ((% (%held . place) pattern then fail bound) (%match (%held . place) pattern bound then fail))
    ((% (call :::) (set! . more) . state) (%match-place (call :::) (set! . more) . state))
    ((% (call :::) (get! . more) . state) (%match-place (call :::) (get! . more) . state))
    ((% (call :::) (and . more) . state) (%match-place (call :::) (and . more) . state))
    ((% (call :::) (or . more) . state) (%match-place (call :::) (or . more) . state))
    ((% (call :::) (? . more) . state) (%match-place (call :::) (? . more) . state))
    ((% expression (quote datum) (then :::) fail bound)
     (if (equal? expression 'datum) (then ::: bound) fail))
    ((% expression () (then :::) fail bound) (if (null? expression) (then ::: bound) fail))
    ((% expression (head . tail) then fail bound)
     (let ((value expression))
       (%match value (head . tail) bound then fail)))
    ((% expression #(item :::) . state) (%match-named expression #(item :::) . state))
    ((% expression _ . state) (%match-named expression _ . state))
    ((% expression ... . state) (%match-named expression ... . state))
    ((% expression *** . state) (%match-named expression *** . state))
    ((% expression =.. . state) (%match-named expression =.. . state))
    ((% expression *.. . state) (%match-named expression *.. . state))
    ((% expression atom (then :::) fail (bound :::))
     (%if-new-variable atom (bound :::)
                       (let ((atom expression)) (then ::: (atom bound :::)))
                       (if (equal? expression atom) (then ::: (bound :::)) fail)))))

;; Gives the value of the expression a variable, and matches that.
(define-syntax %match-named
  (syntax-rules ()
    ((_ expression pattern then fail bound)
     (let ((value expression))
       (%match value pattern bound then fail)))))

;; Matches what is in a place, such as (car pair).
(define-syntax %match-place
  (syntax-rules ()
    ((_ place pattern then fail bound)
     (let ((value place))
       (%match (%held value place) pattern bound then fail)))))

;; The variable, which holds what was read from the place.
(define-syntax %held
  (syntax-rules ()
    ((_ value place) value)))

;; A procedure that stores into the place.
(define-syntax %setter
  (syntax-rules (car cdr vector-ref %record-field)
    ((_ (car pair)) (lambda (new) (set-car! pair new)))
    ((_ (cdr pair)) (lambda (new) (set-cdr! pair new)))
    ((_ (vector-ref vector index)) (lambda (new) (vector-set! vector index new)))
    ((_ (%record-field record type field))
     (lambda (new) (%set-record-field! record type field new)))
    ((_ other) (%no-place))))

;; Refuses a `set!` or `get!` pattern.
(define-syntax %no-place
  (syntax-rules ()
    ((_) (syntax-error "a `set!` or `get!` pattern must be a part of a pair, vector or record"))))

;; Matches the variable `value` against a pattern. `fail` is a call, so it is cheap to repeat.
(define-syntax %match
  (syntax-rules ::: (_ ... ___ ..1 **1 =.. *.. *** quote quasiquote and or not ? = $ @ set! get!
                     %held %field)
    ((%match value _ bound (then :::) fail) (then ::: bound))
    ((%match value () bound (then :::) fail) (if (null? value) (then ::: bound) fail))
    ((%match value (quote datum) bound (then :::) fail)
     (if (equal? value 'datum) (then ::: bound) fail))
    ((%match value (quasiquote template) . state) (%match-quasi value template . state))

    ((%match value (and) . state) (%match value _ . state))
    ((%match value (and only) . state) (%match value only . state))
    ((%match value (and first rest :::) bound then fail)
     (%match value first bound (%match-next value (and rest :::) then fail) fail))
    ((%match value (or pattern :::) bound then fail)
     (%match-variables (pattern :::) bound () (%match-or value (pattern :::) bound then fail)))
    ((%match value (not pattern :::) bound (then :::) fail)
     (if (%match value (or pattern :::) bound (%match-finish #t) #f) fail (then ::: bound)))
    ((%match value (? test only) bound then fail)
     (if (test value) (%match value only bound then fail) fail))
    ((%match value (? test pattern :::) bound then fail)
     (if (test value) (%match value (and pattern :::) bound then fail) fail))
    ((%match value (= procedure pattern) bound then fail)
     (%match-next (procedure value) pattern then fail bound))
    ((%match (%held value place) (set! name) bound then fail)
     (%match-next (%setter place) name then fail bound))
    ((%match (%held value place) (get! name) bound then fail)
     (%match-next (lambda () place) name then fail bound))
    ((%match value (set! name) . state) (%no-place))
    ((%match value (get! name) . state) (%no-place))

    ((%match value ($ type pattern :::) . state)
     (%match-fields value type 0 () (pattern :::) . state))
    ((%match value (@ type (field pattern) :::) . state)
     (%match-record value type (('field pattern) :::) . state))
    ((%match value (%field type field pattern) bound then fail)
     (%match-next (%record-field value type field) pattern then fail bound))
    ((%match value #(pattern :::) bound then fail)
     (if (vector? value) (%match-items value 0 (pattern :::) then fail bound) fail))

    ((%match value (item ... . tail) . state) (%match value (item *.. 0 #f . tail) . state))
    ((%match value (item ___ . tail) . state) (%match value (item *.. 0 #f . tail) . state))
    ((%match value (item ..1 . tail) . state) (%match value (item *.. 1 #f . tail) . state))
    ((%match value (item **1 . tail) . state) (%match value (item *.. 1 #f . tail) . state))
    ((%match value (item =.. count . tail) . state)
     (%match value (item *.. count count . tail) . state))
    ((%match value (item *.. least most . tail) (once ::: many) then fail)
     (%match-variables (item) (once ::: ()) ()
                       (%match-repeated value item least most tail (once ::: many) then fail)))
    ((%match value (step *** goal) (once ::: many) then fail)
     (%match-variables (step) (once ::: ()) ()
                       (%match-search value step goal (once ::: many) then fail)))
    ((%match value (head . tail) bound then fail)
     (if (pair? value)
         (%match-next (car value) head (%match-next (cdr value) tail then fail) fail bound)
         fail))

    ((%match value ... . state) (syntax-error "in a pattern, `...` must follow what it repeats"))
    ((%match value *** . state) (syntax-error "in a pattern, `***` belongs in (step *** goal)"))
    ((%match value =.. . state) (syntax-error "in a pattern, `=..` belongs in (item =.. count)"))
    ((%match value *.. . state)
     (syntax-error "in a pattern, `*..` belongs in (item *.. least most)"))
    ((%match value atom (bound :::) (then :::) fail)
     (%if-new-variable atom (bound :::)
                       (let ((atom value)) (then ::: (atom bound :::)))
                       (if (equal? value atom) (then ::: (bound :::)) fail)))))

;; Matches a quasi-pattern, by turning its outermost layer into a plain one.
(define-syntax %match-quasi
  (syntax-rules ::: (... ___ ..1 **1 =.. *.. unquote unquote-splicing)
    ((_ value (unquote pattern) . state) (%match value pattern . state))
    ((_ value ((unquote-splicing pattern) . tail) . state)
     (%match value (pattern ... . `tail) . state))
    ((_ value (item ... . tail) . state) (%match value (`item ... . `tail) . state))
    ((_ value (item ___ . tail) . state) (%match value (`item ... . `tail) . state))
    ((_ value (item ..1 . tail) . state) (%match value (`item ..1 . `tail) . state))
    ((_ value (item **1 . tail) . state) (%match value (`item ..1 . `tail) . state))
    ((_ value (item =.. count . tail) . state) (%match value (`item =.. count . `tail) . state))
    ((_ value (item *.. least most . tail) . state)
     (%match value (`item *.. least most . `tail) . state))
    ((_ value (head . tail) . state) (%match value (`head . `tail) . state))
    ((_ value #(item :::) bound then fail)
     (if (vector? value)
         (%match-copy (vector->list value) (item :::) `(item :::) then fail bound)
         fail))
    ((_ value datum . state) (%match value 'datum . state))))

;; Tries each alternative. A variable that the one which matches does not have is #f.
(define-syntax %match-or
  (syntax-rules ()
    ((_ value patterns (bound ...) (then ...) fail ((variable spare) ...))
     (let ((succeed (lambda (variable ...) (then ... (variable ... bound ...)))))
       (%match-first value patterns (bound ...) (%match-succeed succeed (variable ...)) fail)))))

;; Calls the procedure with each of the variables that is bound, and #f for the others.
(define-syntax %match-succeed
  (syntax-rules ()
    ((_ succeed (variable ...) bound) (succeed (%if-new-variable variable bound #f variable) ...))))

;; Goes on after the first of the patterns that matches.
(define-syntax %match-first
  (syntax-rules ()
    ((_ value () bound then fail) fail)
    ((_ value (pattern other ...) bound then fail)
     (let ((next (lambda () (%match-first value (other ...) bound then fail))))
       (%match value pattern bound then (next))))))

;; Gives the patterns of a record's fields their indices.
(define-syntax %match-fields
  (syntax-rules ()
    ((_ value type index fields () . state) (%match-record value type fields . state))
    ((_ value type index (field ...) (pattern other ...) . state)
     (%match-fields value type (+ index 1) (field ... (index pattern)) (other ...) . state))))

;; Matches a record, given the name or the index of the field for each pattern.
(define-syntax %match-record
  (syntax-rules ()
    ((_ value type ((field pattern) ...) . state)
     (%match value
             (? (lambda (object) (%has-record-type? object type))
                (%field type field pattern) ...)
             . state))))

;; Matches the items of a vector from the index on. From the first repetition, it matches a list.
(define-syntax %match-items
  (syntax-rules ::: (... ___ ..1 **1 =.. *..)
    ((_ value index () (then :::) fail bound)
     (if (= (vector-length value) index) (then ::: bound) fail))
    ((_ value index (item ... . more) . state) (%match-rest value index (item ... . more) . state))
    ((_ value index (item ___ . more) . state) (%match-rest value index (item ... . more) . state))
    ((_ value index (item ..1 . more) . state) (%match-rest value index (item ..1 . more) . state))
    ((_ value index (item **1 . more) . state) (%match-rest value index (item ..1 . more) . state))
    ((_ value index (item =.. . more) . state) (%match-rest value index (item =.. . more) . state))
    ((_ value index (item *.. . more) . state) (%match-rest value index (item *.. . more) . state))
    ((_ value index (item . more) then fail bound)
     (let ((here index))
       (if (< here (vector-length value))
           (%match-next (vector-ref value here) item
                        (%match-items value (+ here 1) more then fail) fail bound)
           fail)))))

;; Matches the rest of a vector as a list.
(define-syntax %match-rest
  (syntax-rules ()
    ((_ value index items . state) (%match-copy (vector->list value index) items items . state))))

;; Matches a list that was copied from a vector, so none of the items may name its place.
(define-syntax %match-copy
  (syntax-rules (set! get! and or ? unquote)
    ((_ copy () . state) (%match-next copy . state))
    ((_ copy ((set! name) . more) . state) (%no-place-in-copy))
    ((_ copy ((get! name) . more) . state) (%no-place-in-copy))
    ((_ copy ((and item ...) . more) . state) (%match-copy copy (item ... . more) . state))
    ((_ copy ((or item ...) . more) . state) (%match-copy copy (item ... . more) . state))
    ((_ copy ((? test item ...) . more) . state) (%match-copy copy (item ... . more) . state))
    ((_ copy ((unquote item) . more) . state) (%match-copy copy (item . more) . state))
    ((_ copy (item . more) . state) (%match-copy copy more . state))))

;; Refuses a `set!` or `get!` pattern that would reach only a copy.
(define-syntax %no-place-in-copy
  (syntax-rules ()
    ((_)
     (syntax-error "in a vector pattern, `set!` and `get!` cannot be repeated, follow a repetition \
                    or be in a quasiquote"))))

;; Searches a tree, depth first, for a part that matches the goal. Each list on the way to it must
;; start with an item that matches the step.
(define-syntax %match-search
  (syntax-rules ()
    ((_ value step goal (once ... many) then fail ((variable seen) ...))
     (let search ((tree value) (retreat (lambda () fail)) (seen '()) ...)
       (let ((descend
              (lambda ()
                (if (pair? tree)
                    (%match-next (car tree) step
                                 (%match-finish
                                  (let try ((rest (cdr tree)))
                                    (if (pair? rest)
                                        (search (car rest) (lambda () (try (cdr rest)))
                                                (cons variable seen) ...)
                                        (retreat))))
                                 (retreat) (once ... ()))
                    (retreat)))))
         (%match tree goal (once ... many)
                 (%match-gathered ((variable seen) ...) then (descend))
                 (descend)))))))

;; Matches from `least` to `most` items, or any number more if `most` is #f. It takes as many as it
;; can, and gives them back until the tail matches.
(define-syntax %match-repeated
  (syntax-rules ()
    ((_ value item least #f () (once ... many) then fail ((variable seen) ...))
     (if (and (list? value) (or (= least 0) (>= (length value) least)))
         (let loop ((rest value) (seen '()) ...)
           (if (pair? rest)
               (%match-next (car rest) item
                            (%match-finish (loop (cdr rest) (cons variable seen) ...))
                            fail (once ... ()))
               (%match-gathered ((variable seen) ...) then fail (once ... many))))
         fail))
    ((_ value item least most tail (once ... many) then fail ((variable seen) ...))
     (if (circular-list? value)
         fail
         (let loop ((rest value) (count 0) (retreat (lambda () fail)) (seen '()) ...)
           (let ((stop (lambda ()
                         (if (< count least)
                             (retreat)
                             (%match rest tail (once ... many)
                                     (%match-gathered ((variable seen) ...) then (retreat))
                                     (retreat))))))
             (if (and (pair? rest) (not (eqv? count most)))
                 (%match-next (car rest) item
                              (%match-finish
                               (loop (cdr rest) (+ count 1) stop (cons variable seen) ...))
                              (stop) (once ... ()))
                 (stop))))))))

;; Goes on with each repeated variable bound to the list of what it matched, or `equal?` to it.
(define-syntax %match-gathered
  (syntax-rules ()
    ((_ () (then ...) fail bound) (then ... bound))
    ((_ ((variable seen) . others) then fail (once ... (many ...)))
     (%if-new-variable variable (once ... (many ...))
                       (let ((variable (reverse seen)))
                         (%match-gathered others then fail (once ... (variable many ...))))
                       (if (equal? variable (reverse seen))
                           (%match-gathered others then fail (once ... (many ...)))
                           fail)))))

;; Goes on with (variable spare) for each new variable of the patterns; each spare is a fresh name.
(define-syntax %match-variables
  (syntax-rules ::: (_ ... ___ ..1 **1 =.. *.. *** quote quasiquote unquote unquote-splicing
                     and or not ? = $ @ set! get!)
    ((% () bound found (then :::)) (then ::: found))
    ((% (_ . rest) . state) (%match-variables rest . state))
    ((% (... . rest) . state) (%match-variables rest . state))
    ((% (___ . rest) . state) (%match-variables rest . state))
    ((% (..1 . rest) . state) (%match-variables rest . state))
    ((% (**1 . rest) . state) (%match-variables rest . state))
    ((% (*** . rest) . state) (%match-variables rest . state))
    ((% ((=.. count . tail) . rest) . state) (%match-variables (tail . rest) . state))
    ((% ((*.. least most . tail) . rest) . state) (%match-variables (tail . rest) . state))
    ((% ((set! name) . rest) . state) (%match-variables (name . rest) . state))
    ((% ((get! name) . rest) . state) (%match-variables (name . rest) . state))
    ((% (() . rest) . state) (%match-variables rest . state))
    ((% ('datum . rest) . state) (%match-variables rest . state))
    ((% (`,pattern . rest) . state) (%match-variables (pattern . rest) . state))
    ((% (`,@pattern . rest) . state) (%match-variables (pattern . rest) . state))
    ((% (`(head . tail) . rest) . state) (%match-variables (`head `tail . rest) . state))
    ((% (`#(item :::) . rest) . state) (%match-variables (`(item :::) . rest) . state))
    ((% (`datum . rest) . state) (%match-variables rest . state))
    ((% ((and pattern :::) . rest) . state) (%match-variables (pattern ::: . rest) . state))
    ((% ((or pattern :::) . rest) . state) (%match-variables (pattern ::: . rest) . state))
    ((% ((not pattern :::) . rest) . state) (%match-variables rest . state))
    ((% ((? test pattern :::) . rest) . state) (%match-variables (pattern ::: . rest) . state))
    ((% ((= procedure pattern) . rest) . state) (%match-variables (pattern . rest) . state))
    ((% (($ type pattern :::) . rest) . state) (%match-variables (pattern ::: . rest) . state))
    ((% ((@ type (field pattern) :::) . rest) . state)
     (%match-variables (pattern ::: . rest) . state))
    ((% (#(pattern :::) . rest) . state) (%match-variables ((_ pattern :::) . rest) . state))
    ((% ((head . tail) . rest) . state) (%match-variables (head tail . rest) . state))
    ((% (atom . rest) (bound :::) (found :::) then)
     (%if-new-variable atom (bound :::)
                       (%match-variables rest (atom bound :::) (found ::: (atom spare)) then)
                       (%match-variables rest (bound :::) (found :::) then)))))
