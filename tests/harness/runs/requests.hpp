#pragma once

#include <cstring>
#include <filesystem>
#include <vector>

#include "cases/catalog.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/runs/run.hpp"

namespace wenobench {

/// A 2D Euler flow that is over in a few dozen steps.
inline RunRequest small_request(GridSize grid = {12, 10}) {
  return {load_case("euler-2d"), load_scheme("l-hweno"), grid, {.t_end = 0.2, .threads = 1}};
}

inline bool same_bits(const RunRecord& a, const RunRecord& b) {
  const Solution &first = a.solution, &second = b.solution;
  bool same = a.breakdown == b.breakdown && a.steps == b.steps && first.time == second.time &&
              first.x == second.x && first.y == second.y && first.variables == second.variables &&
              first.solid == second.solid && first.values == second.values &&
              first.limited_share == second.limited_share && first.rough_share == second.rough_share;
  for (std::size_t k = 0; same && k < first.values.size(); ++k) {
    same = std::memcmp(first.values[k].data(), second.values[k].data(),
                       first.point_count() * sizeof(double)) == 0;
  }
  return same;
}

inline std::vector<std::filesystem::path> files_ending_in(const std::filesystem::path& folder,
                                                          std::string_view ending) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().string().ends_with(ending)) files.push_back(entry.path());
  }
  return files;
}

}  // namespace wenobench
