#include "reports/figures/contours.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

namespace wenobench {
namespace {

/// Two neighbouring grid points, the lower index first.
using Edge = std::pair<std::size_t, std::size_t>;

/// Where a line that enters a square through an edge leaves it. Lines keep the higher values on their left.
using Links = std::map<Edge, Edge>;

/// Marching squares, on the square with these corners in counter-clockwise order.
void link_square(const Surface& field, double level, const std::array<std::size_t, 4>& corners,
                 Links& links) {
  std::array<bool, 4> high{};
  double mean = 0;
  for (int k = 0; k < 4; ++k) {
    if (!field.solid.empty() && field.solid[corners[k]]) return;
    high[k] = field.values[corners[k]] > level;
    mean += field.values[corners[k]] / 4;
  }
  const auto edge = [&](int k) -> Edge { return std::minmax(corners[k], corners[(k + 1) % 4]); };
  const int turn = mean > level ? 1 : 3;  // matters only at a saddle, which has two exits
  for (int entry = 0; entry < 4; ++entry) {
    if (!high[entry] || high[(entry + 1) % 4]) continue;
    int exit = (entry + turn) % 4;
    while (high[exit] || !high[(exit + 1) % 4]) exit = (exit + turn) % 4;
    links[edge(entry)] = edge(exit);
  }
}

Point crossing(const Surface& field, double level, const Edge& edge) {
  const auto [from, to] = edge;
  const std::size_t nx = field.x.size();
  const double share = (level - field.values[from]) / (field.values[to] - field.values[from]);
  return {std::lerp(field.x[from % nx], field.x[to % nx], share),
          std::lerp(field.y[from / nx], field.y[to / nx], share)};
}

/// Follows the links from an edge, and uses them up.
Polyline follow(const Surface& field, double level, Edge edge, Links& links) {
  Polyline line{crossing(field, level, edge)};
  while (const auto link = links.extract(edge)) {
    edge = link.mapped();
    line.push_back(crossing(field, level, edge));
  }
  return line;
}

double distance_to_segment(const Point& point, const Point& from, const Point& to) {
  const double dx = to[0] - from[0], dy = to[1] - from[1];
  const double px = point[0] - from[0], py = point[1] - from[1];
  const double length_squared = dx * dx + dy * dy;
  const double along = length_squared > 0 ? std::clamp((px * dx + py * dy) / length_squared, 0.0, 1.0) : 0;
  return std::hypot(px - along * dx, py - along * dy);
}

}  // namespace

std::vector<Polyline> contour_lines(const Surface& field, double level, const Box& window) {
  const std::size_t nx = field.x.size();
  Links links;
  for (std::size_t j = 0; j + 1 < field.y.size(); ++j) {
    if (field.y[j + 1] < window.y.lower || field.y[j] > window.y.upper) continue;
    for (std::size_t i = 0; i + 1 < nx; ++i) {
      if (field.x[i + 1] < window.x.lower || field.x[i] > window.x.upper) continue;
      const std::size_t corner = j * nx + i;
      link_square(field, level, {corner, corner + 1, corner + nx + 1, corner + nx}, links);
    }
  }

  std::set<Edge> open_ends;
  for (const auto& [entry, exit] : links) open_ends.insert(entry);
  for (const auto& [entry, exit] : links) open_ends.erase(exit);
  std::vector<Polyline> lines;
  lines.reserve(open_ends.size());
  for (const Edge& start : open_ends) lines.push_back(follow(field, level, start, links));
  while (!links.empty()) lines.push_back(follow(field, level, links.begin()->first, links));
  return lines;
}

Polyline simplified(const Polyline& line, double tolerance) {
  if (line.size() < 3) return line;
  Polyline kept{line.front()};
  std::size_t first = 0;
  std::vector<std::size_t> pending{line.size() - 1};
  while (!pending.empty()) {
    const std::size_t last = pending.back();
    std::size_t farthest = first;
    double largest = tolerance;
    for (std::size_t i = first + 1; i < last; ++i) {
      const double distance = distance_to_segment(line[i], line[first], line[last]);
      if (distance > largest) {
        largest = distance;
        farthest = i;
      }
    }
    if (farthest != first) {
      pending.push_back(farthest);
    } else {
      kept.push_back(line[last]);
      first = last;
      pending.pop_back();
    }
  }
  return kept;
}

std::vector<Box> solid_boxes(const Surface& field) {
  std::vector<Box> boxes;
  if (field.solid.empty()) return boxes;
  const std::size_t nx = field.x.size();
  const double half_x = (field.x[1] - field.x[0]) / 2, half_y = (field.y[1] - field.y[0]) / 2;
  for (std::size_t j = 0; j < field.y.size(); ++j) {
    for (std::size_t i = 0; i < nx; ++i) {
      if (!field.solid[j * nx + i]) continue;
      const double left = field.x[i] - half_x;
      while (i + 1 < nx && field.solid[j * nx + i + 1]) ++i;
      const Box run{{left, field.x[i] + half_x}, {field.y[j] - half_y, field.y[j] + half_y}};
      const auto below = std::ranges::find_if(boxes, [&](const Box& box) {
        return box.x.lower == run.x.lower && box.x.upper == run.x.upper && box.y.upper > run.y.lower - half_y;
      });
      if (below == boxes.end()) {
        boxes.push_back(run);
      } else {
        below->y.upper = run.y.upper;
      }
    }
  }
  return boxes;
}

}  // namespace wenobench
