#include "model/tuples/features.hpp"

namespace covsat::internal {
namespace {

using FeatureSet = std::vector<const Feature*>;

/// Splits each set by what the row selects, and drops features that are left alone.
void split_by(const Row& row, std::vector<FeatureSet>& sets) {
  for (const FeatureSet& set : std::exchange(sets, {})) {
    std::array<FeatureSet, 2> halves;
    for (const Feature* feature : set) halves[row[feature->parameter]].push_back(feature);
    for (FeatureSet& half : halves) {
      if (half.size() > 1) sets.push_back(std::move(half));
    }
  }
}

}  // namespace

FeatureFacts analyse_features(const Instance& instance, const Stop& stop) {
  Oracle& oracle = instance.oracle();
  const auto symbol = [&](const Feature* feature, int value) {
    return instance.network().symbol(feature->parameter, value);
  };
  FeatureFacts facts;
  std::vector<FeatureSet> sets(1);
  for (const Feature& feature : instance.model().features) {
    if (oracle.live_values(feature.parameter) == 2) {
      sets[0].push_back(&feature);
    } else {
      (oracle.is_live(symbol(&feature, 1)) ? facts.core : facts.dead).push_back(feature.name);
    }
  }
  Random random(1);
  Row row = oracle.random_row(random);
  std::vector<FeatureSet> settled;
  for (split_by(row, sets); !sets.empty();) {
    stop.throw_if_cancelled();
    const FeatureSet& set = sets.back();
    std::optional<Row> parting;
    for (std::size_t tried = 2; tried < 2 * set.size() && !parting; ++tried) {
      const int value = static_cast<int>(tried % 2);
      parting = oracle.witness(std::array{symbol(set[0], value), symbol(set[tried / 2], 1 - value)}, row);
    }
    if (parting) {
      split_by(row = std::move(*parting), sets);
    } else {
      settled.push_back(set);
      sets.pop_back();
    }
  }
  std::ranges::sort(settled, {}, [](const FeatureSet& set) { return set[0]->parameter; });
  for (const FeatureSet& set : settled) {
    std::vector<std::string>& names = facts.equivalent.emplace_back();
    for (const Feature* feature : set) names.push_back(feature->name);
  }
  return facts;
}

}  // namespace covsat::internal
