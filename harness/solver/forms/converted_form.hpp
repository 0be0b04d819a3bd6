#pragma once
// Finite volumes in 2D at high order. Buchmüller and Helzel, J. Sci. Comput. 61:343, 2014. The scheme gives
// the averages of q- and q+ over each face. Along the line of faces, they are converted to values at the
// midpoints, the Riemann solver takes those, and its fluxes are converted back to averages.
//
// So a flux needs the states of four faces on either side. Each is found once, and kept until it is used up.

#include "harness/solver/forms/face_states.hpp"
#include "harness/solver/forms/form.hpp"
#include "harness/solver/forms/riemann_sweep.hpp"
#include "harness/solver/vector/repeats.hpp"

namespace wenobench::inline WENOBENCH_ISA {

template <class Law>
class ConvertedForm final : public FluxForm {
  using Vector = typename Law::Vector;
  static constexpr int components = Law::components;
  static constexpr int segment = segment_length<Law>;
  static constexpr int radius = FaceConversion::radius, width = 2 * radius + 1;

 public:
  ConvertedForm(const SweepPlan& plan, Prefetcher& prefetcher, Sensor* sensor)
      : plan_(plan), sensor_(sensor), states_(plan, prefetcher, sensor), riemann_(plan) {}

  void find_fluxes(const Stage& stage, const Patch& patch, const Line& line,
                   const FaceOutput& fluxes) override {
    line.axis == 0 ? along_x(stage, patch, line, fluxes) : along_y(stage, patch, line, fluxes);
  }

 private:
  using Five = std::array<Pack, width>;
  static constexpr int row_pitch = max_block_width + group;

  /// The neighbours of faces across x lie in five rows of a ring.
  struct Rows {
    std::array<const double*, width> first;

    Five around(int e, int component) const {
      Five data;
#pragma GCC unroll 5
      for (int k = 0; k < width; ++k) data[k] = Pack::load(first[k] + e + component * row_pitch);
      return data;
    }
    void used(int /*e*/) const {}
  };

  /// Those of faces across y lie in the last two groups that were found for each row of the band. A load
  /// across both would cost more than the shuffle does.
  template <int count>
  struct Windows {
    static constexpr int pitch = 2 * group;
    double* first;

    FaceOutput newest() const { return {first + group, pitch, count * pitch}; }

    Five around(int e, int component) const {
      const double* const window = first + spread(e, count * pitch) + component * pitch;
      return [&]<int... k>(std::integer_sequence<int, k...>) {
        return Five{from<group - 2 * radius + k>(window)...};
      }
      (std::make_integer_sequence<int, width>());
    }

    /// Once all lanes of a group are used, it becomes the older one.
    void used(int e) const {
      if ((e + lanes) % group != 0) return;
      double* const window = first + spread(e + lanes - group, count * pitch);
#pragma GCC unroll 8
      for (int c = 0; c < count; ++c) {
        for (int lane = 0; lane < group; lane += lanes)
          Pack::load(window + c * pitch + group + lane).store(window + c * pitch + lane);
      }
    }

    template <int place>
    static Pack from(const double* window) {
      const double* const whole = window + place / lanes * lanes;
      if constexpr (place % lanes == 0) {
        return Pack::load(whole);
      } else {
        return Pack::load(whole).joined<place % lanes>(Pack::load(whole + lanes));
      }
    }
  };

  /// The same faces, this many points on along the line of faces.
  static Line shifted(Line line, int points) {
    (line.axis == 0 ? line.row : line.column) += points;
    line.first += line.axis == 0 ? std::ptrdiff_t{points} * components * line.pitch : points;
    return line;
  }

  template <int axis>
  void find_states(const Stage& stage, const Patch& patch, const Line& line, const FaceOutput& states) {
    faces_without_repeats<components>(plan_, sensor_, stage, patch, line, states, 2 * components,
                                      [&](const Line& part, const FaceOutput& output) {
                                        states_.template find<axis>(stage, patch, part, output);
                                      });
  }

  /// The last five rows of states and of midpoint fluxes are kept in rings.
  void along_x(const Stage& stage, const Patch& patch, const Line& line, const FaceOutput& fluxes) {
    const auto row_of = [&, own = line.row % width](auto& ring, int ahead) {
      const int slot = own + ahead;
      return FaceOutput{ring[slot < 0       ? slot + width
                             : slot < width ? slot
                                            : slot - width][0] +
                            group + line.column,
                        row_pitch, group};
    };
    const auto around = [&](auto& ring, int ahead) {
      Rows rows{};
      for (int k = 0; k < width; ++k) rows.first[k] = row_of(ring, ahead + k - radius).first;
      return rows;
    };
    for (int ahead = line.row == 0 ? -2 * radius : 2 * radius; ahead <= 2 * radius; ++ahead) {
      find_states<0>(stage, patch, shifted(line, ahead), row_of(state_rows_, ahead));
      if (ahead < 0) continue;
      midpoint_fluxes(stage, patch, shifted(line, ahead - radius), around(state_rows_, ahead - radius),
                      row_of(flux_rows_, ahead - radius));
    }
    to_averages(line.length, around(flux_rows_, 0), fluxes);
  }

