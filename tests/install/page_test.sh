#!/usr/bin/env bash
# tutorial_test.sh PROGRAM TUTORIAL runs each command in the tutorial's sh blocks, in an empty folder.
# A command must end with status 0, or with the one that its comment gives.
set -euo pipefail

PATH=$(dirname "$1"):$PATH
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
blocks=$(awk '/^```/ { inside = ($0 == "```sh"); next } inside' "$2")
commands=()
while IFS= read -r line; do commands+=("$line"); done <<<"$blocks"

cd "$folder"
for command in "${commands[@]}"; do
  expected=0 status=0
  if [[ $command =~ \#\ exits\ with\ ([0-9]+) ]]; then expected=${BASH_REMATCH[1]}; fi
  echo "\$ $command"
  bash -c "$command" || status=$?
  if ((status != expected)); then
    echo "The status is $status, and should be $expected."
    exit 1
  fi
done
test -s comparison/index.html

if [[ -z ${WENOBENCH_TEST_WITHOUT_LATEX+set} ]]; then
  cd paper
  for _ in 1 2; do pdflatex -halt-on-error -no-shell-escape -interaction=nonstopmode main.tex >/dev/null; done
  if grep -E 'Overfull|undefined' main.log; then exit 1; fi
fi
