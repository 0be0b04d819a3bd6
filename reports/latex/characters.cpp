#include "reports/latex/characters.hpp"

#include <fmt/format.h>

#include <map>
#include <optional>
#include <string_view>

namespace wenobench {
namespace {

using Commands = std::map<char32_t, const char*>;

const char* look_up(const Commands& commands, char32_t character) {
  const auto found = commands.find(character);
  return found == commands.end() ? nullptr : found->second;
}

/// The widths of Computer Modern, rounded up within each class of characters.
double ascii_width(char letter) {
  const auto among = [&](std::string_view letters) { return letters.find(letter) != std::string_view::npos; };
  if (among("ijlf.,:;!'|[]")) return 0.31;
  if (among(" -")) return 0.34;
  if (among("rst()I")) return 0.4;
  if (among("acegoz0123456789/*$?\"")) return 0.5;
  if (among("MW")) return 1.03;
  if (among("m%#")) return 0.84;
  return letter >= 'a' && letter <= 'z' && letter != 'w' ? 0.56 : 0.78;
}

const char* text_command(char32_t character) {
  // clang-format off
  static const Commands commands{
      {'\\', "\\textbackslash{}"}, {'{', "\\{"}, {'}', "\\}"}, {'$', "\\$"}, {'&', "\\&"}, {'#', "\\#"},
      {'%', "\\%"}, {'_', "\\_"}, {'^', "\\textasciicircum{}"}, {'~', "\\textasciitilde{}"},
      {'<', "\\textless{}"}, {'>', "\\textgreater{}"}, {'|', "\\textbar{}"}, {'[', "{[}"}, {']', "{]}"},
      {'*', "{*}"}, {'`', "\\textasciigrave{}"}, {U'\u00A0', " "}, {U'\u2010', "-"}, {U'\u2011', "-"},
      {U'\u2012', "\\textendash{}"}, {U'\u2015', "\\textemdash{}"}, {U'\uFFFD', "?"},
      {U'ﬀ', "ff"}, {U'ﬁ', "fi"}, {U'ﬂ', "fl"}, {U'ﬃ', "ffi"}, {U'ﬄ', "ffl"}, {U'\u212B', "\\AA{}"},
      // The letters of the Greek and Cyrillic alphabets that look like Latin ones, and have no glyph of their own.
      {U'Α', "A"}, {U'Β', "B"}, {U'Ε', "E"}, {U'Ζ', "Z"}, {U'Η', "H"}, {U'Ι', "I"}, {U'Κ', "K"}, {U'Μ', "M"},
      {U'Ν', "N"}, {U'Ο', "O"}, {U'Ρ', "P"}, {U'Τ', "T"}, {U'Υ', "Y"}, {U'Χ', "X"}, {U'Ά', "'A"}, {U'Έ', "'E"},
      {U'Ή', "'H"}, {U'Ί', "'I"}, {U'Ό', "'O"}, {U'Ύ', "'Y"}, {U'Ї', "\\\"{I}"}, {U'ї', "\\\"{\\i}"}};
  // clang-format on
  return look_up(commands, character);
}

const char* math_command(char32_t character) {
  // clang-format off
  static const Commands commands{
      {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"}, {U'ε', "\\varepsilon"},
      {U'ζ', "\\zeta"}, {U'η', "\\eta"}, {U'θ', "\\theta"}, {U'ι', "\\iota"}, {U'κ', "\\kappa"},
      {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'ν', "\\nu"}, {U'ξ', "\\xi"}, {U'ο', "o"}, {U'π', "\\pi"},
      {U'ρ', "\\rho"}, {U'ς', "\\varsigma"}, {U'σ', "\\sigma"}, {U'τ', "\\tau"}, {U'υ', "\\upsilon"},
      {U'φ', "\\varphi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"}, {U'ω', "\\omega"}, {U'ϵ', "\\epsilon"},
      {U'ϑ', "\\vartheta"}, {U'ϕ', "\\phi"}, {U'ϖ', "\\varpi"}, {U'ϱ', "\\varrho"}, {U'ά', "\\acute\\alpha"},
      {U'έ', "\\acute\\varepsilon"}, {U'ή', "\\acute\\eta"}, {U'ί', "\\acute\\iota"}, {U'ό', "\\acute o"},
      {U'ύ', "\\acute\\upsilon"}, {U'ώ', "\\acute\\omega"}, {U'ϊ', "\\ddot\\iota"}, {U'ϋ', "\\ddot\\upsilon"},
      {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"}, {U'Θ', "\\Theta"}, {U'Λ', "\\Lambda"}, {U'Ξ', "\\Xi"},
      {U'Π', "\\Pi"}, {U'Σ', "\\Sigma"}, {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"},
      {U'Ώ', "'\\Omega"}, {U'\u2126', "\\Omega"}, {U'\u00B5', "\\mu"}, {U'\u2206', "\\Delta"},
      {U'−', "-"}, {U'×', "\\times"}, {U'÷', "\\div"}, {U'±', "\\pm"}, {U'∓', "\\mp"}, {U'·', "\\cdot"},
      {U'⋅', "\\cdot"}, {U'∗', "\\ast"}, {U'∘', "\\circ"}, {U'⊗', "\\otimes"}, {U'⊕', "\\oplus"},
      {U'≠', "\\neq"}, {U'≥', "\\geq"}, {U'≤', "\\leq"}, {U'⩾', "\\geq"}, {U'⩽', "\\leq"}, {U'≪', "\\ll"},
      {U'≫', "\\gg"}, {U'≈', "\\approx"}, {U'∼', "\\sim"}, {U'≃', "\\simeq"}, {U'≅', "\\cong"},
      {U'≡', "\\equiv"}, {U'∝', "\\propto"}, {U'⊥', "\\perp"}, {U'∥', "\\parallel"}, {U'‖', "\\|"},
      {U'∞', "\\infty"}, {U'∂', "\\partial"}, {U'∇', "\\nabla"}, {U'√', "\\surd"}, {U'∑', "\\sum"},
      {U'∏', "\\prod"}, {U'∫', "\\int"}, {U'∮', "\\oint"}, {U'∈', "\\in"}, {U'∉', "\\notin"},
      {U'⊂', "\\subset"}, {U'⊃', "\\supset"}, {U'⊆', "\\subseteq"}, {U'⊇', "\\supseteq"}, {U'∪', "\\cup"},
      {U'∩', "\\cap"}, {U'∅', "\\emptyset"}, {U'∀', "\\forall"}, {U'∃', "\\exists"}, {U'∧', "\\wedge"},
      {U'∨', "\\vee"}, {U'→', "\\rightarrow"}, {U'←', "\\leftarrow"}, {U'↔', "\\leftrightarrow"},
      {U'↑', "\\uparrow"}, {U'↓', "\\downarrow"}, {U'⇒', "\\Rightarrow"}, {U'⇐', "\\Leftarrow"},
      {U'⇔', "\\Leftrightarrow"}, {U'↦', "\\mapsto"}, {U'⟨', "\\langle"}, {U'⟩', "\\rangle"},
      {U'⌊', "\\lfloor"}, {U'⌋', "\\rfloor"}, {U'⌈', "\\lceil"}, {U'⌉', "\\rceil"}, {U'⋯', "\\cdots"},
      {U'′', "'"}, {U'″', "''"}, {U'°', "^\\circ"}, {U'ℓ', "\\ell"}, {U'ℏ', "\\hbar"}, {U'ℝ', "\\mathbf{R}"},
      {U'ℕ', "\\mathbf{N}"}, {U'ℤ', "\\mathbf{Z}"}, {U'ℚ', "\\mathbf{Q}"}, {U'ℂ', "\\mathbf{C}"},
      {U'𝒪', "\\mathcal{O}"}, {U'⅓', "\\frac13"}, {U'⅔', "\\frac23"}};
  // clang-format on
  return look_up(commands, character);
}

std::optional<LatexText> raised_or_lowered(char32_t character) {
  constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱⁿ", lowered = U"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ᵢₙⱼₖₜₓ";
  constexpr std::string_view plain = "0123456789+-=()injktx";
  for (const auto& [characters, sign] : {std::pair{raised, '^'}, {lowered, '_'}}) {
    const std::size_t index = characters.find(character);
    if (index != std::u32string_view::npos) return LatexText{fmt::format("${}{}$", sign, plain[index]), 0.7};
  }
  return std::nullopt;
}

/// Cyrillic comes from wncyr10, one of the AMS fonts. It is loaded on the spot, and borrows the name
/// \nullfont within a group, since a new name would not survive in a caption. The kern keeps that font from
/// joining two letters into a third, as it would "ts".
std::optional<LatexText> cyrillic(char32_t character) {
  constexpr std::pair<int, std::u32string_view> slots[] = {{0, U"ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"},
                                                           {65, U"АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"},
                                                           {94, U"ЬЪ"},
                                                           {97, U"абцдефгхијклмнопчрстувщшыз"},
                                                           {126, U"ьъ"}};
  for (const auto& [first, letters] : slots) {
    const std::size_t index = letters.find(character);
    if (index == std::u32string_view::npos) continue;
    const bool is_wide = character < U'а' || std::u32string_view(U"жмфшщыюљњ").find(character) < 9;
    return LatexText{
        fmt::format(R"({{\font\nullfont=wncyr10 at1em\nullfont\char{}\kern0pt}})", first + index),
        is_wide ? 1.15 : 0.62};
  }
  return std::nullopt;
}

/// The accented letters and the signs that LaTeX has read by itself since 2018.
bool is_built_in(char32_t character) {
  const auto among = [&](std::u32string_view some) { return some.find(character) != some.npos; };
  return (character > U'\u00A0' && character <= U'ž' && !among(U"ĦħĸĿŀŉŦŧ")) ||
         among(U"ƒǍǎǏǐǑǒǓǔȘșȚț–—‘’‚“”„†‡•…‰‹›€℃№™");
}

/// For characters of at most 16 bits, beyond ASCII.
std::string utf8(char32_t character) {
  const auto byte = [&](unsigned mark, int shift) { return char(mark | (character >> shift & 0x3FU)); };
  if (character < 0x800) return {byte(0xC0, 6), byte(0x80, 0)};
  return {byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
}

bool is_blank(char32_t character) {
  return (character >= 0x2000 && character <= 0x200A) || character == 0x202F || character == 0x3000;
}

/// A soft hyphen, joiners, marks of direction, and selectors of a variant.
bool is_invisible(char32_t character) {
  return character == 0xAD || (character >= 0x200B && character <= 0x200F) || character == 0xFE0F ||
         character == 0xFEFF;
}

}  // namespace

LatexText latex_character(char32_t character) {
  const double width = character < 0x80 ? ascii_width(char(character)) : 1;
  if (const char* command = text_command(character)) return {command, width};
  if (character < 0x80) return {std::string(1, char(character)), width};
  if (is_blank(character)) return {" ", ascii_width(' ')};
  if (is_invisible(character)) return {};
  if (const char* command = math_command(character)) return {fmt::format("${}$", command), width};
  if (const auto text = raised_or_lowered(character)) return *text;
  if (const auto text = cyrillic(character)) return *text;
  if (is_built_in(character)) {
    const bool needs_t1 = std::u32string_view(U"«»ÐðÞþĄąĐđĘęĮįŊŋŲų‚„‹›").find(character) != std::string::npos;
    return {needs_t1 ? R"({\fontencoding{T1}\selectfont )" + utf8(character) + "}" : utf8(character), width};
  }
  return {fmt::format("{{[U+{:04X}]}}", static_cast<unsigned>(character)), 5.6};
}

const char* latex_accent(char32_t character) {
  static const Commands accents{{0x300, "\\`"}, {0x301, "\\'"}, {0x302, "\\^"}, {0x303, "\\~"},
                                {0x304, "\\="}, {0x306, "\\u"}, {0x307, "\\."}, {0x308, "\\\""},
                                {0x30A, "\\r"}, {0x30B, "\\H"}, {0x30C, "\\v"}, {0x323, "\\d"},
                                {0x327, "\\c"}};
  return look_up(accents, character);
}

}  // namespace wenobench
