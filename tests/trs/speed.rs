//! The paper's APPEND experiment, by the period clock.

use super::common::times;
use super::{APP, Desk, PAIR_APP, after};

const PLAIN: &str = "(DEFINE (PLAIN (LAMBDA (X Y)
    (COND ((NULL X) Y) (T (CONS (CAR X) (PLAIN (CDR X) Y)))))))";

/// The speeds of the rules on conses and on PAIR, as fractions of plain LISP's.
fn speeds(length: usize) -> [f64; 2] {
    let lists = format!(
        "(SETQ L NIL) (SETQ P NIL)
        (REPEAT (SETQ L (CONS 1 L)) (SETQ P (PAIR 1 P)) (EQ (LENGTH L) {length}))"
    );
    let input = ["(PLAIN L L)", "(APP L L)", "(PAP P P)"]
        .map(|call| format!("(ATOM (TIME {call}))"))
        .concat();
    let output = after(&Desk::new(), &[], &[PLAIN, APP, PAIR_APP, &lists], &input);
    let times = times(&output);
    assert_eq!(times.len(), 3, "{output}");
    [times[0] / times[1], times[0] / times[2]]
}

#[test]
fn append_by_rules_keeps_two_thirds_of_the_speed_on_conses_and_a_fifth_on_pair() {
    for length in [100, 500] {
        let [conses, pairs] = speeds(length);
        assert!(conses >= 2.0 / 3.0, "{conses} at length {length}");
        assert!(pairs >= 1.0 / 5.0, "{pairs} at length {length}");
    }
}
