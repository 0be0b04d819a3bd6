#include "harness/inputs/layout/blocks.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/inputs/layout/column_kinds.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

/// "wave.block12.tab" without the 12; empty for a name without such a number.
std::string name_without_block(const std::string& origin) {
  std::string name = origin;
  for (const std::string_view word : {"block", "rank", "proc", "part"}) {
    const std::size_t at = lower_case(name).rfind(word);
    if (at == std::string::npos) continue;
    const std::size_t first = std::min(name.find_first_not_of("_-.", at + word.size()), name.size());
    const std::size_t end = std::min(name.find_first_not_of("0123456789", first), name.size());
    if (end > first) return name.erase(first, end - first);
  }
  return "";
}

struct Part {
  std::string name;
  std::array<double, 2> spacing{};

  Part(const Samples& file, int dimensions) : name(name_without_block(file.origin)) {
    for (int axis = 0; axis < dimensions; ++axis) {
      const std::vector<double> at = distinct_values(file.coordinates[axis]);
      spacing[axis] = (at.back() - at.front()) / std::max(at.size() - 1.0, 1.0);
    }
  }

  bool has_spacing_of(const Part& other) const {
    return std::ranges::equal(spacing, other.spacing,
                              [](double a, double b) { return std::abs(a - b) <= 1e-3 * a; });
  }
};

}  // namespace

Box box_around(const Samples& block) {
  Box box;
  for (const int axis : {0, 1}) {
    if (block.coordinates[axis].values.empty()) continue;
    const auto [lower, upper] = std::ranges::minmax(block.coordinates[axis].values);
    box[axis] = {lower, upper};
  }
  return box;
}

std::vector<std::vector<Samples>> group_blocks(std::vector<Samples> files, const Case& problem) {
  std::map<std::string, int> namesakes;
  for (const Samples& file : files) ++namesakes[name_without_block(file.origin)];

  std::vector<std::vector<Samples>> grids;
  std::vector<std::optional<Part>> parts;  // The first block of each grid, unless it is the whole of it.
  for (Samples& file : files) {
    const auto reaches_ends = [&](int axis) {
      return Coverage(file.coordinates[axis], problem.domain[axis]).reaches_ends;
    };
    std::optional<Part> part;
    if (files.size() > 1 && (!reaches_ends(0) || (problem.dimensions == 2 && !reaches_ends(1)))) {
      part.emplace(file, problem.dimensions);
      if (namesakes[part->name] < 2) part->name.clear();
    }
    const auto same_grid = std::ranges::find_if(parts, [&](const std::optional<Part>& other) {
      return part && other && part->name == other->name &&
             (!part->name.empty() || part->has_spacing_of(*other));
    });
    const std::size_t grid = same_grid - parts.begin();
    if (grid == grids.size()) {
      grids.emplace_back();
      parts.push_back(part);
    }
    grids[grid].push_back(std::move(file));
  }
  return grids;
}

std::optional<bool> holds_deeper(const Box& first, const Box& second, std::array<double, 2> place) {
  std::array depths{HUGE_VAL, HUGE_VAL};
  bool first_sticks_out = false, second_sticks_out = false;
  for (const int axis : {0, 1}) {
    const Interval a = first[axis], b = second[axis];
    const double tolerance = 1e-4 * std::min(a.length(), b.length());
    const auto sticks_out = [=](Interval one, Interval other) {
      return one.lower < other.lower - tolerance || one.upper > other.upper + tolerance;
    };
    first_sticks_out |= sticks_out(a, b);
    second_sticks_out |= sticks_out(b, a);
    // Only a side that ends inside the other block has ghosts beyond the points that the two share.
    for (const int k : {0, 1}) {
      const Interval own = k == 0 ? a : b, other = k == 0 ? b : a;
      if (own.lower > other.lower + tolerance) depths[k] = std::min(depths[k], place[axis] - own.lower);
      if (own.upper < other.upper - tolerance) depths[k] = std::min(depths[k], own.upper - place[axis]);
    }
  }
  if (!first_sticks_out || !second_sticks_out) return std::nullopt;
  return depths[0] >= depths[1];
}

}  // namespace wenobench
