#!/usr/bin/env bash
# Where `configure` of scripts/common.sh gets the dependencies, on machines made of stand-in programs.
#   dependencies_test.sh CHECKOUT
set -euo pipefail
checkout=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# new_machine PROGRAM... has these programs and no libraries, until one of them installs some.
new_machine() {
  machine=$(mktemp -d "$scratch/machine-XXXXXX")
  mkdir "$machine/bin" "$machine/checkout"
  cp -R "$checkout/scripts" "$checkout/environment.yml" "$machine/checkout"
  touch "$machine/calls"
  for program in bash cat dirname env grep head mkdir rm sed touch; do
    ln -s "$(command -v "$program")" "$machine/bin"
  done
  for program in cmake ninja gnuplot "$@"; do
    cat >"$machine/bin/$program" <<'END'
#!/usr/bin/env bash
echo "${0##*/} $*" >>"$MACHINE/calls"
case "${0##*/} $*" in
  cmake*) [[ -f $MACHINE/libraries ]] || { echo "Could NOT find fmt" >&2 && exit 1; } ;;
  "sudo env"*) "$@" ;;
  "apt-get install"*) touch "$MACHINE/libraries" ;;
  *create*) mkdir -p "$MACHINE/checkout/.conda/build" && touch "$MACHINE/libraries" ;;
esac
END
    chmod +x "$machine/bin/$program"
  done
}

configure() {
  # shellcheck disable=SC2016  # the inner shell expands them
  env -i MACHINE="$machine" PATH="$machine/bin" \
    bash -euo pipefail -c 'source "$MACHINE/checkout/scripts/common.sh" && configure "$@"' - "$@" 2>"$machine/said"
}

# expect COUNT PATTERN [FILE] counts the lines of the calls, or of another file of the machine.
expect() {
  [[ $(grep -cE -- "$2" "$machine/${3:-calls}") == "$1" ]] && return
  echo "Expected $1 lines with '$2' in:" >&2
  cat "$machine/calls" "$machine/said" >&2
  exit 1
}

echo "A machine that has everything installs nothing, and CMake gets the options of a user's CI job."
new_machine apt-get sudo micromamba
touch "$machine/libraries"
configure -DWENOBENCH_TESTS=OFF
expect 1 '^cmake .* -DWENOBENCH_TESTS=OFF$'
expect 0 '^(apt-get|micromamba)'

echo "apt comes before conda-forge, and installs Catch2 only for the tests."
new_machine apt-get sudo micromamba
configure -DWENOBENCH_TESTS=OFF
expect 1 '^apt-get install .* libfmt-dev'
expect 0 'catch2|^micromamba'
rm "$machine/libraries"
configure -DWENOBENCH_TESTS=ON
expect 1 '^apt-get install .* catch2'
expect 0 'patchelf'
rm "$machine/libraries"
configure -DWENOBENCH_PACKAGES=ON
expect 1 '^apt-get install .* patchelf'

for program in micromamba mamba conda; do
  echo "Without apt, $program makes the environment, once."
  new_machine "$program"
  configure
  expect 1 '^cmake .*-DCMAKE_CXX_COMPILER=.*/\.conda/build/bin/c\+\+'
  rm "$machine/libraries"
  ! configure || exit 1
  expect 1 "^$program .*create .*environment.yml"
done

echo "With neither, one message says what is missing and what to install."
new_machine
status=0
configure || status=$?
((status == 2))
expect 1 'Could NOT find fmt' said
expect 1 'Install micromamba, mamba or conda' said
