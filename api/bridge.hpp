// What the files of api/ share: the inner side of the types that front ends see. Only api/ can include it.
#pragma once

#include "api/internal/commands.hpp"
#include "formats/tables/table.hpp"
#include "jobs/generate/job.hpp"

namespace covsat {

struct Model::Data {
  internal::Model model;
};

namespace api {

inline Model wrap(internal::Model model) {
  return Model(std::make_shared<const Model::Data>(Model::Data{std::move(model)}));
}

internal::JobControl job_control(const Control& control);
/// Refuses a result that has no suite, and says why.
void require_suite(const internal::JobResult& result, const std::string& solver);
Result publish(const internal::Model& model, const internal::JobResult& result, const std::string& solver);

/// Of what the format will do to these rows.
void warn_of_format(const internal::Model& model, const internal::Suite& rows, internal::TableFormat format);

struct OpenOutputs {
  void commit();

  Outputs asked;
  internal::TableFormat format;
  std::optional<internal::OutputFile> main;  // none for a folder
  std::optional<internal::OutputFile> summary;
  std::optional<internal::OutputFile> certificate;
};

}  // namespace api
}  // namespace covsat
