#include "harness/studies/stability/stability_views.hpp"

#include <algorithm>
#include <numbers>

#include "harness/views/report.hpp"
#include "harness/views/scheme_style.hpp"

namespace wenobench {
namespace {

using std::numbers::pi;

enum class Part { real, imaginary };
enum class Version { linear_limit, nonlinear };

Panel spectrum_panel(const std::vector<Stability>& studies, Version version, Part part) {
  const bool real = part == Part::real;
  Panel panel{
      .title = std::string(real ? "Dispersion" : "Dissipation") +
               (version == Version::linear_limit ? ", linear limit" : ", nonlinear scheme"),
      .x = {.label = "wave number k dx", .range = Range{0, pi}},
      .y = {.label = real ? "Re Φ" : "Im Φ"},
      .curves = {{.label = "exact", .points = {{0, 0}, {pi, real ? pi : 0}}, .stroke = Stroke::reference}}};
  for (const Stability& study : studies) {
    std::vector<Point> points;
    points.reserve(study.dispersion.size());
    for (const DispersionPoint& point : study.dispersion) {
      const std::optional<Complex> phi = version == Version::linear_limit ? point.linear : point.nonlinear;
      if (phi) points.push_back({point.wave_number, real ? phi->real() : phi->imag()});
    }
    panel.curves.push_back(scheme_curve(study.scheme_label, std::move(points)));
  }
  return panel;
}

void share_vertical_range(Panel& first, Panel& second) {
  const Range a = visible_box(first).y, b = visible_box(second).y;
  first.y.range = second.y.range = Range{std::min(a.lower, b.lower), std::max(a.upper, b.upper)};
}

Figure dispersion_figure(const std::vector<Stability>& studies) {
  Figure figure{.name = "dispersion",
                .caption =
                    "The modified wave number Φ in the limit of a small time step: of the linear limit, "
                    "and measured on the nonlinear scheme with a sine of amplitude 1 (Pirozzoli's "
                    "approximate dispersion relation). Schemes with one linear limit share a curve, and a "
                    "scheme without one has its measured curves alone."};
  for (const Part part : {Part::real, Part::imaginary}) {
    Panel nonlinear = spectrum_panel(studies, Version::nonlinear, part);
    if (std::ranges::none_of(studies, [](const Stability& study) { return study.limits.has_value(); })) {
      figure.panels.push_back(std::move(nonlinear));
      continue;
    }
    Panel linear = spectrum_panel(studies, Version::linear_limit, part);
    share_vertical_range(linear, nonlinear);
    figure.panels.insert(figure.panels.end(), {linear, nonlinear});
  }
  return figure;
}

Figure direction_figure(const std::vector<Stability>& studies) {
  Panel panel{.x = {.label = "degrees between the flow and the x axis", .ticks = {0, 15, 30, 45}},
              .y = {.label = "largest stable CFL number"}};
  for (const Stability& study : studies) {
    if (study.directions.empty()) continue;
    std::vector<Point> points;
    points.reserve(study.directions.size());
    for (const auto& [degrees, max_cfl] : study.directions) points.push_back({degrees, max_cfl});
    panel.curves.push_back(scheme_curve(study.scheme_label, std::move(points)));
  }
  return {.name = "cfl-by-direction",
          .caption = "The largest stable dt (|a| + |b|) / dx for the velocity (a, b); 0 if there is none.",
          .panels = {panel},
          .columns = 1};
}

}  // namespace

std::vector<Panel> spectrum_panels(const std::vector<Stability>& studies, bool of_linear_limit) {
  const Version version = of_linear_limit ? Version::linear_limit : Version::nonlinear;
  return {spectrum_panel(studies, version, Part::real), spectrum_panel(studies, version, Part::imaginary)};
}

Section stability_section(const std::vector<Stability>& studies) {
  Section section{
      "Stability",
      {Paragraph{"Von Neumann analysis of each scheme's linear limit, taken from its running code, "
                 "with the limiter in its place in the time step."}}};
  if (studies.empty()) return section;
  add_table(section, stability_table(studies), "stability");
  add_table(section, direction_table(studies), "cfl-by-direction");
  if (const Figure directions = direction_figure(studies); !directions.panels.front().curves.empty())
    add_figure(section, directions);
  add_figure(section, dispersion_figure(studies));
  return section;
}

}  // namespace wenobench
