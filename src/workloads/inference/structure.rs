//! Structuring, which the paper did in FORTRAN: a sample's symbols are grouped by their
//! correlation, and it is bracketed by the strength of that correlation.

use std::fmt;
use std::iter::repeat_n;

use super::chain::Pair;
use super::compass::Compass;
use super::plane::{Point, length, walk};

/// A group keeps within so many grid steps of the straight run that replaces it.
const STRAIGHTNESS: f64 = 1.0;

/// A bracketed sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Leaf(Compass),
    Join(Box<[Tree; 2]>),
}

/// How often each direction occurs in a letter's samples, and how often two stand side by side.
#[derive(Default)]
struct Correlations {
    alone: [f64; Compass::POINTS],
    together: [[f64; Compass::POINTS]; Compass::POINTS],
}

/// The trees of one letter's samples. An empty sample has none.
pub fn trees(samples: &[Vec<Pair>]) -> Vec<Tree> {
    let correlations = Correlations::of(samples);
    (samples.iter().filter(|sample| !sample.is_empty()))
        .map(|sample| correlations.bracket(&correlations.group(sample)))
        .collect()
}

/// The data file that GINFER reads.
pub fn data_file(title: &str, trees: &[Tree]) -> String {
    let lines = trees.iter().map(|tree| format!("{tree}\n"));
    format!("; {title}\n{}", lines.collect::<String>())
}

impl Correlations {
    fn of(samples: &[Vec<Pair>]) -> Self {
        let mut counts = Self::default();
        for sample in samples {
            let ways: Vec<usize> = sample.iter().map(|pair| pair.direction().index()).collect();
            for &way in &ways {
                counts.alone[way] += 1.0;
            }
            for two in ways.windows(2) {
                counts.together[two[0]][two[1]] += 1.0;
                counts.together[two[1]][two[0]] += 1.0;
            }
        }
        counts
    }

    /// From 0, if the two are never neighbours, to 1 for a direction and itself.
    fn between(&self, a: Compass, b: Compass) -> f64 {
        if a == b {
            return 1.0;
        }
        let (a, b) = (a.index(), b.index());
        self.together[a][b] / (2.0 * (self.alone[a] * self.alone[b]).max(1.0).sqrt())
    }

    /// Replaces each symbol by the name of its group. Each run starts as a group, and the
    /// most correlated neighbours are joined for as long as the result is straight.
    fn group(&self, sample: &[Pair]) -> Vec<Compass> {
        let turns_at = |&n: &usize| sample[n - 1].direction() != sample[n].direction();
        let mut cuts = vec![0];
        cuts.extend((1..sample.len()).filter(turns_at).chain([sample.len()]));
        loop {
            let joins = (1..).zip(cuts.windows(3)).filter_map(|(n, cuts)| {
                let [left, right] = [0, 1].map(|n| heading(&sample[cuts[n]..cuts[n + 1]]));
                is_straight(&sample[cuts[0]..cuts[2]]).then(|| (n, self.between(left, right)))
            });
            let Some((strongest, _)) = joins.max_by(|a, b| a.1.total_cmp(&b.1)) else {
                break;
            };
            cuts.remove(strongest);
        }
        let groups = cuts.windows(2).map(|ends| &sample[ends[0]..ends[1]]);
        (groups.flat_map(|group| repeat_n(heading(group), group.len()))).collect()
    }

    /// Cuts between the least correlated neighbours, the last of equals. So each run is a subtree.
    fn bracket(&self, names: &[Compass]) -> Tree {
        let bond = |&cut: &usize| self.between(names[cut - 1], names[cut]);
        let cuts = (1..names.len()).rev();
        match cuts.min_by(|a, b| bond(a).total_cmp(&bond(b))) {
            None => Tree::Leaf(names[0]),
            Some(cut) => {
                let halves = [&names[..cut], &names[cut..]];
                Tree::Join(Box::new(halves.map(|half| self.bracket(half))))
            }
        }
    }
}

/// The name of a group: the way from its start to its end.
fn heading(group: &[Pair]) -> Compass {
    let add = |sum: Point, step: Point| (sum.0 + step.0, sum.1 + step.1);
    let end = group.iter().map(|pair| pair.step()).fold((0.0, 0.0), add);
    Compass::towards(end).unwrap_or(group[0].direction())
}

fn is_straight(group: &[Pair]) -> bool {
    let (x, y) = heading(group).step();
    let strays = group
        .iter()
        .map(|pair| (pair.step().0 - x, pair.step().1 - y));
    walk(strays)
        .into_iter()
        .all(|stray| length(stray) <= STRAIGHTNESS)
}

/// As LISP reads it.
impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Leaf(name) => name.fmt(f),
            Self::Join(halves) => write!(f, "({} {})", halves[0], halves[1]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::chain::Chain;
    use super::*;

    #[test]
    fn the_weakest_bond_is_cut_first() {
        let [s, e, n] = ["S", "E", "N"].map(|name| Compass::named(name).unwrap());
        let tree = |corner: [Point; 3]| {
            let correlations = Correlations::of(&[Chain::of(&corner).pairs()]);
            correlations.bracket(&[s, s, e, n]).to_string()
        };
        // Each corner falls between two pairs, so it makes its two sides neighbours.
        assert_eq!(
            tree([(0.0, 0.0), (0.0, 18.0), (19.0, 18.0)]),
            "(((S S) E) N)"
        );
        assert_eq!(
            tree([(0.0, 29.0), (18.0, 29.0), (18.0, 0.0)]),
            "((S S) (E N))"
        );
    }

    #[test]
    fn a_small_step_aside_stays_within_its_group() {
        let pairs = Chain::of(&[(0.0, 0.0), (1.0, 29.0)]).pairs();
        assert!(
            pairs
                .iter()
                .any(|pair| pair.direction().to_string() == "SSE")
        );
        let names = Correlations::of(std::slice::from_ref(&pairs)).group(&pairs);
        assert_eq!(names, [Compass::named("S").unwrap(); 15]);
    }
}
