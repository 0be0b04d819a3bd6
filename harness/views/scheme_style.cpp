#include "harness/views/scheme_style.hpp"

#include <algorithm>
#include <array>
#include <string_view>

namespace wenobench {
namespace {

/// A scheme's place here is its style, so a new name goes at the end, with a new colour in styles.cpp.
constexpr std::array<std::string_view, reserved_styles> styled_schemes{
    "hweno-no-limiter", "l-hweno",  "m-hweno",  "teno5",   "upwind5", "weno-js", "weno-js7",
    "weno-m",           "weno-z",   "weno-zq",  "hweno-r", "mp5",     "muscl",   "weno-ao",
    "weno-cu6",         "weno-js3", "weno-js9", "weno-zp", "hweno-u", "liu-qiu", "hweno-split-mixed"};

}  // namespace

int scheme_style(const std::string& label) {
  const int position = std::ranges::find(styled_schemes, label) - styled_schemes.begin();
  return position < reserved_styles ? position : shared_style(label);
}

Curve scheme_curve(const std::string& label, std::vector<Point> points, Stroke stroke) {
  return {label, std::move(points), scheme_style(label), stroke};
}

}  // namespace wenobench
