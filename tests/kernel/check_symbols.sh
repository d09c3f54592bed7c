#!/usr/bin/env bash
# check_symbols.sh SET OBJECT: every function that a wide kernel shows the linker has its instruction set in its name.
# The linker could pick any other for a processor that cannot run it.
set -euo pipefail
functions=$(nm --defined-only --extern-only "$2" | awk '$2 ~ /^[TW]$/ {print $3}')
grep -q "$1" <<<"$functions"
shared=$(grep -v -e "$1" -e __clang_call_terminate <<<"$functions" || true)
[ -z "$shared" ] || {
  c++filt <<<"$shared"
  exit 1
}
