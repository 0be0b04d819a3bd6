#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>

#include "harness/compiling/scheme_cache.hpp"
#include "schemes/configured_scheme.hpp"

namespace wenobench {

/// Compiles the file and loads it into this process, with its default parameters. Its label is the file's
/// name, or the whole path where the name alone might be taken for another scheme. Throws InputError.
Scheme load_scheme_file(const std::filesystem::path& file,
                        std::span<const std::filesystem::path> beside = {});

/// The bytes of a scheme's pointers to its kernels. Within one process, they tell its code from any other.
std::string kernel_addresses(const Scheme& scheme);

/// The file that a scheme's kernels were last loaded from, as it was then.
std::optional<CompiledScheme> loaded_file_of(const Scheme& scheme);

enum class Starter { weno, hermite, hybrid, riemann, moments };

/// Writes a working scheme or Riemann solver to NAME.cpp, and returns that path. `name` may have a folder and
/// the ending. Never overwrites. Throws InputError or OutputError.
std::filesystem::path write_new_scheme(const std::string& name, Starter starter);

}  // namespace wenobench
