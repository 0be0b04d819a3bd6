#include "harness/studies/derivation/derived_text.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "harness/proofs/traced_formula.hpp"
#include "support/input_error.hpp"
#include "support/names.hpp"

namespace wenobench {
namespace {

using Kind = Datum::Kind;

struct Term {
  Rational factor;
  std::string text;
};

/// Writes sums in one of the two languages. A sum holds `gap` where its line may be broken.
class Writer {
 public:
  static constexpr char gap = '\t';

  Writer(const DerivedFormula& formula, bool is_latex)
      : formula_(formula), letters_(letters_of(formula.role)), is_latex_(is_latex) {}

  std::string number(const Rational& value) const {
    if (!is_latex_ && !fits_in_code(value)) {
      throw InputError(
          fmt::format("the fraction {} has more digits than a scheme file can hold; give narrower stencils, "
                      "or --format latex",
                      to_string(value)));
    }
    const std::vector<std::string> parts = split(to_string(abs(value)), '/');
    const char* sign = value.sign() < 0 ? "-" : "";
    if (parts.size() == 1) return sign + parts[0];
    return is_latex_ ? fmt::format("{}\\frac{{{}}}{{{}}}", sign, parts[0], parts[1])
                     : fmt::format("{}{}_r / {}", sign, parts[0], parts[1]);
  }

  std::string difference_name(int n) const {
    return is_latex_ ? fmt::format("d_{{{}}}", n + 1) : fmt::format("d{}", n + 1);
  }

  /// In C++, whole coefficients over one denominator.
  std::string in_data(const Polynomial& form) const {
    const Rational denominator = is_latex_ ? 1 : 1 / common_measure(common_factor(form), 1);
    std::vector<Term> terms;
    for (const auto& [monomial, amount] : form.terms())
      terms.push_back({amount * denominator, input(monomial[0])});
    return denominator == 1 ? sum(terms) : fmt::format("({}) / {}", sum(terms), number(denominator));
  }

  /// Of xi^m in the candidate k of a Polynomial.
  std::string coefficient(int k, int m) const {
    std::vector<Term> terms;
    if (m == 0) terms.push_back({1, input({Kind::value, 0})});
    for (const auto& [monomial, amount] : formula_.coefficients[k][m].terms())
      terms.push_back({amount, difference_name(monomial[0].offset)});
    return sum(terms);
  }

  /// In C++: its value at the face, or the array of its coefficients.
  std::string candidate(int k) const {
    if (formula_.role != Role::polynomial) return in_data(formula_.candidates[k]);
    std::string list;
    for (int m = 0; m < std::ssize(formula_.coefficients[k]); ++m) {
      std::string text = coefficient(k, m);
      std::ranges::replace(text, gap, ' ');
      list += (m == 0 ? "" : std::string(",") + gap) + text;
    }
    return "std::array{" + list + "}";
  }

  /// The values enter as steps between neighbours, so that a constant gives exactly 0.
  std::string difference(int n) const {
    std::vector<Term> steps, slopes;
    std::optional<Datum> previous;
    Rational carried;
    for (const auto& [monomial, amount] : formula_.differences[n].terms()) {
      const Datum datum = monomial[0];
      if (datum.kind == Kind::slope) {
        slopes.push_back({amount, input(datum)});
        continue;
      }
      if (previous && carried.sign() != 0) {
        steps.push_back({-carried, fmt::format("({} - {})", input(datum), input(*previous))});
      }
      carried += amount;
      previous = datum;
    }
    std::ranges::reverse(steps);
    steps.insert(steps.end(), slopes.rbegin(), slopes.rend());
    const std::string text = sum(steps);
    return steps.size() == 1 && text.starts_with('(') ? text.substr(1, text.size() - 2) : text;
  }

  std::string indicator(int k) const {
    std::vector<Term> squares;
    for (const auto& [factor, base] : formula_.indicators[k]) {
      std::vector<Term> terms;
      for (const auto& [monomial, amount] : base.terms())
        terms.push_back({amount, difference_name(monomial[0].offset)});
      std::string text = sum(terms);
      if (text.size() < 70) std::ranges::replace(text, gap, ' ');  // a short square stays on one line
      const bool is_one_name = terms.size() == 1 && terms[0].factor == 1;
      squares.push_back({factor, !is_latex_    ? "square(" + text + ")"
                                 : is_one_name ? text + "^2"
                                               : "\\Bigl(" + text + "\\Bigr)^2"});
    }
    return sum(squares);
  }

