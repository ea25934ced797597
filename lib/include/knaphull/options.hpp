// How a computation runs, and what it reports about itself.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <iosfwd>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "knaphull/best_so_far.hpp"
#include "knaphull/rational.hpp"

namespace knaphull {

/// How the boxes are chosen. The paper's two methods take plain knapsacks only.
enum class Method { adaptive, brimkov, hayes_larman };

/// `filtered` lets floating point propose what integers then confirm; `exact` uses none.
enum class Arithmetic { filtered, exact };

/// `done` of the `total` units of a stage are finished. `total` is 0 when it is not known.
struct Progress {
  std::string_view stage;
  std::size_t done = 0;
  std::size_t total = 0;
};

struct Options {
  /// Receives the certificate as it is made. After an exception its content proves nothing.
  std::ostream* certificate = nullptr;
  /// Whether the independent verifier checks the certificate before the answer is returned.
  bool verify = true;
  Method method = Method::adaptive;
  /// For Method::brimkov: sides grow by `2 + epsilon`. By default a large safe value is found.
  std::optional<Rational> epsilon = std::nullopt;
  Arithmetic arithmetic = Arithmetic::filtered;
  /// 0 uses every core. The answer and the certificate do not depend on it.
  unsigned threads = 0;
  /// A stop request makes the call throw Interrupted.
  std::stop_token stop = {};
  /// Past this wall-clock time the call throws LimitReached.
  std::optional<std::chrono::duration<double>> time_limit = std::nullopt;
  /// Called now and then, from any of the call's threads but never from two at once.
  std::function<void(const Progress&)> progress = nullptr;
  /// A directory in which finished units of work are kept, so that the same call can resume.
  std::string checkpoint = {};
  /// Called on the calling thread when the search for an optimum finds a better point or a better
  /// bound.
  std::function<void(const BestSoFar&)> on_best = nullptr;
};

struct Statistics {
  /// Boxes that were examined: the leaves of the search, or the paper's boxes.
  std::size_t boxes = 0;
  std::size_t candidates = 0;
  /// Candidates that turned out to be no vertex.
  std::size_t rejected = 0;
  /// The value that one of the paper's methods used.
  std::optional<Rational> epsilon = std::nullopt;
};

}  // namespace knaphull
