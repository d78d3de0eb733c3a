//! What is written out reads back the same.

use proptest::prelude::*;

use crate::eval::Machine;
use crate::memory::Word;
use crate::syntax::{Sexp, read_all};
use crate::testing::{any_sexp, seeded, talk, with_machine};

fn first_form(text: &str) -> Sexp {
    read_all(text).next().unwrap().sexp.unwrap()
}

fn define(m: &mut Machine, body: &[Sexp]) -> Sexp {
    let lambda = Sexp::list(
        [Sexp::name("LAMBDA"), Sexp::nil()]
            .into_iter()
            .chain(body.to_vec()),
    );
    assert_eq!(talk(m, &format!("(DEFINE (F {lambda}))")), "(F)\n");
    lambda
}

fn definition(m: &Machine) -> Sexp {
    let list = m.mem.word(m.mem.find("F").unwrap(), Word::Definition);
    Sexp::from_heap(&m.mem, list).unwrap()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn print_then_read(sexp in any_sexp()) {
        let printed = with_machine(|m| talk(m, &format!("'{sexp}")));
        prop_assert_eq!(first_form(&printed), sexp);
    }

    #[test]
    fn save_then_load(body in prop::collection::vec(any_sexp(), 0..4)) {
        with_machine(|m| {
            let lambda = define(m, &body);
            let output = talk(m, "(SAVEFNS WORK) (PUTD 'F NIL) (LOADFNS WORK)");
            assert_eq!(output, "(F)\nNIL\n(F)\n");
            assert_eq!(definition(m), lambda);
        });
    }

    #[test]
    fn pretty_print_then_read(body in prop::collection::vec(any_sexp(), 0..4)) {
        with_machine(|m| {
            let lambda = define(m, &body);
            let printed = talk(m, "(PRETTY_PRINT 'F)");
            assert_eq!(first_form(&printed), Sexp::list([Sexp::name("F"), lambda]));
        });
    }

    #[test]
    fn any_text_reads_as_errors_and_forms_that_read_back(
        text in r#"([()\[\]'.;%" \n]|[a-cA-C0-9+-]{1,5}|\PC){0,40}"#,
    ) {
        for sexp in read_all(&text).filter_map(|form| form.sexp.ok()) {
            prop_assert_eq!(first_form(&format!("{sexp}\n")), sexp);
        }
    }
}
