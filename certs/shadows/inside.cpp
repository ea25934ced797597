#include "shadows/inside.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace knaphull::certs {

namespace {

class GeneratorLines {
 public:
  GeneratorLines(Reader& in, const Problem& given, const Projection& projection)
      : in_(in), given_(given), projection_(projection), size_(projection.size()) {}

  Inside read() && {
    in_.expect_line("generators");
    const std::size_t vertex_count = in_.count();
    const std::size_t ray_count = in_.count();
    const std::size_t line_count = in_.count();
    in_.require(vertex_count > 0 || ray_count + line_count == 0,
                "a shadow without a vertex has a ray or a line");
    const std::size_t count =
        vertex_count + std::min<std::size_t>(ray_count + line_count, INT64_MAX);
    in_.require(fits_cells(in_, count, size_), "the shadow exceeds --max-cells");
    in_.require(in_.fits(&Limits::coordinates, count, given_.variables()),
                "the witnesses exceed --max-coordinates");
    in_.hold(given_.rows.size(), 2 * count * size_);
    while (found_.lines.size() < line_count) read_line();
    while (found_.rays.size() < ray_count) read_ray();
    for (std::size_t r = 0; r < ray_count; ++r) require_extreme(r);
    while (found_.vertices.size() < vertex_count) read_vertex();
    in_.hold(given_.rows.size());
    return {std::move(found_), std::move(vertices_)};
  }

 private:
  void read_line() {
    in_.expect_line("line");
    Sparse line;
    in_.vector(size_, line);
    in_.require(!line.empty() && line.front().value > 0,
                "a line of the shadow does not lead with a positive entry");
    in_.require(found_.lines.empty() || found_.lines.back().front().index < line.front().index,
                "the leading places of the lines do not rise");
    read_pair(line, 1);
    read_pair(line, -1);
    found_.lines.push_back(std::move(line));
  }

  void read_ray() {
    in_.expect_line("ray");
    Sparse ray;
    in_.vector(size_, ray);
    Integer divisor;
    for (const Entry& entry : ray) divisor = gcd(divisor, entry.value);
    in_.require(divisor == 1, "the entries of a ray are not coprime");
    for (const Sparse& line : found_.lines) {
      in_.require(entry_at(ray, line.front().index).is_zero(),
                  "a ray is not zero where a line leads");
    }
    in_.require(found_.rays.empty() || precedes(found_.rays.back(), ray),
                "the rays are repeated or out of order");
    read_pair(ray, 1);
    rays_.push_back({in_, {}, read_functional()});
    found_.rays.push_back(std::move(ray));
  }

  void require_extreme(std::size_t own) const {
    in_.poll();
    const Dense functional = to_dense(rays_[own].functional, size_);
    for (std::size_t r = 0; r < rays_.size(); ++r) {
      const bool is_negative = dot(functional, found_.rays[r]) < 0;
      const Place& place = rays_[own].place;
      place.require(r != own || is_negative, "the functional is not negative on its ray");
      place.require(r == own || !is_negative, "the functional is negative on another ray");
    }
  }

  void read_vertex() {
    in_.expect_line("vertex");
    in_.vector(given_.variables(), vector_);
    in_.require(given_.is_feasible(vector_, values_), "the witness is infeasible");
    Sparse vertex;
    to_sparse(projection_.image(vector_), size_, vertex);
    in_.require(found_.vertices.empty() || precedes(found_.vertices.back(), vertex),
                "the vertices are repeated or out of order");
    vertices_.push_back({in_, vertex, read_functional()});
    const Dense functional = to_dense(vertices_.back().functional, size_);
    for (const Sparse& ray : found_.rays) {
      in_.require(dot(functional, ray) > 0, "the functional of a vertex is not positive on a ray");
    }
    found_.vertices.push_back(std::move(vertex));
  }

  /// Reads `| μ | d`, which must give `sign * direction`.
  void read_pair(const Sparse& direction, int sign) {
    in_.bar();
    const Integer multiple = in_.integer();
    in_.require(multiple > 0, "the multiple of a direction is not positive");
    in_.bar();
    in_.vector(given_.variables(), vector_);
    given_.rows.change_along(vector_, given_.rows.size(), change_);
    for (const auto& [r, change] : change_) {
      const Range& domain = given_.domains[r];
      in_.require(!(change < 0 ? domain.has_low : domain.has_high),
                  "a row moves towards an end of its domain");
    }
    Dense surplus = projection_.image(vector_);  // M d - μ y
    add_multiple(surplus, multiple * -sign, direction);
    for (const Integer& entry : surplus) {
      in_.require(entry.is_zero() || entry * projection_.sign > 0,
                  "the step does not give the direction");
    }
  }

  /// Reads `| c`.
  Sparse read_functional() {
    in_.bar();
    Sparse functional;
    in_.vector(size_, functional);
    const Dense dense = to_dense(functional, size_);
    for (const Sparse& line : found_.lines) {
      in_.require(dot(dense, line).is_zero(), "the functional is not zero on a line");
    }
    return functional;
  }

  Reader& in_;
  const Problem& given_;
  const Projection& projection_;
  std::size_t size_;  // K
  Generators found_;
  std::vector<Vertex> rays_;  // the place and the functional of each
  std::vector<Vertex> vertices_;
  Sparse vector_;
  Sparse change_;
  Dense values_;
};

}  // namespace

Inside read_inside(Reader& in, const Problem& given, const Projection& projection) {
  return GeneratorLines(in, given, projection).read();
}

void require_separated(const Reader& in, const Inside& inside, const Projection& projection) {
  // No domain has an end, so every vertex is on the face of every other.
  check_separation(in, inside.unseparated, inside.unseparated.size(),
                   Box(projection.size(), {0, 0, false, false}));
}

}  // namespace knaphull::certs
