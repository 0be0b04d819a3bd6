#pragma once
// The number type of the solver: one vector register of doubles, on the compiler's vector extension.

#include <concepts>
#include <cstdint>
#include <utility>

#include "schemes/interface/argument.hpp"
#include "schemes/interface/fraction.hpp"
#include "schemes/interface/instruction_set.hpp"
#include "schemes/interface/no_branching.hpp"

namespace wenobench::inline WENOBENCH_ISA {

class Pack {
 public:
  static constexpr int lanes = lane_count(InstructionSet::WENOBENCH_ISA);

 private:
  using Doubles = double __attribute__((vector_size(lanes * sizeof(double))));
  // Clang lowers the alignment only if the attribute stands on the name.
  using Unaligned [[gnu::aligned(alignof(double))]] = Doubles;
  using Bits = decltype(Doubles{} < Doubles{});
  using Argument = detail::Argument<Pack>;

 public:
  /// The outcome of a comparison, lane by lane.
  struct Condition {
    Bits bits;

    friend Condition operator&&(Condition a, Condition b) { return {a.bits & b.bits}; }
    friend Condition operator||(Condition a, Condition b) { return {a.bits | b.bits}; }
    friend Condition operator!(Condition a) { return {~a.bits}; }

    bool holds_in_any_lane() const {
      std::int64_t any = 0;
#pragma GCC unroll 8
      for (int index = 0; index < lanes; ++index) any |= bits[index];
      return any != 0;
    }

    template <class Self = Condition>
    explicit operator bool() const {
      return refuse_to_branch<Self>();
    }
  };

  Pack() = default;
  // Spelt out, so that GCC copies a struct of packs register by register, and not through memory.
  Pack(const Pack& other) : lanes_(other.lanes_) {}
  Pack& operator=(const Pack& other) {  // NOLINT(bugprone-unhandled-self-assignment): one plain member
    lanes_ = other.lanes_;
    return *this;
  }
  Pack(double value) : lanes_(value - Doubles{}) {}
  Pack(Fraction value) : Pack(value.rounded()) {}

  static Pack load(const double* from) { return Pack(*reinterpret_cast<const Unaligned*>(from)); }
  void store(double* to) const { *reinterpret_cast<Unaligned*>(to) = lanes_; }
  double lane(int index) const { return lanes_[index]; }

  /// For a pack that is used twice, which GCC would otherwise load twice.
  void keep_in_register() {
#ifdef __x86_64__
    asm("" : "+v"(lanes_));
#endif
  }

  /// The lanes from `first` on of this pack followed by `next`.
  template <int first>
  Pack joined(Pack next) const {
    return [&]<int... lane>(std::integer_sequence<int, lane...>) {
#ifdef __clang__
      return Pack(__builtin_shufflevector(lanes_, next.lanes_, (first + lane)...));
#else
      return Pack(__builtin_shuffle(lanes_, next.lanes_, Bits{(first + lane)...}));
#endif
    }
    (std::make_integer_sequence<int, lanes>());
  }

  friend Pack operator+(Pack a, Pack b) { return Pack(a.lanes_ + b.lanes_); }
  friend Pack operator-(Pack a, Pack b) { return Pack(a.lanes_ - b.lanes_); }
  friend Pack operator*(Pack a, Pack b) { return Pack(a.lanes_ * b.lanes_); }
  friend Pack operator/(Pack a, Pack b) { return Pack(a.lanes_ / b.lanes_); }
  /// A whole-number divisor is a coefficient, and costs no division.
  friend Pack operator/(Pack a, std::integral auto divisor) { return a * Fraction{1, divisor}; }
  friend Pack operator-(Pack a) { return Pack(-a.lanes_); }
  Pack& operator+=(Pack other) { return *this = *this + other; }
  Pack& operator-=(Pack other) { return *this = *this - other; }
  Pack& operator*=(Pack other) { return *this = *this * other; }
  Pack& operator/=(Pack other) { return *this = *this / other; }

  friend Condition operator<(Pack a, Pack b) { return {a.lanes_ < b.lanes_}; }
  friend Condition operator<=(Pack a, Pack b) { return {a.lanes_ <= b.lanes_}; }
  friend Condition operator>(Pack a, Pack b) { return b < a; }
  friend Condition operator>=(Pack a, Pack b) { return b <= a; }
  friend Condition operator==(Pack a, Pack b) { return {a.lanes_ == b.lanes_}; }
  friend Condition operator!=(Pack a, Pack b) { return {a.lanes_ != b.lanes_}; }

