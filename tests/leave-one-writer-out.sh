#!/bin/sh
# Measures recognition on unseen writers: tests on each writer in turn, trained on the others.
#
#     tests/leave-one-writer-out.sh STROKES [OPTION...]
#
# STROKES is a UTF-8 file of strokes. The options go to `lisp38 infer`.
# LISP38 names the program to run; without it, cargo builds one.
set -eu

if [ $# -eq 0 ] || [ ! -f "$1" ]; then
    echo "usage: $0 STROKES [OPTION...]" >&2
    exit 2
fi
strokes=$1
shift

lisp38() {
    if [ -n "${LISP38:-}" ]; then
        command "$LISP38" "$@"
    else
        cargo run --quiet --release --manifest-path "$(dirname "$0")/../Cargo.toml" -- "$@"
    fi
}

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
awk 'NF > 1 && $1 !~ /^[#;]/ { print $2 }' <"$strokes" | sort -u >"$work/writers"
if [ "$(wc -l <"$work/writers")" -lt 2 ]; then
    echo "$0: $strokes must hold the strokes of two writers or more" >&2
    exit 1
fi

right=0
total=0
while read -r WRITER; do
    export WRITER
    # The other lines are blanked, so that an error gives the line number in STROKES.
    awk '{ print ($2 "" == ENVIRON["WRITER"] ? "" : $0) }' <"$strokes" >"$work/train"
    awk '{ print ($2 "" == ENVIRON["WRITER"] ? $0 : "") }' <"$strokes" >"$work/test"
    lisp38 infer --train "$work/train" --test "$work/test" "$@" >"$work/report" </dev/null
    read -r _ recognised _ tried <<END
$(tail -n 1 "$work/report")
END
    echo "$WRITER: $recognised of $tried"
    sed -n "s|^$work/test:|    line |p" "$work/report"
    right=$((right + recognised))
    total=$((total + tried))
done <"$work/writers"
echo "recognised $right of $total"
