// A lower bound: tuples that exclude one another each need a row of their own.
#include "bound/hardest_tuples.hpp"
#include "portfolio/strategy.hpp"
#include "support/text.hpp"
#include "tuples/bound.hpp"
#include "tuples/sweep.hpp"

namespace covsat::solvers {
namespace {

/// The tuples covered least often.
std::vector<Tuple> rare_tuples(const Instance& instance, const std::vector<Family>& families, const RowIndex& rows,
                               Work& work, const Stop& stop) {
  HardestTuples rarest(instance, tuning::kCliqueCandidates);
  for (const Family& family : families) {
    Sweep(instance, family, rows, stop, [&](Symbols tuple, int first_row) {
      work += 12;
      if (first_row < 0) return;
      const int most = rarest.most_rows();
      int holders = 0;
      for (int word = word_of(first_row); word < rows.words() && holders <= most; ++word)
        holders += std::popcount(rows.holders(word, tuple));
      if (holders > most) return;
      if (const HardestTuples::Rank rank = rarest.rank(tuple, holders); rarest.admits(rank)) rarest.add(rank, tuple);
    }).all();
  }
  return rarest.take();
}

/// For each tuple, those that can share no row with it.
std::vector<Bits> find_exclusions(const Instance& instance, const std::vector<Tuple>& tuples, const RowIndex& rows,
                                  Work& work, Work amount, const Stop& stop) {
  const Network& network = instance.network();
  Oracle& oracle = instance.oracle();
  const int count = count_of(tuples);
  std::vector<Bits> excludes(count, Bits(words_for(count)));
  const auto join_up = [&](int first, int second) {
    set_bit(excludes[first].data(), second);
    set_bit(excludes[second].data(), first);
  };
  RowIndex tuples_with(network.symbols());
  for (const Tuple& tuple : tuples) tuples_with.add(tuple);
  Propagator propagator(network);
  Domains domains = oracle.domains();
  std::vector<int> constrained;
  for (int first = 0; first < count; ++first) {
    propagator.assign(domains, tuples[first]);
    for (int word = 0; word < tuples_with.words(); ++word) {
      Word others = 0;
      for (const Symbol removed : propagator.removed()) others |= tuples_with.line(word)[removed];
      for_each_bit(others, word, [&](int second) { join_up(first, second); });
      work += 5 * std::ssize(propagator.removed()) + 3 * Work{std::popcount(others)};
    }
    propagator.undo(domains);
    if (std::ranges::any_of(tuples[first],
                            [&](Symbol symbol) { return network.is_constrained(network.column_of(symbol)); }))
      constrained.push_back(first);
  }
  // Propagation from one tuple misses what takes both. Ask the oracle, about the rarest tuples first.
  const Work before = oracle.work();
  Work asking = 0;
  Tuple both;
  for (std::size_t later = 0;
       later < constrained.size() &&
       asking + oracle.work() - before < std::max(amount, tuning::kLeastWorkOnExclusions) && !stop.due();
       ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      const int first = constrained[earlier];
      const int second = constrained[later];
      if (test_bit(excludes[first].data(), second)) continue;
      both = tuples[first];
      both.insert(both.end(), tuples[second].begin(), tuples[second].end());
      asking += 200;
      if (!rows.covers(both) && !oracle.allows(both)) join_up(first, second);
    }
  }
  work += asking + oracle.work() - before;
  return excludes;
}

/// Tabu search: add a vertex if one fits, else swap one in, and now and then force one in.
class CliqueSearch {
 public:
  explicit CliqueSearch(const std::vector<Bits>& edges)
      : edges_(edges), all_(first_bits(count_of(edges))), misfits_(edges.size()), barred_until_(edges.size()) {}

  std::vector<int> run(int start_size, int enough, int steps) {
    for (int vertex = 0; vertex < start_size; ++vertex) force(vertex);
    std::vector<int> best = members_;
    for (step_ = 1; step_ <= steps && count_of(best) < enough; ++step_) {
      const int vertex = random_.one_in(tuning::kStepsPerKick) ? -1 : choose();
      force(vertex >= 0 ? vertex : random_.below(count_of(edges_)));
      if (members_.size() > best.size()) best = members_;
    }
    return best;
  }

