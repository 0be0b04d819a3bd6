#include <fmt/format.h>

#include "cases/catalog.hpp"
#include "harness/commands/shared_flags.hpp"
#include "harness/measure/reference.hpp"
#include "harness/views/convergence_table.hpp"
#include "schemes/registry.hpp"

namespace wenobench {
namespace {

Table scheme_list(const std::vector<Scheme>& schemes) {
  Table table{.title = "Schemes",
              .columns = {{"scheme", "Name"}, {"order", "Order"}, {"summary", "What it is"}}};
  for (const Scheme& scheme : schemes) {
    table.rows.push_back({scheme.name(), scheme.order(), std::string(scheme.module->description.summary)});
    std::string parameters;
    for (const auto& [name, value] : parameter_values(scheme)) {
      parameters += fmt::format("{}{}={}", parameters.empty() ? "" : ",", name,
                                spacing_formula_of(scheme, name).value_or(fmt::format("{:.4g}", value)));
    }
    if (!parameters.empty()) table.rows.push_back({std::string(), Cell::missing(""), "  " + parameters});
  }
  return table;
}

Table case_list(const std::vector<Case>& cases) {
  Table table{
      .title = "Cases",
      .columns = {{"case", "Name"}, {"n", "Grid"}, {"reference", "Reference"}, {"title", "What it is"}}};
  for (const Case& problem : cases) {
    const std::string reference = has_reference(problem) ? reference_kind(problem) : "none";
    table.rows.push_back({problem.name, to_string(problem.grid), reference, problem.title});
  }
  return table;
}

class ListRequest final : public Request {
  Result execute(Context& /*context*/) override {
    std::vector<Case> cases;
    for (const std::string& name : catalog_names()) cases.push_back(load_case(name));
    return {render(scheme_list(registered_schemes()), Format::text) + "\n" +
            render(case_list(cases), Format::text)};
  }
};

const bool has_list = register_command<ListRequest>(
    {"list", "Show the built-in schemes, their parameters, and the cases", "list", 10});

}  // namespace
}  // namespace wenobench
