#include "harness/studies/paper/zhang_zhao/printed_formulas.hpp"

#include <limits>  // csv.h uses it without including it
#include <sstream>

#define CSV_IO_NO_THREAD
#include <libfccp/csv.h>

#include "reference/published/files.hpp"

namespace wenobench::zhang_zhao {
namespace {

/// "13/3" or "2".
Rational parse_fraction(const std::string& text) {
  const std::size_t slash = text.find('/');
  return {std::stoll(text), slash == std::string::npos ? 1 : std::stoll(text.substr(slash + 1))};
}

/// "f[-1]" or "v[0]".
Datum parse_datum(const std::string& text) {
  const bool is_slope = text.front() == 'h' || text.front() == 'v';
  return {is_slope ? Datum::Kind::slope : Datum::Kind::value, std::stoi(text.substr(2))};
}

std::vector<Datum> parse_stencil(const std::string& text) {
  std::vector<Datum> stencil;
  std::istringstream words(text);
  for (std::string word; words >> word;) stencil.push_back(parse_datum(word));
  return stencil;
}

/// Signs, fractions and names, with blanks between them.
Polynomial parse_terms(const std::string& text, const std::map<std::string, Polynomial>& symbols) {
  Polynomial sum;
  Rational factor = 1;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (word == "+" || word == "-") {
      factor = word == "+" ? 1 : -1;
    } else if (word.front() >= '0' && word.front() <= '9') {
      factor *= parse_fraction(word);
    } else {
      sum += factor * (word.back() == ']' ? Polynomial(parse_datum(word)) : symbols.at(word));
    }
  }
  return sum;
}

}  // namespace

std::vector<PrintedCandidate> printed_candidates() {
  const char* path = "reference/papers/zhang-zhao/formulas.csv";
  const std::string_view text = published_files().at(path);
  io::CSVReader<5, io::trim_chars<>, io::no_quote_escape<','>, io::throw_on_overflow,
                io::single_line_comment<'#'>>
      reader(path, text.data(), text.data() + text.size());
  reader.read_header(io::ignore_no_column, "formula", "candidate", "symbol", "factor", "terms");

  std::vector<PrintedCandidate> candidates;
  for (std::string formula, number, symbol, factor, terms;
       reader.read_row(formula, number, symbol, factor, terms);) {
    if (symbol == "stencil") {
      candidates.push_back({formula, std::stoi(number), parse_stencil(terms)});
      continue;
    }
    auto& symbols = candidates.back().symbols;
    const Polynomial form = parse_terms(terms, symbols);
    symbols[symbol] += factor.empty() ? form : parse_fraction(factor) * form * form;
  }
  return candidates;
}

}  // namespace wenobench::zhang_zhao
