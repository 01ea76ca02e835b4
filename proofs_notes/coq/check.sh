#!/usr/bin/env bash
# check.sh SOURCES BUILD [FILE...]: compile the Coq files under SOURCES, and any further ones, side
# by side in BUILD. Fail unless Theorems.v proves each definition of Statements.v, assuming nothing.
set -euo pipefail
mapfile -t sources < <(find "$1" "${@:3}" -name '*.v' -exec realpath {} +)
mkdir -p "$2"
cd "$2"

fail() { echo "$0: $1" >&2; exit 1; }

# "Checking" is in each command that switches a check off, and "Extract" in each that replaces
# a Coq function by OCaml.
forbidden='Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?'
forbidden+='|Checking|bypass_check|Extract'
if grep -nwE "$forbidden" "${sources[@]}"; then
    fail "the sources have a forbidden command"
fi

names=$(printf '%s\n' "${sources[@]##*/}" | sort)
[ -z "$(uniq -d <<< "$names")" ] || fail "two sources have the name $(uniq -d <<< "$names")"

# Copies keep the products out of the sources. What a deleted file left must not serve an import.
for copy in *.v; do
    grep -qxF "$copy" <<< "$names" || rm -f "$copy" "${copy}o"
done
for source in "${sources[@]}"; do
    cmp -s "$source" "${source##*/}" || cp "$source" .
done
files=(*.v)
coq_makefile -Q . DeltaDNF "${files[@]}" -o Makefile.coq
make --no-print-directory -j2 -f Makefile.coq

# The report imports nothing and gives each name in full, so no proof can put another statement in
# the place of one.
theorems=$(sed -nE 's/^ *Definition ([^ :]+).*/\1/p' Statements.v)
[ -n "$theorems" ] || fail "Statements.v has no statement"
mkdir -p assumptions
{
    echo "From DeltaDNF Require Statements Theorems."
    for theorem in $theorems; do
        echo "Definition $theorem : DeltaDNF.Statements.$theorem := DeltaDNF.Theorems.$theorem."
        echo "Redirect \"assumptions/$theorem\" Print Assumptions $theorem."
    done
} > assumptions/Report.v
rm -f assumptions/*.out
coqc -Q . DeltaDNF assumptions/Report.v
for theorem in $theorems; do
    report=$(cat "assumptions/$theorem.out")
    echo "$theorem: $report"
    [ "$report" = "Closed under the global context" ] || fail "$theorem rests on an assumption"
done

# coqchk checks the compiled files again, with the libraries below them. Its summary lists
# axioms and three kinds of switched-off check, outside the final theorems too, as in an example.
modules=("${files[@]/#/DeltaDNF.}")
coqchk -silent -o -Q . DeltaDNF "${modules[@]%.v}" > coqchk.out 2>&1 || fail "$(cat coqchk.out)"
[ "$(grep -c ': <none>' coqchk.out)" = 4 ] || fail "coqchk found an assumption: $(cat coqchk.out)"
echo "coqchk: all ${#files[@]} files are accepted"
