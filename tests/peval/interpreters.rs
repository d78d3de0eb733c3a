//! Interpreters that are in no paper. Each file defines `(RUN p x)`, and sets
//! PROGRAMS and INPUTS to values for p and x.

use super::common::times;
use super::{Desk, LARGE, SHOW, after};

/// Runs `call` on each input I, and shows its output, its value or error, and the time of all.
fn trial(call: &str) -> String {
    format!(
        "(TIME (PROG (*X I) (SETQ *X INPUTS)
           (WHILE *X (SETQ I (CAR *X)) (PRINT (ERRORSET '{call} T)) (SETQ *X (CDR *X)))))"
    )
}

/// Sets P to the program at that place.
fn program(place: usize) -> String {
    let skip = "(SETQ P (CDR P))".repeat(place);
    format!("(SETQ P PROGRAMS) {skip} (SETQ P (CAR P))")
}

/// Compiles each program on the default machine. Saved and loaded where there is neither
/// PEVAL nor the interpreter, it must behave the same, and be so many times as fast.
fn check(source: &str, gains: &[f64]) {
    let desk = Desk::new();
    let data = &source[source.find("(SETQ INPUTS").unwrap()..];
    let count = after(&desk, &[], data, "(LENGTH PROGRAMS)");
    assert_eq!(count, format!("{}\n", gains.len()));
    let overhead = times(&after(&desk, &[], data, &trial("I")))[0];
    for (place, &least) in gains.iter().enumerate() {
        let setup = format!("{source} {}", program(place));
        let expected = after(&desk, &[], &setup, &trial("(RUN P I)"));
        let compile = format!(
            "{setup} (LOADFNS PEVAL)
            (SETQ *X (SPECIALIZE 'OBJ 'RUN (LIST (CONS 'P P))))
            (ERRORSET (CONS 'SAVEFNS (CONS 'OBJ *X)) T)"
        );
        after(&desk, &[], &compile, "");
        let setup = format!("{data} (LOADFNS OBJ)");
        let actual = after(&desk, &[], &setup, &trial("(OBJ I)"));
        let untimed = |output: &str| output.split("TIME ").next().unwrap().to_owned();
        assert_eq!(untimed(&actual), untimed(&expected), "program {place}");
        let gain = (times(&expected)[0] - overhead) / (times(&actual)[0] - overhead);
        println!("program {place}: {gain:.1} times as fast");
        assert!(gain >= least, "program {place}: {gain}");
    }
}

/// The compiler that self-application makes must give just the code that SPECIALIZE does,
/// in less time, and without the interpreter or the part of PEVAL that reads it.
fn check_compiler(source: &str) {
    let setup = format!(
        "{source} {SHOW} (LOADFNS PEVAL) {} (SETQ KNOWN (LIST (CONS 'P P)))
        (SPECIALIZE 'COMPILE 'SPECIALIZE '((F . RUN)))",
        program(1)
    );
    let input = "(SEE (TIME (SPECIALIZE 'OBJ 'RUN KNOWN)))
        (MAPC '(RUN EV OP EXEC NTH SPECIALIZE PE-EVAL PE-CALL) 'PUTD)
        (SEE (TIME (COMPILE 'OBJ KNOWN)))";
    let output = after(&Desk::new(), LARGE, &setup, input);
    let code = output.lines().filter(|line| line.starts_with("(OBJ"));
    let code: Vec<_> = code.collect();
    let (specialised, compiled) = code.split_at(code.len() / 2);
    assert!(!specialised.is_empty(), "{output}");
    assert_eq!(specialised, compiled);
    assert!(matches!(times(&output)[..], [slow, fast] if fast < slow));
}

macro_rules! interpreters {
    ($($name:ident: $gains:expr,)*) => {$(
        #[test]
        fn $name() {
            check(include_str!(concat!(stringify!($name), ".lsp")), &$gains);
        }
    )*};
}

// A gain under 5 marks a program whose interpreter partly remains, or costs little.
interpreters! {
    alist: [5.0; 6],
    automaton: [1.0; 2],
    basic: [5.0; 3],
    closures: [5.0; 2],
    forth: [5.0, 5.0, 1.0],
    lisp: [5.0, 1.0, 1.0],
    names: [5.0; 3],
    patterns: [2.0; 4],
    prog: [4.0],
    regex: [2.0; 2],
    registers: [4.0],
    stack: [5.0; 4],
    structured: [5.0; 4],
    table: [0.9],
    tape: [2.0, 5.0, 2.0],
    turing: [4.0; 2],
}

#[test]
fn a_recursive_interpreter_becomes_a_compiler() {
    check_compiler(include_str!("alist.lsp"));
}

#[test]
fn a_looping_interpreter_becomes_a_compiler() {
    check_compiler(include_str!("stack.lsp"));
}
