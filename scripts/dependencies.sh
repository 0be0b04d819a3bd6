# shellcheck shell=bash
# Finds or gets what a build needs, and configures build/. Part of scripts/common.sh.

program_packages=(
  g++ cmake ninja-build
  libbenchmark-dev libboost-dev libboost-filesystem-dev libboost-iostreams-dev libboost-system-dev
  libcli11-dev libeigen3-dev libfast-float-dev libfccp-dev libfmt-dev libgnuplot-iostream-dev
  libopenmpi-dev libpugixml-dev libsleef-dev libtomlplusplus-dev nlohmann-json3-dev openmpi-bin zlib1g-dev
)
# Each flavour of gnuplot will do, and apt would remove the user's to install another.
have gnuplot || program_packages+=(gnuplot-nox fonts-dejavu-core)

test_packages=(
  catch2 pybind11-dev python3-dev python3-h5py python3-matplotlib python3-numpy python3-pandas python3-pytest
  python3-xarray
)

packaging_packages=(patchelf pybind11-dev python3-dev python3-wheel)

# shellcheck disable=SC2154  # common.sh sets root
environments=$root/.conda
configure_log=$root/build/configure.log

# ---- apt

is_installed() { [[ $(dpkg-query -W -f='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]; }

# Only an administrator at a terminal is asked for a password, since a cluster reports everyone else who tries.
may_use_apt() {
  have apt-get || return 1
  ((EUID != 0)) || return 0
  have sudo || return 1
  sudo -n true 2>/dev/null || { [[ -t 0 && " $(id -Gn) " =~ \ (sudo|admin|wheel)\  ]] && sudo -v; }
}

# install_missing PACKAGE... succeeds if all are installed in the end.
install_missing() {
  local missing=() as_root=(env) package
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  may_use_apt || return 1

  ((EUID == 0)) || as_root=(sudo env)
  say "Installing with apt-get: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq >&2 || say "apt-get update failed; trying with the lists at hand."
  "${as_root[@]}" DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# ---- conda-forge

# In a shell that conda has set up, these names are functions, and the variables lead to the programs.
conda_program() {
  local name
  for name in micromamba "${MAMBA_EXE:-}" mamba conda "${CONDA_EXE:-}"; do
    if [[ -n $name ]] && command -v "$name"; then return; fi
  done
  return 1
}

# make_environment FILE FOLDER does nothing if FOLDER was made from the same FILE in the same place.
make_environment() {
  local file=$1 folder=$2 program recipe
  recipe=$(echo "$folder" && cat "$file")
  [[ $(cat "$folder/recipe" 2>/dev/null) != "$recipe" ]] || return 0
  program=$(conda_program) || return 1

  say "Making the environment $folder from conda-forge, with $program. This is done once."
  rm -rf "$folder"
  mkdir -p "$environments"
  if [[ $program == *micromamba ]]; then
    MAMBA_ROOT_PREFIX=${MAMBA_ROOT_PREFIX:-$environments/downloads} \
      "$program" create --yes --quiet --override-channels --channel conda-forge \
        --prefix "$folder" --file "$file" >&2 || return 1
  else
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true \
      "$program" env create --quiet --prefix "$folder" --file "$file" >&2 || return 1
  fi
  echo "$recipe" >"$folder/recipe"
}

# ---- CMake

# configure_for TOOLCHAIN CMAKE_OPTION... leaves its errors in the log. TOOLCHAIN is a name for the compiler and
# the libraries, which CMake cannot change in a folder that it has set up. Nor can it change the generator
# or the place.
configure_for() {
  local cache=$root/build/CMakeCache.txt line program
  for program in cmake ninja gnuplot; do
    have "$program" || echo "Could NOT find the program $program"
  done >"$configure_log"
  [[ ! -s $configure_log ]] || return 1

  for line in CMAKE_GENERATOR:INTERNAL=Ninja "CMAKE_HOME_DIRECTORY:INTERNAL=$root"; do
    grep -qsxF "$line" "$cache" || forget_configuration
  done
  [[ $(configured_toolchain) == "$1" ]] || forget_configuration
  cmake -S "$root" --preset release -DWENOBENCH_TOOLCHAIN:INTERNAL="$1" "${@:2}" >/dev/null 2>"$configure_log"
}

forget_configuration() { rm -rf "$root/build/CMakeCache.txt" "$root/build/CMakeFiles"; }

configured_toolchain() {
  sed -n 's/^WENOBENCH_TOOLCHAIN:INTERNAL=//p' "$root/build/CMakeCache.txt" 2>/dev/null | grep . || echo system
}

# With what is at hand: the system's packages, a cluster's modules, or a conda environment of the user's.
configure_for_system() {
  local python=python3 toolchain=system options=()
  if [[ -n ${CONDA_PREFIX:-} && ($(command -v c++) == "$CONDA_PREFIX"/* || ${CXX:-} == *conda*) ]]; then
    toolchain=$CONDA_PREFIX
    options+=(-DCMAKE_PREFIX_PATH="$CONDA_PREFIX")
  else
    # The stray libraries of a base environment do not suit the system's compiler.
    [[ -z ${CONDA_PREFIX:-} ]] || options+=(-DCMAKE_IGNORE_PREFIX_PATH="$CONDA_PREFIX")
    ! is_installed python3 || python=/usr/bin/python3
  fi
  options+=(-DPython_EXECUTABLE="$(command -v "${PYTHON:-$python}" || true)")
  configure_for "$toolchain" "${options[@]}" "$@"
}

configure_for_environment() {
  local folder=$environments/build
  make_environment "$root/environment.yml" "$folder" || return 1
  export PATH=$folder/bin:$PATH
  unset CXX PYTHONHOME PYTHONPATH
  configure_for "$folder" -DCMAKE_PREFIX_PATH="$folder" \
    -DCMAKE_CXX_COMPILER="$folder/bin/c++" -DPython_EXECUTABLE="$folder/bin/python" "$@" || cmake_failed
}

cmake_failed() {
  cat "$configure_log" >&2
  fail "CMake failed; see its message above."
}

# Whether the last configuration failed for want of something, rather than by a mistake in our files.
lacked_a_dependency() {
  grep -qE 'find_package|Could NOT find|is not installed|too old|CMAKE_CXX_COMPILER|CMakeTestCXX|or higher|preset' \
    "$configure_log"
}

# configure CMAKE_OPTION... sets up build/ from the first source that has all it needs: this machine as it is,
# apt, or conda-forge. Users' CI jobs call it, install_missing, build and program_packages, so these must stay.
configure() {
  local packages=("${program_packages[@]}")
  [[ " $* " != *" -DWENOBENCH_TESTS=ON "* ]] || packages+=("${test_packages[@]}")
  [[ " $* " != *" -DWENOBENCH_PACKAGES=ON "* ]] || packages+=("${packaging_packages[@]}")
  mkdir -p "$root/build" || fail "Cannot write in $root; copy the checkout to a folder of your own."

  if [[ $(configured_toolchain) != "$environments/build" ]]; then
    ! configure_for_system "$@" || return 0
    lacked_a_dependency || cmake_failed
    # CMake remembers an old compiler, and that it found no MPI.
    forget_configuration
    if may_use_apt && install_missing "${packages[@]}" && configure_for_system "$@"; then return; fi
  fi
  ! configure_for_environment "$@" || return 0

  local way="Install micromamba, mamba or conda, which needs no root, and repeat this command."
  ! conda_program >/dev/null || way="The environment could not be made; mend the cause above, and repeat this command."
  fail "This machine lacks something that the build needs:

$(grep . "$configure_log" | head -n 4)

$way
Or, on Debian and Ubuntu, ask for: apt-get install ${packages[*]}
On other systems, install the counterparts of those packages; docs/install.md lists them."
}
