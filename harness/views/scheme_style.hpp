#pragma once
// A scheme keeps one colour and one marker in every figure.

#include <string>
#include <vector>

#include "reports/figures/figure.hpp"

namespace wenobench {

/// The label alone decides, so adding a scheme changes no other's style. The built-in schemes with their
/// defaults have styles reserved; any other label gets a shared one.
int scheme_style(const std::string& label);

Curve scheme_curve(const std::string& label, std::vector<Point> points,
                   Stroke stroke = Stroke::line_and_markers);

}  // namespace wenobench
