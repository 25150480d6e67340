fn main() -> std::process::ExitCode {
    lcdsim::cli::main()
}
