// The forms of a projection, as a map on the points of a run's rows.
#pragma once

#include <vector>

#include "knaphull/shadow.hpp"
#include "questions/linear/beyond.hpp"

namespace knaphull::detail {

/// Points may have quotients after their variables, on which the forms are zero.
inline Point image_of(const Projection& projection, const Point& point) {
  Point image;
  image.reserve(projection.forms.size() + 1);
  for (const Point& form : projection.forms) image.push_back(dot(form, point));
  return image;
}

/// What `normal . y <= most` says of the points whose image is `y`.
inline Inequality pulled_back(const Projection& projection, std::span<const Integer> normal,
                              Integer most, std::size_t variables) {
  Inequality inequality{Point(variables), std::move(most)};
  for (std::size_t j = 0; j < projection.forms.size(); ++j) {
    const Point& form = projection.forms[j];
    for (std::size_t i = 0; i < form.size(); ++i)
      inequality.gain[i].add_product(normal[j], form[i]);
  }
  return inequality;
}

}  // namespace knaphull::detail
