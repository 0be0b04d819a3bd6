#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/studies/verification/verification.hpp"
#include "reports/table.hpp"

namespace wenobench {

/// An observed order; "exact" where the formula has no error.
Cell order_cell(double order);

/// For a scheme that declares a lower order in 2D.
std::optional<std::string> note_on_order_in_2d(const Verification& verification);

/// One row per scheme: checks passed, and the whole scheme's orders.
Table verification_summary_table(const std::vector<Verification>& verifications);

/// Each check of one scheme, with its fractions.
Table checks_table(const Verification& verification);

/// The term, what was expected and what was found, for each failed check. No rows if all passed.
Table mismatch_table(const std::vector<Verification>& verifications);

/// The likely causes and the remedies. No rows if there are none.
Table advice_table(const std::vector<Verification>& verifications);

Table orders_table(const std::vector<Verification>& verifications);
Table weight_rates_table(const std::vector<Verification>& verifications);
Table round_off_table(const std::vector<Verification>& verifications);

/// What `verify` prints. CSV has one row per passed check and per mismatch.
std::string render_verification(const std::vector<Verification>& verifications,
                                const std::optional<Table>& misprints, Format format);

}  // namespace wenobench
