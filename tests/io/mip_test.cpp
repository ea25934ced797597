// The formats of MIP solvers.
#include "support/catch.hpp"

#include <string>

#include "io/reading.hpp"

using namespace knaphull;
using namespace knaphull::test;

TEST_CASE("LP") {
  const auto lp = [](const std::string& body) { return "Maximize\nSubject To\n" + body + "\nEnd"; };
  const auto integer = [&](const std::string& body) { return lp(body + "\nGeneral\n x"); };
  check(
      "input",
      {{"MIN\n 2x + -0 y#1 - 7 \\ cost\ns.t.\n end: 11x+3e1y#1\n -1 =< 2\ngen\n x y#1\nsemi\nend",
        "x=0..* y#1=0..* | 11 30 <= 3 | minimize 2 0 + -7"},
       {integer("-1 <= 2 x + x <= 4.5"), "x=0..* | 3 >= -1 | 6 <= 9"},
       {integer("a: x < 3 b: x <= inf\nc: 0 >= -1"), "x=0..* | 1 <= 3 | 0 >= -1", "not strict"},
       {integer("Bounds\n x free"), "x=*..*"},
       {integer("Bounds\n 4.5 >= x >= -Infinity"), "x=*..4"},
       {integer("Bounds\n x <= 3\n x Free"), "x=*..3", "keeps that bound, as in CBC"},
       {integer("Bounds\n x free\n x <= 3"), "x=*..3"},
       {integer("Bounds\n x <= 3\n x <= 5"), "x=0..5", "replaces an earlier one"},
       {integer("Bounds\n x >= 2\n x free"), "x=*..*", "replaces an earlier one"},
       {integer("Bounds\n x <= 1e20"), "x=0..1" + std::string(20, '0'), "taken as finite"},
       {integer("x <= 1e30"), "x=0..* | 1 <= 1" + std::string(30, '0'), "taken as finite"},
       {integer("-1e20 <= x"), "x=0..* | 1 >= -1" + std::string(20, '0'), "taken as finite"},
       {integer("Bounds\n x <= 2.9999999999"), "x=0..2", "allow a tolerance"},
       {integer("3 <= 2 x\n x <= 4"), "x=0..* | 2 >= 3 | 1 <= 4"},
       {integer("3 <= 2 x\n - x <= 4"), "x=0..* | 1 >= 3 | 1 <= 4", "read as one row"},
       {lp("x + 2e1 <= 30\nBinary\n x e1"), "x=0..1 e1=0..1 | 1 0 <= 10", "not as the variable"},
       {integer("x <= 9\nBounds:\n -2 <= x <= 5"), "x=-2..5 | 1 <= 9", "taken for the section"},
       {integer("Bounds: x >= -2"), "x=0..* | 1 >= -2", "taken for a row's label"},
       {integer("bound:\n 2 x <= 3\nbin:\n x <= 4\nst: x <= 5"),
        "x=0..* | 2 <= 3 | 1 <= 4 | 1 <= 5"},
       {"Maximize:\n x\nSubject To:\n x <= 4\nBinary: x\nEnd:", "x=0..1 | 1 <= 4 | maximize 1 + 0"},
       {"Min\n gen: x\nst:\n x <= 4\nGeneral:\n x\nEnd", "x=0..* | 1 <= 4 | minimize 1 + 0"},
       {integer("x + y <= 4\nBounds\n y = 1"), "x=0..* y=1..1 | 1 1 <= 4"},
       {integer("x + y <= 4\nBounds\n y = 1.5"), "!continuous: 'y'"},
       {integer("r: 2 x - ~r_1 = 3\nBounds\n 0 <= ~r_1 <= 0.5"), "x=0..* | 2 >= 3 | 4 <= 7",
        "slack"},
       {integer("r: Rgr + x = 3\nBounds\n Rgr <= 2"), "x=0..* | 1 <= 3 | 1 >= 1", "slack"},
       {integer("r: x + ~r_1 = 3\n ~r_1 <= 1"), "!continuous: '~r_1'"},
       {"Min\n x\n\\* constant term = -5 *\\\nBinary\n x\nEnd", "x=0..1 | minimize 1 + -5", "GLPK"},
       {integer("Bounds\n x = 2"), "x=2..2"},
       {integer("Bounds\n x <= 1e+30"), "x=0..*", "taken as infinite"},
       {integer("Bounds\n x <= -5"), "x=0..-5", "keeps its lower bound"},
       {lp("Bounds\n x <= 5\nBinary\n x"), "x=0..1", "both apply"},
       {lp("y - x >= 0\nBinary\n x y"), "y=0..1 x=0..1 | 1 -1 >= 0", "appearance: 'y', 'x'"},
       {integer("x + y <= 1"), "!line 3, column 5: the file leaves 1 variable continuous: 'y'"},
       {lp("x <= 1"), "!--all-integer"},
       {integer("x <= 2 y"), "!the end of the line after the right-hand side"},
       {integer("2 x 3 y <= 1"), "!expected +, -, <=, = or >="},
       {integer("1/2x <= 1"), "!but found '/'"},
       {integer("x[-1] <= 1"), "!'x[' is not a name"},
       {integer("x + [ x ^ 2 ] <= 1"), "!quadratic"},
       {integer("x = 1 -> y <= 1"), "!indicator"},
       {integer("SOS\n s1: S1:: x:1"), "!'SOS' is not supported"},
       {integer("Semi-Continuous\n x"), "!semi-continuous"},
       {integer("Bounds\n x >= inf"), "!no number meets"},
       {lp("bin + x <= 1"), "!expected a variable"},
       {lp("x + bin <= 1\nGeneral\n bin\n x"), "!both a variable and a keyword"},
       {"Maximize\n x\nSubject To\n x <= 1\n", "!expected a section or 'End'"},
       {lp("") + "\nx <= 1", "!nothing after 'End'"},
       {"max: 3x;\nc: x <= 2;\n", "!lp_solve"}});
  check("input",
        {{lp("x <= 1"), "x=0..* | 1 <= 1", "taken as an integer"},
         {integer("x - ~r_1 = 1"), "x=0..* ~r_1=0..* | 1 -1 = 1", "taken as an integer"}},
        {.all_integer = true});
}

