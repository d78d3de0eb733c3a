//! Whatever is printed about a random function agrees with running that function.

use proptest::prelude::*;
use proptest::sample::select;

use crate::common::{seeded, talk};
use crate::notation::{clauses, form};

const HELPERS: &str = "(DEFINE
  (TWO (LAMBDA (N) (PLUS N N)))
  (MAX (LAMBDA (M N) (COND ((LESSP M N) N) (T M))))
  (SNC (LAMBDA (L E) (COND ((NULL L) (LIST E)) (T (CONS (CAR L) (SNC (CDR L) E)))))))";

/// `(F X A)`, which recurs on X, with some values for its arguments.
#[derive(Debug)]
struct Subject {
    body: String,
    xs: &'static [&'static str],
    a: &'static str,
}

type Text = BoxedStrategy<String>;

/// One of `shapes`, with its `$` and `#` filled in.
fn filled(shapes: &'static [&str], first: &Text, second: &Text) -> Text {
    (select(shapes), first.clone(), second.clone())
        .prop_map(|(shape, x, y)| shape.replace('$', &x).replace('#', &y))
        .boxed()
}

fn one_of(forms: &'static [&str]) -> Text {
    select(forms).prop_map(String::from).boxed()
}

fn numbers(leaves: Text) -> Text {
    const SHAPES: &[&str] = &[
        "(PLUS $ #)",
        "(PLUS $ 1 #)",
        "(DIFFERENCE $ #)",
        "(TIMES $ #)",
        "(QUOTIENT $ 2)",
        "(ADD1 $)",
        "(SUB1 $)",
        "(MINUS $)",
        "(TWO $)",
        "(MAX $ #)",
        "(COND ((GREATERP $ 2) #) (T 1))",
        "(COND ((EQUAL $ #) 2) (T A))",
        "((LAMBDA (A) (PLUS A #)) $)",
    ];
    (leaves.prop_recursive(2, 5, 2, |inner| filled(SHAPES, &inner, &inner))).boxed()
}

fn lists(leaves: Text, elements: Text) -> Text {
    const JOINS: &[&str] = &[
        "(APPEND $ #)",
        "(REVERSE $)",
        "(CDR $)",
        "(COND ((NULL $) A) (T #))",
        "(CONS (LENGTH $) #)",
    ];
    const ADDS: &[&str] = &["(CONS # $)", "(APPEND $ (LIST #))", "(SNC $ #)"];
    let grown = move |inner: Text| {
        prop_oneof![
            filled(JOINS, &inner, &inner),
            filled(ADDS, &inner, &elements)
        ]
    };
    leaves.prop_recursive(2, 5, 2, grown).boxed()
}

fn numeric_recursion() -> impl Strategy<Value = Subject> {
    const FRAMES: &[&str] = &[
        "(COND ((ZEROP X) $) ((EQ X 1) 1) (T #))",
        "(COND ((OR (EQUAL 1 X) (ZEROP X)) $) (T #))",
        "(COND ((LESSP X 2) $) (T #))",
        "(COND ((GREATERP X 1) #) (T $))",
        "(COND ((NOT (MINUSP (DIFFERENCE X 3))) #) (T $))",
    ];
    const CALLS: &[&str] = &["(F (SUB1 X) $)", "(F (DIFFERENCE X 2) #)"];
    let plain = numbers(one_of(&["X", "A", "0", "1", "3", "-2"]));
    let leaves = prop_oneof![1 => one_of(&["X", "2"]), 2 => filled(CALLS, &plain, &plain)];
    filled(FRAMES, &plain, &numbers(leaves.boxed())).prop_map(|body| Subject {
        body,
        xs: &["0", "1", "2", "3", "4", "6"],
        a: "2",
    })
}

