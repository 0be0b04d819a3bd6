# The tools of .ci/run, and the newest libraries, with which it compiles the source a second time.
channels:
  - conda-forge
  - nodefaults
dependencies:
  # One release of all three, since clang-tidy reads the compiler's headers, and each release has new checks.
  - clang-tools=22
  - clangxx=22
  - libcxx-devel=22

  - benchmark
  - catch2
  - cli11
  - eigen
  - fast_float
  - fmt
  - libboost-devel
  - llvm-openmp
  - nlohmann_json
  - openmpi
  - pugixml
  - sleef
  - pybind11
  - tomlplusplus
  - zlib

  - python=3.13
  - mypy
  - numpy
  - pytest
  - ruff
