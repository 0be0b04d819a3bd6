#include "harness/studies/derivation/derived_formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "harness/proofs/traced_formula.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

using Kind = Datum::Kind;

std::optional<int> offset_in(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  int offset = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), offset);
  const bool is_whole = error == std::errc() && end == text.data() + text.size();
  return is_whole && -max_radius <= offset && offset <= max_radius ? std::optional(offset) : std::nullopt;
}

/// Nearest to the point i first.
std::vector<int> offsets_of(Kind kind, const std::vector<Datum>& stencil) {
  std::vector<int> offsets;
  for (const Datum datum : stencil) {
    if (datum.kind == kind) offsets.push_back(datum.offset);
  }
  std::ranges::sort(offsets, {}, [](int offset) { return std::pair(std::abs(offset), -offset); });
  return offsets;
}

/// The divided difference of this order on the first of the offsets, scaled to whole coefficients. Where the
/// offsets are symmetric its mirror image is added, which keeps a stencil's even and odd parts apart.
Polynomial difference(Kind kind, const std::vector<int>& offsets, int order) {
  const bool is_symmetric =
      std::ranges::all_of(offsets, [&](int k) { return std::ranges::count(offsets, -k) > 0; });
  Polynomial sum;
  for (const int side : is_symmetric ? std::vector{1, -1} : std::vector{1}) {
    for (int j = 0; j <= order; ++j) {
      Rational product = 1;
      for (int k = 0; k <= order; ++k) product *= k == j ? 1 : side * (offsets[j] - offsets[k]);
      sum += Polynomial(Datum{kind, side * offsets[j]}) / product;
    }
  }
  return sum / abs(common_factor(sum));
}

/// A basis of the linear forms on the stencil that vanish on constants: the differences of the values by
/// rising order, and then those of the slopes. The slope at i comes first, and the rest then vanish on lines.
std::vector<Polynomial> differences_of(const std::vector<Datum>& stencil, Matching matching) {
  const std::vector<int> values = offsets_of(Kind::value, stencil), slopes = offsets_of(Kind::slope, stencil);
  const bool has_own_slope = !slopes.empty() && slopes.front() == 0;
  const Polynomial own_slope(Datum{Kind::slope, 0});
  std::vector<Polynomial> basis;
  if (has_own_slope) basis.push_back(own_slope);
  for (int order = 1; order < std::ssize(values); ++order) {
    Polynomial form = difference(Kind::value, values, order);
    Rational on_line;
    for (const auto& [monomial, amount] : form.terms()) on_line += amount * monomial[0].offset;
    if (matching == Matching::moments) on_line *= 12;  // the first moment of x is 1/12
    basis.push_back(has_own_slope ? form - on_line * own_slope : form);
  }
  for (int order = has_own_slope ? 1 : 0; order < std::ssize(slopes); ++order) {
    basis.push_back(difference(Kind::slope, slopes, order));
  }
  return basis;
}

/// The sum over n of coordinates[n] times the datum with the offset numbers[n].
Polynomial combination(const std::vector<Rational>& coordinates, const std::vector<int>& numbers) {
  Polynomial sum;
  for (std::size_t n = 0; n < coordinates.size(); ++n)
    sum += coordinates[n] * Polynomial(Datum{Kind::value, numbers[n]});
  return sum;
}

bool has_short_fractions(const Square& square) {
  return fits_in_code(square.factor) &&
         std::ranges::all_of(square.base.terms(), [](const auto& term) { return fits_in_code(term.second); });
}

/// Adds the differences of the basis to `known`.
std::vector<Square> indicator_in_differences(const Candidate& candidate, const std::vector<Polynomial>& basis,
                                             std::vector<Polynomial>& known) {
  std::vector<int> own_numbers, known_numbers;
  for (const Polynomial& form : basis) {
    if (std::ranges::count(known, form) == 0) known.push_back(form);
    own_numbers.push_back(static_cast<int>(own_numbers.size()));
    known_numbers.push_back(static_cast<int>(std::ranges::find(known, form) - known.begin()));
  }
  std::vector<Square> many = candidate.indicator_by_derivative();
  for (Square& square : many)
    square.base = combination(optimal_weights(basis, square.base).value(), own_numbers);
  const std::vector<Square> few = as_sum_of_squares(expand(many)).value();

  std::vector<Square> squares = std::ranges::all_of(few, has_short_fractions) ? few : many;
  for (Square& square : squares) {
    std::vector<Rational> coordinates(basis.size());
    for (const auto& [monomial, amount] : square.base.terms()) coordinates[monomial[0].offset] = amount;
    square.base = combination(coordinates, known_numbers);
  }
  return squares;
}

void add_cell_polynomial(const Candidate& candidate, const std::vector<Polynomial>& basis,
                         DerivedFormula& formula) {
  std::vector<int> numbers;
  numbers.reserve(basis.size());
  for (const Polynomial& form : basis)
    numbers.push_back(
        static_cast<int>(std::ranges::find(formula.differences, form) - formula.differences.begin()));
  std::vector<Polynomial>& coefficients = formula.coefficients.emplace_back(candidate.coefficients());
  coefficients[0] = coefficients[0] - Polynomial(Datum{Kind::value, 0});
  for (Polynomial& form : coefficients) {
    if (!form.terms().empty()) form = combination(optimal_weights(basis, form).value(), numbers);
  }
  formula.first_moments.push_back(candidate.at(target_of(Role::limiter, true)));
}