 private:
  std::string input(Datum datum) const {
    if (!is_latex_) return to_string(Monomial{datum}, letters_);
    const char letter = datum.kind == Kind::value ? letters_.value : letters_.slope;
    return datum.offset == 0 ? fmt::format("{}_i", letter)
                             : fmt::format("{}_{{i{:+}}}", letter, datum.offset);
  }

  /// In C++ even a zero must be computed from the data, to have their type.
  std::string sum(const std::vector<Term>& terms) const {
    if (terms.empty()) return is_latex_ ? "0" : "0 * " + input(formula_.stencils[0][0]);
    std::string text;
    for (const auto& [factor, term] : terms) {
      if (!text.empty()) text += gap;
      text += factor.sign() < 0 ? (text.empty() ? "-" : "- ") : (text.empty() ? "" : "+ ");
      if (abs(factor) != 1) text += number(abs(factor)) + (is_latex_ ? " " : " * ");
      text += term;
    }
    return text;
  }

  const DerivedFormula& formula_;
  Letters letters_;
  bool is_latex_;
};

/// Turns each gap into a blank, or into `line_break` where the line would grow longer than `width`.
std::string wrapped(const std::string& text, const std::string& line_break, std::size_t width) {
  std::string result;
  std::size_t length = 0;
  for (const std::string& piece : split(text, Writer::gap)) {
    const bool breaks = length > 0 && length + piece.size() > width;
    result += (breaks ? line_break : length > 0 ? " " : "") + piece;
    length = (breaks ? 0 : length) + piece.size() + 1;
  }
  return result;
}

std::string statement(const std::string& text) { return "  " + wrapped(text, "\n      ", 96) + ";\n"; }

std::string stencil_in_cpp(const std::vector<Datum>& stencil, Role role) {
  std::vector<int> values, slopes;
  for (const Datum datum : stencil) (datum.kind == Kind::value ? values : slopes).push_back(datum.offset);
  const std::string with_slopes =
      slopes.empty() ? ""
                     : fmt::format(", .{} = {{{}}}", role == Role::polynomial ? "moments" : "slopes",
                                   fmt::join(slopes, ", "));
  return fmt::format("{{.values = {{{}}}{}}}", fmt::join(values, ", "), with_slopes);
}

/// Empty for optimal weights.
std::string remark_on_weights(const DerivedFormula& formula) {
  switch (formula.weight_kind) {
    case DerivedFormula::Weights::free:
      return "One candidate has the whole stencil, so any positive weights that sum to 1 will do.";
    case DerivedFormula::Weights::none:
      return "No single set of weights gives the formula of the whole stencil; choose your own.";
    default:
      return "";
  }
}

/// What the members alone do not say.
std::string heading_in_cpp(const DerivedFormula& formula, const Writer& writer) {
  const std::vector<Datum> whole = union_of(formula.stencils);
  const auto lacks_image = [&](Datum datum) {
    return std::ranges::count(whole, Datum{datum.kind, 1 - datum.offset}) == 0;
  };
  if (formula.role == Role::mixed_flux && std::ranges::any_of(whole, lacks_image))
    return "static constexpr bool is_split = true;\n";
  std::string text;
  for (std::size_t k = 0; k < formula.first_moments.size(); ++k) {
    text +=
        wrapped(fmt::format("// The first moment of p{} is {}", k, writer.in_data(formula.first_moments[k])),
                "\n//     ", 100) +
        ".\n";
  }
  if (formula.first_moments.size() > 1)
    text +=
        "// With schemes/formulas/cell_indicators.hpp, `indicators` may just return "
        "cell_indicators(candidates(u, v)).\n";
  return text;
}

}  // namespace

std::string as_cpp(const DerivedFormula& formula) {
  const Writer writer(formula, false);
  const Letters letters = letters_of(formula.role);
  const int count = static_cast<int>(formula.stencils.size());
  const std::string arguments =
      fmt::format("const auto& {}", letters.value) + (union_of(formula.stencils).back().kind == Kind::slope
                                                          ? fmt::format(", const auto& {}", letters.slope)
                                                          : "");
  std::string differences;
  for (int n = 0; n < std::ssize(formula.differences); ++n) {
    differences +=
        statement(fmt::format("const auto {} = {}", writer.difference_name(n), writer.difference(n)));
  }
  const bool is_in_cell = formula.role == Role::polynomial;
  const std::string heading = heading_in_cpp(formula, writer),
                    before_candidates = is_in_cell ? differences : "";
  if (count == 1) {
    return heading +
           fmt::format(
               "static constexpr Stencil stencil{0};\n\nstatic auto value({1}) {{\n{2}}}\n\nstatic auto "
               "indicator({1}) {{\n{3}{4}}}\n",
               stencil_in_cpp(formula.stencils[0], formula.role), arguments,
               before_candidates + statement("return " + writer.candidate(0)), differences,
               statement("return " + writer.indicator(0)));
  }

  std::vector<std::string> stencils, weights, p, beta;
  std::string candidates = before_candidates, indicators;
  for (int k = 0; k < count; ++k) {
    stencils.push_back(stencil_in_cpp(formula.stencils[k], formula.role));
    weights.push_back(writer.number(formula.weights[k]));
    candidates += statement(
        fmt::format("const auto {} = {}", p.emplace_back(fmt::format("p{}", k)), writer.candidate(k)));
    indicators += statement(
        fmt::format("const auto {} = {}", beta.emplace_back(fmt::format("beta{}", k)), writer.indicator(k)));
  }
  const std::string remark = remark_on_weights(formula);
  constexpr std::array<const char*, role_count> weight_names{"gamma", "sigma", "mu", "d",
                                                             "delta", "",      "",   "gamma"};
  return heading +
         fmt::format("static constexpr Stencils stencils{{\n    {}}};\n", fmt::join(stencils, ",\n    ")) +
         (remark.empty() ? "" : "// " + remark + "\n") +
         fmt::format("static constexpr LinearWeights weights{{\"{}\", {{{}}}}};\n",
                     weight_names.at(static_cast<int>(formula.role)), fmt::join(weights, ", ")) +
         fmt::format("\nstatic auto candidates({}) {{\n{}  return std::{}{{{}}};\n}}\n", arguments,
                     candidates, is_in_cell ? "tuple" : "array", fmt::join(p, ", ")) +
         fmt::format("\nstatic auto indicators({}) {{\n{}{}  return std::array{{{}}};\n}}\n", arguments,
                     differences, indicators, fmt::join(beta, ", "));
}

std::string as_latex(const DerivedFormula& formula) {
  const Writer writer(formula, true);
  const int count = static_cast<int>(formula.stencils.size());
  std::vector<std::string> rows;
  const auto add = [&](const std::string& name, const std::string& value) {
    rows.push_back(fmt::format("  {} &= {}", name, wrapped(value, " \\\\\n    &\\quad ", 100)));
  };
  const bool is_in_cell = formula.role == Role::polynomial;
  for (int k = 0; k < count; ++k) {
    add(fmt::format("p_{}{}", k, is_in_cell ? "(\\tfrac12)" : ""), writer.in_data(formula.candidates[k]));
    if (!is_in_cell) continue;
    add(fmt::format("\\hat v_{}", k), writer.in_data(formula.first_moments[k]));
    for (int m = 0; m < std::ssize(formula.coefficients[k]); ++m)
      add(fmt::format("c_{{{},{}}}", k, m), writer.coefficient(k, m));
  }
  if (formula.weight_kind == DerivedFormula::Weights::optimal) {
    for (int k = 0; k < count; ++k) add(fmt::format("\\gamma_{}", k), writer.number(formula.weights[k]));
  }
  for (int n = 0; n < std::ssize(formula.differences); ++n)
    add(writer.difference_name(n), writer.difference(n));
  for (int k = 0; k < count; ++k) add(fmt::format("\\beta_{}", k), writer.indicator(k));
  const std::string remark = count > 1 ? remark_on_weights(formula) : "";
  return (remark.empty() ? "" : "% " + remark + "\n") +
         (is_in_cell ? "% The candidate k is the sum of c_{k,m} xi^m, and its first moment is \\hat v_k.\n"
                     : "") +
         fmt::format("\\begin{{align*}}\n{}\n\\end{{align*}}\n", fmt::join(rows, " \\\\\n"));
}

}  // namespace wenobench
