//! Compiled rules against Maude's recorded answers, and against section 4 read literally.
//!
//! The second covers strategies that Maude would alter: those that repeat an argument
//! or do not end by trying the rules.

use std::collections::BTreeMap;
use std::fmt;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;

use super::common::seeded;
use super::{Desk, after};

/// A system of rules, some terms, and what Maude reduced them to.
struct Recorded {
    rules: String,
    terms: String,
    answers: String,
}

/// The recorded systems, after `edit` has been applied to all their text.
fn recorded(edit: impl Fn(usize, &str) -> String) -> Vec<Recorded> {
    // The first line says where the others came from.
    let rows = include_str!("maude.jsonl").lines().skip(1).enumerate();
    let systems: Vec<_> = rows
        .map(|(number, row)| {
            let row: Value = serde_json::from_str(&edit(number, row)).unwrap();
            let [rules, terms, answers] = ["rules", "terms", "answers"].map(|key| {
                let texts = row[key].as_array().unwrap().iter();
                texts
                    .flat_map(|text| [text.as_str().unwrap(), "\n"])
                    .collect()
            });
            Recorded {
                rules,
                terms,
                answers,
            }
        })
        .collect();
    assert!(systems.len() > 100);
    systems
}

#[test]
fn the_answers_are_maudes() {
    let desk = Desk::new();
    for Recorded {
        rules,
        terms,
        answers,
    } in recorded(|_, row| row.to_owned())
    {
        assert_eq!(
            after(&desk, &[], &[&rules], &terms),
            answers,
            "{rules}{terms}"
        );
    }
}

#[test]
fn so_are_they_under_built_in_names_after_a_save_and_a_load() {
    let names = [
        "CAR", "ATOM", "EQ", "EQUAL", "MAPCAR", "EVAL", "CDR", "CONS", "NOT", "AND", "LIST",
        "APPLY",
    ];
    let rename = |number: usize, row: &str| {
        // Only the random systems, whose operators are these letters.
        let letters = if row.contains("random-") { "FGHSP" } else { "" };
        let pairs = letters.chars().zip(names.iter().cycle().skip(number));
        pairs.fold(row.to_owned(), |row, (old, new)| {
            row.replace(&format!("({old} "), &format!("({new} "))
                .replace(&format!("({old})"), &format!("({new})"))
        })
    };
    for Recorded {
        rules,
        terms,
        answers,
    } in recorded(rename)
    {
        let desk = Desk::new();
        // Taking a name over compiles the others again, with the old code still in place.
        after(
            &desk,
            &["--cells", "20000"],
            &[&rules, "(SAVEFNS WORK)"],
            "",
        );
        let output = after(&desk, &[], &["(LOADFNS WORK)"], &terms);
        assert_eq!(output, answers, "{rules}{terms}");
    }
}

/// Each operator's name and number of arguments.
const OPERATORS: [(char, usize); 5] = [('A', 0), ('F', 1), ('G', 2), ('S', 1), ('P', 2)];

#[derive(Clone, Debug, PartialEq)]
enum Term {
    Constant(u8),
    Variable(u8),
    /// A position in `OPERATORS`, and the arguments.
    Call(usize, Vec<Term>),
}

type Bindings = BTreeMap<u8, Term>;

#[derive(Clone, Debug)]
struct Operator {
    steps: Vec<usize>,
    rules: Vec<(Vec<Term>, Term)>,
}

fn spaced(items: &[impl ToString]) -> String {
    let texts = items.iter().map(|item| " ".to_owned() + &item.to_string());
    texts.collect()
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Constant(n) => write!(f, "{n}"),
            Self::Variable(n) => write!(f, "_{n}"),
            Self::Call(op, arguments) => write!(f, "({}{})", OPERATORS[*op].0, spaced(arguments)),
        }
    }
}

impl Term {
    fn matches(&self, term: &Self, bound: &mut Bindings) -> bool {
        match (self, term) {
            (Self::Variable(n), _) => bound.entry(*n).or_insert_with(|| term.clone()) == term,
            (Self::Call(f, patterns), Self::Call(g, terms)) => {
                f == g && all_match(patterns, terms, bound)
            }
            _ => self == term,
        }
    }

