//! What the interactive terminals add to an error: a guess at what was meant.

use crate::devices::bundled;
use crate::error::{Error, ErrorKind};
use crate::memory::{Function, Memory};

/// The names that other LISPs use, and ours.
const ELSEWHERE: [(&str, &str); 14] = [
    ("DEFUN", "DEFINE"),
    ("DE", "DEFINE"),
    ("DEFINEQ", "DEFINE"),
    ("IF", "COND"),
    ("+", "PLUS"),
    ("-", "DIFFERENCE"),
    ("*", "TIMES"),
    ("/", "QUOTIENT"),
    ("<", "LESSP"),
    (">", "GREATERP"),
    ("=", "EQUAL"),
    ("PP", "PRETTY_PRINT"),
    ("EXIT", "LOGOUT"),
    ("QUIT", "LOGOUT"),
];

pub fn hint(mem: &Memory, error: &Error) -> Option<String> {
    let name = error.detail.as_str();
    let elsewhere = ELSEWHERE.iter().find(|&&(theirs, _)| theirs == name);
    let ours = elsewhere.map(|&(_, ours)| ours);
    match error.kind {
        ErrorKind::UndefinedFunction if ["LAMBDA", "NLAMBDA"].contains(&name) => Some(format!(
            "To pass a function, write (FUNCTION ({name} ...))."
        )),
        ErrorKind::UndefinedFunction => {
            if let (Some(image), None) = (image_defining(name), ours) {
                return Some(format!("(LOADFNS {image}) defines {name}."));
            }
            Some(format!(
                "Did you mean {}?",
                ours.or_else(|| nearest(mem, name))?
            ))
        }
        ErrorKind::UnboundAtom => {
            let command = ours.unwrap_or(name);
            (["HELP", "LOGOUT"].contains(&command)).then(|| format!("Did you mean ({command})?"))
        }
        _ => None,
    }
}

/// The bundled image to load for a function, which may be in one of its parts.
fn image_defining(function: &str) -> Option<String> {
    let part = bundled::programs().find(|part| part.description(function).is_some())?;
    let wholes = bundled::whole_programs().filter(|whole| part.name.starts_with(whole.name));
    let whole = wholes.max_by_key(|whole| whole.name.len())?;
    Some(whole.name.to_uppercase())
}

/// The defined function that is fewest slips of the finger away, if it is near enough.
fn nearest<'a>(mem: &'a Memory, name: &str) -> Option<&'a str> {
    let slips_allowed = match name.chars().count() {
        0..=2 => return None,
        3..=5 => 1,
        _ => 2,
    };
    let defined = mem
        .symbols()
        .filter(|&atom| mem.function(atom) != Function::None);
    defined
        .map(|atom| (strsim::osa_distance(name, mem.name(atom)), mem.name(atom)))
        .filter(|&(slips, _)| (1..=slips_allowed).contains(&slips))
        .min_by_key(|&(slips, known)| (slips, known.len().abs_diff(name.len())))
        .map(|(_, known)| known)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::with_machine;

    #[test]
    fn slips_and_foreign_names_get_a_hint() {
        with_machine(|m| {
            let udf = |name: &str| hint(&m.mem, &ErrorKind::UndefinedFunction.because(name));
            assert_eq!(udf("APEND").unwrap(), "Did you mean APPEND?");
            assert_eq!(udf("CNOS").unwrap(), "Did you mean CONS?");
            assert_eq!(udf("DEFUN").unwrap(), "Did you mean DEFINE?");
            assert_eq!(udf("TARAI").unwrap(), "(LOADFNS CONTEST) defines TARAI.");
            assert_eq!(udf("XYZZY"), None);
            assert!(udf("LAMBDA").unwrap().contains("(FUNCTION (LAMBDA"));
            assert_eq!(
                udf("BIT-CUTS").unwrap(),
                "(LOADFNS CONTEST) defines BIT-CUTS."
            );
            assert_eq!(image_defining("EX-APPEND").unwrap(), "EXAMPLES");
            let quit = ErrorKind::UnboundAtom.because("QUIT");
            assert_eq!(hint(&m.mem, &quit).unwrap(), "Did you mean (LOGOUT)?");
        });
    }
}
