#include "harness/compiling/riemann_file.hpp"

#include <fmt/format.h>

#include <map>
#include <mutex>

#include "harness/compiling/scheme_cache.hpp"
#include "support/input_error.hpp"

namespace wenobench {

const RiemannFile& load_riemann_file(std::string_view path_or_pin, const std::filesystem::path& folder) {
  static std::map<std::string, RiemannFile, std::less<>> by_pin;
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  if (const auto found = by_pin.find(path_or_pin); found != by_pin.end()) return found->second;

  const std::string path(path_or_pin);
  if (std::error_code absent; path.find('=') != std::string::npos && !exists(folder / path, absent))
    throw InputError(fmt::format(
        "'{}' is no file, and a Riemann solver takes no parameters; write its numbers into the file", path));
  const CompiledScheme compiled = compile_scheme_file(folder / path);
  const void* const module = exported_module(compiled, "wenobench_riemann_module");
  if (module == nullptr) {
    throw InputError(
        exported_module(compiled, "wenobench_scheme_module") != nullptr
            ? fmt::format("'{}' holds a scheme, and no Riemann solver; give it to --scheme", path)
            : fmt::format("'{}' exports no Riemann solver; end it with WENOBENCH_RIEMANN(TheNameOfItsStruct)",
                          path));
  }
  const std::string pin = fmt::format("{}\n{}\n{}", path, compiled.file.string(), compiled.source_hash);
  const RiemannFile file{path, compiled.file, *static_cast<const riemann::Module*>(module),
                         compiled.source_hash, pin};
  return by_pin.emplace(pin, file).first->second;
}

}  // namespace wenobench
