// What yaml-cpp finds in a text, kept small: an alias is one more use of a node, and no copy.
#pragma once

#include <yaml-cpp/mark.h>

#include <deque>
#include <optional>

#include "formats/text/yaml.hpp"

namespace covsat::internal {

struct YamlNode {
  Yaml::Kind kind;
  YAML::Mark mark;
  std::string scalar = {};
  std::string tag = {};                        // "?" if there is none, and "!" for a scalar in quotes
  bool is_in_brackets = false;                 // of a list or a map
  std::vector<const YamlNode*> children = {};  // items, or keys and values in turn; a node may hold itself
};

struct ParsedYaml {
  std::deque<YamlNode> nodes;  // of the first document, whose root comes first
  std::optional<YAML::Mark> second_document;
};

/// Throws yaml-cpp's exceptions for bad syntax, and an `Error` as soon as the text is past a limit.
ParsedYaml parse_yaml(const Source& source);

/// Refuses a count of nodes or a depth that is past its limit.
void check_yaml_size(const Position& where, int nodes, int depth);

}  // namespace covsat::internal