    /// A variable that is not bound becomes a constant.
    fn substitute(&self, bound: &Bindings) -> Self {
        match self {
            Self::Constant(_) => self.clone(),
            Self::Variable(n) => bound.get(n).cloned().unwrap_or(Self::Constant(n % 2)),
            Self::Call(op, terms) => {
                Self::Call(*op, terms.iter().map(|t| t.substitute(bound)).collect())
            }
        }
    }
}

fn all_match(patterns: &[Term], terms: &[Term], bound: &mut Bindings) -> bool {
    (patterns.iter().zip(terms)).all(|(pattern, term)| pattern.matches(term, bound))
}

/// Section 4's procedure. It gives up when the fuel is gone, or the term has grown large.
fn reduce(system: &[Operator], term: &Term, fuel: &mut u32) -> Option<Term> {
    *fuel = fuel
        .checked_sub(1)
        .filter(|_| term.to_string().len() < 200)?;
    let Term::Call(op, mut arguments) = term.clone() else {
        return Some(term.clone());
    };
    for &step in &system[op].steps {
        if step > 0 {
            arguments[step - 1] = reduce(system, &arguments[step - 1], fuel)?;
            continue;
        }
        for (patterns, right) in &system[op].rules {
            let mut bound = Bindings::new();
            if all_match(patterns, &arguments, &mut bound) {
                return reduce(system, &right.substitute(&bound), fuel);
            }
        }
    }
    Some(Term::Call(op, arguments))
}

fn term(depth: u32) -> impl Strategy<Value = Term> {
    let leaf = prop_oneof![
        1 => (0..2u8).prop_map(Term::Constant),
        2 => (0..3u8).prop_map(Term::Variable),
    ];
    leaf.prop_recursive(depth, 12, 2, |inner| {
        (0..OPERATORS.len(), vec(inner, 2))
            .prop_map(|(op, terms)| Term::Call(op, terms[..OPERATORS[op].1].to_vec()))
    })
}

fn operator((name, arity): (char, usize)) -> impl Strategy<Value = Operator> {
    let rule = (vec(term(1), arity), term(2)).prop_map(|(patterns, right)| {
        // Matching the patterns with themselves binds each variable to itself.
        let mut bound = Bindings::new();
        all_match(&patterns, &patterns, &mut bound);
        (patterns, right.substitute(&bound))
    });
    let default = (1..=arity).chain([0]).collect::<Vec<_>>();
    let steps = prop_oneof![1 => Just(default), 2 => vec(0..=arity, 0..5)];
    let rules = vec(rule, if "SP".contains(name) { 0..1 } else { 1..4 });
    (steps, rules).prop_map(|(steps, rules)| Operator { steps, rules })
}

fn defrule(op: usize, Operator { steps, rules }: &Operator) -> String {
    let (name, arity) = OPERATORS[op];
    let rules: Vec<_> = (rules.iter())
        .map(|(patterns, right)| format!("(LAMBDA ({}) {right})", spaced(patterns)))
        .collect();
    let (steps, rules) = (spaced(steps), spaced(&rules));
    format!("(DEFRULE ({name} :STRATEGY ({arity} ({steps}))){rules})")
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_strategy_does_what_section_4_says(
        system in OPERATORS.map(operator),
        order in Just(vec![0, 1, 2, 3, 4]).prop_shuffle(),
        calls in vec((select(&[1usize, 2][..]), vec(term(3), 2)), 30),
    ) {
        let (mut input, mut expected) = (String::new(), String::new());
        for (op, terms) in calls {
            let term = Term::Call(op, terms[..OPERATORS[op].1].to_vec()).substitute(&Bindings::new());
            if let Some(answer) = reduce(&system, &term, &mut 150) {
                input += &format!("{term}\n");
                expected += &format!("{answer}\n");
            }
        }
        let rules: String = order.iter().map(|&op| defrule(op, &system[op])).collect();
        prop_assert_eq!(after(&Desk::new(), &[], &[&rules], &input), expected, "{}\n{}", rules, input);
    }
}
