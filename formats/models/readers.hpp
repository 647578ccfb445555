// One reader for each format, and the choice among them.
#pragma once

#include "base/text/choices.hpp"
#include "formats/text/source.hpp"
#include "model/model.hpp"

namespace covsat::internal {

enum class Format { pict, acts, acts_xml, ctwedge, casa, dimacs, yaml, uvl, featureide, cit };
inline const Choices<Format> kFormats{
    {"pict", Format::pict},       {"acts", Format::acts}, {"acts-xml", Format::acts_xml},
    {"ctwedge", Format::ctwedge}, {"casa", Format::casa}, {"dimacs", Format::dimacs},
    {"yaml", Format::yaml},       {"uvl", Format::uvl},   {"featureide", Format::featureide},
    {"cit", Format::cit}};

/// What becomes of the tests that an ACTS file holds.
enum class StoredTests { keep, valid, drop };
inline const Choices<StoredTests> kStoredTests{
    {"keep", StoredTests::keep}, {"valid", StoredTests::valid}, {"drop", StoredTests::drop}};

struct PictSyntax {
  std::string value_separator = ",";
  std::string alias_separator = "|";
  std::string negative_mark = "~";
  bool case_sensitive = false;
  bool drops_unknown_rules = false;  // as PICT does; otherwise they are errors
};

struct ReadOptions {
  std::optional<Format> format;  // by default told from the content
  std::string text_encoding;
  Path constraints;               // CASA's second file; `load_model` finds it by name
  bool dimacs_auxiliary = false;  // whether variables marked with $ are left out of the tuples
  bool all_features = false;      // whether abstract features are in tuples
  StoredTests stored_tests = StoredTests::keep;
  bool is_strict = false;  // whether a warning is an error
  PictSyntax pict;
};

Format detect_format(const Source& source);
Model read_model(const Source& source, const ReadOptions& options = {});
Model load_model(const Path& path, const ReadOptions& options = {});

Model read_pict(const Source& source, const PictSyntax& syntax);
Model read_acts(const Source& source, StoredTests stored);
Model read_acts_xml(const Source& source, StoredTests stored);
Model read_cit(const Source& source);
Model read_ctwedge(const Source& source);
Model read_casa(const Source& source, const std::optional<Source>& constraints);
Model read_yaml_model(const Source& source);
Model read_dimacs(const Source& source, bool marks_auxiliary);
Model read_uvl(const Source& source, const ReadOptions& options);
Model read_featureide(const Source& source, bool covers_all);

/// The constraints file that goes with a CASA model, by the names in use.
std::optional<Path> find_casa_constraints(const Path& model);

}  // namespace covsat::internal
