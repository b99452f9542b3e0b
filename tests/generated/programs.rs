//! A seeded generator of well-formed programs that always end.
//!
//! Each expression is generated for a type, so that most programs run a long way, and is now and
//! then given the wrong one, so that errors arise everywhere. What a program prints is fixed by
//! R7RS and left-to-right evaluation.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// What every program starts with.
pub const PRELUDE: &str = r"
(define (plain x)
  (cond ((pair? x) (cons (plain (car x)) (plain (cdr x))))
        ((and (number? x) (inexact? x)) (list 'inexact (if (< -1e308 x 1e308) (exact x) 'huge)))
        ((or (number? x) (symbol? x) (boolean? x) (null? x)) x)
        (else 'other)))
(define (note x) (write (plain x)) (newline) x)
(define-record-type <point> (point* x y) point? (x x-of set-x!) (y y-of))
(define (point a b) (point* a b))
;; In Guile a type of R7RS cannot be a parent, so there a plain point stands for each descendant.
(cond-expand
  (guile (define (make-pixel x y shade) (point* x y))
         (define (make-dot x) (point* x (+ x 1))))
  (else (define-record-type pixel (parent <point>) (fields shade))
        (define-record-type dot
          (parent pixel)
          (protocol (lambda (new) (lambda (x) ((new x (+ x 1) 0))))))))
(define saved #f)
(define reentries 0)
(define (reenter x)
  (if (and saved (< reentries 3))
      (begin (set! reentries (+ reentries 1)) (saved x))
      x))
;; R7RS does not say what re-entering the init of a definition does.
(define may-reenter #t)
(define (without-reentry thunk)
  (let ((outer may-reenter))
    (dynamic-wind (lambda () (set! may-reenter #f)) thunk (lambda () (set! may-reenter outer)))))
(define (change! form) (eval form (interaction-environment)) 0)
(define setting (make-parameter 1))
(define total 0)
(define scale 3)
(define-syntax with-it
  (lambda (form)
    (syntax-case form ()
      ((keyword value body) #`(let ((#,(datum->syntax #'keyword 'it) value)) body)))))
(define-syntax it-plus (syntax-rules () ((_ value more) (with-it value (+ it more)))))
(define-syntax backwards
  (lambda (form)
    (syntax-case form ()
      ((_ operator operand ...)
       (with-syntax (((name ...) (generate-temporaries #'(operand ...))))
         #`(let* ((name operand) ...) (operator #,@(reverse #'(name ...)))))))))
(define-syntax negated (identifier-syntax (_ (- total)) ((set! _ n) (set! total (- n)))))
(define-syntax-parameter bias (identifier-syntax 0))
";

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Number,
    List,
    Vector,
    Point,
    /// From so many numbers to a number.
    Procedure(usize),
}

#[derive(Clone)]
struct Variable {
    name: String,
    of: Type,
    is_assignable: bool,
}

pub struct Generator {
    random: Xoshiro256PlusPlus,
    scope: Vec<Variable>,
    names_made: usize,
    /// Whether the code so far may be a leaf: nothing but primitives and other leaves.
    is_leaf: bool,
}

pub fn program(seed: u64) -> String {
    let random = Xoshiro256PlusPlus::seed_from_u64(seed);
    Generator { random, scope: Vec::new(), names_made: 0, is_leaf: false }.program()
}

impl Generator {
    fn below(&mut self, limit: usize) -> usize {
        self.random.next_u32() as usize % limit
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    fn several(&mut self, count: usize, mut make: impl FnMut(&mut Self) -> String) -> String {
        (0..count).map(|_| make(self)).collect::<Vec<_>>().join(" ")
    }

    fn name(&mut self) -> String {
        self.names_made += 1;
        format!("v{}", self.names_made)
    }

    fn bind(&mut self, name: &str, of: Type, is_assignable: bool) {
        self.scope.push(Variable { name: name.into(), of, is_assignable });
    }

    fn bind_new(&mut self, of: Type) -> String {
        let name = self.name();
        self.bind(&name, of, !matches!(of, Type::Procedure(_)));
        name
    }

    fn scoped(&mut self, make: impl FnOnce(&mut Self) -> String) -> String {
        let outer = self.scope.len();
        let text = make(self);
        self.scope.truncate(outer);
        text
    }

    fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let candidates: Vec<_> =
            self.scope.iter().filter(|variable| fits(variable)).cloned().collect();
        // Recent variables are the likelier, as in real programs.
        let from = if self.below(2) == 0 { 0 } else { candidates.len().saturating_sub(3) };
        (!candidates.is_empty()).then(|| self.pick(&candidates[from..]))
    }

    fn any_type(&mut self) -> Type {
        let procedure = Type::Procedure(self.below(3));
        self.pick(&[
            Type::Number,
            Type::Number,
            Type::Number,
            Type::List,
            Type::Vector,
            Type::Point,
            procedure,
        ])
    }

    fn program(&mut self) -> String {
        self.bind("total", Type::Number, true);
        self.bind("scale", Type::Number, false);
        let mut text = String::new();
        for index in 0..6 {
            self.is_leaf = index < 3;
            let (name, count) = (format!("g{index}"), self.below(if self.is_leaf { 3 } else { 7 }));
            text += &format!(
                "(define {name} {})\n",
                self.lambda(count, if self.is_leaf { 2 } else { 3 })
            );
            self.bind(&name, Type::Procedure(count), false);
        }
        for _ in 0..3 {
            let body = self.number(5);
            text += &format!("(set! saved #f)\n(note (guard (e (#t 'failed)) {body}))\n");
        }
        text + "(note total)\n"
    }

    fn lambda(&mut self, count: usize, depth: usize) -> String {
        self.scoped(|this| {
            let parameters = this.several(count, |this| this.bind_new(Type::Number));
            format!("(lambda ({parameters}) {})", this.number(depth))
        })
    }

    /// Replaces each capital letter of a template: `N`umber, `L`ist, `V`ector, `P`oint, `T`est,
    /// or `K` for a literal.
    fn fill(&mut self, templates: &[&str], depth: usize) -> String {
        let mut text = String::new();
        for character in self.pick(templates).chars() {
            let depth = self.below(depth.max(1)).max(self.below(depth.max(1)));
            match character {
                'N' => text += &self.number(depth),
                'L' => text += &self.expression(Type::List, depth),
                'V' => text += &self.expression(Type::Vector, depth),
                'P' => text += &self.expression(Type::Point, depth),
                'T' => text += &self.test(depth),
                'K' => text += self.pick(LITERALS),
                other => text.push(other),
            }
        }
        text
    }

    fn expression(&mut self, of: Type, depth: usize) -> String {
        if (depth == 0 || self.below(3) == 0)
            && let Some(found) = self.variable(|variable| variable.of == of)
        {
            return found.name;
        }
        match of {
            Type::Number => self.number(depth),
            Type::List if depth == 0 => self.fill(&["'(1 2 3)", "'(K K)"], 0),
            Type::List => self.fill(
                &["(cons N L)", "(cdr (cons N L))", "(list N N N)", "(if T L L)", "(cdr L)"],
                depth,
            ),
            Type::Vector => self.fill(&["(vector N N)", "(make-vector 2 N)"], depth),
            Type::Point => self.fill(
                &["(point N N)", "(point* N N)", "(make-pixel N N N)", "(make-dot N)"],
                depth,
            ),
            Type::Procedure(count) => self.lambda(count, depth.saturating_sub(1)),
        }
    }

    fn test(&mut self, depth: usize) -> String {
        let simple =
            ["(< N N)", "(>= N N)", "(= N N)", "(zero? N)", "(null? L)", "(pair? L)", "(> N 1)"];
        let compound =
            ["(not T)", "(and T T)", "(or T T)", "(if T T T)", "(point? P)", "(<= N N (- N))"];
        if depth > 0 && self.below(3) == 0 {
            self.fill(&compound, depth)
        } else {
            self.fill(&simple, depth)
        }
    }

    fn number(&mut self, depth: usize) -> String {
        if depth == 0 {
            return match (self.below(400), self.variable(|variable| variable.of == Type::Number)) {
                (0, _) => "'wrong".into(),
                (100.., Some(variable)) => variable.name,
                _ => self.pick(LITERALS).into(),
            };
        }
        match self.below(if self.is_leaf { 7 } else { 17 }) {
            0..4 => self.fill(PRIMITIVES, depth),
            4 | 5 | 7 => self.call(depth),
            6 | 8 => self.binding(depth),
            9 | 10 => self.looping(depth),
            11 => self.definitions(depth),
            12 => self.assignment(depth),
            13 => self.escape(depth),
            _ => self.fill(CONTROL, depth),
        }
    }

    fn call(&mut self, depth: usize) -> String {
        let Some(Variable { name, of: Type::Procedure(count), .. }) =
            self.variable(|variable| matches!(variable.of, Type::Procedure(_)))
        else {
            return self.fill(PRIMITIVES, depth);
        };
        let count = count + (self.below(100) == 0) as usize;
        let arguments = self.several(count, |this| this.fill(OPERANDS, depth));
        match self.below(8) {
            0 if !self.is_leaf => format!("(apply {name} (list {arguments}))"),
            _ => format!("({name} {arguments})"),
        }
    }

    fn binding(&mut self, depth: usize) -> String {
        let types: Vec<Type> = (0..=self.below(3)).map(|_| self.any_type()).collect();
        let inits: Vec<String> = types.iter().map(|&of| self.expression(of, depth - 1)).collect();
        self.scoped(|this| {
            let bindings = types
                .iter()
                .zip(inits)
                .map(|(&of, init)| format!("({} {init})", this.bind_new(of)));
            let bindings: String = bindings.collect();
            format!("(let ({bindings}) {})", this.number(depth - 1))
        })
    }

    /// A named `let` that counts down or walks a list, and calls itself in tail position or not.
    fn looping(&mut self, depth: usize) -> String {
        let (name, index, count) = (self.name(), self.name(), self.below(6));
        let (start, is_done, step) = self.pick(&[
            ("2", "(= # 0)", "(- # 1)"),
            ("0", "(>= # 2)", "(+ # 1)"),
            ("2", "(or (< # 1) (> # 5))", "(- # 1)"),
            ("0", "(> # 1)", "(+ # 1)"),
            ("2.0", "(not (> # 0))", "(- # 1)"),
            ("'(1 2)", "(null? #)", "(cdr #)"),
            ("'(1 2)", "(not (pair? #))", "(cdr #)"),
        ]);
        let inits: Vec<String> = (0..count).map(|_| self.number(depth / 2)).collect();
        self.scoped(|this| {
            this.bind(
                &index,
                if start.starts_with('\'') { Type::List } else { Type::Number },
                false,
            );
            let bindings: String = inits
                .iter()
                .map(|init| format!("({} {init})", this.bind_new(Type::Number)))
                .collect();
            let mut again = || {
                let arguments = this.several(count, |this| this.fill(OPERANDS, depth - 1));
                format!("({name} {} {arguments})", step.replace('#', &index))
            };
            let (first, second) = (again(), again());
            let shapes = ["@", "@", "(if T @ $)", "(begin N @)", "(+ N @)", "(let ((unused N)) @)"];
            let more = this.fill(&shapes, depth - 1).replace('@', &first).replace('$', &second);
            let (is_done, result) = (is_done.replace('#', &index), this.number(depth - 1));
            format!("(let {name} (({index} {start}) {bindings}) (if {is_done} {result} {more}))")
        })
    }

    /// A body with two procedures that call each other, and may use a value defined after them.
    fn definitions(&mut self, depth: usize) -> String {
        let (ping, pong, init) = (self.name(), self.name(), self.number(depth - 1));
        self.scoped(|this| {
            let value = this.bind_new(Type::Number);
            let [first, second] = [(&ping, &pong), (&pong, &ping)].map(|(name, other)| {
                this.scoped(|this| {
                    let parameter = this.bind_new(Type::Number);
                    let (result, next) = (this.number(depth - 1), this.fill(OPERANDS, depth - 1));
                    format!("(define ({name} n {parameter}) (if (= n 0) {result} ({other} (- n 1) {next})))")
                })
            });
            let uses = [format!("({ping} 3 N)"), format!("(+ ({ping} 1 N) ({pong} 2 N))"), format!("(car (map {pong} '(1) '(K)))")];
            let body = this.fill(&uses.each_ref().map(String::as_str), depth - 1);
            format!("(let () {first} (define {value} (without-reentry (lambda () {init}))) {second} {body})")
        })
    }

    fn assignment(&mut self, depth: usize) -> String {
        let variable = self.variable(|variable| variable.is_assignable).expect("`total` is");
        let value = self.expression(variable.of, depth - 1);
        format!("(begin (set! {} {value}) {})", variable.name, self.number(depth - 1))
    }

    fn escape(&mut self, depth: usize) -> String {
        let name = self.name();
        let body = format!("(call/cc (lambda ({name}) (+ N (if T ({name} N) N))))");
        self.fill(&[&body], depth)
    }
}

const LITERALS: &[&str] = &[
    "0",
    "1",
    "1",
    "2",
    "2",
    "3",
    "-1",
    "7",
    "-12",
    "100",
    "1/2",
    "2.5",
    "-0.75",
    "1e40",
    "2147483648",
    "2305843009213693951",
    "-2305843009213693952",
    "9223372036854775807",
];

const OPERANDS: &[&str] = &["N", "N", "N", "(+ N 1)", "(- N 2)", "(+ N N)", "(car L)"];

const PRIMITIVES: &[&str] = &[
    "(+ N N)",
    "(- N N)",
    "(+ N 1)",
    "(- N 1)",
    "(* N 3)",
    "(* -2 N)",
    "(+ N N N)",
    "(- N (* N 3))",
    "(+ (x-of P) N)",
    "(if (< (- N N) N) N N)",
    "(- N)",
    "(abs N)",
    "(/ N 4)",
    "(max N N)",
    "(min N 5 N)",
    "(car L)",
    "(cadr L)",
    "(length L)",
    "(vector-ref V 1)",
    "(x-of P)",
    "(y-of P)",
    "(if T N N)",
    "(if T N N)",
    "(or (and T N) N)",
    "(modulo (exact (floor N)) 7)",
    "(quotient (exact (round N)) -3)",
    "(if (< N 1000) N (error \"too large\"))",
];

const CONTROL: &[&str] = &[
    "(note N)",
    "(begin (note N) N)",
    "(begin (vector-set! V 1 N) N)",
    "(begin (set-x! P N) N)",
    "(case N ((0 1) N) ((2 3 7 -1 100 4 5 6 8) N) ((9223372036854775807 2.5) N) (else N))",
    "(cond ((and T N) => (lambda (found) (+ found 1))) (T N) (else N))",
    "(guard (e (#t N)) N)",
    "(guard (e ((number? e) e)) (+ N (if T (raise 5) N)))",
    "(with-exception-handler (lambda (e) (if (number? e) 4 (raise e))) (lambda () (+ N (raise-continuable 1))))",
    "(dynamic-wind (lambda () (note 'in)) (lambda () N) (lambda () (note 'out)))",
    "(parameterize ((setting N)) (+ N (setting)))",
    "(call/cc (lambda (k) (let ((value N)) (when may-reenter (set! saved k)) value)))",
    "(reenter N)",
    "(let-values (((a b . c) (values N N N))) (+ a b (car c)))",
    "(call-with-values (lambda () (values N N)) -)",
    "((lambda (a . rest) (apply + a rest)) N N N)",
    "(force (delay N))",
    "(with-it N (+ N it (it-plus N it)))",
    "(backwards - N N N)",
    "(begin (set! negated N) (+ negated bias))",
    "(let ((n N)) (syntax-parameterize ((bias (identifier-syntax n))) (let ((n N)) (+ n bias))))",
    "(let ((n N)) (let-syntax ((m (lambda (n) #'(+ 1 total)))) (let ((+ -)) (+ n (m)))))",
    "(apply + `(1 (unquote-splicing L L) (unquote N N)))",
    "(+ N (change! '(define scale K)) N)",
    "(+ N (change! '(define abs -)) N)",
    "(+ N (change! '(set! max min)) N)",
    "(+ N (change! '(define (point a b) (point* b a))) N)",
];
