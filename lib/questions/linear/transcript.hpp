// Writes the steps of a search that sees only some of the certificate's variables and rows.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

#include "foundation/model/restriction.hpp"
#include "foundation/proof/steps.hpp"
#include "questions/linear/task.hpp"

namespace knaphull::detail {

/// What presolve leaves of a task: the variables that are not fixed, and the forms that still bind.
struct Core {
  Restriction restriction;
  Task task;
  /// Where each of the task's forms stands among the certificate's.
  std::vector<std::size_t> form_places;
  /// The certificate's forms include those that presolve added.
  std::size_t whole_forms;
  std::size_t whole_variables;
};

class Transcript {
 public:
  /// For a search that sees everything.
  explicit Transcript(const Rows& rows);
  explicit Transcript(const Core& core);

  void split(std::size_t row, const Integer& threshold);
  void tighten(std::span<const Integer> multipliers);
  void empty(std::span<const Integer> multipliers);
  void form(std::span<const Integer> coefficients);
  void prefer(std::span<const Integer> direction);
  void dominated(std::span<const Integer> direction);
  void fillings(std::span<const Integer> first, std::span<const Integer> second,
                std::span<const Integer> price, std::span<const Integer> ranks);
  /// A sweep that reaches no point of the box.
  void sweep(std::span<const Level> levels);

  /// The effort of checking the steps so far, as Strategy::work() counts it.
  [[nodiscard]] std::size_t work() const { return 20 * lines_ * whole_variables_; }
  [[nodiscard]] std::size_t size() const { return steps_.text.size(); }
  /// The steps since the last call. Their boxes are the leaves.
  Steps take();

 private:
  void write(std::string_view keyword, std::span<const Integer> vector);
  [[nodiscard]] std::size_t place_of(std::size_t form) const;
  [[nodiscard]] Point whole_multipliers(std::span<const Integer> multipliers) const;

  std::size_t variables_;
  std::vector<std::size_t> form_places_;
  std::size_t whole_forms_;
  std::size_t whole_variables_;
  Steps steps_;
  std::size_t lines_ = 0;
};

}  // namespace knaphull::detail
