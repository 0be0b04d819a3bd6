// Legacy VTK, as text or with big-endian binary data: a grid, and then arrays at its points or in its cells.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/inputs/formats/dataset.hpp"
#include "harness/inputs/formats/word_reader.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

class VtkReader {
 public:
  VtkReader(const DataFile& file, std::size_t start)
      : file_(file), words_(file.content, file.origin, start), data_{.origin = file.origin} {}

  Dataset read() {
    words_.rest_of_line();
    const std::string title(words_.rest_of_line());
    std::string key;
    for (int word = 0; word < 100 && key != "ascii" && key != "binary"; ++word) key = keyword();
    if (key != "ascii" && key != "binary")
      words_.fail("the third line is neither ASCII nor BINARY; correct it");
    is_binary_ = key == "binary";
    data_.time = time_in_title(title);
    while (!(key = keyword()).empty()) {
      if (!read_grid(key) && !read_arrays(key)) {
        words_.fail(fmt::format("{} is not a part of a VTK file that we read; leave it out", excerpt(key)));
      }
    }

    const auto is_known = [&](const NumberColumn& column) { return file_.vocabulary.knows(column.name); };
    const bool in_cells = at_points_.empty() || std::ranges::any_of(in_cells_, is_known) ||
                          (!in_cells_.empty() && std::ranges::none_of(at_points_, is_known));
    data_.table.columns = std::move(in_cells ? in_cells_ : at_points_);
    if (data_.table.columns.empty()) words_.fail("the file ends without values; was it written to its end?");
    data_.format = in_cells ? "VTK cell data" : "VTK point data";
    data_.is_whole = lower_case(title).find("athena") != std::string::npos;
    data_.cell_averages = in_cells && data_.is_whole;
    add_coordinates(in_cells);
    return std::move(data_);
  }

 private:
  std::string keyword() { return lower_case(words_.word()); }

  std::size_t count_of(bool cells) const {
    std::size_t count = 1;
    for (const std::size_t points : dimensions_)
      count = words_.product(count, cells && points > 1 ? points - 1 : points);
    return count;
  }

  BinaryType binary_type(const std::string& name) const {
    using enum BinaryType::Kind;
    static const std::map<std::string, BinaryType> types{
        {"float", {real, 4, true}},           {"double", {real, 8, true}},
        {"char", {integer, 1, true}},         {"unsigned_char", {natural, 1, true}},
        {"short", {integer, 2, true}},        {"unsigned_short", {natural, 2, true}},
        {"int", {integer, 4, true}},          {"unsigned_int", {natural, 4, true}},
        {"long", {integer, 8, true}},         {"unsigned_long", {natural, 8, true}},
        {"vtktypeint64", {integer, 8, true}}, {"vtkidtype", {integer, 4, true}}};
    const auto found = types.find(name);
    if (found == types.end())
      words_.fail(fmt::format("the type {} is not read; write float or double", excerpt(name)));
    return found->second;
  }

  /// The data start on the next line.
  std::vector<NumberColumn> values(std::size_t rows, std::size_t components, const std::string& type) {
    if (components > most_named_columns)
      words_.fail(fmt::format("the limit is {} components", most_named_columns));
    if (!is_binary_) return words_.printed_columns(rows, components);
    words_.rest_of_line();
    return words_.binary_columns(rows, std::vector(components, binary_type(type)));
  }

  bool read_grid(const std::string& key) {
    if (key == "dataset") {
      const std::string kind = keyword();
      if (kind == "structured_points" || kind == "rectilinear_grid" || kind == "structured_grid") return true;
      words_.fail(
          fmt::format("the data set {} is no rectangular grid; write STRUCTURED_POINTS or RECTILINEAR_GRID",
                      excerpt(kind)));
    } else if (key == "dimensions") {
      if (dimensions_[0] > 0) words_.fail("DIMENSIONS is given twice; write one grid in a file");
      for (std::size_t& points : dimensions_) points = words_.count("a dimension");
      count_of(false);  // It refuses a grid without points.
      if (dimensions_[2] > 2) words_.fail("the grid has three dimensions; write a plane of constant z");
    } else if (key == "origin" || key == "spacing" || key == "aspect_ratio") {
      for (PrintedNumber& number : key == "origin" ? origin_ : spacing_) number = words_.number("the " + key);
    } else if (key.size() == 13 && key.ends_with("_coordinates") && key[0] >= 'x' && key[0] <= 'z') {
      const std::size_t count = counted(dimensions_[key[0] - 'x']);
      axes_[key[0] - 'x'] = values(count, 1, keyword())[0];
    } else if (key == "points") {
      const std::size_t count = counted(count_of(false));
      corners_ = values(count, 3, keyword());
    } else {
      return false;
    }
    return true;
  }

  std::size_t counted(std::size_t expected) {
    const std::size_t count = words_.count("a count");
    if (count != expected)
      words_.fail(fmt::format("the count is {}, but DIMENSIONS gives {}; correct it", count, expected));
    return count;
  }

