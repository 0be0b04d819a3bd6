#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "schemes/interface/riemann_module.hpp"

namespace wenobench {

/// A Riemann solver that was compiled from a user's file. It lives as long as the program.
struct RiemannFile {
  std::string path;  ///< as it was given
  std::filesystem::path absolute_path;
  const riemann::Module& module;
  std::string source_hash;  ///< of the compiled library

  /// A text for which load_riemann_file() gives this very object, though the file be edited meanwhile.
  std::string pin;
};

/// No built-in solver's name holds a dot or a slash.
inline bool names_a_file(std::string_view solver) { return solver.find_first_of("./") != solver.npos; }

/// A path counts from the folder. Throws InputError.
const RiemannFile& load_riemann_file(std::string_view path_or_pin, const std::filesystem::path& folder = {});

}  // namespace wenobench
