// An affine function above a gain on a box, exactly as the step `chords` finds it.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "foundation/model/rows.hpp"
#include "questions/bounding/gain.hpp"

namespace knaphull::detail {

class Chords {
 public:
  /// The gain must outlive this.
  explicit Chords(const Gain& gain);

  [[nodiscard]] const std::vector<Piece>& pieces() const { return pieces_; }
  /// Adds a row for each function of several variables that stands under a power.
  void add_forms(Rows& rows);
  /// Such a row for the node, if it has one.
  [[nodiscard]] std::optional<std::size_t> row_of(const GainNode& node) const {
    return rows_[static_cast<std::size_t>(&node - gain_.data())];
  }

  /// Sets `above` to a function that is at least `scale()` times the gain in the box.
  void draw(const Box& box, std::size_t variables, Form& above);
  [[nodiscard]] const Integer& scale() const { return scale_; }
  /// No value of the gain in the box is less.
  [[nodiscard]] const Integer& least() const { return least_; }
  /// Whether the piece is known to be its chord, at the integer points within the ranges of the
  /// variables that keep the fixed rows.
  [[nodiscard]] bool is_exact(std::size_t piece) const { return drawn_[piece].is_exact; }
  /// The piece's share of that function at `x`.
  [[nodiscard]] Integer value(std::size_t piece, const Point& x) const;
  /// The coefficients and nodes that it has visited, long ones several times.
  [[nodiscard]] std::size_t size() const;

 private:
  /// A node's affine function has the entries from `first` on, in which a variable may repeat.
  struct Part {
    Integer low;
    Integer high;
    Integer constant;
    std::size_t first;
    bool is_exact = true;
  };

  void draw(const GainNode& node);
  void draw_linear(const Leaf& leaf);
  void draw_even(const GainNode& node);
  void draw_quadratic(const Leaf& leaf);
  void draw_ramp(std::size_t exponent);
  void draw_max();
  void multiply(Part& part, const Integer& factor);
  void collect(const Part& part);
  void divide(Part& part, const Integer& divisor);
  [[nodiscard]] std::array<Integer, 2> range_of(const Integer& constant,
                                                std::span<const Coefficient> coefficients) const;

  const Gain& gain_;
  std::vector<Piece> pieces_;
  std::vector<std::optional<std::size_t>> rows_;
  bool rounds_;
  const Box* box_ = nullptr;
  Integer scale_;
  Integer least_;
  /// One for each finished piece, and then the operands that wait.
  std::vector<Part> drawn_;
  std::vector<Coefficient> entries_;
  std::vector<Coefficient> spare_;
  /// For each variable, its place among the entries that are being collected.
  std::vector<std::size_t> places_;
  std::size_t visited_ = 0;
};

}  // namespace knaphull::detail
