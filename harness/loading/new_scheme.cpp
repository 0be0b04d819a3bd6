#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "harness/compiling/embedded_sources.hpp"
#include "harness/loading/scheme_file.hpp"
#include "support/atomic_file.hpp"
#include "support/input_error.hpp"

namespace wenobench {

std::filesystem::path write_new_scheme(const std::string& name, Starter starter) {
  std::filesystem::path file = name.ends_with(".cpp") ? name : name + ".cpp";
  std::string plain_name = file.filename();
  plain_name.resize(plain_name.size() - std::string_view(".cpp").size());
  if (plain_name.find_first_not_of(". ") == std::string::npos) {
    throw InputError(fmt::format("'{}' is no name for a scheme; give one such as my-weno", name));
  }
  // The name goes into a string literal and into comments.
  std::ranges::replace_if(
      plain_name,
      [](unsigned char letter) { return letter < 128 && std::isalnum(letter) == 0 && letter != '_'; }, '-');

  constexpr std::array examples{"my_weno", "my_hweno", "my_hybrid", "my_flux", "my_moments"};
  const std::string example = examples.at(static_cast<int>(starter));
  std::string text(example_schemes().at("examples/schemes/" + example + ".cpp"));
  for (auto at = text.find(example); at != std::string::npos;
       at = text.find(example, at + plain_name.size())) {
    text.replace(at, example.size(), plain_name);
  }
  write_new_file(file, text);
  return file;
}

}  // namespace wenobench
