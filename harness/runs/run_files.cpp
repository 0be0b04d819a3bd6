#include "harness/runs/run_files.hpp"

#include <fmt/format.h>

#include <exception>

#include "support/sealed_file.hpp"

namespace wenobench {
namespace {

constexpr std::string_view stored_run_format = "wenobench run, format 1\n";
constexpr std::string_view checkpoint_format = "wenobench checkpoint, format 1\n";

/// The bits of what follows a stored run's counts.
enum Outcome : char { broke_down = 1, with_limiter = 2, with_sensor = 4 };

void write_solution(SealedWriter& file, const Solution& solution) {
  file.write_number(solution.time);
  file.write_list(solution.x);
  file.write_list(solution.y);
  file.write_number<std::uint64_t>(solution.variables.size());
  for (std::size_t k = 0; k < solution.variables.size(); ++k) {
    file.write_list(solution.variables[k]);
    file.write_list(solution.values[k]);
  }
  file.write_list(std::vector<char>(solution.solid.begin(), solution.solid.end()));
}

Solution read_solution(SealedReader& file) {
  Solution solution;
  solution.time = file.read_number<double>();
  solution.x = file.read_list<std::vector<double>>();
  solution.y = file.read_list<std::vector<double>>();
  for (auto left = file.read_number<std::uint64_t>(); left > 0; --left) {
    solution.variables.push_back(file.read_list<std::string>());
    solution.values.push_back(file.read_list<std::vector<double>>());
  }
  const auto solid = file.read_list<std::vector<char>>();
  solution.solid.assign(solid.begin(), solid.end());
  return solution;
}

void write_observed(SealedWriter& file, const Observed& observed) {
  const LineState& line = observed.final_line;
  for (const auto* numbers : {&observed.history, &line.values, &line.slopes, &line.flux_slopes})
    file.write_list(*numbers);
  file.write_number(line.step);
  file.write_number<std::uint64_t>(observed.receipts.size());
  for (const std::string& receipt : observed.receipts) file.write_list(receipt);
}

Observed read_observed(SealedReader& file) {
  Observed observed;
  LineState& line = observed.final_line;
  for (auto* numbers : {&observed.history, &line.values, &line.slopes, &line.flux_slopes})
    *numbers = file.read_list<std::vector<double>>();
  line.step = file.read_number<double>();
  for (auto left = file.read_number<std::uint64_t>(); left > 0; --left)
    observed.receipts.push_back(file.read_list<std::string>());
  return observed;
}

/// Other ranks take part in save() and restore(), and would wait for ever if rank 0 left halfway. So the
/// first failure of `transfer` is held back until the stream has ended.
void stream_to_the_end(auto stream, auto transfer) {
  std::exception_ptr failure;
  stream([&](auto piece) {
    try {
      if (!failure) transfer(piece);
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace

void write_stored_run(const std::filesystem::path& path, std::string_view key, const RunRecord& record) {
  SealedWriter file(path, stored_run_format, key);
  file.write_number<std::int64_t>(record.steps);
  file.write_number(record.cpu_seconds);
  const Solution& solution = record.solution;
  const int shares = (solution.limited_share ? with_limiter : 0) | (solution.rough_share ? with_sensor : 0);
  file.write_number(static_cast<char>(record.breakdown ? broke_down : shares));
  if (record.breakdown) {
    file.write_list(*record.breakdown);
  } else {
    write_solution(file, solution);
    for (const std::optional<double>& share : {solution.limited_share, solution.rough_share}) {
      if (share) file.write_number(*share);
    }
  }
  const Observed& observed = record.observed;
  if (!observed.history.empty() || !observed.final_line.values.empty()) write_observed(file, observed);
  file.commit();
}

std::optional<RunRecord> read_stored_run(const std::filesystem::path& path, std::string_view key) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) return std::nullopt;
  SealedReader file(std::move(stream), stored_run_format, key);
  RunRecord record;
  record.steps = file.read_number<std::int64_t>();
  record.cpu_seconds = file.read_number<double>();
  if (const char outcome = file.read_number<char>(); outcome == broke_down) {
    record.breakdown = file.read_list<std::string>();
  } else {
    record.solution = read_solution(file);
    if ((outcome & with_limiter) != 0) record.solution.limited_share = file.read_number<double>();
    if ((outcome & with_sensor) != 0) record.solution.rough_share = file.read_number<double>();
  }
  if (!file.is_at_end()) record.observed = read_observed(file);
  return record;
}

void write_checkpoint(const std::filesystem::path& path, std::string_view key, Simulation& simulation,
                      double cpu_seconds, const Observed* observed) {
  SealedWriter file(path, checkpoint_format, key);
  file.write_number(cpu_seconds);
  if (observed != nullptr) write_observed(file, *observed);
  stream_to_the_end([&](auto write) { simulation.save(write); },
                    [&](std::span<const double> piece) { file.write(piece); });
  file.commit();
}

std::optional<std::string> key_of_checkpoint(const std::filesystem::path& path) {
  try {
    return SealedReader(std::ifstream(path, std::ios::binary), checkpoint_format).key();
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

std::optional<double> read_checkpoint(const std::filesystem::path& path,
                                      const std::function<void(std::string_view)>& check_key,
                                      Simulation& simulation, Observed* observed) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) return std::nullopt;
  SealedReader file(std::move(stream), checkpoint_format);
  check_key(file.key());
  const auto cpu_seconds = file.read_number<double>();
  if (observed != nullptr) *observed = read_observed(file);
  try {
    stream_to_the_end([&](auto read) { simulation.restore(read); },
                      [&](std::span<double> piece) {
                        const bool is_newer_than_the_file = piece.size() == 1 && file.is_at_end();
                        if (!is_newer_than_the_file) file.read(piece);
                      });
  } catch (const DamagedFile& error) {
    // The checksum held a moment ago, and the simulation is now half overwritten: it cannot go on.
    throw std::runtime_error(
        fmt::format("{} failed while in use ({}); remove it and try again", path.string(), error.what()));
  }
  return cpu_seconds;
}

}  // namespace wenobench
