//! The figures of the paper's Tables 2 and 3.

/// The values of k in both tables.
pub const KS: [usize; 3] = [2, 3, 4];

/// A row of Table 2. The costs are for one sample, at each k.
pub struct Category {
    pub letter: &'static str,
    pub samples: usize,
    pub mean_size: usize,
    pub seconds: [f64; 3],
    pub cells: [u32; 3],
}

/// A row of Table 3. The calls are those made for M, at each k.
pub struct Function {
    pub name: &'static str,
    pub size: usize,
    pub calls: [u64; 3],
}

macro_rules! categories {
    ($($letter:literal $samples:literal $mean_size:literal $seconds:tt $cells:tt)*) => {
        [$(Category {
            letter: $letter,
            samples: $samples,
            mean_size: $mean_size,
            seconds: $seconds,
            cells: $cells,
        }),*]
    };
}

macro_rules! functions {
    ($($name:literal $size:literal $calls:tt)*) => {
        [$(Function { name: $name, size: $size, calls: $calls }),*]
    };
}

/// The text lists X where the table has Z. This follows the table.
pub const TABLE_2: [Category; 14] = categories! {
    "C" 30 46 [2.9, 2.9, 2.9] [434, 442, 450]
    "D" 27 65 [4.2, 4.2, 4.2] [606, 618, 630]
    "G" 17 59 [4.8, 4.6, 4.2] [572, 584, 583]
    "I" 29 26 [1.5, 1.4, 1.4] [239, 236, 239]
    "J" 27 35 [2.3, 2.2, 2.0] [341, 343, 336]
    "L" 30 38 [2.1, 2.1, 2.1] [340, 346, 352]
    "M" 24 56 [3.9, 3.5, 3.3] [547, 540, 542]
    "N" 21 62 [3.3, 3.3, 3.3] [537, 546, 555]
    "O" 30 62 [4.2, 4.2, 4.2] [589, 601, 610]
    "S" 25 50 [4.1, 3.7, 3.3] [498, 500, 491]
    "U" 30 56 [3.1, 3.2, 3.1] [500, 509, 512]
    "V" 27 43 [2.3, 2.3, 2.2] [377, 383, 389]
    "W"  7 58 [3.4, 3.4, 3.3] [527, 538, 547]
    "Z" 26 55 [2.9, 2.9, 2.9] [467, 476, 485]
};

/// Our copy of the table misprints four names, which are spelled here as in the text.
pub const TABLE_3: [Function; 25] = functions! {
    "GINFER"    168 [1, 1, 1]
    "DSEARCH"    57 [1, 1, 1]
    "GETSAMPLE"  23 [24, 24, 24]
    "SGINFER"    74 [24, 24, 24]
    "PRINTN"     58 [48, 48, 48]
    "GMERGEC"   118 [24, 24, 24]
    "GMERGES"   188 [24, 24, 24]
    "KPBS"       39 [1388, 1388, 1388]
    "CORE"        8 [2370, 2116, 1994]
    "PREFIX"      6 [1404, 1392, 1390]
    "SUFFIX"     10 [598, 464, 384]
    "SADD"       18 [128, 90, 80]
    "ADDPREF"   101 [72, 58, 52]
    "ADDSUF"    109 [72, 58, 52]
    "HEADS"      21 [1094, 848, 700]
    "TAILS"      21 [697, 544, 477]
    "SMERGE"     42 [714, 686, 633]
    "SMEMBER"    50 [605, 586, 541]
    "KPBSJOIN"  448 [682, 682, 682]
    "SEQ"        42 [2597, 1700, 1591]
    "SCONC"     285 [714, 690, 686]
    "LEFTSS"     24 [542, 422, 348]
    "ADDCN"      89 [48, 34, 28]
    "ADDINF"    105 [32, 8, 4]
    "GCONC"      29 [445, 293, 242]
};
