//! Powers, roots, transcendental functions, and the parts of complex numbers.

use super::operands::{Complex, Real};
use crate::diagnostic::{Cause, Fault};
use crate::heap::Value;
use crate::machine::Builtin;
use crate::number::Number;

pub const BUILTINS: &[Builtin] = &[
    builtin!("expt", "The base raised to the power.", |machine, base: Complex, power: Complex| {
        machine.heap.check_number(base.power_bytes(&power))?;
        // R6RS counts a negative power of zero among the things that we may be unable to do.
        base.expt(&power).map_err(|error| Fault::from(error).because(Cause::Restriction))?
    }),
    builtin!("sqrt", "The principal square root, exact if it can be.", |_, z: Complex| match *z {
        Number::Float(x) if x >= 0.0 => Number::Float(x.sqrt()),
        _ => z.sqrt()?,
    })
    .inlined(&[fast_path!(Value, unary, |_, z| Value::try_flonum(
        z.as_flonum().filter(|&x| x >= 0.0)?.sqrt()
    ))]),
    builtin!("exp", "e raised to the power z.", |_, z: Complex| z.exp()),
    builtin!(
        "log",
        "The logarithm of z, which is the natural one unless a base is given.",
        |_, z: Complex, base: Option<Complex>| match (&*z, base) {
            (Number::Float(x), None) if *x > 0.0 => Number::Float(x.ln()),
            (_, None) => z.log()?,
            (_, Some(base)) => z.log_base(&base)?,
        }
    ),
    builtin!("sin", "The sine of an angle in radians.", |_, z: Complex| z.sin()),
    builtin!("cos", "The cosine of an angle in radians.", |_, z: Complex| z.cos()),
    builtin!("tan", "The tangent of an angle in radians.", |_, z: Complex| z.tan()),
    builtin!("asin", "The arcsine, in radians.", |_, z: Complex| z.asin()),
    builtin!("acos", "The arccosine, in radians.", |_, z: Complex| z.acos()),
    builtin!(
        "atan",
        "The arctangent of y, or the angle of the point (x, y), in radians.",
        |_, y: Complex, x: Option<Real>| match x {
            None => y.atan(),
            Some(x) => y.atan2(&x)?,
        }
    ),
    builtin!(
        "make-rectangular",
        "The number with these real and imaginary parts.",
        |_, real: Real, imaginary: Real| Number::rectangular(real.clone(), imaginary.clone())?
    ),
    builtin!(
        "make-polar",
        "The number with this magnitude and angle.",
        |_, magnitude: Real, angle: Real| Number::polar(&magnitude, &angle)?
    ),
    builtin!("real-part", "The real part of a number.", |_, z: Complex| z.parts().0.into_owned())
        .inlined(&[fast_path!(Value, unary, |_, z| Value::try_flonum(z.as_complex()?.0))]),
    builtin!("imag-part", "The imaginary part of z.", |_, z: Complex| z.parts().1.into_owned())
        .inlined(&[fast_path!(Value, unary, |_, z| Value::try_flonum(z.as_complex()?.1))]),
    builtin!("magnitude", "The distance of a number from zero.", |_, z: Complex| z.magnitude()?),
    builtin!("angle", "The direction of z from zero, from -pi to pi.", |_, z: Complex| {
        z.angle()?
    }),
];
