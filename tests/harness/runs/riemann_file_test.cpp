#include "harness/runs/run_key.hpp"
#include "tests/harness/loading/scheme_folder.hpp"
#include "tests/harness/runs/requests.hpp"

using namespace wenobench;

TEST_CASE_METHOD(SchemeFolder,
                 "a run is known by the code of its Riemann solver, as it was when it was loaded") {
  const std::string text = project_file("examples/schemes/my_flux.cpp");
  const auto request_with = [&](const std::string& name, const std::string& source) {
    return RunRequest{
        load_case("sod"), load_scheme("weno-z:form=volume,riemann=" + write(name, source)), {40}};
  };
  const RunRequest first = request_with("mine.cpp", text);
  const std::string key = run_key(first);
  const RunRecord record = solve(first);
  CHECK(run_key(request_with("elsewhere/other.cpp", "// A comment.\n" + text)) == key);

  const RunRequest edited = request_with("mine.cpp", replaced(text, "min(0, ", "min(-2, "));
  CHECK(run_facts(edited).at("riemann") != run_facts(first).at("riemann"));
  CHECK_FALSE(same_bits(solve(edited), record));
  CHECK(run_key(first) == key);
  CHECK(same_bits(solve(first), record));
}
