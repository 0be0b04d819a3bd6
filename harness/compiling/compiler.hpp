#pragma once
// The user's C++ compiler, as it is called for scheme files. Everything here throws InputError.

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace wenobench {

class Compiler {
 public:
  /// $CXX, else the compiler that built the program, else c++. $CXX may have several words, as in "ccache
  /// g++".
  Compiler();

  /// Changes whenever the command, its flags or the compiler's own file does.
  std::string identity() const;

  /// The identity that the first release, with these flags, would give its compiler here.
  static std::string first_release_identity(std::string_view its_flags);

  /// What decides the meaning of a source under any compiler: the flags and the search path.
  std::string options() const;

  /// Why it cannot compile any scheme here, if it cannot. This compiles a few lines to find out.
  std::optional<std::string> obstacle() const;

  struct Job {
    std::filesystem::path original;  ///< the user's file: messages name it, and includes are found beside it
    std::filesystem::path source;    ///< its decoded text
    std::filesystem::path headers;   ///< the folder with ours
  };

  struct Includes {
    /// The headers that were read, in order, apart from ours and those in the system's folders.
    std::vector<std::string> own;
    /// Those below a folder of CPLUS_INCLUDE_PATH. The compiler counts them as the system's.
    std::vector<std::string> on_include_path;
    /// Both of those, and each place where a new file might be read instead.
    std::set<std::string> watched;
    /// The rest, apart from ours. A machine without a compiler lacks them.
    std::set<std::string> of_the_system;
  };
  Includes includes(const Job& job) const;

  void build_library(const Job& job, const std::filesystem::path& library) const;

 private:
  std::vector<std::string> command_with_flags() const;
  void run(const Job& job, const std::vector<std::string>& arguments) const;

  std::vector<std::string> command_;  ///< without our flags
};

/// The first error in what GCC or Clang wrote, without the chain of templates that led to it: the place in
/// the user's file, the member, the error, and the form expected if the mistake is a usual one. Output of any
/// other shape, such as a linker's, comes back whole. Our own headers must be named by their path in the
/// project.
std::string first_mistake(const std::string& compiler_output);

}  // namespace wenobench
