#pragma once
// What a figure shows. All text is shown as it is, without markup.

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace wenobench {

using Point = std::array<double, 2>;

struct Range {
  double lower = 0;
  double upper = 0;

  double length() const { return upper - lower; }
  bool holds(double value) const { return lower <= value && value <= upper; }
};

struct Box {
  Range x;
  Range y;
};

struct Axis {
  std::string label;
  bool logarithmic = false;    ///< points that are not positive are then left out
  std::optional<Range> range;  ///< by default, that of the data
  std::vector<double> ticks;   ///< by default, round numbers
};

enum class Stroke {
  line_and_markers,  ///< on a dense curve, only some points get a marker
  markers,
  line,
  dashed,
  reference,  ///< a black line, whatever the style
  guide,      ///< a grey dashed line, whatever the style
};

/// The first styles are for the caller to give out for good; the others are shared.
inline constexpr int reserved_styles = 21;

/// A style for any name: the same one each time, and none of the reserved ones.
int shared_style(const std::string& name);

/// The curves of a figure share one legend, with an entry for each distinct label and stroke.
struct Curve {
  std::string label;  ///< empty for no entry in the legend
  std::vector<Point> points;
  int style = 0;  ///< picks a colour and a marker; of two labels with one shared style, the second moves on
  Stroke stroke = Stroke::line_and_markers;
  int marker_interval = 1;  ///< at most one point in this many gets a marker on its line

  /// In place of `style`, one that is fit to print in grey. Rank 0 stands out, and lower ranks are drawn on
  /// top.
  std::optional<int> rank;

  bool has_own_style() const { return stroke != Stroke::reference && stroke != Stroke::guide; }
};

/// Values on a uniform 2D grid, as contour lines or, without levels, as a colour map.
struct Surface {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> values;  ///< x runs fastest
  std::vector<bool> solid;     ///< per point, or empty; solid cells are drawn grey
  std::vector<double> levels;
  bool is_grey = false;  ///< the map goes from black at 0 to white at 1, and has no scale beside it

  bool has_colour_bar() const { return levels.empty() && !is_grey; }
};

/// A part of a panel's curves, enlarged inside that panel.
struct Inset {
  Box shown;
  Box place;  ///< as shares of the panel's width and height
};

struct Panel {
  std::string title;
  Axis x;
  Axis y;
  std::vector<Curve> curves;
  std::optional<Surface> field;  ///< the panel then has the same scale on both axes
  std::vector<Box> frames;       ///< dashed outlines, such as that of a close view
  std::string notice;            ///< a few words in the middle of a panel that has nothing to show
  std::optional<Inset> inset;
};

struct Figure {
  std::string name;  ///< of its files
  std::string caption;
  std::vector<Panel> panels;  ///< row by row
  int columns = 2;
  std::optional<double> width, height;  ///< in centimetres; a field keeps its proportions, and may need less
  bool has_exact_name = false;          ///< the name is known to suit a file, and its files get just that
};

/// The ranges that a panel's axes get: their own, or those of the data with a margin.
Box visible_box(const Panel& panel);

/// The values that the colours of a map span.
Range colour_range(const Surface& field);

/// A copy of `whole` that shows only a part, which `whole` then outlines. Without `y`, the data decide.
Panel close_view(Panel& whole, Range x, std::optional<Range> y = {});

/// The same part as an inset, where it covers no curve. To make room, the panel's y axis may grow upward,
/// unless it has a range of its own. Returns false, and changes nothing, if there is no such place.
bool add_inset(Panel& whole, Range x, std::optional<Range> y = {});

/// The figure as several, each with a share of its curves or of its fields, if it has too many to read. All
/// have the axes of the whole, and its reference curves and guides.
std::vector<Figure> readable_parts(const Figure& figure);

/// `count` equally spaced numbers from one end of the range to the other.
std::vector<double> evenly_spaced(Range range, int count);

}  // namespace wenobench