void check_cell_stencils(const std::vector<std::vector<Datum>>& stencils) {
  for (const std::vector<Datum>& stencil : stencils) {
    std::vector<Datum> image = stencil;
    for (Datum& datum : image) datum.offset = -datum.offset;
    std::sort(image.begin(), image.end());
    const char* const fault =
        stencil.size() > max_cell_coefficients
            ? "has more than six data, and the quadrature is exact up to quintics; leave some out"
        : std::ranges::count(stencil, Datum{Kind::value, 0}) == 0
            ? "lacks the cell's own average; add the offset 0"
        : std::ranges::count(stencils, image) == 0
            ? "favours one end of the cell; add its mirror image as another --stencil"
            : nullptr;
    if (fault != nullptr)
      throw InputError(
          fmt::format("the stencil {} {}", to_string(stencil, letters_of(Role::polynomial)), fault));
  }
}

void derive_weights(const Target& target, DerivedFormula& formula) {
  const std::vector<Datum> whole = union_of(formula.stencils);
  formula.weights.assign(formula.stencils.size(), Rational(1, std::ssize(formula.stencils)));
  if (std::ranges::count(formula.stencils, whole) > 0) {
    formula.weight_kind = DerivedFormula::Weights::free;
    return;
  }
  if (formula.role == Role::polynomial) return;  // No weights raise the degree of the candidates.
  if (const auto optimal =
          optimal_weights(formula.candidates, Candidate(target.matching, whole).at(target))) {
    formula.weight_kind = DerivedFormula::Weights::optimal;
    formula.weights = *optimal;
  }
}

}  // namespace

std::vector<Datum> parse_stencil(std::string_view text) {
  const auto refuse = [&](std::string_view fault) {
    throw InputError(fmt::format(
        "--stencil '{}' {}; give offsets from -{} to {} as in -2..0 or -2,-1,0, and those of slopes after a "
        "colon, as in -1..1:-1,1",
        text, fault, max_radius, max_radius));
  };
  const std::vector<std::string> lists = split(text, ':');
  if (lists.size() > 2) refuse("has more than one colon");
  std::set<Datum> data;
  for (std::size_t list = 0; list < lists.size(); ++list) {
    for (const std::string& item : split(lists[list], ',')) {
      const std::size_t dots = item.find("..");
      const auto first = offset_in(item.substr(0, dots));
      const auto last = dots == std::string::npos ? first : offset_in(item.substr(dots + 2));
      if (!first || !last || *last < *first) refuse(fmt::format("holds '{}'", item));
      for (int offset = *first; offset <= *last; ++offset) {
        if (!data.insert({list == 0 ? Kind::value : Kind::slope, offset}).second) {
          refuse(fmt::format("holds {} twice", offset));
        }
      }
    }
  }
  return {data.begin(), data.end()};
}

bool fits_in_code(const Rational& number) {
  constexpr std::size_t most_digits = 18;
  return std::ranges::all_of(split(to_string(abs(number)), '/'),
                             [](const std::string& digits) { return digits.size() <= most_digits; });
}

DerivedFormula derive_formula(Role role, const std::vector<std::vector<Datum>>& stencils) {
  if (stencils.empty() || std::ssize(stencils) > max_candidates) {
    throw InputError(
        fmt::format("give --stencil once for each candidate, from 1 to {} times, as in --stencil -1..0 "
                    "--stencil 0..1",
                    max_candidates));
  }
  if ((role == Role::interpolation || role == Role::mixed_flux) &&
      union_of(stencils).back().kind == Kind::slope) {
    throw InputError(fmt::format("{} reads no slopes; give each --stencil without a colon",
                                 role == Role::mixed_flux ? "a mixed flux" : "an interpolation"));
  }
  if (role == Role::polynomial) check_cell_stencils(stencils);
  const Target target = target_of(role);
  DerivedFormula formula{.role = role, .stencils = stencils};
  for (const std::vector<Datum>& stencil : stencils) {
    try {
      const Candidate candidate(target.matching, stencil);
      formula.candidates.push_back(candidate.at(target));
      const std::vector<Polynomial> basis = differences_of(stencil, target.matching);
      formula.indicators.push_back(indicator_in_differences(candidate, basis, formula.differences));
      if (role == Role::polynomial) add_cell_polynomial(candidate, basis, formula);
    } catch (const Undefined&) {
      throw InputError(
          fmt::format("the data {} define no single polynomial; add a value or a slope, or leave one out",
                      to_string(stencil, letters_of(role))));
    }
  }
  try {
    derive_weights(target, formula);
  } catch (const Undefined&) {
    formula.weight_kind = DerivedFormula::Weights::none;  // the whole stencil has no formula
  }
  return formula;
}

}  // namespace wenobench
