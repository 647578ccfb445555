#include "base/text/text.hpp"
#include "jobs/locate/locate.hpp"

namespace covsat::internal {
namespace {

class SuspectSearch {
 public:
  SuspectSearch(const Instance& instance, const std::vector<TestResult>& results)
      : instance_(instance), passing_(instance.network().symbols()), failing_(passing_) {
    for (const TestResult& result : results)
      (result.has_failed ? failing_ : passing_).add(instance.network().symbols_of(result.cells));
  }

  /// Adds those that are in no earlier failure. A value that every valid test has says nothing.
  void add_suspects_of(const Row& test, int failure, std::vector<Suspect>& suspects) {
    cells_.clear();
    for (const int column : instance_.model().inputs()) {
      const Symbol symbol = instance_.network().symbol(column, test[column]);
      if (instance_.oracle().live_values(column) > 1 && !instance_.network().is_blank(symbol)) cells_.push_back(symbol);
    }
    extend(0, failure, suspects);
  }

 private:
  [[nodiscard]] Bits failures_with(Symbols values) const {
    Bits failures;
    for (int word = 0; word < failing_.words(); ++word) failures.push_back(failing_.holders(word, values));
    return failures;
  }

  /// It comes into question again should the shorter one be cleared.
  [[nodiscard]] bool has_better_part(const Bits& failures) const {
    for (std::size_t left_out = 0; left_out < values_.size() && values_.size() > 1; ++left_out) {
      Tuple part = values_;
      part.erase(part.begin() + static_cast<std::ptrdiff_t>(left_out));
      if (!passing_.covers(part) && failures_with(part) != failures) return true;
    }
    return false;
  }

  void extend(std::size_t first, int failure, std::vector<Suspect>& suspects) {
    constexpr std::size_t kMostSuspects = 500'000;
    for (std::size_t place = first; place < cells_.size(); ++place) {
      values_.push_back(cells_[place]);
      if (!passing_.covers(values_) && failing_.first_holder(values_) == failure) {
        if (Bits failures = failures_with(values_); !has_better_part(failures))
          suspects.push_back({values_, std::move(failures)});
      }
      if (suspects.size() > kMostSuspects) {
        throw Error(Fault::limit, "over " + counted(kMostSuspects, "combination") +
                                      " are in no passing test; run a complete suite of this strength first");
      }
      if (count_of(values_) < instance_.strength()) extend(place + 1, failure, suspects);
      values_.pop_back();
    }
  }

  const Instance& instance_;
  RowIndex passing_;
  RowIndex failing_;
  Tuple cells_;
  Tuple values_;
};

int count_common(const Bits& first, const Bits& second) {
  int count = 0;
  for (std::size_t word = 0; word < first.size(); ++word) count += std::popcount(first[word] & second[word]);
  return count;
}

Bits left_by(Bits failures, const std::vector<Suspect>& suspects, const std::vector<int>& chosen, int but = -1) {
  for (const int suspect : chosen) {
    for (std::size_t word = 0; suspect != but && word < failures.size(); ++word)
      failures[word] &= ~suspects[suspect].failures[word];
  }
  return failures;
}

/// Adds the suspect that explains most of what is left until nothing is, and then drops those that others make
/// needless.
std::vector<int> explain_from(int first, const Bits& all, const std::vector<Suspect>& suspects) {
  std::vector<int> chosen{first};
  for (Bits left = left_by(all, suspects, chosen); count_bits(left) > 0; left = left_by(all, suspects, chosen)) {
    const auto gain = [&](const Suspect& suspect) { return count_common(suspect.failures, left); };
    chosen.push_back(static_cast<int>(std::ranges::max_element(suspects, {}, gain) - suspects.begin()));
  }
  for (const int suspect : std::vector(chosen)) {
    if (count_bits(left_by(all, suspects, chosen, suspect)) == 0) std::erase(chosen, suspect);
  }
  return chosen;
}

std::vector<Cause> choose_causes(const Bits& explained, const std::vector<Suspect>& suspects) {
  constexpr int kStartsTried = 32;
  std::vector<int> best;
  for (int first = 0; first < std::min(kStartsTried, count_of(suspects)); ++first) {
    std::vector<int> chosen = explain_from(first, explained, suspects);
    if (best.empty() || chosen.size() < best.size()) best = std::move(chosen);
  }
  std::vector<Cause> causes;
  for (const int chosen : best) {
    Cause& cause = causes.emplace_back(Cause{chosen, {}});
    const Bits its_own = left_by(explained, suspects, best, chosen);
    for (int other = 0; other < count_of(suspects); ++other) {
      if (other != chosen && count_common(suspects[other].failures, its_own) == count_bits(its_own))
        cause.rivals.push_back(other);
    }
  }
  return causes;
}

}  // namespace

Diagnosis diagnose(const Instance& instance, const std::vector<TestResult>& results) {
  Diagnosis diagnosis;
  SuspectSearch search(instance, results);
  for (int test = 0; test < count_of(results); ++test) {
    if (!results[test].has_failed) continue;
    search.add_suspects_of(results[test].cells, count_of(diagnosis.failures), diagnosis.suspects);
    diagnosis.failures.push_back(test);
  }
  std::ranges::stable_sort(diagnosis.suspects, {}, [](const Suspect& suspect) {
    return std::pair(-count_bits(suspect.failures), suspect.values.size());
  });
  Bits explained(words_for(count_of(diagnosis.failures)));
  for (const Suspect& suspect : diagnosis.suspects) {
    for (std::size_t word = 0; word < explained.size(); ++word) explained[word] |= suspect.failures[word];
  }
  for (int failure = 0; failure < count_of(diagnosis.failures); ++failure) {
    if (!test_bit(explained.data(), failure)) diagnosis.unexplained.push_back(diagnosis.failures[failure]);
  }
  diagnosis.causes = choose_causes(explained, diagnosis.suspects);
  return diagnosis;
}

}  // namespace covsat::internal
