//! Rebuilds when a bundled image changes, which `include_dir!` cannot ask for itself.

fn main() {
    println!("cargo::rerun-if-changed=images");
}
