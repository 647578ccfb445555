// Certificates as JSON, with parameters and values by name.
#include <map>
#include <nlohmann/json.hpp>

#include "base/streams/checksum.hpp"
#include "base/text/text.hpp"
#include "check/certificate/certificate.hpp"
#include "check/suite/rule_formula.hpp"

namespace covsat::internal {
namespace {

using CertificateJson = nlohmann::ordered_json;

constexpr std::string_view kCertificateFormat = "covsat-certificate";
constexpr int kCertificateVersion = 1;
const Choices<BoundPart::Kind> kPartKinds{{"block", BoundPart::Kind::block},
                                          {"clique", BoundPart::Kind::clique},
                                          {"refutation", BoundPart::Kind::refutation},
                                          {"theorem", BoundPart::Kind::theorem}};

CertificateJson combination_to_json(const Model& model, const Combination& cells) {
  CertificateJson json = CertificateJson::object();
  for (const auto& [parameter, value] : cells) json[model.parameters[parameter].name] = model.shown(parameter, value);
  return json;
}

CertificateJson combinations_to_json(const Model& model, const std::vector<Combination>& tuples) {
  CertificateJson json = CertificateJson::array();
  for (const Combination& tuple : tuples) json.push_back(combination_to_json(model, tuple));
  return json;
}

CertificateJson names_to_json(const Model& model, const std::vector<int>& parameters) {
  CertificateJson json = CertificateJson::array();
  for (const int parameter : parameters) json.push_back(model.parameters[parameter].name);
  return json;
}

CertificateJson part_to_json(const Model& model, const BoundPart& part) {
  using enum BoundPart::Kind;
  CertificateJson json{{"kind", kPartKinds.name(part.kind)}, {"tests", part.tests}};
  if (!part.given.empty()) json["given"] = combination_to_json(model, part.given);
  if (part.is_positive) json["positive"] = true;
  if (!part.for_each.empty()) json["for_each"] = names_to_json(model, part.for_each);
  if (part.counts_required_rows) json["required_rows"] = true;
  if (part.kind == block) json["parameters"] = names_to_json(model, part.block);
  if (part.kind == clique || part.kind == refutation) json["clique"] = combinations_to_json(model, part.clique);
  if (part.kind == refutation)
    json.update({{"core", combinations_to_json(model, part.selection)}, {"proof", part.proof}});
  if (part.kind == theorem) json["theorem"] = kTheorems.name(part.theorem);
  for (const auto& [parameter, values] : part.columns) {
    CertificateJson& shown = json["columns"][model.parameters[parameter].name];
    for (const int value : values) shown.push_back(model.shown(parameter, value));
  }
  return json;
}

class CertificateReader {
 public:
  explicit CertificateReader(const Model& model) : value_of_(model.size()) {
    for (int parameter = 0; parameter < model.size(); ++parameter) {
      parameter_of_[model.parameters[parameter].name] = parameter;
      for (int value = 0; value < model.parameters[parameter].size(); ++value)
        value_of_[parameter][model.shown(parameter, value)] = value;
    }
  }

  static int count(const CertificateJson& json) {
    if (!json.is_number_unsigned() || json > std::numeric_limits<int>::max())
      throw FalseCertificate("one of its counts is no whole number, or is too large");
    return json;
  }

  [[nodiscard]] BoundPart part(const CertificateJson& json) const {
    BoundPart part{.kind = kPartKinds.parse(json.at("kind").get<std::string>()),
                   .tests = count(json.at("tests")),
                   .given = combination(member(json, "given")),
                   .is_positive = json.value("positive", false),
                   .counts_required_rows = json.value("required_rows", false),
                   .proof = json.value("proof", "")};
    for (const auto& name : member(json, "for_each")) part.for_each.push_back(find(parameter_of_, name));
    for (const auto& name : member(json, "parameters")) part.block.push_back(find(parameter_of_, name));
    for (const auto& tuple : member(json, "clique")) part.clique.push_back(combination(tuple));
    for (const auto& tuple : member(json, "core")) part.selection.push_back(combination(tuple));
    if (part.kind == BoundPart::Kind::theorem) part.theorem = kTheorems.parse(json.at("theorem").get<std::string>());
    for (const auto& entry : member(json, "columns").items()) {
      ColumnValues& column = part.columns.emplace_back(ColumnValues{find(parameter_of_, entry.key()), {}});
      for (const auto& value : entry.value()) column.values.push_back(find(value_of_[column.parameter], value));
    }
    return part;
  }

