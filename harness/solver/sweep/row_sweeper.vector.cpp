// A whole stage in one pass over memory. The sweep walks up a patch in bands of rows. In each band it first
// takes the faces along y, a stack of groups at a time, and keeps their fluxes in the second-level cache.
// Then it goes along each row: faces along x, slope limiter, and the Runge-Kutta sum.

#include <memory>

#include "harness/solver/forms/split_form.hpp"
#include "harness/solver/sweep/running_extremes.hpp"
#include "harness/solver/sweep/slope_limiter.hpp"
#include "harness/solver/sweep/stage_sums.hpp"
#include "harness/solver/vector/repeats.hpp"

namespace wenobench {
inline namespace WENOBENCH_ISA {
namespace {

Sensor* sensor_among(std::span<SweepHook* const> hooks) {
  for (SweepHook* hook : hooks) {
    if (auto* sensor = dynamic_cast<Sensor*>(hook)) return sensor;
  }
  return nullptr;
}

template <class Law>
class RowSweeper final : public Sweeper {
  static constexpr int components = Law::components;
  static constexpr int dimensions = Law::dimensions;
  static constexpr int segment = segment_length<Law>;
  static constexpr int band = segment / group;

 public:
  RowSweeper(const SweepPlan& plan, std::span<SweepHook* const> hooks)
      : plan_(plan),
        arrays_(plan.kernels.mixed_flux != nullptr || plan.form == Form::moments ? 1 + dimensions : 1),
        flux_lines_((plan.form == Form::moments ? 3 : arrays_) * components),
        hooks_(hooks),
        sensor_(sensor_among(hooks)),
        batch_(prefetcher_),
        split_form_(plan_, batch_, sensor_),
        state_form_(plan.form == Form::split ? nullptr : new_state_form(plan_, prefetcher_, sensor_)),
        limiter_(plan_, batch_, sensor_) {}

  void advance(const Stage& stage, const Patch& patch, Extremes& extremes) override {
    RunningExtremes<Law> running(stage);
    // The first band starts a row early, for the face below the patch.
    for (int bottom = 1 - dimensions; bottom < patch.rows; bottom += band) {
      const int rows = at_most(band, patch.rows - bottom);
      if constexpr (dimensions == 2) faces_along_y(stage, patch, bottom, rows);
      for (int j = bottom < 0 ? 0 : bottom; j < bottom + rows; ++j) {
        advance_row(stage, patch, j);
        for (SweepHook* hook : hooks_) hook->after_row(stage, patch, j);
        finish_sums(stage, patch, row_start(patch, j), arrays_, components);
        running.add_row(stage.out[0] + row_start(patch, j), patch.pitch, patch.width);
      }
    }
    running.merge_into(extremes);
  }

  void limit(const Stage& stage, const Patch& patch) override {
    const int width = whole_groups(patch.width);
    for (int j = 0; j < patch.rows; ++j) {
      if (sensor_ != nullptr) show_faces_to_sensor(stage, patch, j);
      prefetcher_.restart(components * patch.pitch);
      for (int array = 0; array < arrays_; ++array) {
        prefetch_row(stage.in[array], patch, j + 2);
        if (array > 0) prefetch_row(stage.limited[array], patch, j + 1);
      }
      prefetcher_.spread_over(dimensions * vectors(patch));
      for (int i = 0; i < width; i += segment) {
        const Line points = along_x(patch, i, j, at_most(segment, width - i));
        limiter_.limit(stage, points, place_for_limited(stage, patch, points));
      }
    }
  }

 private:
  static std::ptrdiff_t row_start(const Patch& patch, int j) {
    return patch.origin + static_cast<std::ptrdiff_t>(j) * components * patch.pitch;
  }

  static Line along_x(const Patch& patch, int i, int j, int length) {
    return {0, i, j, row_start(patch, j) + i, patch.pitch, group, length};
  }
  static Line along_y(const Patch& patch, int i, int bottom, int rows) {
    return {1, i, bottom, row_start(patch, bottom) + i, patch.pitch, components * patch.pitch, rows * group};
  }

  /// Those around row j, for a limiter that runs before any flux is found.
  void show_faces_to_sensor(const Stage& stage, const Patch& patch, int j) {
    const int width = whole_groups(patch.width), bottom = (j + 1) / band * band - 1;
    for (int i = 0; dimensions == 2 && (j == 0 || j == bottom) && i < width; i += group)
      sensor_->rough_faces(stage, along_y(patch, i, bottom, at_most(band, patch.rows - bottom)), nullptr);
    for (int i = -group; i < width; i += segment)
      sensor_->rough_faces(stage, along_x(patch, i, j, at_most(segment, width - i)), nullptr);
  }

  /// Doubles that the fluxes of one group of faces along y take.
  std::ptrdiff_t group_fluxes() const { return arrays_ * components * group; }
  std::ptrdiff_t row_fluxes(const Patch& patch) const {
    return ((whole_groups(patch.width) / group * arrays_ * components) | 1) * group;
  }

  /// The fluxes through the faces above row j, group by group. Each band overwrites the one before.
  double* fluxes_above(const Patch& patch, int j) {
    return y_faces_ + ((j + 1) % band + 1) * row_fluxes(patch);
  }
  double* fluxes_below(const Patch& patch, int j) { return fluxes_above(patch, j) - row_fluxes(patch); }

  void faces_along_y(const Stage& stage, const Patch& patch, int bottom, int rows) {
    if (bottom >= 0) {
      __builtin_memcpy(fluxes_below(patch, bottom), fluxes_above(patch, bottom - 1),
                       row_fluxes(patch) * sizeof(double));
    }
    prefetch_next_band(stage, patch, bottom, rows);
    for (int i = 0; i < patch.width; i += group) {
      find_fluxes(stage, patch, along_y(patch, i, bottom, rows),
                  {fluxes_above(patch, bottom) + i / group * group_fluxes(), group, row_fluxes(patch)});
    }
  }

  void find_fluxes(const Stage& stage, const Patch& patch, const Line& line, const FaceOutput& fluxes) {
    const auto compute = [&](const Line& part, const FaceOutput& output) {
      form_.find_fluxes(stage, patch, part, output);
    };
    if (plan_.converts_faces) {  // Its fluxes also read across the line, so it skips only states.
      compute(line, fluxes);
    } else {
      faces_without_repeats<components>(plan_, sensor_, stage, patch, line, fluxes, flux_lines_, compute);
    }
    for (SweepHook* hook : hooks_) hook->after_fluxes(stage, patch, line, fluxes);
  }

  /// The first segment starts a group early, for the face before the row.
  void advance_row(const Stage& stage, const Patch& patch, int j) {
    const int width = whole_groups(patch.width);
    prefetch_after(stage, patch, j);
    for (int start = -group; start < width; start += segment) {
      const int end = start + at_most(segment, width - start), i = start < 0 ? 0 : start;
      const std::ptrdiff_t first = row_start(patch, j) + i;
      find_fluxes(stage, patch, along_x(patch, start, j, end - start), {x_faces_[0] + group, x_pitch, group});

      // In Butcher's form, only the slopes of the first stage enter a sum.
      const bool limits = plan_.limiting == Limiting::in_time_step && stage.terms <= 1;
      const Line points = along_x(patch, i, j, end - i);
      Slopes slopes{};
      if (arrays_ > 1)
        slopes = limits ? place_for_limited(stage, patch, points) : slopes_of(stage.in, patch, first);
      if (has_moments()) {
        const Slopes limited = place_for_limited(stage, patch, points);
        moment_form_->find_outflow(stage, points, {x_faces_[0] + group + (i - start), x_pitch, group},
                                   {limited_[1], segment, group}, {limited.first[0], limited.pitch, group});
      } else if (limits) {
        limiter_.limit(stage, points, slopes);
      }
      update(stage, patch, j, i, end - i, i - start, slopes);
      for (int line = 0; line < flux_lines_; ++line) {
        Pack::load(x_faces_[line] + group + segment - lanes).store(x_faces_[line] + group - lanes);
      }
    }
  }

  static int vectors(const Patch& patch) { return (patch.width + lanes - 1) / lanes; }

  /// Rows beyond the patch's ghosts may lie outside the array.
  void prefetch_row(const double* array, const Patch& patch, int j) {
    if (dimensions == 2 && j < patch.rows + plan_.face_reach)
      prefetcher_.add(array + row_start(patch, j) - row_margin);
  }

  /// While a band's faces along y are found.
  void prefetch_next_band(const Stage& stage, const Patch& patch, int bottom, int rows) {
    const int first = bottom + rows + plan_.face_reach, count = at_most(band, patch.rows - bottom - rows);
    prefetcher_.restart(std::ptrdiff_t{count} * components * patch.pitch);
    for (int array = 0; count > 0 && array < arrays_; ++array) prefetch_row(stage.in[array], patch, first);
    prefetcher_.spread_over(rows * vectors(patch));
  }

  /// While row j is swept: what the sum needs in the next row.
  void prefetch_after(const Stage& stage, const Patch& patch, int j) {
    prefetcher_.restart(components * patch.pitch);
    for (int array = 0; array < arrays_; ++array) {
      prefetch_row(stage.out[array], patch, j + 1);
      if (array > 0 && plan_.limiting == Limiting::in_time_step && stage.limited[array] != nullptr)
        prefetch_row(stage.limited[array], patch, j + 1);
      if (stage.weight != 1 && stage.base[array] != stage.out[array])
        prefetch_row(stage.base[array], patch, j + 1);
    }
    prefetcher_.spread_over((plan_.limiting == Limiting::in_time_step ? 1 + dimensions : 1) * vectors(patch));
  }

  static Slopes slopes_of(const Arrays& arrays, const Patch& patch, std::ptrdiff_t first) {
    return {{arrays[1] + first, dimensions == 2 ? arrays[2] + first : nullptr}, patch.pitch};
  }

  Slopes place_for_limited(const Stage& stage, const Patch& patch, const Line& line) {
    return stage.limited[1] != nullptr ? slopes_of(stage.limited, patch, line.first)
                                       : Slopes{{limited_[0], limited_[1]}, segment};
  }

  bool has_moments() const { return dimensions == 1 && moment_form_ != nullptr; }

  /// The sum is an increment on `base`: with weights 1/3 and 2/3, which doubles do not hold, a constant
  /// would drift by an ulp a step.
  [[gnu::flatten, gnu::noinline]] void update(const Stage& stage, const Patch& patch, int j, int i,
                                              int length, int skipped, const Slopes& slopes) {
    const Pack along_x = stage.dt_over_dx[0], along_y = stage.dt_over_dx[1], weight = stage.weight;
    const bool needs_base = stage.weight != 1, keeps_increment = stage.terms > 0;
    const std::ptrdiff_t first = row_start(patch, j) + i, pitch = patch.pitch, y_step = group_fluxes();
    for (int array = 0; array < arrays_; ++array) {
      const double* const in = array == 0 ? stage.in[0] + first : slopes.first[array - 1];
      const std::ptrdiff_t in_pitch = array == 0 ? pitch : slopes.pitch;
      const double* const right = x_faces_[array * components] + group + skipped;
      const std::ptrdiff_t y_first = i / group * y_step + array * components * group;
      const double* const below = fluxes_below(patch, j) + y_first;
      const double* const above = fluxes_above(patch, j) + y_first;
      const double* const base = stage.base[array] + first;
      double* const out = (keeps_increment ? stage.increments[stage.terms - 1] : stage.out)[array] + first;
      const bool is_moment = array > 0 && has_moments();
      for (int e = 0; e < length; e += lanes) {
#pragma GCC unroll 4
        for (int c = 0; c < components; ++c) {
          const double* const x_face = right + c * x_pitch + e;
          Pack outflow = along_x * (is_moment ? Pack::load(limited_[1] + c * segment + e)
                                              : Pack::load(x_face) - Pack::load(x_face - 1));
          if constexpr (dimensions == 2) {
            const std::ptrdiff_t y_face = spread(e, y_step) + c * group;
            outflow += along_y * (Pack::load(above + y_face) - Pack::load(below + y_face));
          }
          const Pack now = Pack::load(in + c * in_pitch + e);
          if (needs_base) {
            const Pack start = Pack::load(base + c * pitch + e);
            (start + weight * (now - start - outflow)).store(out + c * pitch + e);
          } else if (keeps_increment) {
            (Pack(0.0) - outflow).store(out + c * pitch + e);
          } else {
            (now - outflow).store(out + c * pitch + e);
          }
        }
      }
    }
  }

  /// A group before the segment holds the last faces of the segment before.
  static constexpr int x_pitch = segment + group;

  const SweepPlan plan_;
  const int arrays_;
  const int flux_lines_;  ///< the numbers that a form finds at each face
  const std::span<SweepHook* const> hooks_;
  Sensor* const sensor_;
  Prefetcher prefetcher_;
  CharacteristicBatch<Law> batch_;
  SplitForm<Law> split_form_;  ///< on the heap, away from the batch, it made scalar laws up to 8 % slower
  std::unique_ptr<FluxForm> state_form_;
  FluxForm& form_ = state_form_ ? *state_form_ : split_form_;
  MomentForm* const moment_form_ = dynamic_cast<MomentForm*>(state_form_.get());
  SlopeLimiter<Law> limiter_;
  alignas(64) double x_faces_[3 * components][x_pitch]{};
  /// In 1D, the second holds the outflow of the moments.
  alignas(64) double limited_[2][components * segment]{};
  alignas(
      64) double y_faces_[dimensions == 2 ? (band + 1) * (3 * components * max_block_width + group) : 1]{};
};

}  // namespace
}  // namespace WENOBENCH_ISA

template <InstructionSet set>
Sweeper* new_sweeper(const SweepPlan& plan, std::span<SweepHook* const> hooks) {
  return equations::with_physics<Pack>(
      plan.law, plan.dimensions, plan.by_component,
      [&]<class Law>(const Law&) -> Sweeper* { return new RowSweeper<Law>(plan, hooks); });
}
template Sweeper* new_sweeper<InstructionSet::WENOBENCH_ISA>(const SweepPlan&, std::span<SweepHook* const>);

}  // namespace wenobench
