#!/usr/bin/env bash
# page_test.sh PROGRAM PAGE [FILE...] runs each command in the sh blocks of a page of the manual, as one shell would.
# A command must end with status 0, or with the one that its comment gives. Each line of a text block must
# then be in the output, and each FILE must have been written.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/../.." && pwd)
blocks() { awk -v start="\`\`\`$1" '/^```/ { inside = ($0 == start); next } inside && NF' "$2"; }
commands=()
while IFS= read -r line; do commands+=("$line"); done < <(blocks sh "$2")
shown=$(blocks text "$2")

# The folder stands for a checkout whose build is done, so its CMake has nothing to do.
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
mkdir "$folder/build" "$folder/bin"
cp -R "$checkout/scripts" "$folder"
ln -s "$1" "$folder/build/wenobench"
for tool in cmake ninja; do ln -s "$(type -P true)" "$folder/bin/$tool"; done
PATH=$folder/bin:$PATH
grep -q '^export PATH=' "$2" || PATH=$folder/build:$PATH

cd "$folder"
for command in "${commands[@]}"; do
  [[ $command != scripts/test* ]] || continue  # which is what runs this test
  if [[ $command == scripts/* && -z $(type -P gnuplot) ]]; then
    echo "Put gnuplot on the PATH, or the script would install it." && exit 1
  fi
  expected=0 status=0
  if [[ $command =~ \#\ exits\ with\ ([0-9]+) ]]; then expected=${BASH_REMATCH[1]}; fi
  echo "\$ $command"
  eval "$command" >.latest 2>&1 || status=$?
  tee -a .output <.latest
  if ((status != expected)); then
    echo "The status is $status, and should be $expected."
    exit 1
  fi
done
while IFS= read -r line; do
  grep -qF -- "$line" .output || { echo "No command has printed: $line" && exit 1; }
done <<<"$shown"
for file in "${@:3}"; do
  [[ -s $file ]] || { echo "No command has written $file" && exit 1; }
done

if [[ -f paper/main.tex && -z ${WENOBENCH_TEST_WITHOUT_LATEX+set} ]]; then
  cd paper
  for _ in 1 2; do pdflatex -halt-on-error -no-shell-escape -interaction=nonstopmode main.tex >/dev/null; done
  if grep -E 'Overfull|undefined' main.log; then exit 1; fi
fi
