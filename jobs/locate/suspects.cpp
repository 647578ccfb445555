#include "jobs/locate/suspects.hpp"

#include "base/text/text.hpp"
#include "jobs/locate/large_suspects.hpp"
#include "jobs/locate/locate.hpp"

namespace covsat::internal {
namespace {

/// Lists the suspects up to the strength.
class SuspectLister {
 public:
  SuspectLister(const Instance& instance, const Evidence& evidence) : instance_(instance), evidence_(evidence) {}

  std::vector<Suspect> list() {
    for (int failure = 0; failure < count_of(evidence_.failing); ++failure) {
      cells_.clear();
      std::ranges::set_intersection(instance_.network().symbols_of(evidence_.failing[failure].inputs),
                                    evidence_.telling, std::back_inserter(cells_));
      extend(0, failure);
    }
    return std::move(suspects_);
  }

 private:
  /// It comes into question again should the shorter one be cleared.
  [[nodiscard]] bool has_better_part(const Bits& failures) const {
    for (std::size_t left_out = 0; left_out < values_.size() && values_.size() > 1; ++left_out) {
      Tuple part = values_;
      part.erase(part.begin() + static_cast<std::ptrdiff_t>(left_out));
      if (!evidence_.clears(part) && evidence_.failures_with(part) != failures) return true;
    }
    return false;
  }

  /// Adds those that are in no earlier failure.
  void extend(std::size_t first, int failure) {
    constexpr std::size_t kMostSuspects = 500'000;
    for (std::size_t place = first; place < cells_.size(); ++place) {
      values_.push_back(cells_[place]);
      if (!evidence_.clears(values_) && evidence_.failing_index.first_holder(values_) == failure) {
        if (Bits failures = evidence_.failures_with(values_); !has_better_part(failures))
          suspects_.push_back({values_, std::move(failures)});
      }
      if (suspects_.size() > kMostSuspects) {
        throw Error(Fault::limit, "over " + counted(kMostSuspects, "combination") +
                                      " are in no passing test; run a complete suite of this strength first");
      }
      if (count_of(values_) < instance_.strength()) extend(place + 1, failure);
      values_.pop_back();
    }
  }

