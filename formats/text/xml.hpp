// A user's XML file, with the place of each node.
#pragma once

#include <pugixml.hpp>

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

 private:
  const Source& source_;
  pugi::xml_document document_;
};

inline bool is_named(pugi::xml_node node, std::string_view name) { return node.name() == name; }

}  // namespace covsat::internal
