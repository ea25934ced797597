#include <iostream>
#include <knaphull/knaphull.hpp>

#if defined(ulong) || defined(slong) || defined(FLINT_VERSION)
#error "FLINT's macros have leaked"
#endif

int main() {
  const knaphull::Problem sack = knaphull::knapsack({4, 5}, 47);
  const knaphull::Hull hull = knaphull::vertices(sack);
  for (const knaphull::Point& vertex : hull.vertices) {
    std::cout << vertex[0] << ' ' << vertex[1] << '\n';
  }
}