  /// The states run four columns ahead of the line, and the midpoint fluxes two.
  void along_y(const Stage& stage, const Patch& patch, const Line& line, const FaceOutput& fluxes) {
    const Windows<2 * components> states{state_windows_};
    const Windows<components + 1> midpoints{flux_windows_};
    for (int ahead = line.column == 0 ? -group : 0; ahead <= 0; ahead += group) {
      find_states<1>(stage, patch, shifted(line, ahead + 2 * radius), states.newest());
      midpoint_fluxes(stage, patch, shifted(line, ahead + radius), states, midpoints.newest());
      to_averages(line.length, midpoints, fluxes);
    }
  }

  /// After the components of each flux comes a mark, which is 1 if the face is converted and else 0.
  [[gnu::flatten, gnu::noinline]] void midpoint_fluxes(const Stage& stage, const Patch& patch,
                                                       const Line& line, const auto states,
                                                       const FaceOutput fluxes) {
    const Law law = law_of<Law>(stage.speeds[line.axis]);
    const bool has_corners = plan_.sharp_corner_count > 0;
    const Pack size_of_scalar = 2 * stage.speeds[line.axis].spread;
    constexpr auto in_midpoints = Spacing<components>::even(segment);
    double* const marks = fluxes.first + std::ptrdiff_t{components} * fluxes.pitch;
    for (int e = 0, length = line.length; e < length; e += lanes) {
      Pack room = has_corners ? distance_from_corners(patch, line, e) : 1.0;
      const std::array sides{converted(to_midpoint, states, e, 0),
                             converted(to_midpoint, states, e, components)};
      const Five left = states.around(e, 0), right = states.around(e, components);
      const auto sum = [&](int k) { return left[radius + k] + right[radius + k]; };
      room = min(room, room_for_smoothness(sum, components == 1 ? size_of_scalar : sum(0)));
      if constexpr (equations::HasMargins<Law>) {
        room = min(room, min(room_for_conversion(law, sides[0].given, sides[0].change),
                             room_for_conversion(law, sides[1].given, sides[1].change)));
      }
      states.used(e);
      in_midpoints.store(sides[0].where(room > 0), midpoints_[0] + e);
      in_midpoints.store(sides[1].where(room > 0), midpoints_[1] + e);
      select(room > 0, 1.0, Pack(0.0)).store(marks + spread(e, fluxes.step));
    }
    riemann_(stage, line.axis, line.length, midpoints_[0], fluxes);
  }

  [[gnu::flatten, gnu::noinline]] static void to_averages(int length, const auto midpoints,
                                                          const FaceOutput fluxes) {
    for (int e = 0; e < length; e += lanes) {
      const Vector average =
          converted(to_average, midpoints, e, 0).where(midpoints.around(e, components)[radius] > 0);
      midpoints.used(e);
      Spacing<components>::even(fluxes.pitch).store(average, fluxes.first + spread(e, fluxes.step));
    }
  }

  struct Converted {
    Vector given, change;

    Vector where(Pack::Condition is_wanted) const {
      return combine(given, change, [&](Pack own, Pack step) { return select(is_wanted, own + step, own); });
    }
  };

  static Converted converted(const FaceConversion& conversion, const auto& faces, int e,
                             int first_component) {
    Converted result;
#pragma GCC unroll 4
    for (int c = 0; c < components; ++c) {
      const Five data = faces.around(e, first_component + c);
      result.given[c] = data[radius];
      result.change[c] = conversion.change([&](int k) { return data[radius + k]; });
    }
    return result;
  }

  /// Above 0 for a face whose flux reads no data from around a sharp corner.
  Pack distance_from_corners(const Patch& patch, const Line& line, int e) const {
    const bool across_x = line.axis == 0;
    const int column = patch.first_column + line.column + (across_x ? e : e % group);
    const int row = patch.first_row + line.row + (across_x ? 0 : e / group);
    const Pack x = lane_numbers() + (column + (across_x ? 1 : 0.5)), y = row + (across_x ? 0.5 : 1);
    const int reach_x = across_x ? plan_.face_reach : 2 * radius,
              reach_y = across_x ? 2 * radius : plan_.face_reach;
    Pack distance = 1.0;
    for (int k = 0; k < plan_.sharp_corner_count; ++k) {
      const std::array<int, 2>& corner = plan_.sharp_corners[k];
      distance = min(distance, max(abs(x - corner[0]) - reach_x, abs(y - corner[1]) - reach_y));
    }
    return distance;
  }

  const SweepPlan& plan_;
  Sensor* const sensor_;
  FaceStates<Law> states_;
  RiemannSweep riemann_;
  alignas(64) double midpoints_[2][components * segment]{};
  alignas(64) double state_windows_[2 * segment * 2 * components]{};
  alignas(64) double flux_windows_[2 * segment * (components + 1)]{};
  alignas(64) double state_rows_[width][2 * components][row_pitch]{};
  alignas(64) double flux_rows_[width][components + 1][row_pitch]{};
};

}  // namespace wenobench::inline WENOBENCH_ISA
