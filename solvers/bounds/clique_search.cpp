#include "solvers/bounds/clique_search.hpp"

#include <cassert>

namespace covsat::internal {
namespace {

/// The vertex that is forced in is the best of 1, 2, 4, ... random ones, so that steps of all sizes occur.
constexpr int kDoublingsOfOutsiders = 6;
/// To leave a local optimum, one losing step in so many is kept, unless it ends more than this below the best.
constexpr int kOddsOfSmallerClique = 8;
constexpr int kCliqueSlack = 2;

/// Two vertices without an edge are misfits.
class CliqueSearch {
 public:
  CliqueSearch(const std::vector<Bits>& edges, Random& random, Work& work)
      : edges_(edges),
        random_(random),
        work_(work),
        all_(first_bits(count_of(edges))),
        members_(all_.size()),
        misfit_members_(edges.size()),
        rivals_(edges.size()) {}

  std::vector<int> run(const std::vector<int>& start, int enough, Work amount, const Stop& stop) {
    const Work end = work_ + amount;
    for (const int vertex : start) toggle(vertex);
    fill();
    Bits best = members_;
    int best_size = size_;
    while (work_ < end && best_size < enough && size_ < count_of(edges_) && !stop.due()) {
      const int before = size_;
      changes_.clear();
      force(choose_outsider());
      assert(misfit_members_[changes_.back()] == 1);  // the last to join excludes all other members
      if (size_ < before && (size_ < best_size - kCliqueSlack || !random_.one_in(kOddsOfSmallerClique))) {
        for (const int vertex : std::exchange(changes_, {})) toggle(vertex);
      } else if (size_ >= best_size) {
        best = members_;
        best_size = size_;
      }
    }
    return list_bits(best);
  }

 private:
  template <class Visit>
  void for_each_misfit(int vertex, const Bits& among, Visit visit) {
    int visits = 0;
    for (int word = 0; word < count_of(among); ++word) {
      for_each_bit(among[word] & ~edges_[vertex][word], word, [&](int other) {
        visit(other);
        ++visits;
      });
    }
    work_ += 10 + 2 * (count_of(among) + visits);
  }

  /// A vertex has no edge to itself, so a member counts one misfit.
  void toggle(int vertex) {
    const int change = test_bit(members_.data(), vertex) ? -1 : 1;
    members_[word_of(vertex)] ^= bit_of(vertex);
    size_ += change;
    for_each_misfit(vertex, all_, [&](int other) { misfit_members_[other] += change; });
    changes_.push_back(vertex);
  }

  /// Mostly one that puts out few members, and now and then one that changes much.
  int choose_outsider() {
    int chosen = -1;
    for (int tries = 1 << random_.below(kDoublingsOfOutsiders); tries > 0;) {
      const int vertex = random_.below(count_of(edges_));
      if (test_bit(members_.data(), vertex)) continue;
      if (chosen < 0 || misfit_members_[vertex] < misfit_members_[chosen]) chosen = vertex;
      work_ += 10;
      --tries;
    }
    return chosen;
  }

  void force(int vertex) {
    for_each_misfit(vertex, Bits(members_), [&](int member) { toggle(member); });
    toggle(vertex);
    fill();
  }

  /// Of the vertices that fit, always takes the one that rules out the fewest others.
  void fill() {
    Bits left(all_.size());
    for (int vertex = 0; vertex < count_of(edges_); ++vertex) {
      if (misfit_members_[vertex] == 0) set_bit(left.data(), vertex);
    }
    work_ += count_of(edges_);
    for_each_bit(left, [&](int vertex) {
      rivals_[vertex] = 0;
      for (int word = 0; word < count_of(left); ++word)
        rivals_[vertex] += std::popcount(left[word] & ~edges_[vertex][word]);
      work_ += 3 * std::ssize(left);
    });
    Bits gone(left.size());
    for (int chosen = least_rivalled(left); chosen >= 0; chosen = least_rivalled(left)) {
      toggle(chosen);
      for (int word = 0; word < count_of(left); ++word) left[word] ^= gone[word] = left[word] & ~edges_[chosen][word];
      for_each_bit(gone, [&](int vertex) { for_each_misfit(vertex, left, [&](int other) { --rivals_[other]; }); });
    }
  }

  int least_rivalled(const Bits& among) {
    int chosen = -1;
    int ties = 0;
    for_each_bit(among, [&](int vertex) {
      work_ += 2;
      if (chosen >= 0 && rivals_[vertex] > rivals_[chosen]) return;
      ties = chosen >= 0 && rivals_[vertex] == rivals_[chosen] ? ties + 1 : 1;
      if (random_.one_in(ties)) chosen = vertex;
    });
    return chosen;
  }

  const std::vector<Bits>& edges_;
  Random& random_;
  Work& work_;
  Bits all_;
  Bits members_;
  int size_ = 0;
  std::vector<int> misfit_members_;  // by vertex
  std::vector<int> rivals_;          // by vertex that fits: its misfits among those that do
  std::vector<int> changes_;         // since the last step
};

}  // namespace

std::vector<int> search_clique(const std::vector<Bits>& edges, const std::vector<int>& start, int enough, Work amount,
                               Random& random, Work& work, const Stop& stop) {
  return CliqueSearch(edges, random, work).run(start, enough, amount, stop);
}

}  // namespace covsat::internal
