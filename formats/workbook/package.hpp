// A workbook as its parts: files of XML in an archive, which link to one another.
#pragma once

#include <pugixml.hpp>
#include <set>

#include "formats/workbook/archive.hpp"

namespace covsat::internal {

using XmlNode = pugi::xml_node;

// Some programs put a prefix before every name. These pass over it, and give a new element that of its parent.
std::string_view local_name(std::string_view name);
XmlNode child_named(XmlNode parent, std::string_view name);
std::vector<XmlNode> children_named(XmlNode parent, std::string_view name);
std::vector<XmlNode> descendants_named(XmlNode parent, std::string_view name);
/// At the end if `before` is null.
XmlNode add_child(XmlNode parent, const std::string& name, XmlNode before = {});
/// Adds it if need be.
pugi::xml_attribute attribute_of(XmlNode node, const char* name);

class WorkbookPackage {
 public:
  struct Link {
    std::string id;
    std::string type;  // the last word of its address, such as "worksheet"
    std::string part;
  };

  /// The bytes must outlive it.
  WorkbookPackage(const std::string& name, std::string_view bytes);

  [[nodiscard]] const std::vector<std::string>& parts() const { return archive_.names(); }
  /// The root element. Throws if the part is missing or damaged, or takes the workbook past its limit.
  XmlNode read(const std::string& part);
  /// Null if it is missing or no XML.
  XmlNode try_to_read(const std::string& part);
  /// To the parts within the archive; from the package itself for "".
  std::vector<Link> links(const std::string& part);
  /// Frees what has been read, with all changes.
  void forget_parts();

  /// A part that has been read is written again only after this.
  void mark_changed(const std::string& part) { changed_.insert(part); }
  /// Gives the ID of the new link from `owner`, whose folder must hold the part.
  std::string add(const std::string& owner, const std::string& part, const std::string& xml, const std::string& type);
  void remove(const std::string& owner, const Link& link);
  /// With the changes.
  std::string bytes();

  [[noreturn]] void refuse(const std::string& cause) const { archive_.refuse(cause); }

 private:
  struct Parsed {
    std::string text;  // which the tree points into
    pugi::xml_document tree;
  };

  XmlNode change(const std::string& part);

  std::string name_;
  ZipArchive archive_;
  std::map<std::string, std::size_t> entry_of_;  // in lower case, since links may differ from names in case
  std::map<std::string, Parsed> parsed_;
  std::set<std::string> changed_;
  std::set<std::string> removed_;
  std::uint64_t most_bytes_;
  std::uint64_t unpacked_bytes_ = 0;
};

}  // namespace covsat::internal
