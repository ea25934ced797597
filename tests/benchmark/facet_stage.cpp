// knaphull-facet-stage PROBLEM VERTICES: what `knaphull facets` does once it has the vertices, on
// one thread. It finds the facets, has the verifier check their section, and prints its result.
#include <fstream>
#include <iostream>
#include <sstream>

#include "cones/polar.hpp"
#include "fast/paths.hpp"
#include "knaphull/read.hpp"
#include "questions/reduction/cone_section.hpp"

namespace knaphull {
namespace {

std::string facets_of(const Problem& problem, const char* path) {
  const std::size_t n = problem.lower.size();
  const certs::Settings settings{
      .limits = {.cells = SIZE_MAX, .words = SIZE_MAX}, .parallel_for = {}, .poll = {}};
  std::stringstream text;
  std::vector<Point> vertices;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    text << "vertex " << line << '\n';
    std::istringstream words(line);
    Point& vertex = vertices.emplace_back();
    for (std::string word; words >> word;) vertex.emplace_back(word);
  }
  std::ostringstream certificate;
  const Options options{.certificate = &certificate, .verify = false, .threads = 1};
  detail::Run run(problem, options, "facets");
  certificate.str("");
  detail::prove_facets_of(run, vertices);
  text << certificate.str();

  certs::Reader in(text, settings);
  in.fast = &certs::fast_paths;
  in.version = 2;
  std::vector<certs::Sparse> generators;
  while (in.next_line() == "vertex") {
    certs::Sparse vertex;
    in.vector(n, vertex);
    generators.push_back(certs::homogeneous(std::move(vertex), n, 1));
  }
  return certs::check_cone(in, generators, n).conclusion().result;
}

}  // namespace
}  // namespace knaphull

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "Usage: knaphull-facet-stage PROBLEM VERTICES\n";
    return 2;
  }
  try {
    std::cout << knaphull::facets_of(knaphull::read_problem(argv[1]).problem, argv[2]);
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
