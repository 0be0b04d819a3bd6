#pragma once
// What `reproduce --infer` says.

#include <string>
#include <vector>

#include "harness/studies/paper/inference.hpp"
#include "harness/views/report.hpp"

namespace wenobench {

/// For each table, the best few sets of conventions and the verdicts on them.
std::string inference_text(const std::vector<Inference>& inferences);

Report inference_report(const Paper& paper, const PaperOptions& options,
                        const std::vector<Inference>& inferences);

}  // namespace wenobench
