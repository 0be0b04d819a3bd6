#pragma once
// Compiled files of schemes and of Riemann solvers, kept in the user's cache folder.

#include <filesystem>
#include <string>

namespace wenobench {

struct CompiledScheme {
  std::filesystem::path library;  ///< named after its own bytes, so that a changed one is never taken for it
  std::string source_hash;        ///< of the library, so a comment or a move of the folder does not change it
  std::filesystem::path file;     ///< the user's, as an absolute path
  std::string own_text;           ///< the file's text, and then a hash of each of Compiler::Includes::own
  std::string text_hash;          ///< of all the user's sources, and of nothing that a build of ours adds
};

/// Compiles the file unless nothing has changed since the last time. Other processes may do so at the same
/// moment. Throws InputError.
CompiledScheme compile_scheme_file(const std::filesystem::path& file);

/// Loads the library for good, and calls its function of this name, which gives a module. Null if it has no
/// such function. Throws InputError.
const void* exported_module(const CompiledScheme& compiled, const char* function);

/// The hash by which the first release knew this scheme, with the present compiler and that instruction set.
std::string first_release_hash(const CompiledScheme& scheme, const std::string& instruction_set);

}  // namespace wenobench
