#include "reports/documents/document.hpp"

#include "reports/figures/gnuplot.hpp"
#include "support/process.hpp"
#include "support/temporary_folder.hpp"
#include "tests/catch.hpp"
#include "tests/helpers/environment.hpp"
#include "tests/helpers/files.hpp"

using namespace wenobench;
namespace fs = std::filesystem;

namespace {

Figure figure_with(const std::string& text) {
  const Panel lines{
      .title = text, .x = {text}, .y = {text, true}, .curves = {{text, {{0, 1}, {1, 0}, {2, 1e-9}}}}};
  const Panel map{.field = Surface{{0, 1}, {0, 1}, {1, 1, 1, 1}}};
  return {"figure", text, {lines, map, Panel{.notice = text}}};
}

Document document_with(const std::string& text) {
  const Table table{
      .title = text, .columns = {{"a", text}}, .rows = {{text}}, .notes = {text}, .name = "table"};
  return {text,
          text,
          {{text,
            {Paragraph{text}, Subheading{text}, Verdict{text, text, Tone::bad, text}, table,
             figure_with(text)}}}};
}

}  // namespace

TEST_CASE("a figure is drawn in the format that its name asks for") {
  const TemporaryFolder folder;
  const auto [name, start] = GENERATE(
      table<std::string, std::string>({{"a.svg", "<?xml"}, {"it's `b`.PDF", "%PDF"}, {"c.png", "\x89PNG"}}));
  write_image(figure_with("text"), folder.path() / name);
  CHECK(contents_of(folder.path() / name).starts_with(start));
  CHECK_THROWS_WITH(image_format("a.jpg"), ContainsSubstring(".svg, .pdf or .png"));
}

TEST_CASE("users' text stays text in every file of a document, and the script draws the figure again") {
  const TemporaryFolder folder;
  const fs::path marker = folder.path() / "marker";
  const std::string command = "touch " + marker.string();
  const Document document =
      document_with("<script>\\input{x} `" + command + "` ';system '" + command + "'\n!" + command + " \\");
  write_document(document, OutputFolder(folder.path()));

  for (const std::string& name : document_files(document)) CHECK(fs::file_size(folder.path() / name) > 0);
  for (const char* name : {"index.html", "report.md", "figures/figure.svg"}) {
    CHECK_THAT(contents_of(folder.path() / name),
               !ContainsSubstring("<script") && ContainsSubstring("&lt;script"));
  }
  CHECK_THAT(contents_of(folder.path() / "report.tex"), !ContainsSubstring("\\input{"));

  const fs::path figures = folder.path() / "figures";
  fs::remove(figures / "figure.pdf");
  CHECK(run_process({"env", "-C", figures, "gnuplot", "figure.gp"}).status == 0);
  CHECK(contents_of(figures / "figure.pdf").starts_with("%PDF"));
  CHECK_FALSE(fs::exists(marker));
}

TEST_CASE("when gnuplot is missing or fails, the rest is written and no old image stays") {
  const auto [program, message] =
      GENERATE(table<std::string, std::string>({{"", "cannot start gnuplot"},
                                                {"echo no fonts >&2; exit 3", "exit status 3: no fonts"},
                                                {"echo '<svg>'", "no whole image"},
                                                {"kill -9 $$", "signal 9"}}));
  const TemporaryFolder tools, place;
  if (!program.empty()) {
    write_file(tools.path() / "gnuplot", "#!/bin/sh\n" + program + "\n");
    fs::permissions(tools.path() / "gnuplot", fs::perms::owner_all);
  }
  const OutputFolder folder(place.path());
  folder.replace_files({{"figures/figure.svg", "of an earlier run"}});
  const ScopedVariable gnuplot("WENOBENCH_GNUPLOT", tools.path() / "gnuplot");

  CHECK_THROWS_WITH(write_document(document_with("text"), folder), ContainsSubstring(message));
  CHECK(fs::exists(place.path() / "tables/table.csv"));
  CHECK(fs::exists(place.path() / "figures/figure.dat"));
  CHECK_FALSE(fs::exists(place.path() / "figures/figure.svg"));
  CHECK_THAT(contents_of(place.path() / "index.html"),
             ContainsSubstring("gnuplot failed") && !ContainsSubstring("<img"));
}

TEST_CASE("a document removes the figures of the one before, but not the user's") {
  const TemporaryFolder place;
  const OutputFolder folder(place.path());
  folder.replace_files({{"figures/old.svg", "ours"}, {"results.json", "ours"}});
  write_file(place.path() / "figures/mine.svg", "theirs");
  write_document({}, folder);
  CHECK_FALSE(fs::exists(place.path() / "figures/old.svg"));
  CHECK_FALSE(fs::exists(place.path() / "results.json"));
  CHECK(contents_of(place.path() / "figures/mine.svg") == "theirs");
}
