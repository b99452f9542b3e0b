//! How a built-in declares a fast path.
//!
//! A *fast path* is a few instructions that the analyzer puts into a node in place of a call. It
//! handles the common cases, and gives `None` for all others, errors included. The node then calls
//! the built-in itself, which therefore alone defines what the procedure means. So a fast path that
//! gives `None` must have changed nothing.
//!
//! ```text
//! builtin!("car", "The first part of a pair.", |_, pair: Pair| pair.car())
//!     .inlined(&[fast_path!(Value, unary, |_, pair| Some(pair.as_pair()?.car()))])
//! ```
//!
//! A fast path should call nothing that is not inlined, or its node must save registers. It
//! allocates with `try_cons` and `try_object`, and stores with `try_store`, which have no slow
//! path.

/// `fast_path!(Shape, method, |machine, arguments...| result)`
///
/// The result is an `Option` of a `Value` for the shapes `Value` and `Action`, of a `bool` for
/// `Test`, and of `()` for `Effect`. The method is the one of `Template` that reads the arguments:
///
/// | Method | Arguments |
/// |---|---|
/// | `unary`, `binary`, `ternary` | one, two or three |
/// | `plain_binary` | two, for work that is long beside the reading of them |
/// | `numeric` | two, the second of which is often a constant fixnum |
/// | `sparing` | the same, for an operation that is too rare to be worth as much code |
/// | `fold`, `sparing_fold` | two or more, which it combines two at a time from the left |
/// | `variadic(fewest)` | that many or more, given to the closure as one `Items` |
macro_rules! fast_path {
    ($shape:ident, $method:ident $(($fewest:literal))?,
     |$machine:tt $(, $argument:ident)+| $body:expr $(,)?) => {
        const {
            $crate::machine::FastPath {
                arguments: fast_path!(@counts $method $($fewest)?),
                shape: $crate::machine::Shape::$shape,
                folds: fast_path!(@folds $method),
                operation: None,
                build: |template| {
                    fast_path!(@apply template, $method,
                        #[inline(always)]
                        |$machine $(, $argument)+| -> Option<fast_path!(@result $shape)> { $body },
                    )
                },
            }
        }
    };
    (@folds fold) => { true };
    (@folds sparing_fold) => { true };
    (@folds $method:ident) => { false };
    (@apply $template:ident, fold, $($operation:tt)+) => { $template.numeric($($operation)+) };
    (@apply $template:ident, sparing_fold, $($operation:tt)+) => { $template.sparing($($operation)+) };
    (@apply $template:ident, $method:ident, $($operation:tt)+) => {
        $template.$method($($operation)+)
    };
    (@counts sparing) => { 2..=2 };
    (@counts sparing_fold) => { fast_path!(@counts variadic 2) };
    (@counts unary) => { 1..=1 };
    (@counts binary) => { 2..=2 };
    (@counts plain_binary) => { 2..=2 };
    (@counts numeric) => { 2..=2 };
    (@counts ternary) => { 3..=3 };
    (@counts fold) => { fast_path!(@counts variadic 2) };
    (@counts variadic $fewest:literal) => {
        $fewest..=$crate::machine::nodes::Template::MAX_ARGUMENTS
    };
    (@result Value) => { $crate::heap::Value };
    (@result Action) => { $crate::heap::Value };
    (@result Test) => { bool };
    (@result Effect) => { () };
}

/// `predicate!("name", "What it tests.", |object| test)` declares a built-in that takes any one
/// value and gives a boolean. The test cannot fail, so it serves as its own fast path.
macro_rules! predicate {
    ($name:literal, $documentation:literal, |$object:ident| $test:expr $(,)?) => {
        builtin!($name, $documentation, |_, $object: $crate::heap::Value| $test)
            .inlined(&[fast_path!(Test, unary, |_, $object| Some($test))])
    };
}
