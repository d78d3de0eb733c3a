//! The line terminal, `--plain`.

use crate::common::Desk;
use crate::pty::*;

#[test]
fn a_form_of_several_lines_is_one_entry_of_the_history() {
    let desk = Desk::new();
    let mut pty = Pty::ada(&desk, &["--plain"]);
    pty.send("(LIST 1\r").expect("\n...\n").ask("2)", "(1 2)");
    pty.send(UP).expect("(1 2)\n<-(LIST 1\n2)\n");
    pty.send("\r").expect("\n2)\n(1 2)\n<-\n").log_out();
    let mut pty = Pty::ada(&desk, &["--plain"]);
    pty.send(UP).expect("<-(LIST 1\n2)\n");
}

#[test]
fn ctrl_c_drops_a_form_or_stops_the_machine() {
    let desk = Desk::new();
    let mut pty = Pty::ada(&desk, &["--plain"]);
    pty.send("(LIST 1\r").expect("\n...\n");
    pty.send(CTRL_C).expect("...\n<-\n").ask("2", "2");
    pty.send("(PROGN (PRINT (ADD1 37)) (WHILE T NIL))\r");
    pty.expect("\n38\n").send(CTRL_C);
    pty.expect("\n38\n-----\nINTERRUPTED").expect("kept\n<-\n");
    pty.send("(READ)\r").expect("\n?\n").send(CTRL_C);
    pty.expect("?\n-----\nINTERRUPTED");
}

#[test]
fn ctrl_d_ends_a_form_then_the_editor_then_the_login() {
    let desk = Desk::new();
    let mut pty = Pty::ada(&desk, &["--plain"]);
    pty.send("(LIST 1\r").expect("\n...\n").send(CTRL_D);
    pty.expect("READ ERROR").expect("closed\n<-\n");
    pty.ask("(DEFINE (F (LAMBDA () 1)))", "(F)");
    pty.ask("(EDITF F)", "EDIT")
        .send(CTRL_D)
        .expect("\nF\n<-\n");
    pty.log_out().expect("LOGOUT ADA");
}

#[test]
fn lines_that_come_together_are_all_read() {
    let desk = Desk::new();
    let mut pty = Pty::ada(&desk, &["--plain"]);
    pty.send("(SETQ\tX 37)\r(ADD1\rX)\r").expect("\n38\n<-\n");
}
