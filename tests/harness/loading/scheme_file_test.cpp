#include <future>

#include "cases/catalog.hpp"
#include "harness/compiling/scheme_cache.hpp"
#include "harness/loading/scheme_file.hpp"
#include "harness/runs/run.hpp"
#include "schemes/registry.hpp"
#include "tests/harness/loading/scheme_folder.hpp"

using namespace wenobench;
namespace fs = std::filesystem;

namespace {

std::vector<double> density_after_a_shock(const Scheme& scheme) {
  return solve({load_case("sod"), scheme, {40}, {.threads = 1}}).solution.values.at(0);
}

double largest_difference(const std::vector<double>& a, const std::vector<double>& b) {
  double largest = 0;
  for (std::size_t k = 0; k < a.size(); ++k) largest = std::max(largest, std::abs(a[k] - b.at(k)));
  return largest;
}

/// Compiles fast, and takes its order from a header of the user's.
constexpr const char* tiny_scheme = R"(#include "schemes/scheme.hpp"
#include "my order.hpp"

using namespace wenobench;
struct Tiny {
  static constexpr Description description{.name = "tiny", .order = my_order};
  static constexpr Parameters parameters{};
  struct Flux {
    static constexpr Stencil stencil{.values = {0}};
    static auto value(const auto& f) { return f[0]; }
  };
};
WENOBENCH_SCHEME(Tiny))";

}  // namespace

TEST_CASE_METHOD(SchemeFolder, "a copy of a built-in gives its results, and is not taken for it") {
  const std::string text = project_file("schemes/builtin/l_hweno.cpp");
  const std::size_t built_in_count = registered_schemes().size();
  const std::vector<double> expected = density_after_a_shock(load_scheme("l-hweno:d0=0.5"));

  const Scheme copy = load_scheme(write("copy.cpp", text) + ":d0=1/2");
  CHECK(largest_difference(density_after_a_shock(copy), expected) < 1e-13);
  CHECK(copy.label == "copy.cpp:d0=1/2");
  CHECK(load_scheme(copy.specification).source_hash == copy.source_hash);

  const Scheme changed =
      load_scheme(write("other/copy.cpp", replaced(text, "in_time_step", "before_fluxes")) + ":d0=1/2");
  CHECK(largest_difference(density_after_a_shock(changed), expected) > 1e-6);
  CHECK(changed.label != copy.label);
  CHECK(changed.source_hash != copy.source_hash);
  CHECK(registered_schemes().size() == built_in_count);
}

TEST_CASE_METHOD(SchemeFolder, "new schemes are short, work, and overwrite nothing") {
  const bool hermite = GENERATE(false, true);
  const fs::path file =
      write_new_scheme(folder.path() / "2 \"best\"", hermite ? Starter::hermite : Starter::weno);
  CHECK(std::ranges::count(read_text_file(file, mebibyte), '\n') < 60);
  const Scheme scheme = load_scheme(file.string());
  CHECK(scheme.name() == "2--best-");
  CHECK(largest_difference(density_after_a_shock(scheme),
                           density_after_a_shock(load_scheme(hermite ? "l-hweno" : "weno-js"))) < 1e-10);
  CHECK_THROWS_AS(write_new_scheme(file, hermite ? Starter::hermite : Starter::weno), OutputError);
  CHECK_THROWS_AS(write_new_scheme("", hermite ? Starter::hermite : Starter::weno), InputError);
}

TEST_CASE_METHOD(SchemeFolder, "the cache follows the user's headers, in a folder of any name") {
  const std::string odd = "it's \"$(odd)\" #1: `x` b\\ c\\#\té\n/";
  write(odd + "my order.hpp", "constexpr int my_order = 1;\n");
  const std::string file = write(odd + "tiny.cpp", tiny_scheme);

  auto rival = std::async(std::launch::async, compile_scheme_file, file);
  const CompiledScheme first = compile_scheme_file(file);
  CHECK(rival.get().source_hash == first.source_hash);

  const fs::path library = compile_scheme_file(file).library;
  const auto long_ago = fs::last_write_time(library) - std::chrono::hours(1);
  fs::last_write_time(library, long_ago);
  CHECK((fs::last_write_time(compile_scheme_file(file).library) == long_ago));

  fs::resize_file(library, 100);
  CHECK(load_scheme(file).order() == 1);

  write(odd + "my order.hpp", "constexpr int my_order = 2;\n");
  const Scheme second = load_scheme(file);
  CHECK(second.order() == 2);
  CHECK(second.source_hash != first.source_hash);
}

