// The parts of a source that depend on time alone are searched: a pulse, however short, comes where some
// inner term such as t - t0 changes its sign, and bisection finds that. The parts that also depend on the
// place or the state are sampled.

#include "cases/equations/source_pace.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "cases/equations/wave_speeds.hpp"
#include "cases/formula/evaluator.hpp"
#include "cases/formula/symbol.hpp"

namespace wenobench {
namespace pace {
namespace {

using namespace formula;

constexpr int even_times = 1000, places_per_time = 4;
constexpr std::size_t most_times = 4'000'000;

using Inputs = std::array<Input, static_cast<int>(Variable::state) + max_components>;
using Series = std::vector<double>;

/// Some nodes of a graph, to be evaluated without the others.
struct Excerpt {
  Excerpt(const Graph& graph, std::vector<NodeId> wanted)
      : roots(std::move(wanted)), nodes(pruned(graph, roots)) {}

  /// Each root's values at `count` points.
  std::vector<Series> values(Inputs inputs, std::size_t count) const {
    std::vector<Series> all(roots.size(), Series(count));
    Evaluator evaluator(nodes, roots, {}, Functions::as_scalar);
    for (std::size_t first = 0; first < count; first += points_at_once) {
      const int length = static_cast<int>(std::min<std::size_t>(points_at_once, count - first));
      evaluator.run(inputs, length);
      for (std::size_t k = 0; k < roots.size(); ++k) std::copy_n(evaluator[k], length, &all[k][first]);
      for (Input& input : inputs) input.values += input.values != nullptr ? length : 0;
    }
    return all;
  }

  std::vector<NodeId> roots;
  Nodes nodes;
};

/// The parts of a source that depend on time, each with what gives its pace.
struct Parts {
  Parts(const Case& problem, const std::array<double, 2>& spacing) {
    std::vector<NodeId> terms;
    terms.reserve(problem.source_terms.size());
    for (const Formula& term : problem.source_terms) {
      terms.push_back(graph.insert(term, [&](Variable variable) -> std::optional<NodeId> {
        if (variable != Variable::dx && variable != Variable::dy) return std::nullopt;
        return graph.constant(spacing[variable == Variable::dx ? 0 : 1]);
      }));
    }
    const Nodes nodes = graph.nodes();
    const std::vector<bool> has_time = dependents_of(nodes, Variable::t),
                            has_place = dependents_of(nodes, Variable::x, 2),
                            has_state = dependents_of(nodes, Variable::state, max_components);
    const auto is_of_time_alone = [&](NodeId id) { return has_time[id] && !has_place[id] && !has_state[id]; };

    std::vector<NodeId> outermost = terms;
    for (NodeId id = 0; id < std::ssize(nodes); ++id) {
      const auto& [operation, operands, number] = nodes[id];
      if (!is_of_time_alone(id) || operation >= Operation::abs)
        outermost.insert(outermost.end(), operands.begin(), operands.end());
      const bool is_linear =
          is_ring_operation(operation) || (operation == Operation::divide && !has_time[operands[1]]);
      if (!has_time[id] || is_of_time_alone(id) || is_linear) continue;
      if (operation < Operation::abs) append(mixed, {{graph, id}, by_time({graph, id}, 2)});
      if (operation >= Operation::abs && !has_state[id]) add_front(nodes[id], spacing);
    }
    std::ranges::sort(outermost);
    outermost.erase(std::unique(outermost.begin(), outermost.end()), outermost.end());
    for (const NodeId id : outermost) {
      if (!is_of_time_alone(id)) continue;
      append(of_time, {{graph, id}, by_time({graph, id}, 4)});
      append(searched, {{graph, id}, by_time({graph, id}, 1)});
    }
  }

  static Symbol by_time(Symbol part, int order) {
    return order == 0 ? part : by_time(part.derivative(Variable::t), order - 1);
  }

  void append(std::vector<NodeId>& list, std::initializer_list<Symbol> symbols) {
    for (const Symbol symbol : symbols) list.push_back(symbol.in(graph));
  }

  /// A condition or a kink that depends on the place lies where some level is 0.
  void add_front(const Node& node, const std::array<double, 2>& spacing) {
    using enum Operation;
    if (node.operation == select || node.operation == both || node.operation == either) return;
    const Symbol a(graph, node.operands[0]);
    const Symbol level =
        a - (node.operation == floor ? call(floor, a + 0.5) : Symbol(graph, node.operands[1]));
    const auto along = [&](Variable variable) { return call(abs, level.derivative(variable)); };
    append(fronts, {call(abs, level), along(Variable::t),
                    along(Variable::x) * spacing[0] + along(Variable::y) * spacing[1]});
  }

