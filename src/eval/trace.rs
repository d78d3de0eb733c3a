//! Watching calls: TRACE, and the call counts of the paper's Table 3.

use super::call::Operands;
use super::{Machine, Outcome};
use crate::devices::Port;
use crate::memory::{Function, Mark, Ptr};
use crate::syntax::printer::{Style, brief};

/// Deeper than this, a trace line shows its depth as a number.
const DEEPEST_INDENT: usize = 30;

impl Machine {
    /// Starts counting the calls of `function`, from zero.
    pub fn count_calls(&mut self, function: Ptr) {
        self.mem.set_mark(function, Mark::Counted, true);
        self.call_counts.insert(function, 0);
    }

    pub fn calls_counted(&self, function: Ptr) -> u64 {
        self.call_counts.get(&function).copied().unwrap_or(0)
    }

    #[cold]
    pub(super) fn call_watched(
        &mut self,
        name: Ptr,
        function: Function,
        operands: Operands,
    ) -> Outcome {
        let kind = self.mem.function_type(name);
        if kind.has(Mark::Counted) {
            *self.call_counts.entry(name).or_default() += 1;
        }
        if !kind.has(Mark::Traced) {
            return self.enter(name, function, operands);
        }
        let (level, label) = (self.mem.level(), brief(&self.mem, name));
        let evaluates = match function {
            Function::List(list) => {
                self.mem.held.push(list);
                self.mem.car(list) == Ptr::LAMBDA
            }
            Function::Builtin(kind, _) => kind.evaluates_arguments(),
            Function::None => false,
        };
        let operands = match operands {
            Operands::Forms(forms) if evaluates => Operands::Values(self.push_values(forms)?),
            _ => operands,
        };
        let shown = match operands {
            Operands::Values(args) => args.all(self).to_vec(),
            Operands::Forms(forms) => self.mem.elements(forms).unwrap_or_else(|_| vec![forms]),
        };
        self.trace_line(&format!("> {label}"), &shown)?;
        self.trace_depth += 1;
        let result = self.enter(name, function, operands);
        self.trace_depth -= 1;
        let value = result?;
        self.trace_line(&format!("< {label} ="), &[value])?;
        self.mem.unwind_to(level);
        Ok(value)
    }

    fn trace_line(&mut self, start: &str, values: &[Ptr]) -> Outcome<()> {
        let depth = self.trace_depth;
        let mut indent = "  ".repeat(depth.min(DEEPEST_INDENT));
        if depth > DEEPEST_INDENT {
            indent += &format!("[{depth}] ");
        }
        self.fresh_line(Port::Terminal)?;
        self.write(Port::Terminal, &(indent + start))?;
        for &value in values {
            self.write(Port::Terminal, " ")?;
            self.print(Port::Terminal, value, Style::Escaped)?;
        }
        self.write(Port::Terminal, "\n")
    }
}
