// The whole report, from runs on tiny grids, and its page in a real browser.

#include <unistd.h>

#include <set>

#include "harness/runs/run.hpp"
#include "harness/runs/run_key.hpp"
#include "support/atomic_file.hpp"
#include "support/process.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/harness/studies/paper/zhang_zhao/planned.hpp"
#include "tests/helpers/files.hpp"

using namespace wenobench;
using namespace wenobench::zhang_zhao;
namespace fs = std::filesystem;

namespace {

Report report_of(Reproduction reproduction, const Runner& runner) {
  const std::unique_ptr<Supplement> supplement = make_supplement();
  run_reproduction(reproduction, runner);
  make_exhibits(reproduction, {runner});
  supplement->study(reproduction, runner, {});
  return supplement->report(reproduction);
}

Reproduction tiny_plan() {
  Reproduction plan = planned({.timed = false, .flags = {{"threads", "1"}}});
  for (CaseTrials& each : plan.cases) {
    if (!each.problem.smooth) each.problem.numerical_reference.grid = {150};
    if (each.problem.smooth) {
      std::erase_if(each.trials, [](const Trial& trial) { return trial.grid.nx > 20; });
    } else {
      for (Trial& trial : each.trials) trial.grid = complete_grid(each.problem, {60});
    }
  }
  for (Exhibit& figure : plan.paper.exhibits) {
    figure.runs.problem.numerical_reference.grid = {150};
    for (Trial& trial : figure.runs.trials) trial.grid = complete_grid(figure.runs.problem, {60});
  }
  for (PaperTable& table : plan.paper.tables) {
    for (PaperRow& row : table.rows) row.needs_full |= row.printed.grid.nx > 20;
  }
  return plan;
}

/// Paints each image on a canvas, and counts as drawn those that leave ink.
constexpr const char* probe = R"(<img src="cut.svg"><img src="blank.svg"><script>
onload = () => {
  const hasInk = (image) => {
    if (!image.naturalWidth) return false;
    const context = new OffscreenCanvas(300, 150).getContext('2d');
    context.drawImage(image, 0, 0, 300, 150);
    return context.getImageData(0, 0, 300, 150).data.filter((value) => value > 0 && value < 200).length > 500;
  };
  const missing = [...document.images].filter((image) => !hasInk(image));
  const drawn = document.images.length - missing.length;
  missing.forEach((image) => image.remove());
  const fits = document.documentElement.scrollWidth <= innerWidth;
  document.body.textContent =
      `drawn: ${drawn}; missing: ${missing.map((image) => image.getAttribute('src'))}; fits: ${fits}.`;
};
</script>)";

ProcessResult open_in_browser(const fs::path& page) {
  const TemporaryFolder profile;
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--host-resolver-rules=MAP * ~NOTFOUND",
                                   "--allow-file-access-from-files",
                                   "--window-size=500,900",
                                   "--user-data-dir=" + profile.path().string(),
                                   "--dump-dom"};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");  // as root it does not start otherwise
  command.push_back("file://" + page.string());
  return run_process(command);
}

}  // namespace

TEST_CASE("the paper's trials and references go to the runner in one batch") {
  const PaperOptions options{.only = {"euler-2d", "blast-waves"}};
  int batches = 0;
  const Runner all_break_down = [&](const std::vector<RunRequest>& requests) {
    ++batches;
    return std::vector<RunRecord>(requests.size(), {.breakdown = "planted"});
  };
  Reproduction reproduction = planned(options);
  run_reproduction(reproduction, all_break_down);
  CHECK(batches == 1);
  CHECK_FALSE(make_supplement()->succeeded(reproduction));
  CHECK(reproduction.counts().agree == 0);
}

TEST_CASE("each of the paper's figures shows runs that its claims are judged on, and so costs none") {
  const Reproduction plan = planned({.full = GENERATE(false, true)});
  std::set<std::string> keys;
  for (const CaseTrials& results : plan.cases) {
    for (const Trial& trial : results.trials) CHECK(keys.insert(run_key(results.request(trial, {}))).second);
  }
  CHECK(plan.paper.exhibits.size() == 13);
  for (const Exhibit& figure : plan.paper.exhibits) {
    INFO(figure.name);
    for (const Trial& trial : figure.runs.trials)
      CHECK(keys.contains(run_key(figure.runs.request(trial, {}))));
    if (has_reference(figure.runs.problem))
      CHECK(reference_label(figure.runs.problem) ==
            reference_label(find_case(plan.cases, figure.runs.problem.name)->problem));
  }
}

TEST_CASE("runs that break down appear in the report as such") {
  const PaperOptions options{.only = {"euler-1d", "lax", "blast-waves", "double-mach"}};
  const Runner all_break_down = [](const std::vector<RunRequest>& requests) {
    return std::vector<RunRecord>(requests.size(), {.breakdown = "a planted cause"});
  };
  const TemporaryFolder folder;
  const Report report = report_of(planned(options), all_break_down);
  const std::string page = contents_of(write_report(report, open_report_folder(folder.path())));
  CHECK_THAT(page, ContainsSubstring("l-hweno on double-mach at N = 480x120: a planted cause"));
  CHECK_THAT(page, !ContainsSubstring(">holds<") && !ContainsSubstring(">agrees<"));
  CHECK_THAT(contents_of(folder.path() / "figures/double-mach.svg"), ContainsSubstring("broke down"));
}

TEST_CASE("a browser draws every figure of the twelve examples, and the page fits a narrow screen",
          "[browser]") {
  if (std::getenv("WENOBENCH_TEST_WITHOUT_BROWSER") != nullptr) {
    WARN("left out, since WENOBENCH_TEST_WITHOUT_BROWSER is set");
    return;
  }
  const Report report = report_of(tiny_plan(), solve_each);
  const TemporaryFolder folder;
  const fs::path page = write_report(report, open_report_folder(folder.path()));

  std::size_t figures = 0, examples_with_figures = 0;
  for (const Section& section : report.document.sections) {
    const std::size_t count = blocks_of<Figure>(section).size();
    figures += count;
    if (count > 0 && section.title.starts_with("Example")) ++examples_with_figures;
  }
  CHECK(examples_with_figures == 12);
  CHECK_THAT(contents_of(folder.path() / "report.md"), ContainsSubstring("a small grid"));
  CHECK_THAT(contents_of(page), !ContainsSubstring("://") && !ContainsSubstring("<script"));

  CHECK_THAT(contents_of(page), ContainsSubstring("Misprints") && ContainsSubstring("growth rate predicts"));

  // Two planted faults show that the probe can fail.
  write_file(folder.path() / "cut.svg", contents_of(folder.path() / "figures/lax.svg").substr(0, 5000));
  write_file(folder.path() / "blank.svg",
             R"(<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>)");
  write_file(page, contents_of(page) + probe);
  CHECK_THAT(open_in_browser(page).output, ContainsSubstring("drawn: " + std::to_string(figures) +
                                                             "; missing: cut.svg,blank.svg; fits: true."));
}
