//! Points and paths in the plane.

/// A place or a move, in any unit, with y growing downward.
pub type Point = (f64, f64);

/// Unlike `hypot`, this is the same on every host, as the bundled samples must be.
pub fn length((x, y): Point) -> f64 {
    (x * x + y * y).sqrt()
}

pub fn between(from: Point, to: Point, part: f64) -> Point {
    (
        from.0 + (to.0 - from.0) * part,
        from.1 + (to.1 - from.1) * part,
    )
}

/// The origin, and the place after each move.
pub fn walk(moves: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut at = (0.0, 0.0);
    let mut path = vec![at];
    for (x, y) in moves {
        at = (at.0 + x, at.1 + y);
        path.push(at);
    }
    path
}

/// The top left corner of the box around `points`, and its width and height.
pub fn bounds(points: &[Point]) -> (Point, Point) {
    let range = |part: fn(&Point) -> f64| {
        let least = points.iter().map(part).fold(f64::INFINITY, f64::min);
        let most = points.iter().map(part).fold(least, f64::max);
        (least, most - least)
    };
    let ((left, width), (top, height)) = (range(|p| p.0), range(|p| p.1));
    ((left, top), (width, height))
}

/// The same path, centred on its ink and scaled to about 1 across and 1 down.
/// It is measured by the spread of the ink, which a flourish changes less than the box.
pub fn standardised(path: &[Point]) -> Vec<Point> {
    /// A letter's extent, in standard deviations.
    const EXTENT: f64 = 3.2;
    /// No side is taken for less than this part of the other, so an I stays thin.
    const THINNEST: f64 = 0.4;
    let (x, across) = spread(path, |point| point.0);
    let (y, down) = spread(path, |point| point.1);
    let least = (across.max(down) * THINNEST).max(f64::MIN_POSITIVE);
    let (width, height) = (across.max(least) * EXTENT, down.max(least) * EXTENT);
    (path.iter())
        .map(|point| ((point.0 - x) / width, (point.1 - y) / height))
        .collect()
}

/// The mean and standard deviation of one coordinate along the path.
fn spread(path: &[Point], part: fn(Point) -> f64) -> (f64, f64) {
    let (mut ink, mut sum, mut squares) = (f64::MIN_POSITIVE, 0.0, 0.0);
    for ends in path.windows(2) {
        let weight = length((ends[1].0 - ends[0].0, ends[1].1 - ends[0].1));
        let (a, b) = (part(ends[0]), part(ends[1]));
        ink += weight;
        sum += weight * (a + b) / 2.0;
        squares += weight * (a * a + a * b + b * b) / 3.0;
    }
    let mean = sum / ink;
    (mean, (squares / ink - mean * mean).max(0.0).sqrt())
}
