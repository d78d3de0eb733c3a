fn main() -> std::process::ExitCode {
    lisp38::main()
}