TEST_CASE_METHOD(SchemeFolder,
                 "the cache follows headers on the search path, and those that come to hide them") {
  const fs::path link = folder.path() / "a link to the present version";
  write("1/my order.hpp", "#include \"inner/value.hpp\"\n");
  write("1/inner/value.hpp", "constexpr int my_order = 1;\n");
  fs::create_directory_symlink("1", link);
  const ScopedVariable path("CPLUS_INCLUDE_PATH", link);
  const std::string file = write("mine/tiny.cpp", tiny_scheme);
  CHECK(load_scheme(file).order() == 1);

  write("1/inner/value.hpp", "constexpr int my_order = 2;\n");
  CHECK(load_scheme(file).order() == 2);

  write("2/my order.hpp", "constexpr int my_order = 3;\n");
  fs::remove(link);
  fs::create_directory_symlink("2", link);
  CHECK(load_scheme(file).order() == 3);

  write("mine/my order.hpp", "constexpr int my_order = 4\n#if __has_include(<extra.hpp>)\n+ 1\n#endif\n;");
  CHECK(load_scheme(file).order() == 4);

  write("2/extra.hpp", "");
  CHECK(load_scheme(file).order() == 5);
}

TEST_CASE_METHOD(SchemeFolder, "a scheme file loads in UTF-16, and without a cache") {
  const ScopedVariable no_cache("XDG_CACHE_HOME", "/dev/null");
  write("my order.hpp", "constexpr int my_order = 1;\n");
  std::string utf16 = "\xFF\xFE";
  for (const char letter : std::string(tiny_scheme)) utf16 += {letter, '\0'};
  CHECK(load_scheme(write("tiny.cpp", utf16)).name() == "tiny");
}

TEST_CASE_METHOD(SchemeFolder, "what keeps a scheme file from loading is named") {
  write("my order.hpp", "constexpr int my_order = 1;\n");
  CHECK_THAT(refusal_of("absent.cpp"), ContainsSubstring("absent.cpp"));
  CHECK_THAT(refusal_of(write("empty.cpp", "int x;")), ContainsSubstring("WENOBENCH_SCHEME"));
  CHECK_THAT(refusal_of(write("far.cpp", replaced(tiny_scheme, "f[0]", "f[8]"))),
             ContainsSubstring("8 points away"));
  const ScopedVariable compiler("CXX", "no-such-compiler");
  CHECK_THAT(refusal_of(write("tiny.cpp", tiny_scheme)),
             ContainsSubstring("'no-such-compiler' is not found"));
}

TEST_CASE_METHOD(SchemeFolder,
                 "a node without a usable compiler runs what is in the cache, and names the cause") {
  write("my order.hpp", "constexpr int my_order = 1;\n");
  const std::string file = write("tiny.cpp", tiny_scheme);
  const std::string compiled = load_scheme(file).source_hash;
  const std::string old_compiler = write("old-c++", R"sh(#!/bin/sh
[ "$1" != --version ] || { echo "g++ (GCC) 4.8.5"; exit; }
echo "g++: error: unrecognized command line option '-std=c++20'" >&2
exit 1
)sh");
  fs::permissions(old_compiler, fs::perms::owner_all);
  const auto with = [&](const std::string& compiler) { return ScopedVariable("CXX", compiler); };
  for (const std::string& compiler : {std::string("no-such-compiler"), old_compiler}) {
    const ScopedVariable node = with(compiler);
    CHECK(load_scheme(file).source_hash == compiled);
  }
  {
    const ScopedVariable other_meaning = with("no-such-compiler -DMINE=2");
    CHECK_THAT(refusal_of(file), ContainsSubstring("is not found"));
  }
  const ScopedVariable node = with(old_compiler);
  write("my order.hpp", "constexpr int my_order = 2;\n");
  CHECK_THAT(refusal_of(file), ContainsSubstring("(g++ (GCC) 4.8.5) is too old"));
}

TEST_CASE_METHOD(SchemeFolder, "files of one name are told apart by their paths, whichever comes first") {
  const std::string text = project_file("examples/schemes/my_weno.cpp");
  const std::vector twins{write("before/twin.cpp", text) + ":epsilon=1e-8", write("twin.cpp", text)};
  for (const std::string& twin : twins) CHECK(load_scheme_among(twin, twins).label == twin);

  // The bare name would be read as the file in the working folder.
  const std::filesystem::path home = std::filesystem::current_path();
  std::filesystem::current_path(folder.path());
  CHECK(load_scheme("before/twin.cpp").label == "before/twin.cpp");
  CHECK(load_scheme("twin.cpp").label == "twin.cpp");
  std::filesystem::current_path(home);
}
