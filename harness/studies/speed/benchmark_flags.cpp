#include "harness/studies/speed/benchmark_flags.hpp"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstdlib>

#include "support/atomic_file.hpp"
#include "support/input_error.hpp"
#include "support/numbers.hpp"

namespace wenobench {
namespace {

/// Google Benchmark ends the program on these faults, some with status 0.
void check_values(const std::vector<std::string>& flags) {
  for (const auto& [name, format] :
       {std::pair{"--benchmark_format", flag_value(flags, "--benchmark_format").value_or("json")},
        {"--benchmark_out_format", benchmark_out_format(flags)}}) {
    if (format != "console" && format != "json" && format != "csv") {
      throw InputError(fmt::format("{}={} is unknown; choose console, json or csv", name, format));
    }
  }
  if (flag_value(flags, "--benchmark_time_unit")) {
    throw InputError("bench always gives nanoseconds; leave out --benchmark_time_unit");
  }
  if (flag_value(flags, "--benchmark_color") == "") {
    throw InputError("--benchmark_color has no value; give auto, true or false, or leave it out");
  }
  if (const auto file = flag_value(flags, "--benchmark_out")) check_writable_file(*file);
}

}  // namespace

void set_benchmark_flags(const std::vector<std::string>& flags) {
  check_values(flags);
  static std::string program = "wenobench";  // the library keeps a pointer to it
  // These defaults also override the library's BENCHMARK_* environment variables.
  constexpr std::string_view in_nanoseconds = "--benchmark_time_unit=ns";
  std::vector<std::string> words{
      std::string(in_nanoseconds),
      "--benchmark_format=console",
      "--benchmark_color=auto",
      "--benchmark_out_format=" + benchmark_out_format(flags),
      fmt::format("--benchmark_repetitions={}", benchmark_repetitions(flags)),
      "--benchmark_enable_random_interleaving=true",
      "--benchmark_list_tests=false",
      "--benchmark_filter=.",
      std::string("--benchmark_min_time=0.02") + WENOBENCH_BENCHMARK_SECONDS_SUFFIX};
  words.insert(words.end(), flags.begin(), flags.end());
  // The library ignores a failed write, and so it is never given the real file.
  words.emplace_back(flag_value(flags, "--benchmark_out") ? "--benchmark_out=/dev/null" : "--benchmark_out=");
  std::vector<char*> arguments{program.data()};
  for (std::string& word : words) arguments.push_back(word.data());
  int left = static_cast<int>(arguments.size());
  arguments.push_back(nullptr);
  benchmark::Initialize(&left, arguments.data());
  for (int k = 1; k < left; ++k) {
    if (arguments[k] == in_nanoseconds) continue;  // an old library knows no other unit
    throw InputError(
        fmt::format("bench does not know '{}'; see `wenobench bench --help`, and write Google Benchmark's "
                    "flags with =, as in --benchmark_filter=stage",
                    arguments[k]));
  }
}

int benchmark_repetitions(const std::vector<std::string>& flags) {
  constexpr const char* name = "--benchmark_repetitions";
  return parse_count(flag_value(flags, name).value_or("5"), name, 1'000'000);
}

std::string benchmark_out_format(const std::vector<std::string>& flags) {
  const char* from_environment = std::getenv("BENCHMARK_OUT_FORMAT");
  return flag_value(flags, "--benchmark_out_format")
      .value_or(from_environment != nullptr ? from_environment : "json");
}

std::optional<std::string> flag_value(const std::vector<std::string>& flags, std::string_view name) {
  std::optional<std::string> value;
  for (const std::string& flag : flags) {
    if (flag == name) value = "";
    if (flag.starts_with(std::string(name) + '=')) value = flag.substr(name.size() + 1);
  }
  return value;
}

}  // namespace wenobench
