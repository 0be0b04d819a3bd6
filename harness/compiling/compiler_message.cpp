#include <algorithm>
#include <sstream>
#include <string_view>
#include <vector>

#include "harness/compiling/compiler.hpp"

namespace wenobench {
namespace {

constexpr auto npos = std::string::npos;

/// The form expected where the compiler's output holds all of the `signs`.
struct UsualMistake {
  std::vector<std::string_view> signs;
  const char* remedy;
};

const char* remedy_for(const std::string& error) {
  const char* const functions =
      "Call abs, sqrt, exp, log, pow, tanh, floor, ceil, sign, min and max without std::; no other function "
      "takes a formula's numbers.";
  const char* const numbers =
      "A formula's numbers are not doubles: write const auto x = ..., and return auto.";
  const char* const array =
      "Each item of a std::array must be computed from the data; write a constant c as c + 0 * f[0].";
  const char* const order =
      "The fields go in this order, and any may be left out: Description{.name, .summary, .order, "
      ".limiting, .form, .hybrid, .order_in_2d, .cfl}, RiemannClaims{.upwinds, .keeps_contact, .opens_fan}, "
      "Stencil{.values, "
      ".slopes, .moments}, OwnParts{.candidates, .indicators, .weights, .formula, .level}, "
      "StatedRates{.first_critical, .second_critical, .beside_jump, .smooth_weights, .rough_weight}.";
  const char* const fractions =
      "A fraction is a whole number with _r over a whole number, as in 13_r / 12. It may multiply the data, "
      "but not another constant.";
  const char* const parameter =
      "given[\"NAME\"] needs {\"NAME\", default} in the scheme's `parameters`; only \"dx\" is always there.";
  const char* const names =
      "A name must stand in the brackets itself, as in q[\"rho\"]; hand that to a helper, and not the text.";
  static const std::vector<UsualMistake> mistakes{
      {{"this_name_is_not_in_the_schemes_parameters"}, parameter},
      // From version 14 on, GCC makes a lambda with that mistake consteval, and blames its caller.
      {{"call to consteval function", "OtherInputs"}, parameter},
      {{"this_list_has_too_many_items"},
       "A scheme has at most 16 parameters, 8 stencils in a blend, and 15 offsets in each."},
      {{"designator"}, order},
      {{"consteval", "named::Name"}, names},
      {{"riemann_export::Side", "no member"},
       "A side has q, f, slowest and fastest. The law's variables take quotes, as in left[\"rho\"]."},
      {{"StateVector", "operator"},
       "Vectors may be added and subtracted, and multiplied or divided by a number. A component is f[c] or "
       "f[\"rho_u\"]."},
      {{"detection::Variable"},
       "A detector reads a variable by its name and then its offset: q[\"rho\"][-1]."},
      {{"has no non-static data member"}, order},
      {{"StencilChoice"},
       "In `own_parts`, write .indicators = true for all stencils, or .indicators = {0, 3} for some."},
      {{"ValueInputs", "call"}, "The data take square brackets, as in f[-1]."},
      {{"OtherInputs", "call"},
       "The slopes and parameters take square brackets, as in h[0] and given[\"epsilon\"]."},
      {{"class template argument deduction failed"}, array},
      {{"deduction guide", "array"}, array},
      {{"operator\"\"_r"}, fractions},
      {{"Fraction", "operator"}, fractions},
      {{"Traced", "convert", "double"}, numbers},
      {{"Traced", "conversion", "double"}, numbers},
      {{"Traced", "no matching function", "max("},
       "min and max take two numbers, as in max(a, max(b, c)), and are called without std::."},
      {{"Traced", "no matching function", "min("},
       "min and max take two numbers, as in min(a, min(b, c)), and are called without std::."},
      {{"Traced", "no matching function"}, functions},
      {{"no matching function for call to", "std::"}, functions},
  };
  for (const auto& [signs, remedy] : mistakes) {
    if (std::ranges::all_of(signs, [&](std::string_view sign) { return error.find(sign) != npos; }))
      return remedy;
  }
  return nullptr;
}

/// "file:line" of a line that starts with "file:line:column: ", or nothing.
std::string place_in(const std::string& line) {
  for (std::size_t end = line.find(": "); end != npos; end = line.find(": ", end + 1)) {
    const std::size_t column = line.find_last_not_of("0123456789", end - 1);
    if (column != npos && column + 1 < end && line[column] == ':') return line.substr(0, column);
  }
  return {};
}

bool is_users_place(const std::string& place) {
  return !place.empty() && !place.starts_with("schemes/interface/") &&
         !place.starts_with("schemes/formulas/") && !place.starts_with("schemes/riemann.hpp") &&
         place.find("/c++/") == npos && !place.starts_with(' ');
}

/// "Mine::Flux::blend" from GCC's "In instantiation of 'static auto Mine::Flux::blend(...", or nothing.
std::string member_in(const std::string& line) {
  const std::size_t start = line.find("static auto ");
  if (start == npos || line.find(": In ") > start) return {};
  const std::size_t first = start + std::string_view("static auto ").size();
  return line.substr(first, line.find('(', first) - first);
}

/// What follows "static assertion failed", without the condition that Clang puts first; or nothing.
std::string assertion_in(const std::string& error) {
  constexpr std::string_view mark = "static assertion failed";
  const std::size_t start = error.find(mark);
  if (start == npos) return {};
  const std::size_t condition_end = error.find("': ", start);
  return condition_end != npos ? error.substr(condition_end + 3)
                               : error.substr(std::min(start + mark.size() + 2, error.size()));
}

}  // namespace

std::string first_mistake(const std::string& compiler_output) {
  std::vector<std::string> lines;
  std::istringstream stream(compiler_output);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  const auto error = std::ranges::find_if(lines, [](const std::string& line) {
    return !place_in(line).empty() &&
           (line.find(": error: ") != npos || line.find(": fatal error: ") != npos);
  });
  if (error == lines.end()) return compiler_output;

  std::string member, place;
  for (auto line = lines.begin(); line != error; ++line) {
    if (line->find(": In ") != npos) member = member_in(*line);
    if (line->find(": warning: ") != npos) member.clear(), place.clear();
    if (place.empty() && is_users_place(place_in(*line)) && line->find(":   ") != npos)
      place = place_in(*line);
  }
  const bool is_in_users_code = is_users_place(place_in(*error));
  if (const std::string rule = assertion_in(*error); !rule.empty() && !is_in_users_code) {
    // A broken rule of the contract has no place but the file's last line.
    return (error->find("contract.hpp") != npos || place.empty() ? "" : place + ": ") + rule;
  }

  std::string message = member.empty() ? "" : "in " + member + ":\n";
  if (!is_in_users_code && !place.empty()) message += place + ": leads to\n";
  message += *error;
  for (auto line = error + 1; is_in_users_code && line != lines.end() && line->starts_with(' '); ++line) {
    message += "\n" + *line;  // the quoted source
  }
  // Clang names the function that is no constant expression in a note after the error.
  const std::size_t note = compiler_output.find("this_");
  const char* remedy = remedy_for(*error + (note == npos ? "" : compiler_output.substr(note, 50)));
  return remedy == nullptr ? message : message + "\n" + remedy;
}

}  // namespace wenobench
