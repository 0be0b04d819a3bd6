find_package(Eigen3 REQUIRED NO_MODULE)
find_package(benchmark REQUIRED)

wenobench_layer(USES runs reports)
target_link_libraries(wenobench_studies PRIVATE Eigen3::Eigen benchmark::benchmark)
wenobench_single_header(wenobench_studies CSV libfccp/csv.h "class CSVReader"
  https://raw.githubusercontent.com/ben-strasser/fast-cpp-csv-parser/8cf591aa7397f4372778cc927e184d28ee591093/csv.h
  ae5811090045f9c426814d8e983f2c7fa52df6b9fd9b47145086e4916a9d1f7f)

# From version 1.8 on, Google Benchmark wants a unit on its times.
set_source_files_properties(speed/benchmark_flags.cpp PROPERTIES COMPILE_DEFINITIONS
  WENOBENCH_BENCHMARK_SECONDS_SUFFIX="$<$<VERSION_GREATER_EQUAL:${benchmark_VERSION},1.8>:s>")
set_source_files_properties(speed/speed.cpp PROPERTIES COMPILE_DEFINITIONS WENOBENCH_BUILD_TYPE="$<CONFIG>")
wenobench_build_info(wenobench_studies)
wenobench_embed(wenobench_studies gate_files gate/builtin_gate.toml)
