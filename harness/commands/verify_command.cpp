#include <algorithm>

#include "harness/commands/shared_flags.hpp"
#include "harness/solver/setting_table.hpp"
#include "harness/studies/paper/zhang_zhao/remarks.hpp"
#include "harness/studies/verification/verification_views.hpp"

namespace wenobench {
namespace {

class VerifyRequest final : public Request {
  void declare_arguments(Flags& flags) override {
    flags.repeated("--scheme", "S", std::string(scheme_help) + ". Repeat it for more (default: all)",
                   schemes_);
    flags.repeated("--riemann", "FILE",
                   "Test a Riemann solver: a file, or a built-in one. Repeat it for more", solvers_);
    flags.optional("--format", "FORMAT", format_help, format_);
  }

  Result execute(Context& context) override {
    const Format format = parse_format(format_.value_or("text"));
    std::vector<Verification> verifications;
    const bool takes_all = schemes_.empty() && solvers_.empty();
    for (const Scheme& scheme :
         takes_all || !schemes_.empty() ? schemes_from_flags(schemes_) : std::vector<Scheme>()) {
      context.throw_if_stopped();
      if (!scheme.settings.empty()) check_form(scheme);
      verifications.push_back(verify_scheme(scheme));
    }
    for (const std::string& solver : solvers_) {
      context.throw_if_stopped();
      const Setting& setting = *find_setting("riemann");
      SolverSettings settings;
      setting.read(settings, solver, setting.flag());
      verifications.push_back(
          {.scheme_label = setting.text(settings), .formulas = verify_riemann_solver(settings)});
    }
    // The paper's misprints are no fault of a scheme, so they leave the exit status alone.
    const auto misprints = takes_all ? std::optional(zhang_zhao::misprint_table()) : std::nullopt;
    return {render_verification(verifications, misprints, format),
            std::ranges::all_of(verifications, &Verification::passed)};
  }

  std::vector<std::string> schemes_, solvers_;
  std::optional<std::string> format_;
};

const bool has_verify = register_command<VerifyRequest>(
    {"verify", "Prove a scheme's coefficients exactly, and check its orders, rates and shocks",
     "verify --scheme l-hweno", 50});

}  // namespace
}  // namespace wenobench
