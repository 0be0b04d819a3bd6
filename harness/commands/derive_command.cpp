#include <fmt/format.h>

#include <algorithm>

#include "harness/commands/shared_flags.hpp"
#include "harness/studies/derivation/derived_text.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

Role parse_role(const std::string& typed) {
  constexpr std::array<std::string_view, 5> names{"flux", "slope-flux", "mixed-flux", "limiter",
                                                  "interpolation"};
  if (lower_case(typed) == "polynomial") return Role::polynomial;
  const auto found = std::ranges::find(names, lower_case(typed));
  if (found != names.end()) return static_cast<Role>(found - names.begin());
  throw InputError(
      fmt::format("--formula is '{}'; give flux, interpolation, slope-flux, mixed-flux, limiter, or "
                  "polynomial for the moments form",
                  typed));
}

class DeriveRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.repeated("--stencil", "OFFSETS",
                   "One candidate's points, as in -2..0 or -2,-1,0; those of its slopes or moments follow a "
                   "colon, as in "
                   "-1..1:-1,1. Repeat it for each candidate",
                   stencils_);
    flags.optional(
        "--formula", "ROLE",
        "flux (default), interpolation, slope-flux, mixed-flux, limiter, or polynomial for the moments form",
        role_);
    flags.optional("--format", "FORMAT", "cpp (default), to paste into a scheme file, or latex", format_);
  }

  Result execute(Context& /*context*/) override {
    const std::string format = lower_case(format_.value_or("cpp"));
    if (format != "cpp" && format != "c++" && format != "latex") {
      throw InputError(fmt::format("--format is '{}'; give cpp or latex", format));
    }
    std::vector<std::vector<Datum>> stencils;
    std::ranges::transform(stencils_, std::back_inserter(stencils), parse_stencil);
    const DerivedFormula formula = derive_formula(parse_role(role_.value_or("flux")), stencils);
    return {format == "latex" ? as_latex(formula) : as_cpp(formula)};
  }

  std::vector<std::string> stencils_;
  std::optional<std::string> role_, format_;
};

const bool has_derive = register_command<DeriveRequest>(
    {"derive", "Print the candidates, linear weights and indicators of stencils, as C++ or LaTeX",
     "derive --stencil -2..0 --stencil -1..1 --stencil 0..2", 115});

}  // namespace
}  // namespace wenobench
