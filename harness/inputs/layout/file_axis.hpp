#pragma once
// One axis of the grid that a scored file's points form.

#include <vector>

#include "cases/case.hpp"
#include "harness/inputs/text/number_columns.hpp"

namespace wenobench {

struct AxisPoint {
  double position = 0;
  Interval cell;           ///< what a cell average covers; on a periodic axis it may reach past an end
  double weight = 1;       ///< in an integral
  std::size_t source = 0;  ///< which of the file's distinct coordinates gives the value
};

struct FileAxis {
  std::vector<double> coordinates;    ///< the file's distinct ones, ascending
  std::vector<AxisPoint> points{{}};  ///< those that count in a norm
  int cells = 0;
  int periodic_end_count = 0;  ///< how often the end of a periodic axis counts; 0 if no point lies on it
  bool is_exact = true;        ///< the positions are a uniform grid's, free of the file's rounding
  bool has_cells = true;       ///< false if the points are not the centres of cells that fill the domain
  bool is_complete = true;     ///< false if a stretch of the domain holds no point

  /// Which of `coordinates` a value of the file's column is.
  std::size_t index_of(double coordinate) const;
};

/// The column has at least one value, and all lie in the domain.
FileAxis make_file_axis(const NumberColumn& column, const Case& problem, int axis);

}  // namespace wenobench
