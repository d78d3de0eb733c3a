//! The structure editor.

use crate::eval::{Machine, Outcome};
use crate::memory::Ptr;

pub fn edit(m: &mut Machine, forms: Ptr) -> Outcome {
    Err(m.illegal(forms, "editable yet"))
}
