#pragma once
// What a solver's file holds, whatever its format, and the one interface of the formats' readers.

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/inputs/text/number_columns.hpp"

namespace wenobench {

/// A time that a file gives for its solution.
struct StatedTime {
  double value = 0;
  double rounding = 0;  ///< by how much printing may have changed it

  explicit StatedTime(double exact) : value(exact) {}
  explicit StatedTime(const PrintedNumber& printed);

  /// Whether `time` would have been printed as this one, and is within 1 % of it.
  bool matches(double time) const;
};

/// One row for each point. A format that describes its grid gets columns named x and y.
struct Dataset {
  std::string origin;
  std::string format;  ///< as it reads in "the files are read as ...": "Athena++ tables"
  NumberColumns table;

  /// If set, each column is a matrix with these numbers of rows and columns, stored row by row.
  std::optional<std::array<std::size_t, 2>> matrix;

  std::optional<StatedTime> time;
  bool cell_averages = false;
  bool conserved = false;            ///< the values are the law's conserved quantities, in their order
  bool is_whole = false;             ///< a gap in the domain would mean that data were lost
  std::vector<std::string> remarks;  ///< whole sentences on how it was read
  std::vector<std::string> warnings;

  /// Puts columns named x and y before the others, for the points of a grid on which x runs fastest. An axis
  /// without values is left out.
  void add_coordinates(const std::array<NumberColumn, 2>& axes);
};

/// The points halfway between successive edges. A single edge stands for itself.
NumberColumn centres_between(const NumberColumn& edges);

/// `count` points a spacing apart, from `offset` spacings past the origin on.
NumberColumn even_points(const PrintedNumber& origin, const PrintedNumber& spacing, std::size_t count,
                         double offset);

/// A file, as a reader sees it.
struct DataFile {
  std::string origin;
  std::string_view content;  ///< decoded text, unless the file is binary
  Vocabulary vocabulary;     ///< the names of columns that mean something for the case

  /// The decoded text of another file, or nothing if there is no such file. It may be left empty.
  std::function<std::optional<std::string>(const std::string& path)> read_companion;

  /// The first few thousand bytes in lower case, by which a reader knows its format.
  std::string head() const;
};

/// A reader gives nothing for a file of another format. It throws InputError for a damaged file of its own
/// format, and never allocates for more data than the file holds.
using FormatReader = std::optional<Dataset>(const DataFile& file);

FormatReader read_npy, read_vtk, read_vti, read_clawpack, read_athena, read_tecplot, read_hypar;

/// The last resort for text.
Dataset read_plain_table(const DataFile& file);

/// Finds the format by the content, which is the file's bytes. Throws InputError.
Dataset read_dataset(DataFile file);

/// The time in a title such as "data at time=0.2" or "t = 0.2", unless the title gives two different ones.
std::optional<StatedTime> time_in_title(std::string_view title);

/// Refuses a file that ends inside a number, which shows if the number above it has an exponent.
void check_last_number(const DataFile& file, bool has_fixed_format = true);

}  // namespace wenobench
