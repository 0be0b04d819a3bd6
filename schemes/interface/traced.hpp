#pragma once
// The number type of the proofs. It computes nothing: it records each operation, exactly, and `verify`
// replays the record on rationals, polynomials and 100-digit floats. So a scheme file compiles in a second,
// without the libraries for long arithmetic.

#include <concepts>

#include "schemes/interface/argument.hpp"
#include "schemes/interface/module.hpp"
#include "schemes/interface/no_branching.hpp"

namespace wenobench::inline WENOBENCH_ISA {

class Traced {
  using Argument = detail::Argument<Traced>;

 public:
  using Kind = Operation::Kind;

  /// The outcome of a comparison: a traced 1 or 0.
  struct Condition {
    int position;

    friend Condition operator&&(Condition a, Condition b) { return a.joined(Kind::min, b); }
    friend Condition operator||(Condition a, Condition b) { return a.joined(Kind::max, b); }
    friend Condition operator!(Condition a) {
      return Condition{Traced(1).position()}.joined(Kind::subtract, a);
    }

    template <class Self = Condition>
    explicit operator bool() const {
      return refuse_to_branch<Self>();
    }

    Condition joined(Kind kind, Condition other) const {
      return {Traced(Operation{kind, {position, other.position, -1}}).position()};
    }
  };

  /// Where this thread's operations go.
  static inline thread_local Recorder* recorder = nullptr;

  Traced() : Traced(0) {}
  Traced(std::integral auto whole) : Traced(Fraction{whole, 1}) {}
  Traced(Fraction value) : Traced(Operation{.kind = Kind::fraction, .fraction = value}) {}
  Traced(double value) : Traced(Operation{.kind = Kind::decimal, .decimal = value}) {}
  explicit Traced(const Operation& operation) : position_(recorder->record(operation)) {}

  int position() const { return position_; }

  friend Traced operator+(Traced a, Traced b) { return a.apply(Kind::add, b); }
  friend Traced operator-(Traced a, Traced b) { return a.apply(Kind::subtract, b); }
  friend Traced operator*(Traced a, Traced b) { return a.apply(Kind::multiply, b); }
  friend Traced operator/(Traced a, Traced b) { return a.apply(Kind::divide, b); }
  friend Traced operator-(Traced a) { return a.apply(Kind::negate); }
  Traced& operator+=(Traced other) { return *this = *this + other; }
  Traced& operator-=(Traced other) { return *this = *this - other; }
  Traced& operator*=(Traced other) { return *this = *this * other; }
  Traced& operator/=(Traced other) { return *this = *this / other; }

  friend Condition operator<(Traced a, Traced b) { return {a.apply(Kind::less, b).position_}; }
  friend Condition operator<=(Traced a, Traced b) { return {a.apply(Kind::less_equal, b).position_}; }
  friend Condition operator>(Traced a, Traced b) { return b < a; }
  friend Condition operator>=(Traced a, Traced b) { return b <= a; }
  friend Condition operator==(Traced a, Traced b) { return a <= b && b <= a; }
  friend Condition operator!=(Traced a, Traced b) { return !(a == b); }

  friend Traced select(Condition condition, Traced if_true, Traced if_false) {
    return Traced(Operation{Kind::select, {condition.position, if_true.position_, if_false.position_}});
  }
  friend Traced min(Traced a, Traced b) { return a.apply(Kind::min, b); }
  friend Traced max(Traced a, Traced b) { return a.apply(Kind::max, b); }
  friend Traced abs(Traced a) { return a.apply(Kind::abs); }
  friend Traced sqrt(Traced a) { return a.apply(Kind::sqrt); }
  friend Traced exp(Traced a) { return a.apply(Kind::exp); }
  friend Traced log(Traced a) { return a.apply(Kind::log); }
  friend Traced floor(Traced a) { return a.apply(Kind::floor); }
  friend Traced ceil(Argument a) { return -floor(-a.number); }
  friend Traced sign(Argument a) { return select(a.number > 0, 1, select(a.number < 0, -1, 0)); }
  friend Traced tanh(Argument a) { return a.number.apply(Kind::tanh); }
  friend Traced pow(Traced base, Traced exponent) { return base.apply(Kind::pow, exponent); }

 private:
  Traced apply(Kind kind) const { return Traced(Operation{kind, {position_, -1, -1}}); }
  Traced apply(Kind kind, Traced other) const {
    return Traced(Operation{kind, {position_, other.position_, -1}});
  }

  int position_;
};

}  // namespace wenobench::inline WENOBENCH_ISA
