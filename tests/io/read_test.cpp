// What each format means, and why a file is refused. A file's name selects nothing but a hint.
#include "support/catch.hpp"

#include <string>
#include <vector>

#include "files/read/flags.hpp"
#include "files/text/limits.hpp"
#include "io/describe.hpp"
#include "knaphull/errors.hpp"

using namespace knaphull;
using namespace knaphull::test;
using namespace std::string_literals;

namespace {

struct Reading {
  std::string text;
  /// As describe() spells it; or, after `!`, a part of the error message.
  std::string outcome;
  /// A part of the notes. If empty, there must be no note.
  std::string note = {};
};

void check(const std::string& name, const std::vector<Reading>& readings,
           const ReadOptions& options = {}) {
  for (const Reading& reading : readings) {
    INFO(reading.text.substr(0, 400));
    if (reading.outcome.starts_with('!')) {
      CHECK_THROWS_MATCHES(parse_problem(reading.text, options, name), InputError,
                           message_has(reading.outcome.substr(1)));
      continue;
    }
    const ProblemFile file = parse_problem(reading.text, options, name);
    CHECK(describe(file) == reading.outcome);
    std::string notes;
    for (const std::string& note : file.notes) notes += note + "\n";
    CHECK_THAT(notes, mentions(reading.note));
    CHECK(notes.empty() == reading.note.empty());
  }
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

std::string with_capacity(const std::string& number) {
  return R"({"weights": [1], "capacity": ")" + number + "\"}";
}

// Latin-1 text in code units of `width` bytes.
std::string widened(const std::string& text, std::size_t width, bool big_endian) {
  std::string result;
  for (const char c : text) {
    result += big_endian ? std::string(width - 1, '\0') + c : c + std::string(width - 1, '\0');
  }
  return result;
}

}  // namespace

TEST_CASE("numbers are exact") {
  const std::string nines(400, '9');
  check("a.json", {{with_capacity("+7"), "0..* | 1 <= 7"},
                   {with_capacity("6/4"), "0..* | 2 <= 3"},
                   {with_capacity("0.1"), "0..* | 10 <= 1"},
                   {with_capacity(".25e1"), "0..* | 2 <= 5"},
                   {with_capacity("3.E-2"), "0..* | 100 <= 3"},
                   {with_capacity("1e30"), "0..* | 1 <= 1" + std::string(30, '0')},
                   {with_capacity("1.23457E+15"), "0..* | 1 <= 1234570000000000", "looks rounded"},
                   {R"({"weights": [9007199254740993], "capacity": )" + nines + "}",
                    "0..* | 9007199254740993 <= " + nines},
                   {with_capacity("1/0"), "!zero denominator"},
                   {with_capacity("1,5"), "!use a decimal point"}});
  for (const char* word :
       {"1 2", "1.0/2", "1/-2", "--1", "0x10", "1e", "e1", ".", "1.2.3", "inf"}) {
    check("a.json", {{with_capacity(word), "!'"s + word + "' is not a number"}});
  }
}

