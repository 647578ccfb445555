// A file in the Universal Variability Language as it is written, before any name is looked up.
#pragma once

#include <map>

#include "formats/rules/syntax_tree.hpp"

namespace covsat::internal {

struct UvlToken {
  enum class Kind { word, quoted_name, number, string, sign, end_of_line };

  Kind kind = Kind::end_of_line;
  std::string text = {};
  std::size_t offset = 0;

  [[nodiscard]] bool is(std::string_view plain) const {
    return (kind == Kind::word || kind == Kind::sign) && text == plain;
  }
};

struct UvlLine {
  int indent = 0;
  std::vector<UvlToken> tokens = {};  // never only the closing `end_of_line`
};

/// Within brackets a line goes on past its end.
std::vector<UvlLine> split_uvl(const Source& source);

struct UvlAttribute {
  enum class Kind { number, string, other };

  Kind kind = Kind::other;
  std::string text = {};
  Position where = {};
};

struct UvlRule {
  std::unique_ptr<Excerpt> excerpt;  // which the tree points into
  SyntaxTree tree;
};

struct UvlFeature;

struct UvlGroup {
  bool is_mandatory = false;  // each child, whatever `least` says
  int least = 0;
  int most = 0;
  Position where;
  std::vector<UvlFeature> children;
};

struct UvlFeature {
  std::string name;  // with dots if it is the root of an imported model
  std::string type;  // Integer, Real or String; empty for Boolean
  Position where;
  bool is_abstract = false;
  int least_copies = 1;  // its cardinality
  int most_copies = 1;
  std::map<std::string, UvlAttribute> attributes = {};  // nested ones with dots
  std::vector<UvlGroup> groups = {};
};

struct UvlImport {
  std::string name;  // a path, with dots
  std::string alias;
  Position where;
};

struct UvlFile {
  std::string name_space;
  std::vector<UvlImport> imports;
  UvlFeature root;
  std::vector<UvlRule> rules;
};

/// The source must outlive the file.
UvlFile parse_uvl(const Source& source);

}  // namespace covsat::internal
