// knaphull-reference FILE: prints what `knaphull vertices FILE` prints, by the reference solver.
#include <cstddef>
#include <exception>
#include <iostream>

#include "knaphull/read.hpp"
#include "reference/reference.hpp"

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: knaphull-reference FILE\n";
    return 2;
  }
  try {
    const knaphull::Problem problem = knaphull::read_problem(argv[1]).problem;
    for (const knaphull::Point& vertex : knaphull::test::reference_vertices(problem)) {
      for (std::size_t i = 0; i < vertex.size(); ++i) std::cout << (i > 0 ? " " : "") << vertex[i];
      std::cout << '\n';
    }
    return std::cout.flush() ? 0 : 2;
  } catch (const std::exception& error) {
    std::cerr << "knaphull-reference: " << error.what() << '\n';
    return 2;
  }
}
