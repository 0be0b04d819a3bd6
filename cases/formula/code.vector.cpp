// The operations of formulas on vectors. operations.cpp has the same for one number.

#include "cases/formula/on_pack.hpp"

#ifdef __x86_64__
#include <sleef.h>
#endif

// Only SLEEF's variants `finz` and `cinz` give a lane the same bits whatever the other lanes hold.
#if defined(__x86_64__) && defined(__AVX512F__)
#define WENOBENCH_SLEEF(name) Sleef_finz_##name##d8_u10avx512f
#elif defined(__x86_64__) && defined(__AVX2__)
#define WENOBENCH_SLEEF(name) Sleef_finz_##name##d4_u10avx2
#elif defined(__x86_64__)
#define WENOBENCH_SLEEF(name) Sleef_cinz_##name##d2_u10sse2
#endif

namespace wenobench {
inline namespace WENOBENCH_ISA {
namespace {

using formula::Code;
using formula::Functions;
using formula::Operation;

[[gnu::noinline]] Pack lane_by_lane(Operation operation, Pack a, Pack b) {
  double results[Pack::lanes];
  for (int lane = 0; lane < Pack::lanes; ++lane)
    results[lane] = apply(operation, a.lane(lane), b.lane(lane), 0);
  return Pack::load(results);
}

[[gnu::noinline]] Pack function_of(Operation operation, Pack a, Pack b,
                                   [[maybe_unused]] Functions functions) {
#ifdef WENOBENCH_SLEEF
  using Doubles = double __attribute__((vector_size(sizeof(Pack))));
  const auto call = [](auto function, auto... arguments) {
    const auto doubles = [](Pack pack) {
      Doubles lanes;
      pack.store(reinterpret_cast<double*>(&lanes));
      return lanes;
    };
    const Doubles result = function(doubles(arguments)...);
    return Pack::load(reinterpret_cast<const double*>(&result));
  };
  if (functions == Functions::fastest) {
    // clang-format off
    switch (operation) {
      case Operation::power: return call(WENOBENCH_SLEEF(pow), a, b);
      case Operation::atan2: return call(WENOBENCH_SLEEF(atan2), a, b);
      case Operation::sin:   return call(WENOBENCH_SLEEF(sin), a);
      case Operation::cos:   return call(WENOBENCH_SLEEF(cos), a);
      case Operation::tan:   return call(WENOBENCH_SLEEF(tan), a);
      case Operation::asin:  return call(WENOBENCH_SLEEF(asin), a);
      case Operation::acos:  return call(WENOBENCH_SLEEF(acos), a);
      case Operation::atan:  return call(WENOBENCH_SLEEF(atan), a);
      case Operation::sinh:  return call(WENOBENCH_SLEEF(sinh), a);
      case Operation::cosh:  return call(WENOBENCH_SLEEF(cosh), a);
      case Operation::tanh:  return call(WENOBENCH_SLEEF(tanh), a);
      case Operation::exp:   return call(WENOBENCH_SLEEF(exp), a);
      case Operation::log:   return call(WENOBENCH_SLEEF(log), a);
      default:               break;
    }
    // clang-format on
  }
#endif
  return lane_by_lane(operation, a, b);
}

/// Calls use(rule), where rule(a, b, c) is the operation.
[[gnu::always_inline]] inline void with_rule(const Code::Step& step, Functions functions, auto use) {
  const Operation operation = step.operation;
  if (step.adds && operation == Operation::multiply)
    return use([](Pack a, Pack b, Pack c) { return a * b + c; });
  if (step.adds) return use([](Pack a, Pack b, Pack c) { return select(b == 0, 0.0, a * b) + c; });
  const auto test = [](Pack::Condition holds) { return select(holds, 1.0, Pack(0.0)); };
  // NOLINTBEGIN(misc-redundant-expression): a != a finds a NaN
  // clang-format off
  switch (operation) {
    case Operation::variable:      return use([](Pack a, Pack, Pack) { return a; });
    case Operation::add:           return use([](Pack a, Pack b, Pack) { return a + b; });
    case Operation::subtract:      return use([](Pack a, Pack b, Pack) { return a - b; });
    case Operation::multiply:      return use([](Pack a, Pack b, Pack) { return a * b; });
    case Operation::divide:        return use([](Pack a, Pack b, Pack) { return a / b; });
    case Operation::chain:         return use([](Pack a, Pack b, Pack) { return select(b == 0, 0.0, a * b); });
    case Operation::sqrt:          return use([](Pack a, Pack, Pack) { return sqrt(a); });
    case Operation::abs:           return use([](Pack a, Pack, Pack) { return abs(a); });
    case Operation::min:           return use([](Pack a, Pack b, Pack) { return select(a < b || a != a, a, b); });
    case Operation::max:           return use([](Pack a, Pack b, Pack) { return select(a > b || a != a, a, b); });
    case Operation::select:        return use([](Pack a, Pack b, Pack c) { return select(a != 0, b, c); });
    case Operation::less:          return use([=](Pack a, Pack b, Pack) { return test(a < b); });
    case Operation::less_or_equal: return use([=](Pack a, Pack b, Pack) { return test(a <= b); });
    case Operation::equal:         return use([=](Pack a, Pack b, Pack) { return test(a == b); });
    case Operation::both:          return use([=](Pack a, Pack b, Pack) { return test(a != 0 && b != 0); });
    case Operation::either:        return use([=](Pack a, Pack b, Pack) { return test(a != 0 || b != 0); });
    default:                       return use([=](Pack a, Pack b, Pack) { return function_of(operation, a, b, functions); });
  }
  // clang-format on
  // NOLINTEND(misc-redundant-expression)
}

}  // namespace

[[gnu::flatten]] Pack value_of_any(const Code& code, const Pack& argument) noexcept {
  constexpr int bits_of_alignment = 8 * sizeof(Pack);
  auto* const registers = static_cast<double*>(
      __builtin_alloca_with_align(sizeof(double) * batch_multiple * code.registers, bits_of_alignment));
  const std::array<const double*, 2> bases{code.uniforms.data(), registers};
  argument.store(registers);
  for (const Code::Step& step : code.steps) {
    const auto operand = [&](int k) {
      return Pack::load(bases[step.operands[k].varies] +
                        std::ptrdiff_t{step.operands[k].index} * batch_multiple);
    };
    with_rule(step, Functions::fastest, [&](auto rule) {
      rule(operand(0), operand(1), operand(2))
          .store(registers + std::ptrdiff_t{step.result} * batch_multiple);
    });
  }
  return Pack::load(registers + std::ptrdiff_t{code.roots[0]} * batch_multiple);
}

}  // namespace WENOBENCH_ISA

template <InstructionSet set>
[[gnu::flatten]] void formula::run_in_set(std::span<const Code::Step> steps, const double* uniforms,
                                          double* registers, int pitch, int count, Functions functions) {
  for (const Code::Step& step : steps) {
    const auto first = [&](int k) {
      const std::ptrdiff_t index = step.operands[k].index;
      return step.operands[k].varies != 0 ? registers + index * pitch : uniforms + index * batch_multiple;
    };
    const auto stride = [&](int k) { return std::ptrdiff_t{step.operands[k].varies} * batch_multiple; };
    with_rule(step, functions, [&](auto rule) {
      const double *a = first(0), *b = first(1), *c = first(2);
      const std::ptrdiff_t a_stride = stride(0), b_stride = stride(1), c_stride = stride(2);
      double* result = registers + std::ptrdiff_t{step.result} * pitch;
      for (const double* const end = result + count; result < end;
           result += batch_multiple, a += a_stride, b += b_stride, c += c_stride) {
#pragma GCC unroll 4
        for (int n = 0; n < batch_multiple; n += Pack::lanes)
          rule(Pack::load(a + n), Pack::load(b + n), Pack::load(c + n)).store(result + n);
      }
    });
  }
}
template void formula::run_in_set<InstructionSet::WENOBENCH_ISA>(std::span<const Code::Step>, const double*,
                                                                 double*, int, int, Functions);

}  // namespace wenobench