  Graph graph;
  std::vector<NodeId> of_time;   ///< the largest parts in t alone, each followed by its fourth derivative
  std::vector<NodeId> searched;  ///< the same, each followed by its first
  std::vector<NodeId> mixed;     ///< the other nonlinear functions of t, each followed by its second
  std::vector<NodeId> fronts;    ///< |level|, its change in unit time, and its change over a cell
};

/// (range of g / |g^(n)|)^(1/n) at each point.
Series scales_of(const Series& values, Series derivative, int order) {
  Interval range{HUGE_VAL, -HUGE_VAL};
  for (const double value : values) {
    if (std::isfinite(value)) range = {std::min(range.lower, value), std::max(range.upper, value)};
  }
  // The derivatives of a constant may be round-off.
  const double size = std::max({range.length(), 1e-8 * range.upper, -1e-8 * range.lower});
  for (double& each : derivative) {
    const double root = std::sqrt(size / std::abs(each));
    each = root > 0 ? order == 4 ? std::sqrt(root) : root : HUGE_VAL;
  }
  return derivative;
}

class Search {
 public:
  Search(const Case& problem, const std::array<double, 2>& spacing, double t_end)
      : problem_(problem), parts_(problem, spacing), terms_(parts_.graph, parts_.searched), t_end_(t_end) {
    for (int axis = 0; axis < problem.dimensions; ++axis)
      most_cells_ = std::max(most_cells_, problem.domain[axis].length() / spacing[axis]);
    for (NodeId id = 0; id < std::ssize(terms_.nodes); ++id) {
      const Operation operation = terms_.nodes[id].operation;
      if (operation != Operation::constant) (is_switch(operation) ? switches_ : smooth_terms_).push_back(id);
    }
  }

  std::optional<SourcePace> run() {
    // No time is round, where a periodic source might always vanish.
    times_ = {0, t_end_};
    for (int k = 0; k < even_times; ++k) times_.push_back(t_end_ * (k + std::numbers::inv_pi) / even_times);
    const auto roots = [&](double from, double to) { find_roots(from, to); };
    in_each_gap(roots);
    if (!switches_.empty()) {
      const Series scales = scales_in_time();
      std::size_t gap = 0;
      in_each_gap([&](double from, double to) {
        fill(from, to, std::ranges::min(std::span(scales).subspan(gap++, 2)));
      });
      if (times_.size() > scales.size()) in_each_gap(roots);
      in_each_gap([&](double from, double to) { find_switches(from, to, setting_at(from), setting_at(to)); });
    }
    if (times_.size() >= most_times) return std::nullopt;
    Series scales = scales_in_time();
    if (!parts_.mixed.empty() || !parts_.fronts.empty()) add_sampled_scales(scales);
    std::ranges::sort(switch_times_);
    return SourcePace{std::move(times_), std::move(scales), std::move(switch_times_)};
  }

 private:
  /// Calls refine(from, to), which may add times, on each two neighbours among the present ones.
  void in_each_gap(auto refine) {
    sort_times();
    for (std::size_t k = 1, count = times_.size(); k < count && times_.size() < most_times; ++k)
      refine(times_[k - 1], times_[k]);
    sort_times();
  }

  void sort_times() {
    std::ranges::sort(times_);
    times_.erase(std::unique(times_.begin(), times_.end()), times_.end());
  }

  bool are_apart(double from, double to) const { return to - from > SourcePace::resolution * t_end_; }

  Series values_at(double time, std::span<const NodeId> wanted) const {
    const double* const values = evaluate(terms_.nodes, std::array<double, 3>{NAN, NAN, time});
    Series found(wanted.size());
    std::ranges::transform(wanted, found.begin(),
                           [&](NodeId id) { return std::isnan(values[id]) ? 0 : values[id]; });
    return found;
  }
  Series setting_at(double time) const { return values_at(time, switches_); }

  /// Bisection leaves times at every distance from a root, and so some within any pulse around it.
  void find_roots(double from, double to) {
    const Series first = values_at(from, smooth_terms_), last = values_at(to, smooth_terms_);
    for (std::size_t k = 0; k < first.size(); ++k) {
      const auto is_as_first = [&](double value) {
        return value != 0 && first[k] != 0 && (value < 0) == (first[k] < 0);
      };
      if (is_as_first(last[k]) || first[k] == last[k]) continue;
      for (double lower = from, upper = to; are_apart(lower, upper);) {
        const double middle = times_.emplace_back(std::midpoint(lower, upper));
        (is_as_first(values_at(middle, {&smooth_terms_[k], 1})[0]) ? lower : upper) = middle;
      }
    }
  }

  /// A condition on a fast wave could switch to and fro between two times.
  void fill(double from, double to, double scale) {
    const int count = static_cast<int>(std::min<double>((to - from) / scale, most_times));
    for (int k = 1; k <= count; ++k) times_.push_back(std::lerp(from, to, k / (count + 1.0)));
  }

  void find_switches(double from, double to, const Series& first, const Series& last) {
    if (first == last || times_.size() >= most_times) return;
    if (!are_apart(from, to)) {
      const double margin = SourcePace::resolution * t_end_;
      switch_times_.insert(switch_times_.end(), {from - margin, to + margin});
      times_.insert(times_.end(), {from, to});
      return;
    }
    const double middle = std::midpoint(from, to);
    const Series between = setting_at(middle);
    if (between != first && between != last) times_.push_back(middle);
    find_switches(from, middle, first, between);
    find_switches(middle, to, between, last);
  }

