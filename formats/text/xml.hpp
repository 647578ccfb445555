// A user's XML file, with the place of each node.
#pragma once

#include <pugixml.hpp>

#include "base/text/text.hpp"
#include "formats/text/source.hpp"

namespace covsat::internal {

class XmlFile {
 public:
  XmlFile(const Source& source, Fault fault) : source_(source) {
    const auto parsed =
        document_.load_buffer(source.text().data(), source.text().size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw Error(fault, source.position(static_cast<std::size_t>(parsed.offset)),
                  std::string("bad XML: ") + parsed.description());
    }
  }

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] Position position(pugi::xml_node node) const {
    return source_.position(static_cast<std::size_t>(std::max<std::ptrdiff_t>(node.offset_debug(), 0)));
  }

  /// The `item` elements of every `section` under a node. Any other element there is refused, and not passed over.
  [[nodiscard]] std::vector<pugi::xml_node> items(pugi::xml_node node, const char* section,
                                                  std::string_view item) const {
    std::vector<pugi::xml_node> found;
    for (const pugi::xml_node list : node.children(section)) {
      for (const pugi::xml_node child : list.children()) {
        if (child.type() != pugi::node_element || child.name() != item)
          throw Error(Fault::model, position(child), fmt::format("expected <{}> in <{}>", item, section));
        found.push_back(child);
      }
    }
    return found;
  }

  /// Refuses a child that is one of `sections` misspelt, or one of `members`, which belong in them.
  void refuse_strays(pugi::xml_node node, const std::vector<std::string>& sections,
                     const std::vector<std::string>& members) const {
    for (const pugi::xml_node child : node.children()) {
      const std::string hint = suggestion(child.name(), sections);
      if (std::ranges::count(sections, child.name()) == 0 &&
          (!hint.empty() || std::ranges::count(members, child.name()) > 0))
        throw Error(Fault::model, position(child), fmt::format("<{}> has no meaning here{}", child.name(), hint));
    }
  }

 private:
  const Source& source_;
  pugi::xml_document document_;
};

inline bool is_named(pugi::xml_node node, std::string_view name) { return node.name() == name; }

}  // namespace covsat::internal
