#!/usr/bin/env bash
# package_test.sh FOLDER BUILD tries the archive and the wheel that scripts/package has put into FOLDER.
# It needs root or user namespaces, to run the program on a system that holds nothing but the C library.
# Its last step needs a Python that finds libstdc++ on the usual path, as Debian's does and conda's does not.
set -euo pipefail
packages=$(readlink -f "$1")
build=$(readlink -f "$2")
python=$(sed -n 's/^python=//p' "$build/packages.txt")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_CACHE_HOME=$scratch/cache
cd "$scratch"

# expect STATUS PATTERN COMMAND...
expect() {
  local status=0
  "${@:3}" >said 2>&1 || status=$?
  if ((status == $1)) && grep -qE -- "$2" said; then return; fi
  echo "Expected the status $1 and '$2' from: ${*:3}" >&2
  echo "The status is $status, after:" >&2
  cat said >&2
  exit 1
}

system=$scratch/system
mkdir -p "$system/a folder" "$system/tmp"
tar -xzf "$packages"/*.tar.gz -C "$system/a folder" --strip-components 1
program="$system/a folder/bin/wenobench"
ldd "$system/a folder/lib/wenobench" | grep -oE '/[^ ]*/(ld-linux[^ ]*|lib(c|m|dl|rt|pthread)\.so\.[0-9]+)' |
  xargs cp --parents -t "$system"
as_root=()
((EUID == 0)) || as_root=(--map-root-user)
bare() { unshare "${as_root[@]}" --root "$system" --wd /tmp "/a folder/bin/wenobench" "$@"; }

echo "With the C library alone, the archive gives the numbers of the build."
table=(converge --case euler-2d --scheme l-hweno --n "10,20" --threads 2 --format csv)
diff <(bare "${table[@]}" | cut -d, -f1-6) <("$build/wenobench" "${table[@]}" | cut -d, -f1-6)
for n in 40 80; do bare run --case burgers-1d --scheme weno-z --n $n --out u$n.csv >/dev/null; done
expect 0 '^ *80 .* [45]\.[0-9]+' bare score --case burgers-1d u40.csv u80.csv
expect 0 proved bare verify --scheme weno-z
expect 0 gate.toml bare check --record --case burgers-1d --scheme weno-z --n 40,80
expect 0 pass bare check gate.toml
expect 1 . bare check gate.toml --dt-power 1 --cfl 1.2

echo "It asks for a compiler and for gnuplot only when it needs them, and uses them where they are."
bare new-scheme mine >/dev/null
expect 2 'needs a C\+\+20 compiler' bare verify --scheme mine.cpp
expect 2 'cannot start gnuplot' bare run --case sod --scheme weno-z --plot sod.svg
expect 0 rho "$program" run --case sod --scheme "$system/tmp/mine.cpp" --plot sod.svg
test -s sod.svg

echo "It has a licence for the libraries and the headers that it holds, and nothing of MPI."
for name in benchmark boost cli11 csv eigen fast.float fmt gnuplot-iostream gomp json pugixml sleef stdc toml zlib; do
  expect 0 . find "$system/a folder/licences" -mindepth 2 -type f -size +0 -regex ".*/[^/]*${name}[^/]*/[^/]*"
done
expect 1 '^0$' grep -cE "mpi(ch)?[-0-9:]" "$system/a folder/licences/INDEX"

echo "A link to the program works, and a copy says why it does not."
ln -s "$program" link
cp "$program" copy
expect 0 '^wenobench [0-9]' ./link --version
expect 2 'symbolic link' ./copy --version

echo "This system would show a library that is left out."
rm "$system/a folder"/lib/libstdc++*
expect 127 'libstdc\+\+' bare --version

echo "pip installs the wheel, which loads no library of this machine that it has a copy of."
wheel=$scratch/site
expect 0 Success "$python" -m pip install --no-index --no-deps --target "$wheel" "$packages"/*.whl
export PYTHONPATH=$wheel
cat >use.py <<'END'
import re
import wenobench

assert wenobench.verify("weno-z")
flows = [wenobench.run("burgers-1d", "system/tmp/mine.cpp", n=n) for n in (40, 80)]
assert wenobench.score("burgers-1d", flows)[1]["l1_order"] > 4
assert wenobench.converge("euler-2d", "l-hweno", n=[10, 20], threads=2)[1]["l1_order"] > 4
assert wenobench.check("system/tmp/gate.toml")
loaded = set(re.findall(r"/.*/lib(?:benchmark|boost|fmt|mpi|pugixml|sleef|toml).*", open("/proc/self/maps").read()))
assert loaded and all("/wenobench/_libraries/" in file for file in loaded), loaded
print("spares" if "/_spares/" in open("/proc/self/maps").read() else "no spares")
END
expect 0 spares "$python" use.py
expect 0 '^wenobench [0-9]' "$wheel/bin/wenobench" --version
expect 0 pybind11 cat "$wheel"/*.dist-info/licenses/INDEX

echo "Where the system's C++ library will not do, the wheel takes its own."
mkdir broken
touch broken/libstdc++.so.6
LD_LIBRARY_PATH=$scratch/broken expect 0 '^spares' "$python" use.py
