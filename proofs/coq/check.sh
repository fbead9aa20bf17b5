#!/bin/sh
# Compiles the development, and fails unless every statement is proved with nothing assumed.
#
#     sh check.sh [CACHE]
#
# It always builds in a new, empty folder. With CACHE, it leaves the compiled files in that folder,
# and a later run reuses those that it can tell were made from the same sources.
#
# No step searches the text of a .v file. Coq itself says what is declared and what is assumed.
set -eu

fail() {
    echo "$1" >&2
    exit 1
}

for program in coqc coqchk coqdep; do
    command -v $program > /dev/null ||
        fail "Coq is not installed. On Debian or Ubuntu: apt-get install coq libcoq-stdlib"
done
sources=$(CDPATH= cd "$(dirname "$0")" && pwd)
cache=
if [ $# -gt 0 ]; then
    mkdir -p "$1"
    cache=$(CDPATH= cd "$1" && pwd)
fi
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
trap 'exit 130' INT TERM
cd "$build"

# 1. Every source must be listed, since one that is not would never be checked.
modules=$(sed -n 's/\.v$//p' "$sources/_CoqProject")
printf './%s.v\n' $modules > listed
if (cd "$sources" && find . -name '*.v') | grep -vxFf listed >&2; then
    fail "The files above are not listed in _CoqProject."
fi
grep -qxF ./Statements.v listed || fail "Statements.v is not listed in _CoqProject."

# 2. Compile. A cached file counts only if its stamp matches: a checksum of the file itself, of
# Coq's version, and of every source and compiled file before it.
stamp=$(coqc -print-version)
stamp_of() {
    { echo "$stamp $2" && cat "$2.v" "$1/$2.vo" "$1/$2.glob"; } 2> /dev/null | cksum
}
for module in $modules; do
    cp "$sources/$module.v" .
    if [ -n "$cache" ] && stamp_of "$cache" "$module" | cmp -s - "$cache/$module.stamp"; then
        cp "$cache/$module.vo" "$cache/$module.glob" .
    else
        echo "compiling $module.v"
        coqc -q -Q . ProphetExact "$module.v"
        if [ -n "$cache" ]; then
            cp "$module.vo" "$module.glob" "$cache"
            stamp_of . "$module" > "$cache/$module.stamp"
        fi
    fi
    stamp=$(stamp_of . "$module")
done

# 3. coqchk checks the compiled proofs again. Its summary names every axiom, admitted proof and
# definition made with a check switched off, whether or not a statement uses it. With -norec it
# takes the standard library as it is, and lists that library's sealed modules among the axioms.
# So only our own names count here, and step 5 finds any use of the library's real axioms.
if ! coqchk -silent -o -Q . ProphetExact $(printf ' -norec ProphetExact.%s' $modules) > summary 2>&1
then
    cat summary >&2
    fail "Error: coqchk rejects the compiled files."
fi
for heading in 'Axioms' 'type-in-type' 'unsafe (co)fixpoints' 'positivity is assumed'; do
    grep -qF "$heading:" summary || fail "This version of coqchk does not report on: $heading."
done
if grep -F ProphetExact. summary >&2; then
    fail "Each name above is an axiom, an admitted step, or made with one of Coq's checks off."
fi

# 4. coqc writes an index of each file, with a line "KIND PLACE MODULE NAME" for each declaration.
# This prints the names of the declarations of the given kinds in the given index files.
declared() {
    kinds=$1
    shift
    awk -v kinds="^($kinds)\$" '$1 ~ kinds { print $4 }' "$@"
}
# The index leaves out what the command Load brings in. coqdep names each source that is read.
coqdep -Q . ProphetExact $(printf ' %s.v' $modules) > dependencies
if tr ' ' '\n' < dependencies | sed -n 's|^\(\./\)*\(.*\.v\)$|./\2|p' | grep -vxFf listed >&2; then
    fail "The files above are loaded, and are not listed in _CoqProject."
fi
# coqchk does not report on all that a sealed module or a functor holds.
if declared 'mod|modtype' ./*.glob | grep . >&2; then
    fail "A module is not allowed, because it can hide an assumption from coqchk."
fi
# After "Section S. Hypothesis h : False.", a theorem that reads P proves only False -> P, and
# assumes nothing. Other files may have sections: a statement must prove their lemmas' premises.
if declared sec Statements.glob | grep . >&2; then
    fail "A section is not allowed in Statements.v, because it can add a premise to a statement."
fi

# 5. Ask Coq which declarations of Statements.v are proofs of a proposition, and what they assume.
# One that is stated and then aborted is in the index and not in the library, and fails here.
names=$(declared 'prf|def' Statements.glob)
[ -n "$names" ] || fail "Statements.v holds no statement."
{
    echo "From ProphetExact Require Statements."
    echo "Goal True."
    for name in $names; do
        echo "let claim := type of @ProphetExact.Statements.$name in"
        echo "match type of claim with Prop => idtac \"checked $name\" | _ => idtac end."
    done
    echo "Abort."
    # One tuple of them all assumes whatever any of them does, and is searched only once.
    echo "Definition everything := ($(printf '@ProphetExact.Statements.%s, ' $names) tt)."
    echo "Print Assumptions everything."
} > the_audit.v
coqc -q -Q . ProphetExact the_audit.v > answers || fail "A statement is not proved."
assumptions=$(sed '/^checked /d' answers)
if [ "$assumptions" != "Closed under the global context" ]; then
    echo "$assumptions" >&2
    fail "A statement stands on an assumption."
fi
sed -n 's/^checked //p' answers > proved
[ -s proved ] || fail "Statements.v holds no statement."

# 6. `make statements` lists in cited.txt the theorems that the package and the manual cite.
if [ -f "$sources/cited.txt" ] && grep -vxFf proved "$sources/cited.txt" >&2; then
    fail "The names above are in cited.txt, and are no theorems of Statements.v."
fi

sed 's/^/checked /' proved
echo "Coq $(coqc -print-version | cut -d ' ' -f 1) checked every statement, with no axiom."