TEST_CASE("JSON") {
  check(
      "a.json",
      {{R"({"weights": [4, "1/2"], "capacity": 4.75, "relation": "=", "upper": [null, 6.9]})",
        "0..* 0..6 | 16 2 = 19"},
       {R"({"constraints": [{"coefficients": [4, 6], "rhs": 8}], "lower": [null, -2.5]})",
        "*..* -2..* | 4 6 <= 8"},
       {R"({"constraints": [], "upper": [3], "profits": [2], "names": ["007"]})",
        "007=0..3 | objective 2 + 0"},
       {"{\"weights\": [4],\n \"capacty\": 5}", "!a.json: line 2, column 2: unknown key 'capacty'"},
       {R"({"weights": [4], "weights": [5]})", "!column 18: duplicate key 'weights'"},
       {R"({"weights": [4, 0], "capacity": 5})", "!column 17: weight 2 is 0"},
       {R"({"weights": [4], "capacity": -1})", "!must not be negative"},
       {R"({"weights": [true], "capacity": 5})", "!expected a number, but found 'true'"},
       {R"({"weights": [], "capacity": 5})", "!'weights' is empty"},
       {R"({"weights": 4, "capacity": 5})", "!expected a list"},
       {R"({"weights": [4]})", "!'capacity' is missing"},
       {R"({"weights": [4], "capacity": 5, "upper": [1, 2]})", "!'upper' has 2 values"},
       {R"({"weights": [4], "capacity": 5, "relation": "<"})", "!the relation is '<'"},
       {R"({"weights": [4], "constraints": []})", "!belongs to a knapsack"},
       {R"({"constraints": [{"coefficients": [1], "rhs": 1, "b": 2}]})", "!unknown key 'b'"},
       {R"({"constraints": []})", "!no variables"},
       {R"({"weights": [4,], "capacity": 5})", "!comma stands before the closing bracket"},
       {R"({"weights": [4] "capacity": 5})", "!column 17: broken JSON"},
       {R"({"weights": [4], "capacity": 5)", "!ends too early"},
       {R"({"weights": [4], "capacity": 5} {})", "!column 33"},
       {R"({"weights": [4], "capacity": 5} "x)", "!expected the end of the file"},
       {"{\u201Cweights\u201D: [4]}", "!straight double quotes"},
       {"[4, 5]", "!expected an object"}});
}

TEST_CASE("flags follow the rules of a JSON knapsack") {
  using detail::problem_from_flags;
  CHECK(describe(problem_from_flags({"4, 5/2,1", "47", ">=", "inf,6,"})) ==
        "0..* 0..6 0..* | 8 5 2 >= 94");
  CHECK(detail::objective_from_flag("3,-0.5", 2) == LinearObjective{{3, Rational(-1, 2)}});
  const std::vector<std::pair<detail::KnapsackFlags, std::string>> refusals = {
      {{"4,-5", "47"}, "--weights: weight 2 is -5"},
      {{"4,five", "47"}, "--weights: 'five' is not a number"},
      {{"4,,5", "47"}, "--weights: a number is missing"},
      {{"1,050,7", "47"}, "thousands"},
      {{"4", "-1"}, "--capacity: the capacity is -1"},
      {{"4", "1", "<"}, "--relation"},
      {{"4", "1", "=", "1,2"}, "--upper: the list has 2 values"},
      {{"4", "1", "=", "-1"}, "--upper: upper bound 1 is -1"}};
  for (const auto& [flags, cause] : refusals) {
    CHECK_THROWS_MATCHES(problem_from_flags(flags), InputError, message_has(cause));
  }
}

TEST_CASE("rows and ukp") {
  const std::string rows = "knaphull-rows 1\nvariables 2\nlower * 0\nupper 3 *\nconstraint ";
  const std::string ukp = "n: 2\nc: 9\nbegin data\n4 3\n";
  check("input", {{rows + ">= -1 | 2:7\nconstraint = 0 |\n", "*..3 0..* | 0 7 >= -1 | 0 0 = 0"},
                  {rows + "<= 1 | 2:7 1:1\n", "!rising indices"},
                  {rows + "<= 1 | 1\n", "!line 5"},
                  {rows + "<= 1 | 1 2 3\n", "!expected the end of the line"},
                  {"knaphull-rows 2\n", "!expected version 1"},
                  {"knaphull-certificate 1\n", "!is a certificate"},
                  {ukp + "5 4\nend data\n1 2", "0..* 0..* | 4 5 <= 9 | maximize 3 4 + 0"},
                  {ukp + "end data\n", "!announces 2 items, but the data has 1"},
                  {ukp + "5 4\n6 5\nend data\n", "!the data has more"},
                  {ukp + "5 4", "!expected 'end'"},
                  {"some prose", "!format is not recognised"},
                  {" \n", "!the file is empty"}});
}

