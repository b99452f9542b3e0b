//! In a program of thousands of procedures, the later ones stay packed until they are used.

use barani::Interpreter;

fn after_many_definitions() -> Interpreter {
    let scheme = Interpreter::new();
    let definitions: String = (0..4200).map(|n| format!("(define (f{n}) {n})\n")).collect();
    scheme.run(definitions).unwrap();
    scheme
}

fn written(scheme: &Interpreter, code: &str) -> String {
    scheme.eval::<barani::Value>(code).unwrap().to_string()
}

#[test]
fn every_form_means_the_same_at_the_first_call_and_at_later_ones() {
    let scheme = after_many_definitions();
    let code = "
        (define calls 0)
        (define (straight x . more)
          (set! calls (+ calls 1))
          (let-values (((a . rest) (values x 1 2)))
            (let ((b (or (and (pair? more) (car more)) 'none)))
              (set! a (case a ((1 2) 'small) ((2.5) \"float\") (else '(other))))
              (list a b rest))))
        (define (looping n) (do ((i 0 (+ i 1)) (all '() (cons (lambda () i) all))) ((= i n) all)))
        (list (straight 1) (straight 2.5 'x) (straight 9) calls
              (map (lambda (n) (map (lambda (get) (get)) (looping n))) '(2 1)))";
    let expected = r#"((small none (1 2)) ("float" x (1 2)) ((other) none (1 2)) 3 ((1 0) (0)))"#;
    assert_eq!(written(&scheme, code), expected);
}

#[test]
fn a_quotation_is_the_same_object_at_each_call() {
    let scheme = after_many_definitions();
    assert_eq!(written(&scheme, "(define (table) '(1 2)) (eq? (table) (table))"), "#t");
}

#[test]
fn a_redefinition_reaches_code_that_has_inlined_the_procedure() {
    let scheme = after_many_definitions();
    let code = "
        (define (sum) (do ((i 0 (+ i 1)) (total 0 (+ total (f4199)))) ((= i 2) total)))
        (define before (list (sum) (sum)))
        (define (f4199) 1)
        (list before (sum))";
    assert_eq!(written(&scheme, code), "((8398 8398) 2)");
}

#[test]
fn an_error_has_the_same_place_at_each_call() {
    let scheme = after_many_definitions();
    scheme.run("(define (head-of items)\n  (+ 1 (car items)))").unwrap();
    for _ in 0..3 {
        let error = scheme.run("(head-of 5)").unwrap_err();
        let span = error.span().unwrap();
        assert_eq!((span.text(), span.line()), ("(car items)", 2));
    }
}
