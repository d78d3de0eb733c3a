//! The piped terminal, `run`, `bench`, the options and the exit statuses.

mod common;

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use common::{Desk, talk, without_host_times};

#[test]
fn the_papers_closing_session() {
    let typed = "(DEFINE(FACT(LAMBDA(N)(COND((ZEROP N)1)\n(T(TIMES M(FACT(SUB1 N]\n(FACT 6)\n\
                 (EDIT FACT)\n(F(TIMES --))\nP\n(-2 N)\nP\nUNDO\n(2 N)\nP\nOK\n(FACT 6)\n";
    insta::assert_snapshot!(talk(&["--echo"], typed));
}

#[test]
fn help_lists_and_describes() {
    insta::assert_snapshot!(talk(
        &["--echo"],
        "(HELP CONS)\n(HELP PRETTY_PRINT)\n(HELP NOTHING)\n"
    ));
    let overview = talk(&[], "(HELP)");
    for word in ["RPLACA", "FN_CALL_TREE", "CDDDDR", "CONTEST", "MEXPR"] {
        assert!(overview.contains(word), "{word}");
    }
}

#[test]
fn logout_ends_the_input_and_read_takes_from_it() {
    assert_eq!(
        talk(&[], "(LIST (READ) (READ))\nA (B)\n(LOGOUT)\n1"),
        "(A (B))\n"
    );
    assert_eq!(talk(&[], "(READ)"), "EOF\n");
}

#[test]
fn run_prints_only_what_the_program_prints_and_stops_at_the_first_error() {
    let desk = Desk::new();
    desk.write("a.lsp", "(SETQ X 1)\n(PRINT (READ))\n");
    desk.write("b.lsp", "(PRINT X)\n\n(PRINT\n  Y)\n(PRINT 3)\n");
    let run = desk.run(&["run", "a.lsp", "b.lsp"], "TYPED");
    assert_eq!((run.status, &*run.out), (Some(1), "TYPED\n1\n"));
    assert_eq!(run.err, "lisp38: U.B.A.: b.lsp:3: Y\n");
    let run = desk.run(&["run", "none.lsp"], "");
    assert_eq!(run.status, Some(1));
    assert!(run.err.starts_with("lisp38: FILE NOT FOUND: none.lsp"));
}

#[test]
fn a_usage_error_exits_with_2_and_names_the_option() {
    let table = [
        ("--cells 40001", "--cells"),
        ("bench --atoms 0", "--atoms"),
        ("--stack many", "--stack"),
        ("--names 2", "--names"),
        ("--unit 100=x", "--unit"),
        ("--user ../x", "--user"),
        ("--pace slow", "--pace"),
        ("--image x --cells 2000", "--image"),
        ("run", "FILE"),
        ("mexpr x --reverse --evalquote", "--reverse"),
    ];
    for (args, named) in table {
        let run = Desk::new().run(&args.split(' ').collect::<Vec<_>>(), "");
        assert_eq!(run.status, Some(2), "{args}");
        assert!(run.err.contains(named), "{}", run.err);
    }
}

#[test]
fn each_subcommand_has_its_help_and_the_version() {
    for command in ["run", "bench", "infer", "mexpr"] {
        assert!(talk(&[command, "--help"], "").contains(&format!("Usage: lisp38 {command}")));
        let version = format!("lisp38 {}\n", env!("CARGO_PKG_VERSION"));
        assert_eq!(talk(&[command, "--version"], ""), version);
    }
}

#[test]
fn bench_gives_the_known_lengths_and_cells() {
    let expected = "program,length,cells,collections Sort-20,18,350,0 Sort-40,27,857,0 \
        Sort-60,32,1329,0 Sort-80,40,2233,0 Sort-100,44,3048,0 Bit-A-5,14,272,0 Bit-A-6,42,963,0 \
        Bit-A-7,132,3419,0 Bit-A-8,429,12217,1 Tarai-5,,0,0";
    for args in [&["bench", "--csv"][..], &["--names", "3", "bench", "--csv"]] {
        let row = |line: &str| {
            [0, 1, 3, 4]
                .map(|n| line.split(',').nth(n).unwrap())
                .join(",")
        };
        assert_eq!(
            talk(args, "")
                .lines()
                .map(row)
                .collect::<Vec<_>>()
                .join(" "),
            expected
        );
    }
    let table = talk(&["bench"], "");
    assert!(table.contains("Here too it needs none") && table.contains("estimate"));
    assert!(table.contains("\nBit-A-8   |#"));
    let cramped = Desk::new().run(&["bench", "--cells", "3000"], "");
    assert!(cramped.err.contains("STORAGE FULL: Bit-A-"), "{cramped:?}");
}

#[test]
fn time_at_the_prompt_agrees_with_bench_and_a_plain_call_takes_no_cells() {
    let csv = talk(&["bench", "--csv"], "");
    let period = |row: usize| csv.lines().nth(row).unwrap().split(',').nth(2).unwrap();
    let input =
        "(LOADFNS CONTEST) (SETQ X (SORT-INPUT 100)) (TIME (SORT X) 2) (TIME (TARAI 10 5 0))";
    let output = without_host_times(&talk(&[], input));
    let lines: Vec<_> = output.lines().collect();
    assert_eq!(lines[2], format!("TIME {} MS  3048 CELLS  0 GC", period(5)));
    assert_eq!(
        lines[4..],
        [&format!("TIME {} MS  0 CELLS  0 GC", period(10)), "10"]
    );
}

#[test]
fn a_closed_output_pipe_ends_the_program_quietly() {
    let desk = Desk::new();
    desk.write("loop.lsp", "(WHILE T (PRINT 1))");
    let mut command = desk.command(&["run", "loop.lsp"]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_interrupts_even_an_errorset_and_keeps_the_workspace() {
    let desk = Desk::new();
    let mut command = desk.command(&[]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let input = "(PROGN (PRINT (SETQ X 1)) (PROG (X) (WHILE T (ERRORSET '(WHILE T NIL)))))\nX\n";
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "1");
    let mut shell = std::process::Command::new("sh");
    assert!(
        shell
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let rest: Vec<_> = lines.collect();
    assert_eq!([&rest[1], &rest[3]], ["INTERRUPTED", "1"]);
    assert!(child.wait().unwrap().success());
}
