#include "harness/compiling/scheme_cache.hpp"

#include <dlfcn.h>
#include <fmt/format.h>

#include <map>
#include <optional>

#include "harness/compiling/compiler.hpp"
#include "harness/compiling/embedded_sources.hpp"
#include "harness/compiling/source_text.hpp"
#include "support/input_error.hpp"
#include "support/machine.hpp"
#include "support/old_files.hpp"
#include "support/sealed_file.hpp"
#include "support/temporary_folder.hpp"
#include "support/text_file.hpp"

namespace wenobench {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view entry_format = "wenobench compiled scheme, format 3\n";

/// A hash of each file, one after the other.
std::string digests_of(const auto& files) {
  std::string all;
  for (const std::string& file : files) all += digest(bytes_of(file).value_or("(missing)"));
  return all;
}

/// Without a cache that can be written, one that lasts as long as the program.
fs::path scheme_folder() {
  const fs::path cache = cache_folder();
  try {
    prepare_folder(cache.empty() ? cache : cache / "schemes");
    return cache / "schemes";
  } catch (const OutputError&) {
    static const TemporaryFolder stand_in;
    return fs::absolute(stand_in.path());
  }
}

std::string headers_digest() {
  std::string all;
  for (const auto& [name, text] : scheme_headers()) all.append(name).append(text);
  return digest(all);
}

fs::path write_headers(const fs::path& folder) {
  fs::path headers = folder / ("include-" + headers_digest());
  for (const auto& [name, text] : scheme_headers()) {
    const fs::path path = headers / name;
    if (bytes_of(path) == text) continue;
    prepare_folder(path.parent_path());
    write_file(path, text);
  }
  return headers;
}

/// Makes the compiler's messages name the user's file instead of our decoded copy.
std::string line_directive(const fs::path& file) {
  std::string directive = "#line 1 \"";
  for (const unsigned char letter : file.string()) {
    const bool plain = letter >= ' ' && letter != '"' && letter != '\\' && letter != '?';
    directive += plain ? std::string(1, static_cast<char>(letter)) : fmt::format("\\{:03o}", letter);
  }
  return directive + "\"\n";
}

void write_files(SealedWriter& entry, const std::set<std::string>& files, const std::string& digests) {
  entry.write_number<std::uint64_t>(files.size());
  for (const std::string& file : files) entry.write_list(file);
  entry.write_list(digests);
}

/// Reads what write_files() wrote.
bool files_are_unchanged(SealedReader& entry) {
  std::vector<std::string> files(entry.read_number<std::uint64_t>());
  for (std::string& file : files) file = entry.read_list<std::string>();
  return entry.read_list<std::string>() == digests_of(files);
}

/// One scheme file's place in the cache. Its entry lists the files to watch and names the library.
class CacheEntry {
 public:
  explicit CacheEntry(fs::path file)
      : file_(std::move(file)),
        text_(read_text_file(file_, mebibyte)),
        folder_(scheme_folder()),
        key_(fmt::format("{}{}\n{}{}\n{}", entry_format, fs::absolute(file_).parent_path().string(),
                         compiler_.options(), headers_digest(), text_)),
        path_(folder_ / (digest(key_) + ".entry")) {}

  std::optional<CompiledScheme> look_up() const {
    try {
      SealedReader entry(std::ifstream(path_, std::ios::binary), entry_format, key_);
      if (!files_are_unchanged(entry)) return {};
      const bool same_system = files_are_unchanged(entry);
      const bool same_compiler = entry.read_list<std::string>() == compiler_.identity();
      // Another compiler builds the scheme anew, but a node that has none takes what is there.
      if (!(same_system && same_compiler) && !compiler_.obstacle()) return {};
      const auto library_hash = entry.read_list<std::string>();
      const auto own = entry.read_list<std::string>();
      CompiledScheme scheme = compiled(library_hash, own, entry.read_list<std::string>());
      if (digest(bytes_of(scheme.library).value_or("")) != library_hash) return {};
      return scheme;
    } catch (const DamagedFile&) {
      return {};
    } catch (const ForeignFile&) {
      return {};
    }
  }

  CompiledScheme compile() const {
    remove_old_files(folder_, "", "", std::chrono::days(30));
    const TemporaryFolder scratch(folder_);
    const Compiler::Job job{file_, scratch.path() / "scheme.cpp", write_headers(folder_)};
    write_file(job.source, line_directive(file_) + text_ + '\n');

    const Compiler::Includes includes = compiler_.includes(job);
    const std::string watched = digests_of(includes.watched);
    const std::string own = digests_of(includes.own), on_include_path = digests_of(includes.on_include_path);
    compiler_.build_library(job, scratch.path() / "scheme.so");
    if (watched != digests_of(includes.watched)) {
      throw InputError(fmt::format("a header of '{}' changed while it compiled; try again", file_.string()));
    }
    const std::string bytes = bytes_of(scratch.path() / "scheme.so").value_or("");
    CompiledScheme scheme = compiled(digest(bytes), own, on_include_path);
    write_file(scheme.library, bytes);

    SealedWriter entry(path_, entry_format, key_);
    write_files(entry, includes.watched, watched);
    write_files(entry, includes.of_the_system, digests_of(includes.of_the_system));
    for (const std::string& text : {compiler_.identity(), scheme.source_hash, own, on_include_path}) {
      entry.write_list(text);
    }
    entry.commit();
    return scheme;
  }

 private:
  CompiledScheme compiled(const std::string& library_hash, const std::string& own_digests,
                          const std::string& include_path_digests) const {
    return {.library = folder_ / (library_hash + ".so"),
            .source_hash = library_hash,
            .file = fs::absolute(file_),
            .own_text = text_ + own_digests,
            .text_hash = digest(text_ + own_digests + include_path_digests)};
  }

  fs::path file_;
  std::string text_;
  Compiler compiler_;
  fs::path folder_;
  std::string key_;
  fs::path path_;
};

}  // namespace

CompiledScheme compile_scheme_file(const fs::path& file) {
  const CacheEntry entry(file);
  if (std::optional<CompiledScheme> cached = entry.look_up()) return std::move(*cached);
  return entry.compile();
}

const void* exported_module(const CompiledScheme& compiled, const char* function) {
  void* const handle = dlopen(compiled.library.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) {
    throw InputError(fmt::format(
        "cannot load the compiled '{}': {}; check CXX, and that programs may run from XDG_CACHE_HOME",
        compiled.file.string(), dlerror()));
  }
  void* const entry = dlsym(handle, function);
  return entry == nullptr ? nullptr : reinterpret_cast<const void* (*)()>(entry)();
}

std::string first_release_hash(const CompiledScheme& scheme, const std::string& instruction_set) {
  // These are that release's flags and the hash of its headers. They must not follow ours.
  constexpr std::string_view headers = "4378938dde1dd2b9";
  std::map<std::string, std::string> vector_flags{
      {"avx2", "-mavx2 -mfma"},
      {"avx512", "-mavx512f -mavx512dq -mavx512vl -mfma -mprefer-vector-width=512"}};
  const std::string flags = fmt::format(
      "-std=c++20 -O3 -DNDEBUG -fno-math-errno -ffp-contract=fast {} -O3 -DWENOBENCH_LOADED "
      "-DWENOBENCH_ISA={} -fPIC -fvisibility=hidden -Wfatal-errors -Werror=return-type",
      vector_flags[instruction_set], instruction_set);
  return digest(fmt::format("{}{}\n{}", Compiler::first_release_identity(flags), headers, scheme.own_text));
}

}  // namespace wenobench
