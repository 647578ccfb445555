// Where the tests of a JSON or YAML file stand in its text. The libraries that read these formats do not tell.
#pragma once

#include "formats/tables/text_document.hpp"

namespace covsat::internal {

struct RecordMember {
  std::string name;
  TextSpan whole;  // from the key to the value, or the whole of PICT's {"key": ..., "value": ...}
  TextSpan key;
  TextSpan value;
};

struct TestRecord {
  TextSpan whole;  // in a list with dashes, its whole lines
  std::vector<RecordMember> members;
  bool has_braces = true;  // and commas between its members, which otherwise have a line each
};

struct RecordList {
  std::vector<TestRecord> records;
  bool has_brackets = true;  // and commas between its records, which otherwise start with dashes
  bool is_matrix = false;    // under `include`
  bool has_other_keys = false;
};

/// Each takes text that `read_json_table` or `read_yaml_table` has accepted.
RecordList find_json_records(const Source& source);
/// Without any record if one is an alias or takes keys from another, and so has no text of its own.
RecordList find_yaml_records(const Source& source);

}  // namespace covsat::internal
