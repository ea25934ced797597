// The part of an unbounded hull with two variables that a picture can show.
#pragma once

#include "files/plot/canvas.hpp"
#include "knaphull/generators.hpp"

namespace knaphull::detail {

/// Holds every vertex, with room on each side towards which the hull is open.
Box unbounded_window(const Generators& hull, bool logarithmic);
void draw_unbounded(Canvas& canvas, const Generators& hull);
/// An arrow on each edge that runs along a ray or a line.
void draw_arrows(Canvas& canvas, const Generators& hull);

}  // namespace knaphull::detail
