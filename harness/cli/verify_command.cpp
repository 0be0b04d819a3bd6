#include <algorithm>
#include <iostream>

#include "harness/cli/shared_flags.hpp"
#include "harness/studies/proofs/verification_tables.hpp"
#include "harness/studies/zhang_zhao/paper_as_printed.hpp"

namespace wenobench {
namespace {

class VerifyCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.repeated("--scheme", "S", std::string(scheme_help) + ". Repeat it for more (default: all)",
                   schemes_);
    flags.optional("--format", "FORMAT", format_help, format_);
  }

  Outcome execute() override {
    const Format format = parse_format(format_.value_or("text"));
    std::vector<Verification> verifications;
    std::ranges::transform(schemes_from_flags(schemes_), std::back_inserter(verifications), verify_scheme);
    // The paper's misprints are no fault of a scheme, so they leave the exit status alone.
    const auto misprints = schemes_.empty() ? std::optional(zhang_zhao::misprint_table()) : std::nullopt;
    std::cout << render_verification(verifications, misprints, format);
    return std::ranges::all_of(verifications, &Verification::passed) ? Outcome::done : Outcome::failed;
  }

 private:
  std::vector<std::string> schemes_;
  std::optional<std::string> format_;
};

const bool registered = register_command<VerifyCommand>(
    {.name = "verify",
     .summary = "Prove a scheme's coefficients exactly, and check its orders, rates and shocks",
     .example = "verify --scheme l-hweno",
     .position = 50});

}  // namespace
}  // namespace wenobench
