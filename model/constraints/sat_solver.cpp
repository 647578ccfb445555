#include "constraints/sat_solver.hpp"

#include <cadical.hpp>

namespace covsat::model {

struct SatSolver::Engine : CaDiCaL::Terminator, CaDiCaL::Learner {
  const Stop* stop = nullptr;
  std::int64_t learnt = 0;
  int variables_in_model = 0;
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
  if (use != Use::large_formula) solver.configure("plain");
  if (use == Use::growing_formula) {
    for (const char* option : {"rephase", "stabilize", "phase"}) solver.set(option, 0);
    solver.set("reverse", 1);  // older variables are decided first, so new ones do not upset their values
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

}  // namespace covsat::model
