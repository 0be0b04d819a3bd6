#include "harness/parallel/ranks.hpp"

#include <fmt/format.h>

#include <csignal>
#include <list>
#include <map>

#include "cases/canonical_form.hpp"
#include "harness/loading/load_scheme.hpp"
#include "harness/loading/scheme_identity.hpp"
#include "harness/solver/fingerprint.hpp"
#include "harness/solver/named_inputs.hpp"
#include "harness/solver/state/communicator.hpp"
#include "harness/solver/time/solver.hpp"
#include "harness/solver/time/step_choice.hpp"
#include "schemes/cpu.hpp"
#include "support/input_error.hpp"

namespace wenobench {
namespace {

const Communicator& world = Communicator::world();

enum class Call { start, step, solution, history_row, save, restore, cpu_clock, end, quit };

struct Order {
  Call call = Call::quit;
  int simulation = 0;
};

template <class Plain>
std::span<std::byte> bytes_of(Plain& data) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  return std::as_writable_bytes(std::span(&data, 1));
}

Order share(Order order) {
  world.broadcast_patiently(bytes_of(order), 0);
  return order;
}

/// What the other ranks need to build a request again, apart from its plain numbers, and to check that they
/// will compute as rank 0 does.
Facts facts_to_send(const RunRequest& request) {
  Facts facts = canonical_form(request.problem);
  facts["program"] = program_fingerprint();
  facts["instructions"] = to_string(active_instruction_set());
  facts["formulas"] = formulas_hash(request.scheme, request.form());
  if (const RiemannFile* file = request.settings.riemann_file) {
    facts["riemann"] = file->absolute_path;
    facts["riemann.formulas"] = BoundSolver(*file, request.problem).formulas_hash;
  }
  return facts;
}

/// The settings came with an address that means nothing on this rank.
void load_riemann_file_again(RunRequest& request, Facts& sent) {
  if (!sent.contains("riemann")) return;
  request.settings.riemann_file = &load_riemann_file(sent["riemann"]);
  if (BoundSolver(*request.settings.riemann_file, request.problem).formulas_hash == sent["riemann.formulas"])
    return;
  throw InputError(
      fmt::format("the Riemann solver '{}' has other formulas on rank {} than on rank 0; give every machine "
                  "the same file "
                  "and headers, and do not edit them during a job",
                  sent["riemann"], world.rank()));
}

void require_same_build(Facts& sent) {
  if (sent["program"] != program_fingerprint()) {
    throw InputError("the ranks run different builds of wenobench; install the same one on every machine");
  }
  if (sent["instructions"] != to_string(active_instruction_set())) {
    throw InputError(
        "the ranks' CPUs differ; set WENOBENCH_ISA to an instruction set that all have, such as avx2");
  }
}

/// The scheme whose kernels these are, with the parameters as they were typed. The numbers in its tuning
/// travel apart, and replace those.
std::string specification_to_send(const Scheme& scheme) {
  const std::string name_or_file = origin_of(scheme).name_or_file;
  if (name_or_file.empty()) {
    throw InputError(
        "a scheme whose kernels were put together in memory cannot reach other ranks; use a scheme file");
  }
  return name_or_file + std::string(typed_parameters(scheme.specification));
}

/// The scheme with rank 0's order and limiting, which a program may have edited.
Scheme load_as_described(const std::string& specification, int order, Limiting limiting) {
  Scheme scheme = load_scheme(specification);
  if (scheme.order() == order && scheme.module->description.limiting == limiting) return scheme;
  static std::list<SchemeModule> edited_modules;
  SchemeModule& edited = edited_modules.emplace_back(*scheme.module);
  edited.description.order = order;
  edited.description.limiting = limiting;
  scheme.module = &edited;
  return scheme;
}

/// Sends rank 0's request to all, and sets up each rank's part. If one rank fails, all throw.
std::unique_ptr<Simulation> start_everywhere(RunRequest request, std::string facts,
                                             std::string specification) {
  Description description = world.rank() == 0 ? request.scheme.module->description : Description{};
  Tuning tuning = request.scheme.tuning;
  std::string case_name = request.problem.name;
  for (std::string* text : {&facts, &specification, &case_name}) world.broadcast(*text, 0);
  for (const auto bytes : {bytes_of(request.grid), bytes_of(request.settings), bytes_of(tuning),
                           bytes_of(description.order), bytes_of(description.limiting)}) {
    world.broadcast(bytes, 0);
  }
  std::optional<std::string> error;
  try {
    if (world.rank() != 0) {
      Facts sent = facts_from_text(facts);
      require_same_build(sent);
      request.problem = from_canonical_form(sent);
      request.problem.name = case_name;
      request.scheme = load_as_described(specification, description.order, description.limiting);
      request.scheme.tuning = tuning;
      request.scheme.settings.clear();  // They came among the request's.
      load_riemann_file_again(request, sent);
      if (formulas_hash(request.scheme, request.form()) != sent["formulas"]) {
        throw InputError(fmt::format(
            "the scheme '{}' has other formulas on rank {} than on rank 0; give every machine the same file "
            "and headers, and do not edit them during a job",
            specification, world.rank()));
      }
    }
  } catch (const std::exception& failure) {
    error = failure.what();
  }
  if (const auto message = world.first_message(error)) throw InputError(*message);
  return make_solver(request, world);
}

/// Rank 0's part of a simulation, which announces each collective call before it makes it.
class LeadingSimulation final : public Simulation {
 public:
  explicit LeadingSimulation(RunRequest request) : number_(started_++) {
    // Whatever may throw on this rank alone comes before the others are called.
    request = settled(std::move(request));
    request.grid = complete_grid(request.problem, request.grid);
    const std::string facts = facts_to_text(facts_to_send(request));
    const std::string specification = specification_to_send(request.scheme);
    share({Call::start, number_});
    part_ = start_everywhere(std::move(request), facts, specification);
  }
  ~LeadingSimulation() override { share({Call::end, number_}); }

