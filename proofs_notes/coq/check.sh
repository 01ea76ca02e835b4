#!/usr/bin/env bash
# check.sh SOURCES BUILD: compile the Coq files of one folder in another, and fail unless every
# theorem of Theorems.v is proved with nothing assumed.
set -euo pipefail
sources=$(realpath "$1")
mkdir -p "$2"
cd "$2"

fail() { echo "$0: $1" >&2; exit 1; }

# "Checking" is in each command that switches a check off, and "Extract" in each that replaces
# a Coq function by OCaml.
forbidden='Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?'
forbidden+='|Checking|bypass_check|Extract'
if grep -nwE "$forbidden" "$sources"/*.v; then
    fail "the sources have a forbidden command"
fi

# Copies keep the products out of the sources. What a deleted file left must not serve an import.
for copy in *.v; do
    [ -e "$sources/$copy" ] || rm -f "$copy" "${copy}o"
done
for source in "$sources"/*.v; do
    cmp -s "$source" "${source##*/}" || cp "$source" .
done
files=(*.v)
coq_makefile -Q . DeltaDNF "${files[@]}" -o Makefile.coq
make --no-print-directory -j2 -f Makefile.coq

theorems=$(sed -nE 's/^Theorem ([^ :]+).*/\1/p' Theorems.v)
[ -n "$theorems" ] || fail "Theorems.v has no theorem"
mkdir -p assumptions
{
    echo "From DeltaDNF Require Theorems."
    for theorem in $theorems; do
        echo "Redirect \"assumptions/$theorem\" Print Assumptions Theorems.$theorem."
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
