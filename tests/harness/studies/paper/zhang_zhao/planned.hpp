#pragma once

#include "harness/studies/paper/zhang_zhao/supplement.hpp"

namespace wenobench::zhang_zhao {

/// The trials of the tables and of the other examples, not yet run.
inline Reproduction planned(const PaperOptions& options) {
  static const Paper paper = load_paper(paper_name);
  Reproduction reproduction = plan_reproduction(paper, options);
  make_supplement()->add_trials(reproduction);
  return reproduction;
}

}  // namespace wenobench::zhang_zhao
