// Between the types that front ends see and the inner ones. Only api/ can include it.
#pragma once

#include "api/internal/basics.hpp"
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

}  // namespace api
}  // namespace covsat
