// Between the public types and the inner ones. Not installed.
#pragma once

#include "covsat/covsat.hpp"
#include "jobs/generate/job.hpp"

namespace covsat {

struct Model::Data {
  internal::Model model;
};

namespace api {

/// Among the warnings of a verification.
inline constexpr std::string_view kLacksRequiredRow = "the suite lacks a row that the model requires";

inline Model wrap(internal::Model model) {
  return Model(std::make_shared<const Model::Data>(Model::Data{std::move(model)}));
}

/// Refuses a result that has no suite, and says why.
void require_suite(const internal::JobResult& result, const std::string& solver);

/// Runs `call`, and lets only the public error class out.
template <class Call>
auto guarded(Call&& call) {
  static_assert(static_cast<int>(Error::Kind::internal) == static_cast<int>(internal::Fault::internal));
  try {
    return call();
  } catch (const internal::Error& error) {
    throw Error(static_cast<Error::Kind>(error.fault()), error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(Error::Kind::file, error.path1().string() + ": " + error.code().message());
  } catch (const std::bad_alloc&) {
    throw Error(Error::Kind::limit, "out of memory");
  }
}

}  // namespace api
}  // namespace covsat