 private:
  /// A vertex is no neighbour of itself, so a member counts one misfit; it is barred for as long as it is in.
  void count(int vertex, int change) {
    for (int word = 0; word < count_of(all_); ++word) {
      for_each_bit(all_[word] & ~edges_[vertex][word], word, [&](int other) { misfits_[other] += change; });
    }
  }

  void force(int vertex) {
    std::erase_if(members_, [&](int member) {
      if (test_bit(edges_[vertex].data(), member)) return false;
      count(member, -1);
      barred_until_[member] = step_ + tuning::kCliqueTabu + random_.below(2 * tuning::kCliqueTabu);
      return true;
    });
    members_.push_back(vertex);
    count(vertex, 1);
    barred_until_[vertex] = std::numeric_limits<int>::max();
  }

  int choose() {
    options_.clear();
    int fewest = 1;
    for (int vertex = 0; vertex < count_of(edges_); ++vertex) {
      if (misfits_[vertex] > fewest || barred_until_[vertex] > step_) continue;
      if (std::exchange(fewest, misfits_[vertex]) > misfits_[vertex]) options_.clear();
      options_.push_back(vertex);
    }
    return options_.empty() ? -1 : random_.pick(options_);
  }

  const std::vector<Bits>& edges_;
  Bits all_;
  std::vector<int> misfits_;  // members that the vertex has no edge to
  std::vector<int> barred_until_;
  std::vector<int> members_;
  std::vector<int> options_;
  Random random_{1};
  int step_ = 0;
};

/// A set of mutually exclusive tuples at least as large as `start`. It is sought among the tuples that a complete
/// suite covers least often, since a set as large as the suite has none that is covered twice.
std::vector<Tuple> grow_clique(const Instance& instance, const std::vector<Family>& families, const Suite& suite,
                               const std::vector<Tuple>& start, Work& work, Work amount, const Stop& stop) {
  if (count_of(start) > 2 * tuning::kCliqueCandidates) return start;
  const RowIndex rows = index_rows(instance, suite);
  std::vector<Tuple> tuples = start;
  std::ranges::move(rare_tuples(instance, families, rows, work, stop), std::back_inserter(tuples));
  std::vector<Bits> edges = find_exclusions(instance, tuples, rows, work, amount, stop);
  for (int first = 0; first < count_of(start); ++first) {
    for (int second = 0; second < count_of(start); ++second) {
      if (first != second) set_bit(edges[first].data(), second);
    }
  }
  const int steps = std::min(tuning::kMostCliqueSteps, tuning::kCliqueStepsPerCandidate * count_of(tuples));
  work += Work{steps} * count_of(tuples) * 4;
  std::vector<Tuple> clique;
  for (const int vertex : CliqueSearch(edges).run(count_of(start), count_of(suite), steps))
    clique.push_back(tuples[vertex]);
  return clique;
}

class CliqueGrowth : public StrategyOnInstance {
 public:
  using StrategyOnInstance::StrategyOnInstance;

  Findings advance(const Snapshot& best, Work budget, const Stop& stop) override {
    Findings findings{.resume = Findings::Resume::after_news};
    if (best.suite == tried_) return findings;
    const Work least = std::max(last_work_, as_work(tuning::kWorkPerTupleOfBounds * problem_.tuples));
    if (budget < least) return Findings::wait_for(least);
    tried_ = best.suite;
    findings.clique = std::make_shared<const std::vector<Tuple>>(
        grow_clique(instance_, problem_.families, best.suite->rows, *best.clique, findings.spent, budget, stop));
    last_work_ = findings.spent;
    const int tuples = count_of(*findings.clique);
    const int tests = lower_bound_from(instance_, *findings.clique);
    findings.bound = {
        tests, counted(tuples, "tuple") + (tests > tuples ? " and the required rows" : "") + " exclude one another"};
    return findings;
  }

 private:
  SharedSuite tried_;
  Work last_work_ = 0;
};

}  // namespace

StrategyEntry clique_strategy() {
  return {"clique", StrategyEntry::Aim::bound, weight_of_bound, make_strategy<CliqueGrowth>};
}

}  // namespace covsat::solvers
