#include "model/clauses/sat_solver.hpp"

#include <array>
#include <cadical.hpp>
#include <cstdio>

#include "base/system/system.hpp"

namespace covsat::internal {

struct SatSolver::Engine : CaDiCaL::Terminator, CaDiCaL::Learner {
  const Stop* stop = nullptr;
  std::int64_t learnt = 0;
  int variables_in_model = 0;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> proof{nullptr, std::fclose};
  CaDiCaL::Solver solver;

  bool terminate() override { return stop != nullptr && stop->due(); }
  bool learning(int /*size*/) override {
    ++learnt;
    return false;
  }
  void learn(int /*literal*/) override {}
};

SatSolver::SatSolver(Use use, std::uint64_t seed) : engine_(std::make_unique<Engine>()) {
  constexpr std::uint64_t kLargestSeed = 2'000'000'000;
  CaDiCaL::Solver& solver = engine_->solver;
  solver.configure("default");  // undoes the CADICAL_* variables, which would change what a seed gives
  solver.set("factor", 0);      // releases that have it want variables declared first
  solver.set("quiet", 1);
  solver.set("lucky", 0);  // its guesses ignore the preferred values
  if (use != Use::large_formula && use != Use::simplifying) solver.configure("plain");
  if (use == Use::simplifying) {
    solver.set("elimboundmax", 0);  // no elimination may add clauses
    solver.set("elimocclim", 1000);
  }
  if (use == Use::near_given_values || use == Use::growing_formula || use == Use::whole_cover) {
    for (const char* option : {"rephase", "phase"}) solver.set(option, 0);
    // Without its stable mode, a whole formula with few spare rows takes many times as long.
    if (use != Use::whole_cover) solver.set("stabilize", 0);
    // Older variables are decided first, so new ones do not upset their values.
    if (use != Use::near_given_values) solver.set("reverse", 1);
  }
  if (use == Use::whole_cover) {  // as in Glucose, the paper's solver; a restart propagates millions of variables again
    solver.set("chrono", 0);
    solver.set("restartint", 50);
  }
  if (seed != 0) {
    // The seed alone reaches only the local search. With these it also shuffles the decisions, at each rephasing.
    solver.set("seed", static_cast<int>(seed % kLargestSeed));
    solver.set("shuffle", 1);
    solver.set("shufflerandom", 1);
  }
  solver.connect_terminator(engine_.get());
  solver.connect_learner(engine_.get());
}

SatSolver::~SatSolver() = default;

std::string SatSolver::version() { return CaDiCaL::Solver::version(); }

void SatSolver::record_proof() {
  engine_->proof.reset(open_scratch_file());
  engine_->solver.set("binary", 0);
  if (!engine_->proof || !engine_->solver.trace_proof(engine_->proof.get(), "proof"))
    throw Error(Fault::file, "cannot make a temporary file for a proof");
}

std::string SatSolver::take_proof() {
  engine_->solver.close_proof_trace();
  std::FILE* file = engine_->proof.get();
  if (std::fflush(file) != 0 || std::ferror(file) != 0 || std::fseek(file, 0, SEEK_SET) != 0)
    throw Error(Fault::file, "cannot write a proof to a temporary file");
  std::string proof;
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), file)) proof.append(buffer.data(), size);
  return proof;
}

void SatSolver::add(std::span<const Lit> clause) {
  add_terminated(clause);
  engine_->solver.add(0);
}

void SatSolver::add_terminated(std::span<const Lit> clauses) {
  for (const Lit literal : clauses) engine_->solver.add(literal);
}

void SatSolver::reserve(int variables) {
  const auto grow = [&](auto& solver) {
    if constexpr (requires { solver.resize(variables); }) {
      solver.resize(variables);  // its name from CaDiCaL 2.2 on
    } else {
      solver.reserve(variables);
    }
  };
  grow(engine_->solver);
}
void SatSolver::freeze(Lit literal) { engine_->solver.freeze(literal); }
void SatSolver::prefer(Lit literal) { engine_->solver.phase(literal); }
void SatSolver::drop_preference(Lit literal) { engine_->solver.unphase(literal); }

SatSolver::Simplified SatSolver::simplified(const Stop& stop) {
  constexpr int kRounds = 3;
  struct Collector : CaDiCaL::ClauseIterator, CaDiCaL::WitnessIterator {
    Simplified result;

    virtual bool clause(const Clause& literals) {  // NOLINT(modernize-use-override): clang wants all marked or none
      result.clauses.push_back(literals);
      return true;
    }
    // Releases differ in whether they pass a clause's number too, so only one of these overrides.
    virtual bool witness(const Clause& literals, const Clause& flipped) {  // NOLINT(modernize-use-override)
      result.repairs.emplace_back(literals, flipped);
      return true;
    }
    virtual bool witness(const Clause& literals, const Clause& flipped, std::uint64_t /*number*/) {  // NOLINT
      return witness(literals, flipped);
    }
    virtual bool witness(const Clause& literals, const Clause& flipped, std::int64_t /*number*/) {  // NOLINT
      return witness(literals, flipped);
    }
  } collector;
  engine_->stop = &stop;
  engine_->solver.simplify(kRounds);
  engine_->stop = nullptr;
  stop.throw_if_cancelled();
  engine_->solver.traverse_clauses(collector);
  engine_->solver.traverse_witnesses_backward(collector);
  return std::move(collector.result);
}

SatSolver::Result SatSolver::solve(std::span<const Lit> assumptions, const Stop& stop, int conflicts) {
  constexpr int kSatisfiable = 10;
  constexpr int kUnsatisfiable = 20;
  if (stop.due()) return Result::unknown;
  for (const Lit literal : assumptions) engine_->solver.assume(literal);
  if (conflicts >= 0) engine_->solver.limit("conflicts", conflicts);
  engine_->stop = &stop;
  const int status = engine_->solver.solve();
  engine_->stop = nullptr;
  engine_->variables_in_model = engine_->solver.vars();
  if (status == kSatisfiable) return Result::satisfiable;
  return status == kUnsatisfiable ? Result::unsatisfiable : Result::unknown;
}

bool SatSolver::is_true(Lit literal) const {
  // Releases differ in what val() returns for a negative literal, so ask for the variable.
  const int variable = std::abs(literal);
  const bool value = variable <= engine_->variables_in_model && engine_->solver.val(variable) > 0;
  return value == (literal > 0);
}

bool SatSolver::is_to_blame(Lit assumption) const { return engine_->solver.failed(assumption); }
std::int64_t SatSolver::conflicts() const { return engine_->learnt; }

}  // namespace covsat::internal
