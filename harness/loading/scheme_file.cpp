#include "harness/loading/scheme_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "schemes/trace.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

namespace fs = std::filesystem;

const SchemeModule& open_module(const CompiledScheme& compiled, const fs::path& file) {
  if (const void* module = exported_module(compiled, "wenobench_scheme_module"))
    return *static_cast<const SchemeModule*>(module);
  if (exported_module(compiled, "wenobench_riemann_module") != nullptr)
    throw InputError(
        fmt::format("'{}' holds a Riemann solver, and no scheme; give it to --riemann", file.string()));
  throw InputError(
      fmt::format("'{}' exports no scheme; end it with WENOBENCH_SCHEME(TheNameOfItsStruct)", file.string()));
}

void check_reach(const SchemeModule& module, const fs::path& file) {
  const auto reads_slopes = [&](Role role) {
    return !reach(module.formulas[static_cast<int>(role)]).slopes.empty();
  };
  if (reads_slopes(Role::flux) && module.kernels.mixed_flux == nullptr) {
    throw InputError(
        fmt::format("the Flux in '{}' reads slopes; a scheme that uses slopes needs a formula named "
                    "SlopeFlux, and a MixedFlux",
                    file.string()));
  }
  if (reads_slopes(Role::quiet_flux) && module.kernels.mixed_flux == nullptr)
    throw InputError(
        fmt::format("the QuietFlux in '{}' reads slopes, and has none; read f alone", file.string()));
  if (reads_slopes(Role::interpolation) || reads_slopes(Role::quiet_interpolation)) {
    throw InputError(
        fmt::format("the Interpolation in '{}' reads slopes, and has none; read f alone", file.string()));
  }
  if (reads_slopes(Role::mixed_flux)) {
    throw InputError(
        fmt::format("the MixedFlux in '{}' reads slopes, and has none; write value(f)", file.string()));
  }
  for (const FormulaModule& formula : module.formulas) {
    if (const int radius = reach(formula).radius(); radius > max_radius) {
      throw InputError(
          fmt::format("a formula in '{0}' reads {1} points away; keep its offsets from -{2} to {2}",
                      file.string(), radius, max_radius));
    }
  }
}

/// The file's name alone, unless that could be taken for another file: one beside it in the same table, one
/// in the working folder, or one that was loaded before.
std::string label_of(const fs::path& file, std::span<const fs::path> beside) {
  static std::map<fs::path, fs::path> first_of_its_name;
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  const fs::path name = file.filename();
  const auto is_namesake = [&](const fs::path& other) {
    std::error_code absent;
    return other.filename() == name && fs::exists(other, absent) && !fs::equivalent(other, file, absent);
  };
  if (file.has_parent_path() && (is_namesake(name) || std::ranges::any_of(beside, is_namesake))) return file;
  const fs::path place = fs::absolute(file).lexically_normal();
  if (first_of_its_name.emplace(name, place).first->second == place && file.has_extension()) return name;
  return file.has_parent_path() ? file : "." / file;
}

struct LoadedFiles {
  std::mutex mutex;
  std::map<std::string, CompiledScheme> by_kernels;
};

LoadedFiles& loaded_files() {
  static LoadedFiles files;
  return files;
}

}  // namespace

Scheme load_scheme_file(const fs::path& file, std::span<const fs::path> beside) {
  const CompiledScheme compiled = compile_scheme_file(file);
  const SchemeModule& module = open_module(compiled, file);
  check_reach(module, file);
  Scheme scheme = default_scheme(module);
  scheme.label = label_of(file, beside);
  scheme.specification = fs::absolute(file);
  scheme.source_hash = compiled.source_hash;
  const std::scoped_lock lock(loaded_files().mutex);
  loaded_files().by_kernels[kernel_addresses(scheme)] = compiled;
  return scheme;
}

std::string kernel_addresses(const Scheme& scheme) {
  static_assert(std::has_unique_object_representations_v<Kernels>);
  return {reinterpret_cast<const char*>(&scheme.module->kernels), sizeof(Kernels)};
}

std::optional<CompiledScheme> loaded_file_of(const Scheme& scheme) {
  const std::scoped_lock lock(loaded_files().mutex);
  const auto found = loaded_files().by_kernels.find(kernel_addresses(scheme));
  if (found == loaded_files().by_kernels.end()) return std::nullopt;
  return found->second;
}

}  // namespace wenobench
