#pragma once

#include "cases/equations/named_values.hpp"
#include "harness/solver/vector/rows.hpp"

namespace wenobench::inline WENOBENCH_ISA {

/// The quantities that a user's code reads by name, for the positions of a segment.
template <class Law, int pitch>
class NamedRows {
  static constexpr auto& names = equations::value_names<Law>;

 public:
  explicit NamedRows(const WantedSlots& wanted) {
    for (std::size_t k = 0; k < names.size(); ++k) is_wanted_[k] = wanted[named::slot_of(names[k])];
    for (const bool is_wanted : is_wanted_) has_any_ |= is_wanted;
  }

  /// Gives each of the law's names its row, from this position on.
  void point_to(int position, named::Columns& columns) const {
    for (std::size_t k = 0; k < names.size(); ++k) columns[named::slot_of(names[k])] = rows_[k] + position;
  }

  void store(const Law& law, const typename Law::Vector& q, int position) {
    if (!has_any_) return;
    equations::for_each_named_value(law, q, [&](int k, Pack value) {
      if (is_wanted_[k]) value.store(rows_[k] + position);
    });
  }

 private:
  std::array<bool, names.size()> is_wanted_{};
  bool has_any_ = false;
  alignas(64) double rows_[names.size()][pitch]{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