  const Instance& instance_;
  const Evidence& evidence_;
  std::vector<Suspect> suspects_;
  Tuple cells_;
  Tuple values_;
};

using Choice = std::vector<const Suspect*>;

int count_common(const Bits& first, const Bits& second) {
  int count = 0;
  for (std::size_t word = 0; word < first.size(); ++word) count += std::popcount(first[word] & second[word]);
  return count;
}

Bits left_by(Bits failures, const Choice& chosen, const Suspect* but = nullptr) {
  for (const Suspect* suspect : chosen) {
    for (std::size_t word = 0; suspect != but && word < failures.size(); ++word)
      failures[word] &= ~suspect->failures[word];
  }
  return failures;
}

void rank_suspects(std::vector<Suspect>& suspects) {
  std::ranges::stable_sort(suspects, {}, [](const Suspect& suspect) {
    return std::pair(-count_bits(suspect.failures), suspect.values.size());
  });
}

/// The shortest of those that explain most. Nothing if none explains any.
const Suspect* most_explaining(const std::vector<Suspect>& suspects, const Bits& failures) {
  const Suspect* best = nullptr;
  int most = 0;
  for (const Suspect& suspect : suspects) {
    const int gain = count_common(suspect.failures, failures);
    if (gain > most || (gain == most && best != nullptr && suspect.values.size() < best->values.size()))
      best = &suspect;
    most = std::max(most, gain);
  }
  return best;
}

/// Explains the failures one suspect after another, and adds a larger one wherever it does that much better, or
/// nothing else does. Returns the failures that are left.
Bits add_large_suspects(const Evidence& evidence, int strength, LargeSuspectSearch& search,
                        std::vector<Suspect>& suspects) {
  // With each further value, chance alone offers a combination that is in one or two more failures.
  constexpr int kFailuresForEachValue = 2;
  Bits left = first_bits(count_of(evidence.failing));
  while (count_bits(left) > 0) {
    const Suspect* best = most_explaining(suspects, left);
    Suspect large;
    for (int size = strength + 1; size <= kMostValuesInCause; ++size) {
      const int least = best == nullptr ? 1
                                        : count_common(best->failures, left) +
                                              kFailuresForEachValue * std::max(1, size - count_of(best->values));
      if (const std::optional<Tuple> found = search.best(left, size, least)) {
        large = {*found, evidence.failures_with(*found)};
        best = &large;
      }
    }
    if (best == nullptr) break;
    left = left_by(left, {best});
    if (best == &large) suspects.push_back(std::move(large));
  }
  return left;
}

/// Adds the suspect that explains most of what is left until nothing is. Then drops those that others make needless,
/// and shortens the rest.
Choice explain_from(const Suspect& first, const Bits& all, const std::vector<Suspect>& suspects) {
  Choice chosen{&first};
  while (const Suspect* next = most_explaining(suspects, left_by(all, chosen))) chosen.push_back(next);
  const auto drop_needless = [&] {
    for (const Suspect* suspect : Choice(chosen)) {
      if (count_bits(left_by(all, chosen, suspect)) == 0) std::erase(chosen, suspect);
    }
  };
  drop_needless();
  for (const Suspect*& suspect : chosen) {
    if (const Suspect* shortest = most_explaining(suspects, left_by(all, chosen, suspect))) suspect = shortest;
  }
  drop_needless();
  return chosen;
}

Choice choose_causes(const Bits& explained, const std::vector<Suspect>& suspects) {
  constexpr int kStartsTried = 32;
  const auto length = [](const Choice& choice) {
    std::size_t values = 0;
    for (const Suspect* suspect : choice) values += suspect->values.size();
    return std::pair(choice.size(), values);
  };
  Choice best;
  for (int first = 0; first < std::min(kStartsTried, count_of(suspects)); ++first) {
    Choice chosen = explain_from(suspects[first], explained, suspects);
    if (best.empty() || length(chosen) < length(best)) best = std::move(chosen);
  }
  return best;
}

}  // namespace

Diagnosis diagnose(const Instance& instance, const Evidence& evidence) {
  Diagnosis diagnosis{SuspectLister(instance, evidence).list()};
  std::vector<Suspect>& suspects = diagnosis.suspects;
  LargeSuspectSearch search(evidence);
  rank_suspects(suspects);
  diagnosis.unexplained = add_large_suspects(evidence, instance.strength(), search, suspects);
  rank_suspects(suspects);

  Bits explained = first_bits(count_of(evidence.failing));
  for (const int failure : list_bits(diagnosis.unexplained)) clear_bit(explained.data(), failure);
  const Choice chosen = choose_causes(explained, suspects);
  for (const Suspect* suspect : chosen) diagnosis.causes.push_back({*suspect, left_by(explained, chosen, suspect)});

  std::set<Tuple> large;
  for (const Suspect& suspect : suspects) {
    if (count_of(suspect.values) > instance.strength()) large.insert(suspect.values);
  }
  for (const Cause& cause : diagnosis.causes) {
    const int size = count_of(cause.suspect.values);
    if (size <= instance.strength()) continue;
    for (const Tuple& values : search.common_to(cause.own_failures, size, kMostLargeRivals)) {
      if (count_of(values) > instance.strength() && large.insert(values).second)
        suspects.push_back({values, evidence.failures_with(values)});
    }
  }
  rank_suspects(suspects);
  for (Cause& cause : diagnosis.causes) {
    std::ranges::copy_if(suspects, std::back_inserter(cause.rivals), [&](const Suspect& other) {
      return count_common(other.failures, cause.own_failures) == count_bits(cause.own_failures) &&
             other.values != cause.suspect.values;
    });
  }
  return diagnosis;
}

}  // namespace covsat::internal
