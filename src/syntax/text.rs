//! Decoding text as people save it, and the plain forms of look-alike characters.

use encoding_rs::{EUC_JP, Encoding, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, ErrorKind};

/// Decodes a whole file. Lines end in `\n` afterwards, and a final Ctrl-Z is gone.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    let encoding = detect(bytes);
    let bytes = match bytes {
        [text @ .., 0x1a] if text.len() % 2 == 0 => text,
        _ => bytes,
    };
    let (text, damaged) = encoding.decode_with_bom_removal(bytes);
    let text = tidy(&text);
    let fault = |at: usize, what: &str| {
        let line = text[..at].matches('\n').count() + 1;
        Err(ErrorKind::Read.because(format!("line {line} {what}")))
    };
    if let Some(at) = text.find('\0') {
        return fault(at, "holds a zero byte, so this is not a text file");
    }
    match text.find(char::REPLACEMENT_CHARACTER) {
        Some(at) if damaged => fault(at, &format!("is not valid {}", encoding.name())),
        _ => Ok(text),
    }
}

/// Makes every line end `\n`, and drops a final Ctrl-Z.
pub fn tidy(text: &str) -> String {
    let body = text.trim_end_matches(['\r', '\n']);
    let text = body.strip_suffix('\x1a').unwrap_or(text);
    text.replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n")
}

/// The encoding that `bytes` declare or, failing that, read most naturally in.
pub fn detect(bytes: &[u8]) -> &'static Encoding {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return encoding;
    }
    // In UTF-16, every ASCII character has a zero byte on the same side.
    let zeros = |side| {
        bytes
            .iter()
            .skip(side)
            .step_by(2)
            .filter(|&&b| b == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    if even.abs_diff(odd) * 8 > bytes.len() {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    if str::from_utf8(bytes).is_ok() {
        return UTF_8;
    }
    // Windows-1252 is Latin-1 with the curly quotes that Windows adds; it decodes anything.
    let legacy = [WINDOWS_1252, SHIFT_JIS, EUC_JP].map(|encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
        Some((oddness(&text), encoding))
    });
    // UTF-8 with a stray byte must be refused as that, and not misread as something else.
    let damaged = (bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()))
        .then(|| (oddness(&String::from_utf8_lossy(bytes)), UTF_8));
    (legacy.into_iter().chain([damaged]).flatten())
        .min_by_key(|&(oddness, _)| oddness)
        .map_or(WINDOWS_1252, |(_, encoding)| encoding)
}

/// How unlike real text this is. Japanese characters come in runs, and accented letters alone.
fn oddness(text: &str) -> usize {
    let chars: Vec<char> = format!(" {text} ").chars().collect();
    let score = |around: &[char]| {
        let neighbours = [around[0], around[2]];
        let in_run = neighbours.iter().any(|c| !c.is_ascii());
        let in_word = neighbours.iter().any(char::is_ascii_alphabetic);
        match around[1] {
            '\0'..='\x7f' | '\u{a0}' | '\u{3000}'..='\u{30ff}' | '！'..='～' => 0,
            '‘' | '’' | '“' | '”' | '–' | '—' | '→' | 'λ' => 1,
            'À'..='ÿ' => 1 + usize::from(in_run),
            '\u{a1}'..='¿' | '｡'..='ﾟ' | char::REPLACEMENT_CHARACTER => 2,
            '一'..='\u{9fff}' if in_run => 1,
            '一'..='\u{9fff}' if !in_word => 3,
            _ => 5,
        }
    };
    chars.windows(3).map(score).sum()
}

/// The ASCII character that `c` stands for, or `c` itself.
pub fn plain(c: char) -> char {
    match c {
        '\0'..='\x7f' => c,
        '！'..='～' => char::from((c as u32 - '！' as u32) as u8 + b'!'),
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '−' => '-',
        '\u{feff}' | '\u{200b}' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// What the reader takes `c` for: its plain form, in upper case.
pub fn fold(c: char) -> char {
    let c = plain(c);
    let mut upper = c.to_uppercase();
    match (upper.next(), upper.next()) {
        (Some(single), None) => single,
        _ => c,
    }
}

/// `text` with each control character but the line end in caret notation, safe for a terminal.
pub fn visible(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' => shown.push(c),
            '\0'..='\x1f' | '\x7f' => shown.extend(['^', char::from(c as u8 ^ 0x40)]),
            _ if c.is_control() => shown.push(char::REPLACEMENT_CHARACTER),
            _ => shown.push(c),
        }
    }
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn legacy_encodings_are_told_apart() {
        let japanese = [
            "; 階乗を求める\n'A",
            "'(名古屋 大学)",
            "（ＣＡＲ　Ｘ）",
            "'山",
        ];
        let western = [
            "'cafés",
            "'CAFÉS",
            "’A ’B",
            "(A\u{a0}B)",
            "; größe",
            "'PÄÄ",
            "(CAFÉ’A É)",
        ];
        let cases = (japanese.iter().flat_map(|t| [(SHIFT_JIS, t), (EUC_JP, t)]))
            .chain(western.iter().map(|t| (WINDOWS_1252, t)));
        for (encoding, text) in cases {
            let decoded = decode(&encoding.encode(text).0).unwrap();
            assert_eq!(decoded, *text, "{}", encoding.name());
        }
    }

    #[test]
    fn damage_is_placed() {
        let detail = |bytes: &[u8]| decode(bytes).unwrap_err().detail;
        assert_eq!(detail(b"\xef\xbb\xbfA\nB\xff"), "line 2 is not valid UTF-8");
        assert_eq!(detail(b"'caf\xc3\xa9\n; \xe9"), "line 2 is not valid UTF-8");
        assert!(detail(b"(A B C)\n(D E F)\n\0").starts_with("line 3 holds a zero byte"));
    }

    #[test]
    fn control_characters_are_made_visible() {
        assert_eq!(visible("A\x1b[2J\x7f\u{9b}\n"), "A^[[2J^?\u{fffd}\n");
    }
}
