# Everything that wenobench needs, without root. scripts/reproduce and scripts/test make this environment in
# .conda/ when the system lacks something. By hand: conda env create --file environment.yml
name: wenobench
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The program
  - benchmark
  - cli11
  - cmake>=3.22
  - cxx-compiler
  - eigen
  - fast_float
  - fmt>=9
  - gnuplot>=5.4
  - libboost-devel
  - libiconv
  - ninja
  - nlohmann_json
  - openmpi
  - pugixml
  - sleef
  - tomlplusplus
  - zlib

  # The Python module, and `pip install --no-build-isolation .`
  - python>=3.10
  - numpy
  - pip
  - pybind11
  - scikit-build-core

  # scripts/package
  - patchelf
  - wheel

  # The tests and the example
  - catch2
  - h5py
  - matplotlib-base
  - pandas
  - pytest
  - xarray
