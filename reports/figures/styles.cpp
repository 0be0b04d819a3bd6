#include "reports/figures/styles.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <set>

namespace wenobench {
namespace {

// From the colour-blind-safe palettes of Okabe and Ito and of Paul Tol. So many colours are not distinct to
// every eye, so the markers differ too.
constexpr std::array<const char*, reserved_styles> reserved_colours{
    "#CC79A7", "#D55E00", "#0072B2", "#E69F00", "#888888", "#009E73", "#661100",
    "#6699CC", "#AA4499", "#56B4E9", "#44AA99", "#882255", "#997700", "#004488",
    "#CC3311", "#CC6677", "#225522", "#EE7733", "#5555EE", "#555555", "#DDAA33"};
constexpr std::array shared_colours{"#332288", "#EE3377", "#117733", "#999933", "#33BBEE"};

// gnuplot's point types: 1 to 3 are crosses; then come open and filled squares, circles, triangles and so on.
constexpr std::array<int, reserved_styles> reserved_markers{2,  6, 4, 12, 1,  8, 10, 14, 3,  15, 8,
                                                            12, 1, 6, 4,  10, 4, 6,  12, 14, 10};
constexpr std::array shared_markers{7, 5, 9, 13, 11};

constexpr int shared_count = shared_colours.size();

const char* colour_of(int style) {
  return style < reserved_styles ? reserved_colours.at(style)
                                 : shared_colours.at((style - reserved_styles) % shared_count);
}

/// Each round through the shared colours shifts the markers by one, so that 25 pairs are distinct. The shared
/// markers are filled, and so are smaller, lest they hide the others.
std::string marker_of(int style) {
  const int shared = style - reserved_styles;
  if (shared < 0) return fmt::format("pt {} ps marker_size", reserved_markers.at(style));
  return fmt::format("pt {} ps 0.7*marker_size",
                     shared_markers.at((shared + shared / shared_count) % shared_count));
}

/// The first rank is dark, solid and heavy, with a filled marker. In grey the others differ by their dashes
/// and their open markers. The three lists have no common length, so their combinations do not soon repeat.
std::string ranked_clause(int rank, Stroke stroke, int marker_interval) {
  constexpr std::array colours{"#4477AA", "#44AA77", "#EE8833", "#AA66BB", "#777777", "#33AADD", "#999933"};
  constexpr std::array dashes{"(8,4)", "(2,3)", "(10,3,2,3)", "(4,4)", "(14,4)", "(8,3,2,3,2,3)"};
  constexpr std::array markers{4, 8, 12, 2, 10};
  const auto pick = [&](const auto& list) { return list[(rank - 1) % list.size()]; };
  const std::string colour = fmt::format("lc rgb '{}'", rank == 0 ? "#A50F15" : pick(colours));
  const std::string line = rank == 0 ? "lw 1.9" : fmt::format("lw 1.2 dt {}", pick(dashes));
  const std::string marker =
      rank == 0 ? "pt 7 ps 0.6*marker_size" : fmt::format("pt {} ps 0.9*marker_size", pick(markers));
  if (stroke == Stroke::markers) return fmt::format("with points {} {} lw 1.2", colour, marker);
  if (stroke != Stroke::line_and_markers) return fmt::format("with lines {} {}", colour, line);
  return fmt::format("with linespoints {} {} {} pi {}", colour, marker, line, marker_interval);
}

/// The next style that is free, using up each round of colours before the next.
int free_style(int wanted, const std::set<int>& taken) {
  for (int step = 0;; ++step) {
    const int style = reserved_styles + (wanted - reserved_styles + step) % shared_count +
                      step / shared_count * shared_count;
    if (!taken.contains(style)) return style;
  }
}

}  // namespace

int shared_style(const std::string& name) {
  std::uint32_t hash = 2166136261U;  // FNV-1a, which unlike std::hash is the same everywhere
  for (const char letter : name) hash = (hash ^ static_cast<unsigned char>(letter)) * 16777619U;
  return reserved_styles + static_cast<int>(hash % shared_count);
}

Styles::Styles(const Figure& figure) {
  std::set<int> taken;
  for (const Panel& panel : figure.panels) {
    for (const Curve& curve : panel.curves) {
      if (!curve.has_own_style() || curve.style < reserved_styles || curve.label.empty()) continue;
      if (moved_.contains(curve.label)) continue;
      // Markers such as "mine in the paper" keep the colour of the line "mine" before them.
      const Curve* line =
          curve.stroke == Stroke::markers && &curve != panel.curves.data() ? &curve - 1 : nullptr;
      const bool is_its_twin = line != nullptr && moved_.contains(line->label) &&
                               curve.label.starts_with(line->label + " ") && line->style == curve.style;
      taken.insert(moved_[curve.label] = is_its_twin ? moved_[line->label] : free_style(curve.style, taken));
    }
  }
}

std::string Styles::clause(const Curve& curve, int marker_interval) const {
  if (curve.rank) return ranked_clause(*curve.rank, curve.stroke, marker_interval);
  const auto moved = moved_.find(curve.label);
  const int style = moved == moved_.end() ? curve.style : moved->second;
  const char* colour = colour_of(style);
  switch (curve.stroke) {
    case Stroke::reference:
      return "with lines lc rgb 'black' lw 1.1";
    case Stroke::guide:
      return "with lines lc rgb '#555555' lw 1.1 dt (6,5)";
    case Stroke::line:
      return fmt::format("with lines lc rgb '{}' lw 1.6", colour);
    case Stroke::dashed:
      return fmt::format("with lines lc rgb '{}' lw 1.6 dt (5,3)", colour);
    case Stroke::markers:
      return fmt::format("with points lc rgb '{}' {} lw 1.1", colour, marker_of(style));
    default:
      return fmt::format("with linespoints lc rgb '{}' {} lw 1.1 pi {}", colour, marker_of(style),
                         marker_interval);
  }
}

}  // namespace wenobench
