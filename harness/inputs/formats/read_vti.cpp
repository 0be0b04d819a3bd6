// VTK's XML image data with its arrays as text, as `wenobench run --out FILE.vti` writes it.

#include <fmt/format.h>

#include "harness/inputs/formats/dataset.hpp"
#include "harness/inputs/formats/word_reader.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

/// What stands between < and >.
struct Tag {
  const DataFile& file;
  std::size_t start = 0;
  std::string_view text;

  std::size_t end() const { return start + text.size() + 1; }
  std::string_view name() const { return WordReader(text, "").word(); }

  std::string_view attribute(std::string_view key, std::string_view absent = "") const {
    for (std::size_t at = text.find(key, 1); at != nowhere; at = text.find(key, at + 1)) {
      const std::string_view rest = text.substr(at + key.size());
      const bool starts_word = trimmed(text.substr(at - 1, 1)).empty();
      if (starts_word && (rest.starts_with("=\"") || rest.starts_with("='")))
        return rest.substr(2, rest.find(rest[1], 2) - 2);
    }
    return absent;
  }

  /// A reader of a part of the file, which knows its line.
  WordReader words_of(std::string_view part) const {
    const auto offset = static_cast<std::size_t>(part.data() - file.content.data());
    return {file.content.substr(0, offset + part.size()), file.origin, offset};
  }

  WordReader words_in(std::string_view key) const {
    const std::string_view value = attribute(key);
    if (value.empty()) fail(fmt::format("<{}> lacks its {}; correct it", name(), key));
    return words_of(value);
  }

  [[noreturn]] void fail(std::string_view problem) const { words_of(text).fail(problem); }
};

class VtiReader {
 public:
  explicit VtiReader(const DataFile& file) : file_(file), data_{.origin = file.origin} {}

  Dataset read() {
    const std::string_view text = file_.content;
    for (std::size_t open = text.find('<'); open != nowhere;) {
      const std::size_t close = text.find('>', open);
      if (close == nowhere) break;
      const Tag tag{file_, open + 1, text.substr(open + 1, close - open - 1)};
      if (tag.name() == "/VTKFile") return finish(tag);
      read_tag(tag);
      open = text.find('<', close);
    }
    WordReader(text, file_.origin, text.size())
        .fail("the file ends before </VTKFile>; was it written to its end?");
  }

 private:
  void read_tag(const Tag& tag) {
    const std::string_view name = tag.name();
    if (name == "VTKFile" && tag.attribute("type") != "ImageData") {
      tag.fail(
          fmt::format("VTK's XML type {} is not read; save it as legacy .vtk, or as .vti with ascii data",
                      excerpt(tag.attribute("type"))));
    } else if (name == "ImageData") {
      WordReader origin = tag.words_in("Origin"), spacing = tag.words_in("Spacing");
      for (const int axis : {0, 1}) {
        origin_[axis] = origin.number("the origin");
        spacing_[axis] = spacing.number("the spacing");
      }
    } else if (name == "Piece") {
      read_extent(tag);
    } else if (name == "FieldData" || name == "PointData" || name == "CellData") {
      section_ = name;
    } else if (name == "DataArray") {
      read_array(tag);
    }
  }

  void read_extent(const Tag& tag) {
    if (points_[0] > 0) tag.fail("the file has more than one <Piece>; write each piece to a file of its own");
    WordReader extent = tag.words_in("Extent");
    for (const int axis : {0, 1, 2}) {
      const std::size_t first = extent.count("the extent"), last = extent.count("the extent");
      if (last < first) tag.fail("its extent holds no point; write the file again");
      if (axis == 2 && last > first) tag.fail("the grid has three dimensions; write a plane of constant z");
      first_[axis] = first;
      points_[axis] = last - first + 1;
    }
  }

  std::size_t count_along(int axis, bool cells) const {
    return cells && points_[axis] > 1 ? points_[axis] - 1 : points_[axis];
  }

  void read_array(const Tag& tag) {
    const std::string name(tag.attribute("Name"));
    if (tag.attribute("format") != "ascii") {
      tag.fail("its arrays are binary, which is not read in XML; save it with ascii data, or as legacy .vtk");
    }
    const std::string_view rest = file_.content.substr(tag.end());
    WordReader words = tag.words_of(rest.substr(0, rest.find('<')));
    if (section_ == "FieldData") {
      if (name == "TimeValue") data_.time = StatedTime(words.number("the time").value);
      return;
    }
    const bool cells = section_ == "CellData";
    const bool has_components = !tag.attribute("NumberOfComponents").empty();
    const std::size_t components = has_components ? tag.words_in("NumberOfComponents").count("a count") : 1;
    std::vector<NumberColumn>& kept = cells ? in_cells_ : at_points_;
    if (kept.size() + components > most_named_columns)
      tag.fail(fmt::format("the limit is {} arrays", most_named_columns));
    std::vector<NumberColumn> columns =
        words.printed_columns(words.product(count_along(0, cells), count_along(1, cells)), components);
    if (!words.next_word().empty())
      words.fail("the array has more values than its grid has places; correct it");
    for (std::size_t k = 0; k < components; ++k) {
      columns[k].name = components == 1 ? name : fmt::format("{}{}", name, k + 1);
      kept.push_back(std::move(columns[k]));
    }
  }

  Dataset finish(const Tag& last) {
    const bool cells = !in_cells_.empty();
    data_.format = cells ? "VTK cell data" : "VTK point data";
    data_.table.columns = std::move(cells ? in_cells_ : at_points_);
    if (data_.table.columns.empty()) last.fail("the file holds no values; write it again");
    std::array<NumberColumn, 2> axes;
    for (const int axis : {0, 1}) {
      if (axis == 1 && points_[axis] == 1) continue;
      axes[axis] = even_points(origin_[axis], spacing_[axis], count_along(axis, cells),
                               first_[axis] + (cells ? 0.5 : 0));
    }
    data_.add_coordinates(axes);
    return std::move(data_);
  }

  const DataFile& file_;
  Dataset data_;
  std::array<PrintedNumber, 2> origin_{}, spacing_{};
  std::array<std::size_t, 3> first_{}, points_{};
  std::string_view section_;
  std::vector<NumberColumn> in_cells_, at_points_;
};

}  // namespace

std::optional<Dataset> read_vti(const DataFile& file) {
  if (file.head().find("<vtkfile") == nowhere) return std::nullopt;
  return VtiReader(file).read();
}

}  // namespace wenobench