 private:
  using Numbers = std::map<std::string, int>;

  static const CertificateJson& member(const CertificateJson& json, const char* key) {
    static const CertificateJson kNothing;
    return json.contains(key) ? json.at(key) : kNothing;
  }

  static int find(const Numbers& numbers, const std::string& name) {
    const auto found = numbers.find(name);
    if (found == numbers.end()) throw FalseCertificate("it names " + quote(name) + ", which the model does not have");
    return found->second;
  }

  [[nodiscard]] Combination combination(const CertificateJson& json) const {
    Combination cells;
    for (const auto& entry : json.items()) {
      const int parameter = find(parameter_of_, entry.key());
      cells.push_back({parameter, find(value_of_[parameter], entry.value())});
    }
    return cells;
  }

  Numbers parameter_of_;
  std::vector<Numbers> value_of_;
};

Certificate certificate_from(const Model& model, const CertificateJson& json) {
  if (json.at("format").get<std::string>() != kCertificateFormat) throw FalseCertificate("it is no certificate");
  if (const int version = CertificateReader::count(json.at("version")); version != kCertificateVersion)
    throw FalseCertificate(fmt::format("it has version {}, which this release of covsat does not know", version));
  Certificate certificate{.fingerprint = json.at("model"),
                          .strength = CertificateReader::count(json.at("strength")),
                          .lower_bound = CertificateReader::count(json.at("lower_bound")),
                          .lemmas = json.value("lemmas", "")};
  if (certificate.fingerprint != fingerprint_of(model))
    throw FalseCertificate("it is for another model: the parameters, the rules or the required rows differ");
  const CertificateReader reader(model);
  for (const auto& part : json.at("parts")) certificate.parts.push_back(reader.part(part));
  return certificate;
}

}  // namespace

std::string fingerprint_of(const Model& model) {
  Checksum sum;
  const auto add_numbers = [&](char kind, const std::vector<int>& numbers) {
    sum.add(fmt::format("{} {}\n", kind, fmt::join(numbers, " ")));
  };
  const auto add_text = [&](const std::string& text) { sum.add(fmt::format("{}:{}", text.size(), text)); };
  for (const Parameter& parameter : model.parameters) {
    add_numbers('p', {parameter.role == Role::input ? 1 : 0, parameter.strength.value_or(0)});
    add_text(parameter.name);
    for (const Value& value : parameter.values)
      add_text((value.is_blank ? "0" : value.negative ? "-" : "+") + value.text);
  }
  const RuleFormula formula(model);
  for (const std::vector<int>& clause : formula.clauses()) add_numbers('c', clause);
  for (const Group& group : model.groups) {
    add_numbers('g', group.parameters);
    add_numbers('t', {group.strength.value_or(0)});
  }
  for (const RequiredRow& row : model.required_rows) add_numbers('r', row.cells);
  return sum.finish();
}

std::string write_certificate(const Model& model, const Certificate& certificate) {
  CertificateJson json{{"format", kCertificateFormat},           {"version", kCertificateVersion},
                       {"model", certificate.fingerprint},       {"strength", certificate.strength},
                       {"lower_bound", certificate.lower_bound}, {"parts", CertificateJson::array()}};
  for (const BoundPart& part : certificate.parts) json["parts"].push_back(part_to_json(model, part));
  if (!certificate.lemmas.empty()) json["lemmas"] = certificate.lemmas;
  return json.dump(1) + '\n';
}

Certificate read_certificate(const Model& model, std::string_view text) {
  constexpr int kDeepest = 8;  // copying a deeper value could overflow the stack
  try {
    if (json_depth(text) > kDeepest) throw FalseCertificate("it is no certificate");
    return certificate_from(model, CertificateJson::parse(text));
  } catch (const CertificateJson::exception& error) {
    const std::string_view message = error.what();
    throw FalseCertificate("it is damaged, or no certificate:" + shorten(message.substr(message.find(']') + 1), 160));
  } catch (const Error& error) {
    throw FalseCertificate(error.what());
  }
}

}  // namespace covsat::internal