TEST_CASE("cdd, lrs and LattE") {
  const std::string matrix = "begin\n2 3 integer\n7 -2 -3\n5 -2 0\nend\n";
  const std::string plain = "*..2 *..* | 2 3 <= 7";
  const std::string equation = "*..2 *..* | 2 3 = 7";
  check("input", {{"we begin with the hull\n*linearity 1 1\n" + matrix, plain},
                  {"* linearity 1 1\n" + matrix, plain, "cdd would obey it"},
                  {"linearity 1 1\n" + matrix, equation},
                  {matrix + "linearity 1 1\n", equation},
                  {"equality 1 1\n" + matrix, equation, "lrs ignores it"},
                  {"linearity 1 2\n" + matrix, "3..2 *..* | 2 3 <= 7"},
                  {"nonnegative\n" + matrix, "0..2 0..* | 2 3 <= 7", "cdd ignores it"},
                  {matrix + "minimize\n5 1 0.5\nprintcobasis 1", plain + " | minimize 1 1/2 + 5",
                   "'printcobasis'"},
                  {"begin\n***** 2 real\n1. 0\n*a comment\n-1 0\nend", "*..* | 0 <= -1"},
                  {"the nonnegative part\n" + matrix, "!an option or free text"},
                  {"linearity 1 3\n" + matrix, "!a row from 1 to 2"},
                  {"linearity 1 1 2\n" + matrix, "!longer than its count"},
                  {"V-representation\n" + matrix, "!V-representation lists points"},
                  {matrix + "project 1 1\n", "!'project' after 'end' is not supported"},
                  {matrix + "1 2 3\n", "!expected an option"},
                  {"begin\n2 2 integer\n1 1\nend", "!line 4, column 1: expected entry 1 of row 2"},
                  {"begin\n1 2 integer\n1 1\n2 1\nend", "!expected 'end' after 1 row"},
                  {"1 3\n7 -2 -3\nlinearity 1 1\nnonnegative 1 2", "*..* 0..* | 2 3 = 7"},
                  {"1 3\n7 -2 -3\nnonnegative", "!expected the number of listed indices"},
                  {"1 3\n7 -2 -3 4\n", "!expected 'linearity' or 'nonnegative'"}});
}

TEST_CASE("Normaliz") {
  const std::string head = "amb_space 2\n";
  const std::string plain = "*..* *..* | 2 3 <= 7";
  check("a.in",
        {{head + "inhom_inequalities 1 /* a\ncomment */ -2 -3 7 IntegerHull", plain},
         {head + "inhom_inequalities transpose 2 -2 0 -3 1 7 1", "*..* -1..* | 2 3 <= 7"},
         {"amb_space auto inhom_inequalities [[-2, -3, 7]]", plain},
         {head + "constraints 1 2 3 < 8 grading 1 1 Volume", plain, "no effect: 'Volume'"},
         {head + "constraints 1 symbolic 3x[1] + 3 x[2]-2<=x[1]+5;", plain},
         {head + "constraints 1 2 3 = 7", "0..* 0..* | 2 3 = 7", "x >= 0 applies"},
         {head + "constraints 1 2 3 = 7 inequalities 0", "*..* *..* | 2 3 = 7"},
         {head + "constraints 1 2 3 = 7 no_pos_orth_def", "*..* *..* | 2 3 = 7"},
         {head + "constraints 1 1 0 < 5/2", "*..1 *..*", "margin of 1"},
         {head + "inhom_inequalities 1 sparse 1..2:-1 3:4; nonnegative", "0..* 0..* | 1 1 <= 4"},
         {head + "strict_signs -1 1", "*..-1 1..*"},
         {head + "strict_inequalities unit_matrix", "1..* 1..*"},
         {head + "total_degree", "0..* 0..* | 1 1 = 1", "its slice"},
         {"1 2 -1 5 inequalities 1 2 1 1 signs 1 2 0 1 grading", "0..* 1..1 | -1 5 >= 0", "slice"},
         {head + "cone 1 1 1", "!the input type 'cone' is not supported"},
         {head + "congruences 1 1 1 2", "!'congruences' is not supported"},
         {head + "Nonnegative", "!'Nonnegative' is not supported"},
         {head + "constraints 1 1 1 ~ 1 (2)", "!congruences (~)"},
         {head + "constraints 1 symbolic x[3] <= 1;", "!a variable from 1 to 2"},
         {head + "constraints 1 symbolic x[1] <= 1", "!expected ';'"},
         {head + "inequalities [[1, 2, 3]]", "!needs 2 columns"},
         {head + "inequalities 1 1 2 3", "!expected an input type, but found '3'"},
         {head + "signs 2 1", "!a sign must be"},
         {head + "/* open", "!never closed"}});
}

