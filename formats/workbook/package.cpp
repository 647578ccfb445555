#include "formats/workbook/package.hpp"

#include "base/limits.hpp"
#include "base/text/text.hpp"

namespace covsat::internal {
namespace {

constexpr const char* kContentTypes = "[Content_Types].xml";
constexpr unsigned kKeepingAll = pugi::parse_full | pugi::parse_ws_pcdata_single;

/// With its slash.
std::string folder_of(const std::string& part) { return part.substr(0, part.rfind('/') + 1); }

std::string links_part_of(const std::string& part) {
  return folder_of(part) + "_rels/" + part.substr(folder_of(part).size()) + ".rels";
}

std::string resolved_part(const std::string& owner, const std::string& target) {
  const std::string path = target.starts_with('/') ? target : folder_of(owner) + target;
  std::vector<std::string> steps;
  for (const std::string_view step : split(path, "/")) {
    if (step == ".." && !steps.empty()) steps.pop_back();
    if (step != ".." && step != "." && !step.empty()) steps.emplace_back(step);
  }
  return join(steps, "/");
}

struct XmlText : pugi::xml_writer {
  std::string text;
  void write(const void* data, std::size_t size) override { text.append(static_cast<const char*>(data), size); }
};

}  // namespace

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

XmlNode child_named(XmlNode parent, std::string_view name) {
  return parent.find_child([&](XmlNode child) { return local_name(child.name()) == name; });
}

std::vector<XmlNode> children_named(XmlNode parent, std::string_view name) {
  std::vector<XmlNode> found;
  for (const XmlNode child : parent.children()) {
    if (local_name(child.name()) == name) found.push_back(child);
  }
  return found;
}

std::vector<XmlNode> descendants_named(XmlNode parent, std::string_view name) {
  std::vector<XmlNode> found;
  parent.find_node([&](XmlNode node) {
    if (local_name(node.name()) == name) found.push_back(node);
    return false;
  });
  return found;
}

XmlNode add_child(XmlNode parent, const std::string& name, XmlNode before) {
  const std::string_view own = parent.name();
  const std::string full = std::string(own.substr(0, own.find(':') + 1)) + name;
  return before.empty() ? parent.append_child(full.c_str()) : parent.insert_child_before(full.c_str(), before);
}

pugi::xml_attribute attribute_of(XmlNode node, const char* name) {
  const pugi::xml_attribute found = node.attribute(name);
  return found.empty() ? node.append_attribute(name) : found;
}

WorkbookPackage::WorkbookPackage(const std::string& name, std::string_view bytes)
    : name_(name), archive_(Position::in(name), bytes) {
  // Sheets pack about twenty to one, and zip itself up to a thousand.
  constexpr std::uint64_t kMostGrowth = 100;
  constexpr std::uint64_t kAlwaysAllowed = 16 << 20;
  most_bytes_ = std::clamp<std::uint64_t>(kMostGrowth * bytes.size(), kAlwaysAllowed, limits::kInputBytes);
  for (std::size_t entry = 0; entry < parts().size(); ++entry) entry_of_.emplace(fold_case(parts()[entry]), entry);
}

XmlNode WorkbookPackage::try_to_read(const std::string& part) {
  if (const auto known = parsed_.find(part); known != parsed_.end()) return known->second.tree.document_element();
  const auto entry = entry_of_.find(fold_case(part));
  if (entry == entry_of_.end()) return {};
  const std::uint64_t size = archive_.unpacked_size(entry->second);
  if (size > most_bytes_ - unpacked_bytes_) {
    throw Error(Fault::limit, Position::in(name_),
                fmt::format("this workbook unpacks to more than {}, the limit for one of its size; save it as CSV",
                            describe_bytes(static_cast<double>(most_bytes_))));
  }
  unpacked_bytes_ += size;
  std::string text = archive_.read(entry->second);
  Parsed& parsed = parsed_[part];
  parsed.text = std::move(text);
  if (!parsed.tree.load_buffer_inplace(parsed.text.data(), parsed.text.size(), kKeepingAll)) parsed.tree.reset();
  return parsed.tree.document_element();
}

XmlNode WorkbookPackage::read(const std::string& part) {
  const XmlNode root = try_to_read(part);
  if (!root.empty()) return root;
  refuse(parsed_.contains(part) ? quote(part) + " is damaged"
                                : "it has no " + quote(part) + "; save it as xlsx or CSV");
}

XmlNode WorkbookPackage::change(const std::string& part) {
  mark_changed(part);
  return read(part);
}

std::vector<WorkbookPackage::Link> WorkbookPackage::links(const std::string& part) {
  std::vector<Link> all;
  for (const XmlNode link : children_named(try_to_read(links_part_of(part)), "Relationship")) {
    if (std::string_view(link.attribute("TargetMode").value()) == "External") continue;
    const std::string type = link.attribute("Type").value();
    all.push_back({link.attribute("Id").value(), type.substr(type.rfind('/') + 1),
                   resolved_part(part, link.attribute("Target").value())});
  }
  return all;
}

void WorkbookPackage::forget_parts() {
  parsed_.clear();
  changed_.clear();
  removed_.clear();
  unpacked_bytes_ = 0;
}

std::string WorkbookPackage::add(const std::string& owner, const std::string& part, const std::string& xml,
                                 const std::string& type) {
  parsed_[part].tree.load_string(xml.c_str(), kKeepingAll);
  mark_changed(part);
  XmlNode content = add_child(change(kContentTypes), "Override");
  content.append_attribute("PartName") = ("/" + part).c_str();
  content.append_attribute("ContentType") =
      fmt::format("application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml", type).c_str();

  const XmlNode all = change(links_part_of(owner));
  std::string id;
  for (int number = 1; id.empty() || !all.find_child_by_attribute("Id", id.c_str()).empty(); ++number)
    id = fmt::format("rId{}", number);
  // The strict form of xlsx has other addresses, so this one is taken from a link of the same type.
  const XmlNode like = all.find_child(
      [&](XmlNode link) { return std::string_view(link.attribute("Type").value()).ends_with("/" + type); });
  XmlNode link = add_child(all, "Relationship");
  link.append_attribute("Id") = id.c_str();
  link.append_copy(like.attribute("Type"));
  link.append_attribute("Target") = part.substr(folder_of(owner).size()).c_str();
  return id;
}

void WorkbookPackage::remove(const std::string& owner, const Link& link) {
  XmlNode all = change(links_part_of(owner));
  all.remove_child(all.find_child_by_attribute("Id", link.id.c_str()));
  XmlNode types = change(kContentTypes);
  types.remove_child(types.find_child_by_attribute("PartName", ("/" + link.part).c_str()));
  removed_.insert(link.part);
}

std::string WorkbookPackage::bytes() {
  const auto stored_name = [&](const std::string& part) {
    const auto entry = entry_of_.find(fold_case(part));
    return entry == entry_of_.end() ? part : parts()[entry->second];
  };
  ZipArchive::Changes changes;
  for (const std::string& part : changed_) {
    pugi::xml_document& tree = parsed_.at(part).tree;
    if (tree.first_child().type() == pugi::node_declaration)
      tree.first_child().attribute("encoding").set_value("UTF-8");
    XmlText xml;
    tree.save(xml, "", pugi::format_raw | pugi::format_no_declaration, pugi::encoding_utf8);
    changes[stored_name(part)] = std::move(xml.text);
  }
  for (const std::string& part : removed_) changes[stored_name(part)] = std::nullopt;
  return archive_.with(std::move(changes));
}

}  // namespace covsat::internal