  Series scales_in_time() const {
    Inputs inputs;
    inputs[static_cast<int>(Variable::t)].values = times_.data();
    Series least(times_.size(), HUGE_VAL);
    const std::vector<Series> found = Excerpt(parts_.graph, parts_.of_time).values(inputs, times_.size());
    for (std::size_t k = 0; k < found.size(); k += 2)
      std::ranges::transform(least, scales_of(found[k], found[k + 1], 4), least.begin(), std::ranges::min);
    return least;
  }

  /// At some places for each time, with the initial state there.
  std::vector<Series> sampled(const std::vector<NodeId>& roots) const {
    const Excerpt excerpt(parts_.graph, roots);
    const bool needs_state =
        std::ranges::count(dependents_of(excerpt.nodes, Variable::state, max_components), true) > 0;
    const std::size_t count = roots.empty() ? 0 : times_.size() * places_per_time;
    std::array<Series, std::tuple_size_v<Inputs>> columns;
    const auto add = [&](Variable variable, double value) {
      columns[static_cast<int>(variable)].push_back(value);
    };
    for (std::size_t n = 0; n < count; ++n) {
      // The multiples of these two numbers fill the unit square evenly.
      const Arguments at{problem_.domain[0].at(std::fmod(n * std::numbers::phi, 1.0)),
                         problem_.domain[1].at(std::fmod(n * std::numbers::sqrt2, 1.0))};
      add(Variable::x, at.x);
      add(Variable::y, at.y);
      add(Variable::t, times_[n / places_per_time]);
      const Region* const region = needs_state ? region_at(problem_.initial, at) : nullptr;
      for (int k = 0; needs_state && k < max_components; ++k)
        add(Variable::state + k,
            region != nullptr && k < std::ssize(region->state) ? region->state[k](at) : NAN);
    }
    Inputs inputs;
    for (std::size_t k = 0; k < inputs.size(); ++k)
      inputs[k].values = columns[k].empty() ? nullptr : columns[k].data();
    return excerpt.values(inputs, count);
  }

  void add_sampled_scales(Series& scales) const {
    constexpr double idle = 1e4;  // times the least scale
    const std::vector<Series> mixed = sampled(parts_.mixed), fronts = sampled(parts_.fronts);
    for (std::size_t k = 0; k < mixed.size(); k += 2) {
      const Series own = scales_of(mixed[k], mixed[k + 1], 2);
      const double least = std::ranges::min(own);
      // Few samples meet a narrow pulse, so it may come before the first of them.
      hold(scales, least, 1, [&](std::size_t n) { return own[n] < idle * least; });
    }
    // A front is a wave, and its scale is the time in which it passes a cell. The median leaves out the
    // moment at which it appears, when its speed may have no bound.
    const double gap = t_end_ / even_times, least_scale = 1e-5 * t_end_;
    for (std::size_t k = 0; k < fronts.size(); k += 3) {
      const Series &level = fronts[k], &by_time = fronts[k + 1], &by_cell = fronts[k + 2];
      const auto may_be_in_domain = [&](std::size_t n) {
        return by_time[n] > 0 && level[n] <= most_cells_ * by_cell[n] + gap * by_time[n];
      };
      Series passages;
      for (std::size_t n = 0; n < level.size(); ++n) {
        if (may_be_in_domain(n) && std::isfinite(by_cell[n])) passages.push_back(by_cell[n] / by_time[n]);
      }
      std::ranges::sort(passages);
      if (!passages.empty())
        hold(scales, std::max(passages[passages.size() / 2], least_scale), 0, may_be_in_domain);
    }
  }

  /// The scale holds from the first active sample to the last, and `margin` times as long before and after.
  void hold(Series& scales, double scale, double margin, auto is_active) const {
    Interval active{HUGE_VAL, -HUGE_VAL};
    for (std::size_t n = 0; n < times_.size() * places_per_time; ++n) {
      const double time = times_[n / places_per_time];
      if (is_active(n)) active = {std::min(active.lower, time), time};
    }
    for (std::size_t k = 0; k < times_.size() && active.length() >= 0; ++k) {
      if (active.at(-margin) <= times_[k] && times_[k] <= active.at(1 + margin))
        scales[k] = std::min(scales[k], scale);
    }
  }

  const Case& problem_;
  Parts parts_;
  Excerpt terms_;  ///< all that depend on time alone
  std::vector<NodeId> smooth_terms_, switches_;
  double t_end_;
  double most_cells_ = 1;  ///< along an axis
  Series times_, switch_times_;
};

}  // namespace
}  // namespace pace

std::optional<SourcePace> source_pace(const Case& problem, const std::array<double, 2>& spacing,
                                      double t_end) {
  const auto has_time = [](const Formula& term) { return term.depends_on(Variable::t); };
  if (t_end == 0 || std::ranges::none_of(problem.source_terms, has_time)) return SourcePace();
  return pace::Search(problem, spacing, t_end).run();
}

}  // namespace wenobench