TEST_CASE("MPS") {
  const auto mps = [](const std::string& type, const std::string& rest) {
    return "NAME\nROWS\n N c\n " + type + " r\nCOLUMNS\n m 'MARKER' 'INTORG'\n x c -1 r 2\n" +
           "RHS\n b r 21\n" + rest + "\nENDATA\n";
  };
  const auto bound = [&](const std::string& line) { return mps("L", "BOUNDS\n " + line); };
  const auto range = [&](const std::string& type, const std::string& size) {
    return mps(type, "RANGES\n s r " + size + "\nBOUNDS\n PL x");
  };
  const std::string cost = " | minimize -1 + 0";
  const std::string tail = " | 2 <= 21" + cost;
  check("input",
        {{mps("L", ""), "x=0..1" + tail, "lie in [0, 1]"},
         {bound("PL b x"), "x=0..*" + tail},
         {bound("LO b x 2"), "x=2..*" + tail, "GLPK keeps 1"},
         {bound("MI x"), "x=*..*" + tail, "GLPK keeps 1"},
         {bound("UP x -3"), "x=*..-3" + tail, "removes the lower bound"},
         {bound("FR b x $ why"), "x=*..*" + tail},
         {bound("UI b x -3"), "x=0..-3" + tail, "keeps the lower bound 0"},
         {bound("UP b x 3\n FR b x"), "x=*..*" + tail, "replaces an earlier one"},
         {bound("BV b x 5"), "x=0..1" + tail, "'5' is not read"},
         {bound("UP b x 1e25"), "x=0..1" + std::string(25, '0') + tail, "taken as finite"},
         {"*SENSE:Maximize\n" + bound("PL x"), "x=0..* | 2 <= 21 | maximize -1 + 0", "as in PuLP"},
         {"*SENSE:Minimize\n" + bound("PL x"), "x=0..*" + tail},
         {"*SENSE:Maximize\n" + bound("PL x\nOBJSENSE MIN"), "x=0..*" + tail, "overrules"},
         {mps("L", "OBJSENSE MAX\nOBJSENSE MIN"), "x=0..1 | 2 <= 21 | maximize -1 + 0",
          "contradicts"},
         {"* Format: Free MPS\n" + mps("L", " b c 5"), "x=0..1 | 2 <= 21 | minimize -1 + 5",
          "GLPK wrote"},
         {bound("FX b x 4"), "x=4..4" + tail},
         {bound("BV x 1.0"), "x=0..1" + tail},
         {range("L", "-4"), "x=0..* | 2 >= 17 | 2 <= 21" + cost},
         {range("G", "-4"), "x=0..* | 2 <= 25 | 2 >= 21" + cost},
         {range("E", "4"), "x=0..* | 2 <= 25 | 2 >= 21" + cost},
         {range("E", "-4"), "x=0..* | 2 >= 17 | 2 <= 21" + cost},
         {mps("L", " b c 5\nOBJSENSE MAX"), "x=0..1 | 2 <= 21 | maximize -1 + -5", "GLPK adds it"},
         {"ROWS\n L  row 1\nCOLUMNS\n    item 1    row 1                2\nRHS\n"
          "              row 1                8\nBOUNDS\n UI           item 1               "
          "3\nENDATA",
          "item 1=0..3 | 2 <= 8"},
         {"ROWS\n L  row 1\n L  1234567\u00a3x\nCOLUMNS\nENDATA",
          "!between the fixed fields, but found '?x'"},
         {"ROWS\n L r\nCOLUMNS\n x r 1\nENDATA", "!continuous: 'x'"},
         {"ROWS\n L r\nCOLUMNS\n x r 1 r 2\nENDATA", "!a second value in the row 'r'"},
         {"ROWS\n L r\nCOLUMNS\n x r 1\n y r 1\n x r 1\nENDATA", "!not together"},
         {"ROWS\n L r\nCOLUMNS\n x r 1\n", "!expected 'ENDATA'"},
         {mps("L", " b s 5"), "!line 10, column 4: ROWS declares no row 's'"},
         {mps("L", " other c 5"), "!a second set"},
         {mps("L", "QUADOBJ\n x x 1"), "!'QUADOBJ' is not supported"},
         {bound("SC b x 4"), "!semi-continuous"},
         {bound("UP b y 4"), "!no column 'y'"}});
}