TEST_CASE("LP") {
  const auto lp = [](const std::string& body) { return "Maximize\nSubject To\n" + body + "\nEnd"; };
  const auto integer = [&](const std::string& body) { return lp(body + "\nGeneral\n x"); };
  check("input",
        {{"MIN\n 2x + -0 y#1 - 7 \\ cost\ns.t.\n end: 11x+3e1y#1\n -1 =< 2\ngen\n x y#1\nsemi\nend",
          "x=0..* y#1=0..* | 11 30 <= 3 | minimize 2 0 + -7"},
         {integer("-1 <= 2 x + x <= 4.5"), "x=0..* | 3 >= -1 | 6 <= 9"},
         {integer("a: x < 3 b: x <= inf\nc: 0 >= -1"), "x=0..* | 1 <= 3 | 0 >= -1", "not strict"},
         {integer("Bounds\n x free"), "x=*..*"},
         {integer("Bounds\n 4.5 >= x >= -Infinity"), "x=*..4"},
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
  check("input", {{lp("x <= 1"), "x=0..* | 1 <= 1", "taken as an integer"}}, {.all_integer = true});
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

TEST_CASE("tables as spreadsheets save them") {
  const std::string clean = "a=0..* b=0..6 | 4 1500 <= 47";
  const std::string halves = "0..* 0..* | 2469 3 <= 94";
  check("input",
        {{"name,weight,upper\na,4,\nb,1500,6\n", clean},
         {"sep=;\r\n Upper ;\"WEIGHT (kg)\";Item;\r\n;;;\r\ninf;4,0;a;\r\n\r\n6;1.500;b;", clean},
         {"Weights\n\nname\tweight\tupper\na\t4\nb\t1\u00A0500\t6", clean, "taken for a title"},
         {",name,weight,upper,notes\n0,a,4.0,,\"x\ny\"\n1,b,\"1,500\",'6,", clean},
         {"weight\n1.234,5\n1,5\n", halves},
         {"weight|profit\n1'234.5|\n3/2|\n", halves},
         {"weight\n12,34,567\n", "0..* | 1234567 <= 47"},
         {"weight,name\n1.125,\"a \"\"b\"\"\"\n", "a \"b\"=0..* | 9 <= 376", "a decimal point"},
         {"weight\n1.2E+15\n", "0..* | 1200000000000000 <= 47", "looks rounded"},
         {"weight\n1234567890123450000\n", "0..* | 1234567890123450000 <= 47", "looks rounded"},
         {"weight\n2\n3\n4\n9\n", "0..* 0..* 0..* 0..* | 2 3 4 9 <= 47", "the sum of those above"},
         {"weight;profit\n1,500;2\n", "!line 2, column 1: '1,500' is ambiguous"},
         {"weight;profit\n1.500;2\n", "!--decimal-mark"},
         {"weight;profit\n1,5;2.5\n", "!whose decimal mark is the comma"},
         {"name,weight\na,1,500\n", "!a column without a heading"},
         {"weight,uper\n4,1\n", "!the column 'uper' is not supported"},
         {"weight,Weight\n4,1\n", "!repeats another"},
         {"name,weight\na,4\nTotal,4\n", "!does not look like an item"},
         {"weight,profit\n4,1\n5\n", "!line 3, column 1: this row has no profit"},
         {"weight,name\n4,\"a\n5,b\n", "!quotes do not close"},
         {"weight\n4 kg\n", "!'4 kg' is not a number"},
         {"weight\n0\n", "!weight 1 is 0"},
         {"weight\n", "!at least one weight"},
         {with_capacity("1"), "!--capacity is for a table"}},
        {.capacity = 47});
  check("a.csv", {{"weight\n4\n", "!needs --capacity"}, {"4,5\n", "!a 'weight' column"}});
  check("a.csv", {{"weight\n1,500\n", "0..* | 1500 <= 1"}},
        {.capacity = 1, .decimal_mark = DecimalMark::point});
  check("a.csv", {{"weight\n1,500\n", "0..* | 3 <= 2"}},
        {.capacity = 1, .decimal_mark = DecimalMark::comma});
}

TEST_CASE("encodings") {
  const std::string latin = "name,weight\r\ncaf\xE9,4\r\n";
  const std::string clean = "caf\u00E9=0..* | 4 <= 9";
  check("input",
        {{"\xEF\xBB\xBFname,weight\rcaf\u00E9,4\r\x1A", clean},
         {"\xFF\xFE" + widened(latin, 2, false), clean},
         {"\xFE\xFF" + widened(latin, 2, true), clean},
         {"\xFF\xFE\0\0"s + widened(latin, 4, false), clean},
         {widened(latin, 2, false), clean},
         {widened(latin, 2, true), clean},
         {widened(latin, 4, true), clean},
         {latin, clean, "read as windows-1252"},
         {"\x83\x81\nweight\n4\n", "0..* | 4 <= 9", "taken for a title"},
         {"name,weight\ngr\xF6\xDF,4\n", "gr\u00F6\u00DF=0..* | 4 <= 9", "read as windows-1252"},
         {"name,weight\n\xE2\xE5\xF1,4\n", "!name its code page with --encoding"},
         {"name,weight\ncaf\xC3\xA9,4\n\xE9,5\n", "!name its code page with --encoding"},
         {"name,weight\ncr\x8Fme,4\n", "!name its code page with --encoding"},
         {"\xEF\xBB\xBF" + latin, "!line 2: the text is not in the encoding UTF-8"},
         {"weight\n4\0\n"s, "!line 2: the file is binary"},
         {"PK\x03\x04", "!save the sheet as CSV"}},
        {.capacity = 9});
  check("input", {{latin, "caf\u0439=0..* | 4 <= 9"}}, {.capacity = 9, .encoding = "windows-1251"});
  check("input", {{latin, "!is not known"}}, {.encoding = "UTF-8//IGNORE"});
  check("input", {{"1\u00A02\n5 \u22121\n", "*..5"},
                  {"\\ENCODING=ISO-8859-5\nmax\nbin\n\xE9\nend", "\u0449=0..1", "misspelt"}});
}

TEST_CASE("limits") {
  using namespace detail;
  const auto weights = [](const std::string& weight, std::size_t count) {
    return R"({"capacity": 1, "weights": [)" + repeated(weight + ",", count - 1) + weight + "]}";
  };
  CHECK(parse_problem(weights("1", max_variables)).problem.lower.size() == max_variables);
  CHECK_NOTHROW(parse_problem(with_capacity(std::string(max_number_digits, '9'))));
  const std::string power = "1" + std::string(60'000, '0');
  check("input",
        {{weights("1", max_variables + 1), "!limit of 50000 variables"},
         {with_capacity(std::string(max_number_digits + 1, '9')), "!limit of 100000 digits"},
         {with_capacity("1e10001"), "!size of an exponent"},
         {with_capacity("1e-99999999999999999999999"), "!size of an exponent"},
         {"amb_space 50000 equations 1 sparse 1..50000:1e9000;", "!digits added by exponents"},
         {"1 3 1 1/" + power + "1 1/" + power + "3", "!digits in a common denominator"},
         {"{\"weights\":" + std::string(100, '['), "!levels of nesting"},
         {"begin 99999999999999999999 3 integer", "!rows"},
         {"begin 50000 50000 integer", "!variables times rows"},
         {"amb_space 50000 inequalities unit_matrix", "!variables times rows"}});
  CHECK_THROWS_MATCHES(read_problem("/dev/zero"), InputError, message_has("128 MiB"));
  CHECK_THROWS_MATCHES(read_problem(sample("absent")), IoError, message_has("No such file"));
  CHECK_THROWS_MATCHES(read_problem(sample("")), IoError, message_has("Is a directory"));
}
