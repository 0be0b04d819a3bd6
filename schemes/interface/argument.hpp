#pragma once

namespace wenobench::detail {

/// The parameter of a function that scheme files may also define themselves, such as sign(). It takes a
/// conversion, so a file's own function of that name is the better match and keeps its meaning.
template <class Number>
struct Argument {
  Argument(const Number& given) : number(given) {}
  const Number& number;
};

}  // namespace wenobench::detail
