// NumPy's .npy: a signature, a Python dictionary with the type, the order and the shape, and then the values.

#include <fmt/format.h>

#include <algorithm>

#include "harness/inputs/formats/dataset.hpp"
#include "harness/inputs/formats/word_reader.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

constexpr std::string_view signature = "\x93NUMPY";

/// The dictionary from the value of a key on.
std::string_view value_of(std::string_view header, std::string_view key, const WordReader& reader) {
  const std::size_t colon = header.find(':', header.find(fmt::format("'{}'", key)));
  if (colon == std::string_view::npos) reader.fail(fmt::format("its header lacks '{}'; save it again", key));
  return trimmed(header.substr(colon + 1));
}

/// "<f8" is a little-endian real number of 8 bytes.
BinaryType type_named(const std::string& name, const WordReader& reader) {
  using Kind = BinaryType::Kind;
  const std::string code = name.empty() ? "" : name.substr(1);
  for (const auto& [letter, kind] :
       {std::pair{'f', Kind::real}, {'i', Kind::integer}, {'u', Kind::natural}}) {
    for (std::size_t size = kind == Kind::real ? 4 : 1; size <= 8; size *= 2) {
      if (code == fmt::format("{}{}", letter, size)) return {kind, size, name[0] == '>'};
    }
  }
  reader.fail(fmt::format("it holds values of the type {}; save it with astype(float)", excerpt(name)));
}

/// A plain array has one field without a name; a structured one has a list such as [('x', '<f8'), ...].
struct Fields {
  std::vector<std::string> names;
  std::vector<BinaryType> types;
};

Fields read_fields(std::string_view description, const WordReader& reader) {
  const bool is_structured = description.starts_with('[');
  const std::vector<std::string> pieces =
      split(description.substr(0, description.find(is_structured ? ")]" : ",")), '\'');
  if (!is_structured) return {{""}, {type_named(pieces.size() > 1 ? pieces[1] : "", reader)}};
  Fields fields;
  for (std::size_t k = 1; k + 2 < pieces.size() && fields.names.size() < most_named_columns; k += 4) {
    fields.names.push_back(pieces[k]);
    fields.types.push_back(type_named(pieces[k + 2], reader));
  }
  return fields;
}

/// Without the axes of length 1.
std::vector<std::size_t> read_shape(std::string_view tuple, const WordReader& reader,
                                    const std::string& origin) {
  std::string words(tuple.substr(0, tuple.find(')')));
  std::ranges::replace_if(
      words, [](char letter) { return letter == '(' || letter == ',' || letter == 'L'; }, ' ');
  std::vector<std::size_t> shape;
  for (WordReader lengths(words, origin); !lengths.next_word().empty();) {
    if (const std::size_t length = lengths.count("the length of an axis"); length != 1)
      shape.push_back(length);
  }
  if (shape.size() > 3) reader.fail("the array has more than three axes; save one solution at one time");
  return shape;
}

/// The values as an array of three axes, with axes of length 1 added in front.
struct Array {
  const std::vector<double>& values;
  std::array<std::size_t, 3> shape{1, 1, 1};
  bool is_fortran = false;

  double at(const std::array<std::size_t, 3>& index) const {
    return values[is_fortran ? index[0] + shape[0] * (index[1] + shape[1] * index[2])
                             : index[2] + shape[2] * (index[1] + shape[1] * index[0])];
  }

  /// One column for each index along an axis. Of the other two axes, the later runs fastest.
  std::vector<NumberColumn> columns_along(int axis) const {
    const int slow = axis == 0 ? 1 : 0, fast = axis == 2 ? 1 : 2;
    std::vector<NumberColumn> columns(shape[axis], exact_column("", {}));
    std::array<std::size_t, 3> index{};
    for (index[axis] = 0; index[axis] < shape[axis]; ++index[axis]) {
      for (index[slow] = 0; index[slow] < shape[slow]; ++index[slow]) {
        for (index[fast] = 0; index[fast] < shape[fast]; ++index[fast])
          columns[index[axis]].values.push_back(at(index));
      }
    }
    return columns;
  }
};

}  // namespace

std::optional<Dataset> read_npy(const DataFile& file) {
  const std::string_view bytes = file.content;
  if (!bytes.starts_with(signature)) return std::nullopt;
  const std::size_t after_version = std::min(signature.size() + 2, bytes.size());
  WordReader start(bytes, file.origin, after_version);
  const BinaryType length_type{BinaryType::Kind::natural, bytes[after_version - 2] == 1 ? 2U : 4U};
  const auto length = static_cast<std::size_t>(start.binary_columns(1, {length_type})[0].values[0]);
  if (length > bytes.size() - start.position())
    start.fail("it ends inside its header; was it written to its end?");

  const std::string_view header = bytes.substr(start.position(), length);
  WordReader reader(bytes, file.origin, start.position() + length);
  const Fields fields = read_fields(value_of(header, "descr", reader), reader);
  const std::vector<std::size_t> shape = read_shape(value_of(header, "shape", reader), reader, file.origin);
  std::size_t count = 1;
  for (const std::size_t along : shape) count = reader.product(count, along);
  const std::vector<NumberColumn> stored = reader.binary_columns(count, fields.types);
  if (reader.position() < bytes.size())
    reader.fail("more follows its array; save one array of numbers in a file");

  // A plain matrix is a table. In a plain array of three axes, the shorter of the first and the last counts
  // the variables.
  const bool is_structured = !fields.names[0].empty();
  const bool is_table = !is_structured && shape.size() == 2;
  const bool has_variables_last = is_table || (shape.size() == 3 && shape[2] < shape[0]);
  if (is_structured && shape.size() == 3)
    reader.fail("the array has three axes; save one solution at one time");
  Dataset data{.origin = file.origin, .format = "a NumPy array"};
  for (std::size_t k = 0; k < stored.size(); ++k) {
    Array array{stored[k].values};
    array.is_fortran = value_of(header, "fortran_order", reader).starts_with("True");
    std::ranges::copy(shape, array.shape.end() - std::ssize(shape));
    const int variable_axis = has_variables_last ? 2 : 0;
    if (array.shape[variable_axis] > most_columns)
      reader.fail(fmt::format("the limit is {} columns", most_columns));
    for (NumberColumn& column : array.columns_along(variable_axis)) {
      column.name = fields.names[k];
      data.table.columns.push_back(std::move(column));
    }
    if (shape.size() < 2 || is_table) continue;
    data.matrix = {array.shape[has_variables_last ? 0 : 1], array.shape[has_variables_last ? 1 : 2]};
  }
  return data;
}

}  // namespace wenobench
