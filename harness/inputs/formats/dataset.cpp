#include "harness/inputs/formats/dataset.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

using namespace std::string_view_literals;

/// A format that we know and do not read.
struct ForeignFormat {
  std::string_view signature;  ///< its first bytes
  const char* name;
  const char* way_in;
};

constexpr const char* from_matlab =
    "in MATLAB or Octave, write a table with save('-ascii', '-double', 'out.txt', 'A')";

constexpr std::array foreign_formats{
    ForeignFormat{
        "\x89HDF", "an HDF5 file",
        "let the solver write text (ascii in Clawpack, tab in Athena++), or load the file with h5py "
        "and write the arrays with numpy.save as .npy, or give them to wenobench.score in Python"},
    ForeignFormat{"MATLAB ", "a MATLAB .mat file", from_matlab},
    ForeignFormat{"Octave-1-", "a binary Octave file", from_matlab},
    ForeignFormat{"CDF\x01", "a NetCDF file", "load it with netCDF4, and write the arrays with numpy.save"},
    ForeignFormat{"CDF\x02", "a NetCDF file", "load it with netCDF4, and write the arrays with numpy.save"},
    ForeignFormat{"PK\x03\x04", "a ZIP archive, such as NumPy's .npz or a spreadsheet",
                  "write one array with numpy.save as .npy, or export the sheet as CSV"},
    ForeignFormat{"\xD0\xCF\x11\xE0", "an Excel workbook", "export the sheet as CSV"},
    ForeignFormat{"\x1F\x8B", "compressed with gzip", "unpack it with gunzip"},
    ForeignFormat{"#!TDV", "a binary Tecplot file", "write it as Tecplot text with DATAPACKING=POINT"},
    ForeignFormat{"PAR1", "a Parquet file", "load it with pandas, and write it with to_csv"},
    ForeignFormat{"SIMPLE  =", "a FITS file", "load it with astropy, and write the arrays with numpy.save"},
    ForeignFormat{"\x80\x04\x95", "a Python pickle", "write the arrays with numpy.save as .npy"}};

std::string decoded(const DataFile& file) {
  for (const ForeignFormat& format : foreign_formats) {
    const bool may_be_title = format.way_in == from_matlab && file.content.find('\0') == std::string::npos;
    if (!file.content.starts_with(format.signature) || may_be_title) continue;
    throw InputError(
        fmt::format("{} is {}, which wenobench does not read; {}", file.origin, format.name, format.way_in));
  }
  try {
    return decode_text(file.content, file.origin);
  } catch (const InputError&) {
    throw InputError(fmt::format(
        "{} is not a text file, or is cut short. Raw and Fortran unformatted binary files do not "
        "say what they hold; write a text table, or load it with numpy.fromfile and write it with "
        "numpy.save as .npy",
        file.origin));
  }
}

/// Coordinates that are derived from printed ones are taken to have had six digits at least, since "0.1"
/// rarely stands for anything else.
double limited_slack(double slack, const std::vector<double>& points) {
  return std::min(slack, 1e-5 * std::max(std::abs(points.front()), std::abs(points.back())));
}

double rounding_of(const PrintedNumber& number) { return std::pow(10.0, number.last_place) / 2; }

}  // namespace

StatedTime::StatedTime(const PrintedNumber& printed) : value(printed.value), rounding(rounding_of(printed)) {}

bool StatedTime::matches(double time) const {
  constexpr double single_precision = 1e-7;
  const double size = std::abs(time);
  return std::abs(time - value) <= std::clamp(1.01 * rounding, single_precision * size, 0.01 * size);
}

void Dataset::add_coordinates(const std::array<NumberColumn, 2>& axes) {
  const std::size_t width = axes[0].values.size(), height = std::max<std::size_t>(axes[1].values.size(), 1);
  for (const int axis : {1, 0}) {
    if (axes[axis].values.empty()) continue;
    NumberColumn column = axes[axis].without_values();
    column.name = axis == 0 ? "x" : "y";
    for (std::size_t point = 0; point < width * height; ++point) {
      column.values.push_back(axes[axis].values[axis == 0 ? point % width : point / width]);
    }
    table.columns.insert(table.columns.begin(), std::move(column));
  }
}

NumberColumn centres_between(const NumberColumn& edges) {
  const std::vector<double>& at = edges.values;
  if (at.size() < 2) return edges;
  std::vector<double> centres(at.size() - 1);
  for (std::size_t i = 0; i < centres.size(); ++i) centres[i] = std::midpoint(at[i], at[i + 1]);
  NumberColumn column = exact_column(edges.name, std::move(centres));
  column.slack = limited_slack(edges.largest_rounding(), at);
  return column;
}

NumberColumn even_points(const PrintedNumber& origin, const PrintedNumber& spacing, std::size_t count,
                         double offset) {
  std::vector<double> points(count);
  for (std::size_t i = 0; i < count; ++i) points[i] = origin.value + (i + offset) * spacing.value;
  NumberColumn column = exact_column("", std::move(points));
  const double of_origin = origin.value == 0 ? 0 : rounding_of(origin);
  column.slack = limited_slack(of_origin + count * rounding_of(spacing), column.values);
  return column;
}

std::string DataFile::head() const { return lower_case(content.substr(0, 4096)); }

Dataset read_dataset(DataFile file) {
  if (auto data = read_npy(file)) return *std::move(data);
  if (file.head().starts_with("# vtk datafile")) return *read_vtk(file);  // Its data may be binary.

  const std::string text = with_plain_signs(decoded(file));
  file.content = text;
  for (FormatReader* read : {read_vtk, read_vti, read_clawpack, read_athena, read_tecplot, read_hypar}) {
    if (auto data = read(file)) return *std::move(data);
  }
  return read_plain_table(file);
}

void check_last_number(const DataFile& file, bool has_fixed_format) {
  constexpr std::string_view separators = " \t\n,;|";
  const auto last_word = [&](std::string_view part) {
    return part.substr(part.find_last_of(separators) + 1);
  };
  const auto exponent_of = [](std::string_view word) {
    return word.substr(std::min(word.find_first_of("eEdD"), word.size()));
  };
  const std::string_view text = file.content, last = last_word(text);
  const std::string_view above = last_word(trimmed(text.substr(0, text.rfind('\n') + 1)));
  const auto number = read_printed_number(above);
  if (last.empty() || !number || exponent_of(last).size() >= exponent_of(above).size()) return;
  if (exponent_of(last).size() >= "e+00"sv.size()) return;
  // A format that prints as few characters as it can gives no exponent to a number of this size.
  const bool is_moderate =
      number->value == 0 || (std::abs(number->value) > 1e-3 && std::abs(number->value) < 1e3);
  if (!has_fixed_format && (!is_moderate || last.find('.') == std::string_view::npos)) return;
  throw InputError(fmt::format("{}:{}: the file ends inside the number {}; was it written to its end?",
                               file.origin, std::ranges::count(text, '\n') + 1, excerpt(last)));
}

}  // namespace wenobench
