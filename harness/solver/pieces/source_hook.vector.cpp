#include "harness/solver/pieces/source_hook.hpp"

#include "harness/solver/vector/rows.hpp"

namespace wenobench {
inline namespace WENOBENCH_ISA {
namespace {

class SourceHook final : public SweepHook {
 public:
  SourceHook(const Subdomain& subdomain, SourceEvaluators& evaluators, const SourceScales& scales,
             SourceFindings& findings)
      : subdomain_(subdomain),
        components_(subdomain.law.components()),
        source_(evaluators),
        scales_(scales),
        findings_(findings) {}

  void after_row(const Stage& stage, const Patch& patch, int j) override {
    for (int i = 0; i < patch.width; i += points_at_once) {
      const Run run{stage,
                    patch,
                    i,
                    j,
                    at_most(points_at_once, patch.width - i),
                    patch.origin + std::ptrdiff_t{j} * components_ * patch.pitch + i};
      if (source_.means) source_.means->find(stage, patch, i, j, run.count, means_);
      evaluate(source_.whole, run);
      if (source_.means) complete_means(run.count);
      add_rates(run);
      note_stiffness(run.count);
      if (scales_.range) note_outward_rates(run);
      if (stage.in[0] == stage.start || !disagrees(run, source_.whole, SourceProgram::first_passage))
        continue;
      evaluate(source_.close_look, run);
      if (disagrees(run, source_.close_look, 0)) findings_.disagreement = 1;
    }
  }

 private:
  /// Some points of the patch's row j, from its column i on.
  struct Run {
    const Stage& stage;
    const Patch& patch;
    int i, j, count;
    std::ptrdiff_t first;

    std::ptrdiff_t place(int component) const { return first + std::ptrdiff_t{component} * patch.pitch; }
  };

  static Pack::Condition is_finite(Pack number) { return abs(number) <= __DBL_MAX__; }

  /// The largest of `least` and of value_at(n) on the vectors of `count` points. A NaN does not count.
  static double largest_of(double least, int count, auto value_at) {
    Pack found = least;
    const int whole = count / lanes * lanes;
    for (int n = 0; n < whole; n += lanes) found = max(value_at(n), found);
    if (whole < count) found = select(lane_numbers() < count - whole, max(value_at(whole), found), found);
    for (int lane = 0; lane < lanes; ++lane) least = found.lane(lane) > least ? found.lane(lane) : least;
    return least;
  }

  void evaluate(formula::PlacedEvaluator& evaluator, const Run& run) const {
    const auto values_of = [&](int array, int c) -> const double*& {
      return evaluator.input(static_cast<Variable>(SourceProgram::input_of(array, c))).values;
    };
    evaluator.input(Variable::t).number = run.stage.time;
    for (int c = 0; c < components_; ++c) {
      for (int array = 0; array < subdomain_.array_count; ++array)
        values_of(array, c) = run.stage.in[array] + run.place(c);
      if (source_.means) values_of(1, c) = means_.missing_moments[c].data();
      values_of(SourceProgram::start_array, c) = run.stage.start + run.place(c);
    }
    evaluator.run(run.patch.first_column + run.i, run.patch.first_row + run.j - source_.first_row, run.count);
  }

  /// Where a mean is no number, the source at the centre stands in.
  void complete_means(int count) {
    for (int c = 0; c < components_; ++c) {
      for (int n = 0; n < count; n += lanes) {
        const Pack mean = Pack::load(&means_.of_averages[c][n]);
        select(is_finite(mean), mean, Pack::load(source_.whole[c] + n)).store(&means_.of_averages[c][n]);
        if (!subdomain_.has_moments()) continue;
        const Pack moment = Pack::load(&means_.of_moments[c][n]),
                   of_missing = Pack::load(source_.whole[SourceProgram::rate(1, c)] + n);
        (select(is_finite(moment), moment, 0.0) + of_missing).store(&means_.of_moments[c][n]);
      }
    }
  }

  const double* rates(int array, int c) const {
    if (!source_.means) return source_.whole[SourceProgram::rate(array, c)];
    return (array == 0 ? means_.of_averages : means_.of_moments)[c].data();
  }

  void add_rates(const Run& run) const {
    const Stage& stage = run.stage;
    const Arrays& sum = stage.terms > 0 ? stage.increments[stage.terms - 1] : stage.out;
    const Pack factor = stage.weight * stage.dt;
    for (int array = 0; array < subdomain_.array_count; ++array) {
      for (int c = 0; c < components_; ++c) {
        if (source_.roots[SourceProgram::rate(source_.means ? 0 : array, c)] == 0) continue;
        const double* const rate = rates(array, c);
        double* const target = sum[array] + run.place(c);
        for (int n = 0, count = run.count; n < count; n += lanes)
          (Pack::load(target + n) + factor * Pack::load(rate + n)).store(target + n);
      }
    }
  }

  /// An infinite derivative, such as that of sqrt(u) at 0, says nothing about the step.
  void note_stiffness(int count) {
    if (source_.roots[SourceProgram::stiffness_squared] == 0) return;
    const double* const values = source_.whole[SourceProgram::stiffness_squared];
    findings_.stiffness_squared = largest_of(findings_.stiffness_squared, count, [&](int n) {
      const Pack value = Pack::load(values + n);
      return select(is_finite(value), value, 0.0);
    });
  }

  void note_outward_rates(const Run& run) {
    const Pack middle = scales_.range->at(0.5);
    const double *const values = run.stage.in[0] + run.place(0), *const rate = rates(0, 0);
    auto& [fall, rise] = findings_.outward_rates;
    fall = largest_of(fall, run.count, [&](int n) {
      return select(Pack::load(values + n) <= middle, -Pack::load(rate + n), 0.0);
    });
    rise = largest_of(rise, run.count, [&](int n) {
      return select(Pack::load(values + n) >= middle, Pack::load(rate + n), 0.0);
    });
  }

  /// A change of the rate, acting for the whole step, may cost a tenth of what the step has changed anyway,
  /// as at a shock, and a small share of the variable.
  bool disagrees(const Run& run, const formula::PlacedEvaluator& passages, int first_root) const {
    if (std::ssize(source_.roots) == SourceProgram::first_passage) return false;
    const Stage& stage = run.stage;
    const Pack wave_speed = max(Pack(stage.speeds[0].alpha), Pack(stage.speeds[1].alpha));
    for (int k = 0, root = first_root; k < components_; ++k, root += 3) {
      const bool is_velocity = subdomain_.law.unknowns()[k].axis >= 0;
      const auto is_excessive = [&](int n) {
        const Pack before = Pack::load(passages[root] + n), now = Pack::load(passages[root + 1] + n);
        const Pack excess = stage.step * Pack::load(passages[root + 2] + n) - abs(now - before) / 10;
        Pack size = is_velocity ? wave_speed : max(abs(before), abs(now));
        if (scales_.range) {  // A scalar may lie far from 0, or pass through it.
          const Pack width = max(Pack(scales_.range->length()), size * 1e-6);
          size = min(size, width) + width / 100;
        }
        return select(is_finite(excess) && excess > scales_.tolerance * size, 1.0, Pack(0.0));
      };
      if (largest_of(0, run.count, is_excessive) > 0) return true;
    }
    return false;
  }

  const Subdomain& subdomain_;
  const int components_;
  SourceEvaluators& source_;
  const SourceScales& scales_;
  SourceFindings& findings_;
  MeanRates means_{};
};

}  // namespace
}  // namespace WENOBENCH_ISA

template <InstructionSet set>
SweepHook* new_source_hook(const Subdomain& subdomain, SourceEvaluators& evaluators,
                           const SourceScales& scales, SourceFindings& findings) {
  return new SourceHook(subdomain, evaluators, scales, findings);
}
template SweepHook* new_source_hook<InstructionSet::WENOBENCH_ISA>(const Subdomain&, SourceEvaluators&,
                                                                   const SourceScales&, SourceFindings&);

}  // namespace wenobench