  friend Pack select(Condition condition, Pack if_true, Pack if_false) {
    return Pack(condition.bits ? if_true.lanes_ : if_false.lanes_);
  }
  friend Pack min(Pack a, Pack b) { return Pack(a.lanes_ < b.lanes_ ? a.lanes_ : b.lanes_); }
  friend Pack max(Pack a, Pack b) { return Pack(b.lanes_ < a.lanes_ ? a.lanes_ : b.lanes_); }
  friend Pack abs(Pack a) {
    return Pack(reinterpret_cast<Doubles>(reinterpret_cast<Bits>(a.lanes_) & INT64_MAX));
  }
  friend Pack sqrt(Pack a) {
#ifdef __AVX512F__
    // GCC 12 would take two roots of half the width, at twice the cost. <immintrin.h> is slow to compile.
    if constexpr (lanes == 8) {
      asm("vsqrtpd %0, %0" : "+v"(a.lanes_));
      return a;
    }
#endif
    return a.each([](double x, int) { return __builtin_sqrt(x); });
  }
  friend Pack exp(Pack a) {
    return a.each([](double x, int) { return __builtin_exp(x); });
  }
  friend Pack log(Pack a) {
    return a.each([](double x, int) { return __builtin_log(x); });
  }
  friend Pack floor(Pack a) {
    return a.each([](double x, int) { return __builtin_floor(x); });
  }
  friend Pack ceil(Argument a) { return -floor(-a.number); }
  friend Pack sign(Argument a) { return select(a.number > 0, 1.0, select(a.number < 0, -1.0, 0 * a.number)); }
  friend Pack tanh(Argument a) {
    return a.number.each([](double x, int) { return __builtin_tanh(x); });
  }

  /// A whole exponent gives products, and the same ones whatever the other lanes hold.
  friend Pack pow(Pack base, double exponent) {
    return is_small_whole(exponent) ? whole_power(base, static_cast<int>(exponent))
                                    : any_power(base, exponent);
  }
  friend Pack pow(Pack base, Pack exponent) {
    // Usually the exponent is a parameter from 0 to 7. The compiler then decides all of this outside its
    // loop.
    const double first = exponent.lane(0);
    const int whole = __builtin_fabs(first) < 8 ? static_cast<int>(first) & 7 : 0;
    if ((exponent != whole).holds_in_any_lane()) [[unlikely]]
      return any_power(base, exponent);
    const Pack second = base * base;
    const auto factor = [&](int bit, Pack power) { return select(Pack(whole & bit) > 0, power, 1.0); };
    return factor(1, base) * factor(2, second) * factor(4, second * second);
  }

 private:
  explicit Pack(Doubles doubles) : lanes_(doubles) {}

  static bool is_small_whole(double number) {
    return __builtin_fabs(number) <= 64 && number == static_cast<int>(number);
  }

  template <class Number>
  static Number whole_power(Number base, int exponent) {
    Number product = 1.0;
#pragma GCC unroll 7
    for (int rest = exponent < 0 ? -exponent : exponent; rest > 0; rest /= 2, base *= base) {
      if (rest % 2 == 1) product *= base;
    }
    return exponent < 0 ? 1 / product : product;
  }

  /// Apart, so that its calls do not cost the products their registers.
  [[gnu::noinline, gnu::cold]] static Pack any_power(Pack base, Pack exponent) {
    if (const double first = exponent.lane(0);
        is_small_whole(first) && !(exponent != first).holds_in_any_lane())
      return whole_power(base, static_cast<int>(first));
    return base.each([&](double x, int index) {
      const double own = exponent.lane(index);
      return is_small_whole(own) ? whole_power(x, static_cast<int>(own)) : __builtin_pow(x, own);
    });
  }

  Pack each(auto function) const {
    Doubles result{};
#pragma GCC unroll 8
    for (int index = 0; index < lanes; ++index) result[index] = function(lanes_[index], index);
    return Pack(result);
  }

  Doubles lanes_;
};

}  // namespace wenobench::inline WENOBENCH_ISA
