#include "harness/inputs/layout/column_names.hpp"

#include <algorithm>
#include <memory>
#include <set>

#include "support/names.hpp"

namespace wenobench {
ColumnNames::ColumnNames(const Case& problem) {
  for (const int axis : {0, 1}) {
    add_along(coordinate[axis], axis,
              "{0} {0}c x{1}v x{1} {0}centre {0}center {0}mid {0}cell {0}coord {0}coordinate coordinate{0}");
    add_words(coordinate[axis], axis == 0 ? "xi points0 position" : "yj points1");
    add_along(lower_edge[axis], axis, "{0}l {0}left {0}lo {0}low {0}lower {0}min");
    add_along(upper_edge[axis], axis, "{0}r {0}right {0}hi {0}high {0}upper {0}max");
    add_words(index[axis], axis == 0 ? "i ix index idx" : "j iy");
  }
  for (Quantity& quantity : quantities_of(problem))
    (quantity.is_conserved ? conserved : primitive).push_back(std::move(quantity.spellings));
}

Vocabulary ColumnNames::vocabulary(const std::vector<std::string>& typed) const {
  auto known = std::make_shared<std::set<std::string>>();
  const auto add_all = [&](const auto& lists) {
    for (const Spellings& spellings : lists) known->insert(spellings.begin(), spellings.end());
  };
  for (const auto* lists : {&coordinate, &lower_edge, &upper_edge, &index}) add_all(*lists);
  add_all(primitive);
  add_all(conserved);
  for (const std::string& name : typed) {
    if (!read_printed_number(name)) known->insert(plain_name(name));
  }
  known->erase("");
  return {[known](std::string_view name) { return known->contains(plain_name(name)); }};
}

std::vector<std::size_t> columns_named(const std::vector<NumberColumn>& columns, const Spellings& spellings) {
  std::vector<std::size_t> found;
  auto best = spellings.end();
  for (std::size_t k = 0; k < columns.size(); ++k) {
    if (columns[k].name.empty() || columns[k].values.empty()) continue;
    const auto spelling = std::ranges::find(spellings, plain_name(columns[k].name));
    if (spelling == spellings.end() || spelling > best) continue;
    if (spelling < best) found.clear();
    best = spelling;
    found.push_back(k);
  }
  // Of "u" and "u (filtered)", the bare name is meant.
  const auto is_bare = [&](std::size_t k) { return lower_case(columns[k].name) == *best; };
  if (std::ranges::any_of(found, is_bare)) std::erase_if(found, [&](std::size_t k) { return !is_bare(k); });
  return found;
}

}  // namespace wenobench
