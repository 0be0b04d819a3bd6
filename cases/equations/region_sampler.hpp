#pragma once

#include "cases/equations/conservation_law.hpp"
#include "cases/formula/evaluator.hpp"

namespace wenobench {

/// What a list of regions gives at many places. It answers for one point at a time, but evaluates the point's
/// neighbours with it, on vectors, and remembers its last results. So ask for the points in their order.
class RegionSampler {
 public:
  /// For a single pass, the results have the bits of the formulas one by one.
  enum class Use { once, in_every_stage };

  /// Points count along the rows. The regions must outlive this.
  RegionSampler(const std::vector<Region>& regions, formula::Places places, Use use,
                int axes_with_slopes = 0);

  const std::vector<Region>& regions() const { return *regions_; }

  /// The first region that holds the point, or null.
  const Region* region_at(std::size_t point, double time);

  /// What one of the regions gives there, whether or not it holds the point.
  State variables(const Region& region, std::size_t point, double time);
  StateWithSlopes state(const ConservationLaw& law, const Region& region, std::size_t point, double time);

  /// Of the admissible states at all points of a list.
  Extremes extremes(const ConservationLaw& law, double time);

 private:
  /// The values of some formulas at neighbouring points, formula by formula.
  struct Result {
    std::size_t first = 0, count = 0;
    double time = NAN;
    std::vector<double> values;
  };

  /// The conditions of all regions, or the state of one.
  struct Formulas {
    std::optional<formula::PlacedEvaluator> evaluator;
    std::size_t count = 0;
    bool hold_time = false;
    std::vector<Result> results;
    std::size_t last_used = 0, oldest = 0;
  };

  /// The first formula's value; those of the others follow, `points_at_once` apart. Null stands for the
  /// conditions.
  const double* values_at(const Region* region, std::size_t point, double time);
  void prepare(const Region* region, Formulas& formulas) const;

  const std::vector<Region>* regions_;
  formula::Places places_;
  Use use_;
  int axes_with_slopes_;
  std::vector<Formulas> formulas_;  ///< the conditions come last
};

/// Of a fine sample of the initial data. A coarse grid may miss their peaks, which its slopes still feel.
Extremes initial_extremes(const Case& problem);

}  // namespace wenobench
