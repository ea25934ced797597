// Lemma 2, by Rubin's family of two-item knapsacks.
#include <string>
#include <utility>

#include "knaphull/errors.hpp"
#include "knaphull/paper.hpp"

namespace knaphull {

Problem generate(std::size_t dimension, std::size_t vertex_count) {
  constexpr std::size_t most_items = 1'000;
  constexpr std::size_t most_vertices = 100'000;
  const std::string asked = ", not " + std::to_string(vertex_count);
  if (dimension == 0 || dimension > most_items) {
    throw InputError("the dimension must be from 1 to " + std::to_string(most_items) + ", not " +
                     std::to_string(dimension));
  }
  if (dimension == 1 && vertex_count != 2) {
    throw InputError("a hull of dimension 1 has 2 vertices" + asked);
  }
  if (vertex_count <= dimension) {
    throw InputError("a hull of dimension " + std::to_string(dimension) + " has at least " +
                     std::to_string(dimension + 1) + " vertices" + asked);
  }
  if (vertex_count > most_vertices) {
    throw InputError("at most " + std::to_string(most_vertices) + " vertices are supported" +
                     asked);
  }
  if (vertex_count == dimension + 1) return knapsack(Point(dimension, 1), 1);

  // The Fibonacci numbers F(2k) and F(2k + 1) give k + 3 vertices.
  Integer even = 0;
  Integer odd = 1;
  for (std::size_t k = 0; k < vertex_count - dimension - 1; ++k) {
    even += odd;
    odd += even;
  }
  // An item that fills the knapsack alone adds one dimension and one vertex.
  const Integer capacity = odd * odd - 1;
  Point weights(dimension, capacity);
  weights[0] = std::move(even);
  weights[1] = std::move(odd);
  return knapsack(std::move(weights), capacity);
}

}  // namespace knaphull
