#!/usr/bin/env bash
# Print the Debian packages that the proofs need and that are missing, one a line.
command -v coqc >/dev/null && command -v coqchk >/dev/null || echo coq
command -v ocamlopt >/dev/null || echo ocaml
command -v ocamlfind >/dev/null || echo ocaml-findlib