fn list_recursion() -> impl Strategy<Value = Subject> {
    const FRAMES: &[&str] = &[
        "(COND ((NULL X) $) (T #))",
        "(COND (X #) (T $))",
        "(COND ((ATOM X) $) (T #))",
        "(COND ((NULL X) NIL) ((NULL (CDR X)) $) (T #))",
        "(COND ((NULL X) $) ((LESSP (CAR X) 3) (F (CDR X) A)) (T #))",
    ];
    const CALLS: &[&str] = &["(F (CDR X) $)", "(F (CDR X) A)", "(F (CDDR X) #)"];
    let elements = one_of(&["(CAR X)", "7", "(TWO (CAR X))", "(LIST (CAR X))"]);
    let base = lists(one_of(&["A", "NIL", "X", "'(8 9)"]), one_of(&["5"]));
    let plain = lists(one_of(&["A", "X"]), elements.clone());
    let step = lists(filled(CALLS, &plain, &plain), elements);
    filled(FRAMES, &base, &step).prop_map(|body| Subject {
        body,
        xs: &["NIL", "'(4)", "'(1 5)", "'(6 2 3)", "'(3 1 4 1 5)"],
        a: "'(0 6)",
    })
}

/// The forms that a printed result claims are equal to `(F X A)`, each after the
/// assignments that it is claimed for.
fn claims(generator: &str, printed: &str, subject: &Subject) -> Vec<String> {
    let on_each_x = |form: String| {
        let xs = subject.xs.iter();
        xs.map(|x| format!("(SETQ X {x}) {form}")).collect()
    };
    if generator == "S-EVALQUOTE" {
        return on_each_x(printed.to_owned());
    }
    let term = printed.strip_prefix("f[x;a] =>\n").expect(printed);
    if generator.ends_with("EXPAND-FN") {
        return on_each_x(form(term));
    }
    let rows = clauses(term).into_iter().map(|(condition, value)| {
        let settings = condition.replace("(AND", "(PROGN");
        format!("{} {value}", settings.replace("(EQUAL", "(SETQ"))
    });
    rows.collect()
}

fn check(subject: &Subject, unfolded: &str, count: u8) {
    let define = format!("{HELPERS} (DEFINE (F (LAMBDA (X A) {})))", subject.body);
    let generators = [
        "I-VAL-TABLE",
        "E-VAL-TABLE",
        "I-EXPAND-FN",
        "E-EXPAND-FN",
        "S-EVALQUOTE",
    ];
    let commands = generators.map(|name| {
        let args = if name == "S-EVALQUOTE" { "'(X A)" } else { "" };
        format!("'@ ({name} 'F {args} '{unfolded} {count})")
    });
    let input = format!("(LOADFNS EXAMPLES) {define} {}", commands.concat());
    // Random functions nest their recursions, which can take more room than real ones.
    let printed = talk(&["--cells", "40000"], input);

    // The unknown Xn of a list stands for some small number.
    let unknowns = (2..20).flat_map(|n| ["X", "Y"].map(|x| format!("(SETQ {x}{n} {})", n * 3 % 7)));
    let mut checks = format!("{define} (PROGN {}) '@", unknowns.collect::<String>());
    for (generator, printed) in generators.iter().zip(printed.split("@\n").skip(1)) {
        if printed.contains("TOO LONG") {
            continue;
        }
        for claim in claims(generator, printed, subject) {
            // A claim is void where the function itself overflows.
            checks += &format!(
                "(PROG (X A GOT) (SETQ X {}) (SETQ A {}) (SETQ GOT (ERRORSET '(PROGN {claim})))
                   (RETURN (COND ((NULL (ERRORSET '(F X A))) 'VOID)
                                 ((EQUAL GOT (LIST (F X A))) 'AGREES)
                                 (T (LIST '{generator} X A 'GIVES GOT 'NOT (F X A))))))",
                subject.xs[2], subject.a
            );
        }
    }
    let verdicts = talk(&["--cells", "40000"], checks);
    let verdicts = verdicts.split_once("@\n").unwrap().1;
    let is_sound = verdicts.lines().all(|v| v == "AGREES" || v == "VOID");
    assert!(is_sound, "{printed}\n{verdicts}");
    assert!(verdicts.contains("AGREES"), "{printed}\n{verdicts}");
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn rows_and_expansions_agree_with_running_the_function(
        subject in prop_oneof![numeric_recursion(), list_recursion()],
        unfolded in select(&["(F)", "(F TWO MAX SNC)"][..]),
        count in 0..3u8,
    ) {
        check(&subject, unfolded, count);
    }
}
