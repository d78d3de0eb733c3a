//! `lisp38 infer`: the grammatical inference of the paper's section 4.

use crate::error::ErrorKind;
use crate::eval::Stop;
use crate::setup::Setup;

#[derive(Clone, Debug, clap::Args)]
pub struct Options {}

pub fn infer(_: &Setup, _: &Options) -> Result<(), Stop> {
    let missing = "this build has no inference program, ginfer.lsp";
    Err(ErrorKind::FileNotFound.because(missing).into())
}