  bool finished() const override { return part_->finished(); }
  double time() const override { return part_->time(); }
  long steps() const override { return part_->steps(); }
  std::optional<double> bound_on_next_step() const override { return part_->bound_on_next_step(); }

  void step() override { announced(Call::step).step(); }
  double cpu_clock() override { return announced(Call::cpu_clock).cpu_clock(); }
  Solution solution() override { return announced(Call::solution).solution(); }
  std::vector<double> history_row() override { return announced(Call::history_row).history_row(); }
  void save(const std::function<void(std::span<const double>)>& write) override {
    announced(Call::save).save(write);
  }
  void restore(const std::function<void(std::span<double>)>& read) override {
    announced(Call::restore).restore(read);
  }

 private:
  Simulation& announced(Call call) {
    share({call, number_});
    return *part_;
  }

  static inline int started_ = 0;
  int number_;
  std::unique_ptr<Simulation> part_;
};

void obey(Order order, std::map<int, std::unique_ptr<Simulation>>& parts) {
  std::unique_ptr<Simulation>& part = parts[order.simulation];
  switch (order.call) {
    case Call::start:
      part = start_everywhere({}, "", "");
      break;
    case Call::step:
      part->step();
      break;
    case Call::solution:
      part->solution();
      break;
    case Call::history_row:
      part->history_row();
      break;
    case Call::save:
      part->save({});
      break;
    case Call::restore:
      part->restore({});
      break;
    case Call::cpu_clock:
      part->cpu_clock();
      break;
    default:
      parts.erase(order.simulation);
  }
}

void serve() {
  // Rank 0 answers a signal with a checkpoint, and needs the others for it.
  std::signal(SIGINT, SIG_IGN);
  std::signal(SIGTERM, SIG_IGN);
  std::map<int, std::unique_ptr<Simulation>> parts;
  for (Order order = share({}); order.call != Call::quit; order = share({})) {
    try {
      obey(order, parts);
    } catch (const Breakdown&) {   // NOLINT(bugprone-empty-catch): all ranks throw it, and rank 0 reports it
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): likewise
    }
  }
}

}  // namespace

int run_with_ranks(const std::function<int()>& program) {
  Communicator::start_world();
  int status = 0;
  if (world.rank() == 0) {
    status = program();
    share({Call::quit});
  } else {
    serve();
  }
  world.finish();
  return status;
}

bool under_mpi() { return world.size() > 1; }

int rank_count() { return world.size(); }

std::unique_ptr<Simulation> start_simulation(const RunRequest& request) {
  check_request(request);
  if (request.own_settings().integrator == Integrator::automatic) {
    RunRequest chosen = request;
    choose_step(chosen);
    return start_simulation(chosen);
  }
  // A 1D grid has one row, and so nothing to share out.
  if (under_mpi() && request.problem.dimensions == 2) return std::make_unique<LeadingSimulation>(request);
  return make_solver(request, Communicator());
}

}  // namespace wenobench
