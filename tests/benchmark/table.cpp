// knaphull-table FILE: the textbook table over a knapsack's capacity, which proves nothing.
//
// The file has the capacity and the number of items, then each item's weight and upper bound, and
// then any number of objectives. Each lists, item by item, the gain of taking 1, 2, ... copies.
// The program prints the maximum of each.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <vector>

namespace {

struct Item {
  std::size_t weight = 0;
  std::size_t upper = 0;
};

std::int64_t maximum(std::istream& gains, const std::vector<Item>& items, std::size_t capacity) {
  std::vector<std::int64_t> best(capacity + 1);
  std::vector<std::int64_t> before;
  for (const auto& [weight, upper] : items) {
    before = best;
    for (std::size_t copies = 1; copies <= upper; ++copies) {
      std::int64_t gain = 0;
      gains >> gain;
      if (gain <= 0) continue;
      const std::size_t load = copies * weight;
      for (std::size_t room = load; room <= capacity; ++room) {
        best[room] = std::max(best[room], before[room - load] + gain);
      }
    }
  }
  return best.back();
}

}  // namespace

int main(int argc, char** argv) {
  std::ifstream file(argc == 2 ? argv[1] : "");
  std::size_t capacity = 0;
  std::size_t count = 0;
  file >> capacity >> count;
  std::vector<Item> items(count);
  for (Item& item : items) file >> item.weight >> item.upper;
  while (file && !(file >> std::ws).eof()) std::cout << maximum(file, items, capacity) << '\n';
  if (!file.fail()) return 0;
  std::cerr << "knaphull-table: expected one file, with a knapsack and its objectives\n";
  return 2;
}