  bool read_arrays(const std::string& key) {
    if (key == "cell_data" || key == "point_data") {
      section_ = key == "cell_data" ? &in_cells_ : &at_points_;
      rows_ = counted(count_of(key == "cell_data"));
    } else if (key == "scalars") {
      const std::string name(words_.word()), type = keyword();
      const bool has_table = lower_case(words_.next_word()) == "lookup_table";
      const std::size_t components = has_table ? 1 : words_.count("the number of components");
      if (keyword() != "lookup_table") words_.fail("SCALARS lacks its line LOOKUP_TABLE default; add it");
      words_.word();
      keep(name, values(rows_, components, type));
    } else if (key == "vectors" || key == "normals" || key == "tensors") {
      const std::string name(words_.word()), type = keyword();
      keep(name, values(rows_, key == "tensors" ? 9 : 3, type));
    } else if (key == "field") {
      words_.word();
      for (std::size_t left = words_.count("the number of arrays"); left > 0; --left) read_field_array();
    } else if (key == "metadata") {
      skip_metadata();
    } else {
      return false;
    }
    return true;
  }

  void read_field_array() {
    if (lower_case(words_.next_word()) == "metadata") skip_metadata();
    const std::string name(words_.word());
    const std::size_t components = words_.count("the number of components"), rows = words_.count("a count");
    std::vector<NumberColumn> columns = values(rows, components, keyword());
    if (rows == 1 && lower_case(name).starts_with("time") && !lower_case(name).ends_with("step")) {
      data_.time = StatedTime(columns[0].values[0]);
      data_.time->rounding = columns[0].largest_rounding();
    } else if (rows == rows_) {
      keep(name, std::move(columns));
    }
  }

  /// It ends at an empty line.
  void skip_metadata() {
    if (lower_case(words_.next_word()) == "metadata") words_.word();
    words_.rest_of_line();
    while (!trimmed(words_.rest_of_line()).empty()) continue;
  }

  /// The components of "vel" are named vel1, vel2 and so on.
  void keep(const std::string& name, std::vector<NumberColumn> columns) {
    for (std::size_t k = 0; k < columns.size() && section_->size() < most_named_columns; ++k) {
      columns[k].name = columns.size() == 1 ? name : fmt::format("{}{}", name, k + 1);
      section_->push_back(std::move(columns[k]));
    }
  }

  /// Of a STRUCTURED_GRID, which must be rectangular.
  NumberColumn axis_of_corners(int axis) const {
    const NumberColumn& all = corners_[axis];
    const std::size_t stride = axis == 0 ? 1 : dimensions_[0];
    const double tolerance = 2 * all.largest_rounding();
    NumberColumn points = all.without_values();
    for (std::size_t i = 0; i < dimensions_[axis]; ++i) points.values.push_back(all.values[i * stride]);
    for (std::size_t point = 0; point < all.values.size(); ++point) {
      const double off = std::abs(all.values[point] - points.values[point / stride % dimensions_[axis]]);
      if (off > tolerance)
        words_.fail("its POINTS form no rectangular grid with x running fastest; write one");
    }
    return points;
  }

  void add_coordinates(bool in_cells) {
    if (!in_cells && dimensions_[2] > 1)
      words_.fail("the grid has three dimensions; write a plane of constant z");
    std::array<NumberColumn, 2> axes;
    for (const int axis : {0, 1}) {
      if (axis == 1 && dimensions_[axis] == 1) continue;
      if (!corners_.empty()) axes_[axis] = axis_of_corners(axis);
      if (axes_[axis].values.empty() && spacing_[axis].value == 0) {
        words_.fail(
            fmt::format("the grid has no coordinates along {}; give them, or its SPACING", "xy"[axis]));
      }
      if (axes_[axis].values.empty())
        axes_[axis] = even_points(origin_[axis], spacing_[axis], dimensions_[axis], 0);
      axes[axis] = in_cells ? centres_between(axes_[axis]) : axes_[axis];
    }
    data_.add_coordinates(axes);
  }

  const DataFile& file_;
  WordReader words_;
  Dataset data_;
  bool is_binary_ = false;

  std::array<std::size_t, 3> dimensions_{};  ///< in points
  std::array<PrintedNumber, 3> origin_{}, spacing_{};
  std::array<NumberColumn, 3> axes_;
  std::vector<NumberColumn> corners_;

  std::vector<NumberColumn> in_cells_, at_points_;
  std::vector<NumberColumn>* section_ = nullptr;  ///< set together with rows_; no array of 0 rows is read
  std::size_t rows_ = 0;
};

}  // namespace

std::optional<Dataset> read_vtk(const DataFile& file) {
  const std::size_t start = file.head().find("# vtk datafile");
  if (start == std::string::npos) return std::nullopt;
  return VtkReader(file, start).read();
}

}  // namespace wenobench
