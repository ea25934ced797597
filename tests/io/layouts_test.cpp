// The layouts of published 0/1 knapsacks, and the options that hold for every format.
#include "support/catch.hpp"

#include <random>
#include <string>

#include "io/reading.hpp"

using namespace knaphull;
using namespace knaphull::test;

namespace {

constexpr const char* three_items = "0..1 0..1 0..1 | 4 3 5 <= 9 | maximize 9 5 8 + 0";
constexpr const char* one_item = "0..1 | 2 <= 7 | maximize 6 + 0";

}  // namespace

TEST_CASE("pairs") {
  const std::string items = "9 4\n5 3\n8 5\n";
  check("a.kp", {{"3 9\n" + items, three_items},
                 {"\n3\n9\n\n" + items + "\n1 0 1\n", three_items},
                 {"1 1.5\n0.5 0", "0..1 | 0 <= 3 | maximize 1/2 + 0"},
                 {"1 2\n6 2\n", "0..1 | 2 <= 2 | maximize 6 + 0", "also fit --from latte"},
                 {"2 9\n9 4\n5 3\n1 1", "0..1 0..1 | 4 3 <= 9 | maximize 9 5 + 0", "a solution"},
                 {"4 9\n" + items, "!the profit of item 4 of 4"},
                 {"2 9\n" + items, "!line 4, column 1: expected the end of a file of 2 items"},
                 {"3 9\n" + items + "1 0 2", "!the end of a file of 3 items"},
                 {"1 9\n9 4 1\n", "!expected the end of the line"},
                 {"1 9\n9 -4\n", "!the weight '-4' is negative"}});
  check("input", {{"# profit weight\n3 9\n" + items, three_items, "'profit weight'"},
                  {"3 2\n" + items, "-1..*", "also fit --from pairs"},
                  {"2 2\n9 -4\n5 3\n", "-1..2", "read as LattE"},
                  {"3 9\n9 4\n5 3\n", "!As pairs: line 3"},
                  {"3 3\n9 4 1\n5 3 1\n", "!As latte: line 3"},
                  {"4,9\n3,5\n", "!--no-header"}});
  check("input", {{"3 9\n" + items, three_items}}, {.format = FileFormat::pairs});
}

TEST_CASE("jooken") {
  check("test.in", {{"3\n0 9 4\n1 5 3\n2 8 5\n9\n", three_items, "--from jooken"},
                    {"3\n1 9 4\n2 5 3\n3 8 5\n9", three_items, "--from jooken"},
                    {"2\n0 9 4\n2 5 3\n9", "!expected 1 as the index of item 2 of 2"},
                    {"2\n0 9 4\n1 5 3\n", "!expected the capacity"},
                    {"1\n0 9 4\n9\n17", "!the end of a file of 1 item"},
                    {"1\n0 9 x\n9\n", "!As jooken: line 2, column 5"}});
}

TEST_CASE("pisinger") {
  const std::string head = "knapPI_1\nn 3\nc 9\nz 99\ntime 0.00\n";
  const std::string block = head + "1,9,4,0\n2,5,3,0\n3,8,5,1\n-----\n\n";
  const std::string saved = "b;;;\n\"n 1\";;;\nc 7;;;\n;;;\n1;6;\"2\";1\n";
  const std::string stray_row = block + "1,9,4,0\n" + saved;
  for (const char* name : {"a.csv", "input"}) {
    check(name, {{block, three_items},
                 {saved, one_item},
                 {"sep=;\nA title\n" + saved, one_item},
                 {"n 1\nc 7\n1;6;2.000;1", one_item, "if it separates thousands"},
                 {"n 1\nc 7.0\n1;6;2.000;1", one_item},
                 {stray_row, "!expected 'n' and the number of items"},
                 {block + saved, "!holds 2 problems; --instance picks one"},
                 {head + "1,9,4,0\n-----\n", "!the index of item 2 of 3"},
                 {head + "1,9,,0\n", "!the weight of item 1"},
                 {head + "1,9,1,200,0\n", "!expected 0 or 1"},
                 {saved + "2;5;3;0\n", "!expected '-----' after 1 item"}});
  }
  check("a.csv", {{block + saved, one_item}, {block, "!--instance cannot be 2"}}, {.instance = 2});
  check("a.csv", {{block, "!--instance cannot be 0"}}, {.instance = 0});
  check("a.csv", {{block, "!--capacity is for a table"}}, {.capacity = 5});
}

TEST_CASE("mknap") {
  const std::string problem = "2 2 0\n 9.5 5\n 4 0\n 2 1\n 9 7\n";
  const std::string meaning = "0..1 0..1 | 4 0 <= 9 | 2 1 <= 7 | maximize 19/2 5 + 0";
  check("a.txt", {{"1\n" + problem, meaning, "--from mknap"},
                  {"1 2 2\n0 9.5 5 4 0 2\n1 9 7", meaning, "the next as the optimum"},
                  {problem, meaning, "no count of problems"},
                  {"2 2\n9 5\n9 7\n4 0\n2 1\n14\n", "!fit none of the layouts"},
                  {"2\n" + problem, "!As mknap: line 6"},
                  {"1\n" + problem + "3", "!the end of a file of 1 problem"},
                  {"2\n" + problem + problem, "!holds 2 problems"},
                  {"1\n50000 50000 0\n", "!variables times rows"}});
  check("a.txt", {{"2\n" + problem + "1 1 6 6 2 7", one_item, "--from mknap"}}, {.instance = 2});
}

TEST_CASE("a random knapsack is never taken for another layout") {
  std::mt19937 random(1);
  const auto number = [&] { return std::to_string(random() % 5); };
  for (int round = 0; round < 300; ++round) {
    const std::size_t count = 1 + random() % 4;
    const std::string size = std::to_string(count);
    const std::string capacity = number();
    std::string bounds, weights, profits, pairs, numbered;
    for (std::size_t i = 0; i < count; ++i) {
      const std::string profit = " " + number();
      const std::string weight = " " + number();
      bounds += "0..1 ";
      weights += weight;
      profits += profit;
      pairs.append(profit).append(weight).append("\n");
      numbered.append(std::to_string(i)).append(profit).append(weight).append("\n");
    }
    const auto joined = [](std::initializer_list<std::string> parts) {
      std::string text;
      for (const std::string& part : parts) text += part;
      return text;
    };
    const std::string meaning =
        joined({bounds, "|", weights, " <= ", capacity, " | maximize", profits, " + 0"});
    // Two columns are also a LattE matrix.
    check(capacity == "2" ? "a.kp" : "input",
          {{joined({size, " ", capacity, "\n", pairs}), meaning, "--from pairs"}});
    check("input", {{joined({size, "\n", numbered, capacity}), meaning, "--from jooken"},
                    {joined({"1\n", size, " 1 0\n", profits, "\n", weights, "\n", capacity}),
                     meaning, "--from mknap"}});
  }
}

TEST_CASE("binary and upper narrow any problem") {
  const std::string box = R"({"constraints": [], "lower": [null, -2, 1], "upper": [null, 0, 5]})";
  check("input", {{box, "0..1 0..0 1..1"}, {"max\nst\nx <= 4\nend", "x=0..1 | 1 <= 4", "integer"}},
        {.binary = true});
  check("a.kp", {{box, "*..3 -2..0 1..3"}, {"1 7\n6 2", one_item, "--upper changes nothing"}},
        {.upper = 3});
  check("input", {{box, "!the file holds 1 problem"}}, {.instance = 2});
  check("input", {{box, "*..* -2..0 1..5", "is for a table"}},
        {.decimal_mark = DecimalMark::comma});
}
