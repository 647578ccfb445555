// The IDs that a suite gives its tests, and how they are found in the names of a test framework.
#pragma once

#include <map>

#include "model/model.hpp"

namespace covsat::internal {

/// TC-007-web is "TC-", "007" and "-web".
struct NumberedId {
  std::string_view before;
  std::string_view digits;
  std::string_view after;
  std::int64_t number;
};
std::optional<NumberedId> split_id(std::string_view id);

/// New IDs that go on from the last of some, past all of its pattern. They start at TC-1 if none has a number.
class IdSequence {
 public:
  explicit IdSequence(const std::vector<std::string_view>& ids);
  std::string next();

 private:
  std::string before_ = "TC-";
  std::string after_;
  std::int64_t last_ = 0;
  std::size_t width_ = 1;
};

class TestIds {
 public:
  struct Test {
    std::string id;
    Row cells;
    Position where;
  };

  /// Refuses an ID that another test has.
  void add(Test test);

  [[nodiscard]] bool empty() const { return tests_.empty(); }

  /// The tests whose IDs a name holds. An ID is whole words and numbers, in any case and with anything between them:
  /// TC-1 is in `test_tc_1` and `testTC1`, but not in `TC-10`, `TC-1a` or `TC-1.2`. A bare number is an ID only at the
  /// start of the name, after a word such as "test", or as in `checkout[7]`, `Checkout/7` and `#7`.
  [[nodiscard]] std::vector<const Test*> named_in(std::string_view name) const;
  /// Whether the name has a 0 where a bare number would be an ID, though no test has that ID.
  [[nodiscard]] bool counts_from_zero(std::string_view name) const;

  /// For each row the ID that it has, or else a new one that continues the last pattern.
  [[nodiscard]] std::vector<std::string> ids_for(const Model& model, const Suite& rows) const;

  std::string heading;  // of their column

 private:
  std::vector<Test> tests_;
  std::map<std::vector<std::string>, std::size_t> by_words_;
  std::size_t most_words_ = 0;
  bool has_bare_numbers_ = false;
};

}  // namespace covsat::internal
