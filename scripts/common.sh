# shellcheck shell=bash
# What the scripts and .ci/run share. Everything here prints to standard error, and suits the bash 3.2 of macOS.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# shellcheck disable=SC2034  # the linters of .ci/ read it
source_folders=(support schemes cases reference reports harness python tests examples tools)

say() { echo "$*" >&2; }

fail() {
  say "$*"
  exit 2
}

have() { command -v "$1" >/dev/null; }

# shellcheck source=scripts/dependencies.sh
source "$root/scripts/dependencies.sh"

# One job for each core, but no more than one for each 1.5 GB of memory. Linux tells how much is free, and
# macOS how much there is.
job_count() {
  local jobs kilobytes limit
  jobs=$(env -u OMP_NUM_THREADS -u OMP_THREAD_LIMIT nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
  kilobytes=$(awk '/^MemAvailable:/ { print $2 }' /proc/meminfo 2>/dev/null ||
    echo $(($(sysctl -n hw.memsize 2>/dev/null || echo 3072000000) / 1024)))
  limit=$(cat /sys/fs/cgroup/memory.max 2>/dev/null || true)
  if [[ $limit =~ ^[0-9]+$ ]] && ((limit / 1024 < kilobytes)); then kilobytes=$((limit / 1024)); fi
  if ((kilobytes / 1500000 < jobs)); then jobs=$((kilobytes / 1500000)); fi
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((jobs > 0 ? jobs : 1))}"
}

# build TARGET...
build() {
  cmake --build "$root/build" --target "$@" --parallel "$(job_count)" >&2 ||
    fail "The build failed; see the compiler's message above."
}
