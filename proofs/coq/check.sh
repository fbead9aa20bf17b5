#!/bin/sh
# Compiles the development, and fails unless every statement stands on no axiom.
#
#     sh check.sh [FOLDER]
#
# It builds in a new temporary folder, or in FOLDER. There it keeps a compiled file only if that
# file's source, and every source before it, is the same byte for byte.
set -eu

fail() {
    echo "$1" >&2
    exit 1
}

command -v coqc > /dev/null || fail "Coq is not installed. On Debian or Ubuntu: apt-get install coq"
sources=$(cd "$(dirname "$0")" && pwd)
if [ $# -gt 0 ]; then
    mkdir -p "$1"
    cd "$1"
else
    build=$(mktemp -d)
    trap 'rm -rf "$build"' EXIT
    trap 'exit 130' INT TERM
    cd "$build"
fi

files=$(grep '\.v$' "$sources/_CoqProject")
for path in "$sources"/*.v; do
    echo "$files" | grep -qxF "${path##*/}" || fail "${path##*/} is not listed in _CoqProject"
done
# The audit below sees only what a statement uses. This also finds what none uses.
if grep -nwE 'Admitted|admit|give_up|Axioms?|Parameters?|Conjecture' "$sources"/*.v >&2; then
    fail "An axiom or an admitted step is not allowed."
fi

changed=false
for file in $files; do
    cmp -s "$sources/$file" "$file" && [ -f "${file}o" ] || changed=true
    if $changed; then
        rm -f "${file}o"
    fi
done
for file in $files; do
    if [ ! -f "${file}o" ]; then
        echo "compiling $file"
        cp "$sources/$file" .
        coqc -q -Q . ProphetExact "$file"
    fi
done

keywords='Theorem|Corollary|Example|Lemma|Proposition|Fact|Remark'
statements=$(sed -nE "s/^ *($keywords) +([A-Za-z0-9_']+).*/\\2/p" Statements.v)
[ -n "$statements" ] || fail "Statements.v holds no statement."
# One tuple of all the statements assumes whatever any of them does, and is searched only once.
cat > Audit.v << END
From ProphetExact Require Import Statements.
Definition every_statement := ($(printf '@%s, ' $statements) tt).
Print Assumptions every_statement.
END
assumptions=$(coqc -q -Q . ProphetExact Audit.v)
if [ "$assumptions" != "Closed under the global context" ]; then
    echo "$assumptions" >&2
    fail "A statement stands on an assumption."
fi
for name in $statements; do
    echo "checked $name"
done
echo "Coq $(coqc -print-version | cut -d ' ' -f 1) checked every statement, with no axiom."
