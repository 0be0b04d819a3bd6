#pragma once
// A flux formula in the sweeps: code of one variable and one root, on one vector.

#include "cases/formula/code.hpp"
#include "schemes/interface/pack.hpp"

namespace wenobench::inline WENOBENCH_ISA {

[[gnu::pure]] Pack value_of_any(const formula::Code& code, const Pack& argument) noexcept;

/// Plain arithmetic runs inline, and hands each result to the next step in a machine register.
inline Pack value_at(const formula::Code& code, Pack argument) {
  using formula::Operation;
  if (!code.is_plain) return value_of_any(code, Pack(argument));
  alignas(64) double registers[formula::Code::plain_registers * batch_multiple];
  argument.store(registers);
  Pack last = argument;
  for (const formula::Code::Step& step : code.steps) {
    const auto operand = [&](int k) {
      const std::ptrdiff_t offset = std::ptrdiff_t{step.operands[k].index} * batch_multiple;
      return step.operands[k].varies != 0 ? Pack::load(registers + offset)
                                          : Pack::load(code.uniforms.data() + offset);
    };
    const Pack a = step.goes_on ? last : operand(0), b = operand(1);
    last = step.operation == Operation::multiply   ? a * b
           : step.operation == Operation::add      ? a + b
           : step.operation == Operation::subtract ? a - b
           : step.operation == Operation::divide   ? a / b
                                                   : select(b == 0, 0.0, a * b);
    if (step.adds) last += operand(2);
    last.store(registers + std::ptrdiff_t{step.result} * batch_multiple);
  }
  return last;
}

}  // namespace wenobench::inline WENOBENCH_ISA
