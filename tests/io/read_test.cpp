// What each format means, and why a file is refused. A file's name selects nothing but a hint.
#include "support/catch.hpp"

#include <string>
#include <vector>

#include "files/read/flags.hpp"
#include "files/text/limits.hpp"
#include "io/reading.hpp"
#include "knaphull/errors.hpp"

using namespace knaphull;
using namespace knaphull::test;
using namespace std::string_literals;

namespace {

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
  CHECK(describe(problem_from_flags({"4,5", "47", "<=", "3"})) == "0..3 0..3 | 4 5 <= 47");
  CHECK(describe(problem_from_flags({"4,5", "47", "<=", "3,0", true})) == "0..1 0..0 | 4 5 <= 47");
  CHECK(detail::objective_from_flag("3,-0.5", 2) == LinearObjective{{3, Rational(-1, 2)}});
  const std::vector<std::pair<detail::KnapsackFlags, std::string>> refusals = {
      {{"4,-5", "47"}, "--weights: weight 2 is -5"},
      {{"4,five", "47"}, "--weights: 'five' is not a number"},
      {{"4,,5", "47"}, "--weights: a number is missing"},
      {{"1,050,7", "47"}, "thousands"},
      {{"4", "-1"}, "--capacity: the capacity is -1"},
      {{"4", "1", "<"}, "--relation"},
      {{"4", "1", "=", "1,2"}, "--upper: the list has 2 values"},
      {{"4,5", "1", "=", ""}, "--upper: the list has 1 value"},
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
                  {"knaphull-rows 3\n", "!expected version 1 or 2"},
                  {"knaphull-certificate 1\n", "!is a certificate"},
                  {ukp + "5 4\nend data\n1 2", "0..* 0..* | 4 5 <= 9 | maximize 3 4 + 0"},
                  {ukp + "5 4\nend data\n" + ukp, "0..* 0..* | 4 5 <= 9 | maximize 3 4 + 0",
                   "only the first"},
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
  check("input",
        {{"we begin with the hull\n*linearity 1 1\n" + matrix, plain},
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
         {matrix + "project 1 1\n", "!'project' after 'end' is not supported"},
         {matrix + "1 2 3\n", "!expected an option"},
         {"begin\n2 2 integer\n1 1\nend", "!line 4, column 1: expected entry 1 of row 2"},
         {"begin\n1 2 integer\n1 1\n2 1\nend", "!expected 'end' after 1 row"},
         {"1 3\n7 -2 -3\nlinearity 1 1\nnonnegative 1 2", "*..* 0..* | 2 3 = 7", "as LattE"},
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
         {head + "grading 2 2", "0..* 0..* | 2 2 = 1", "Normaliz divides"},
         {head + "constraints 1 2 3 <= 7 grading 1 1", plain, "the grading cuts nothing"},
         {"1 2 -1 5 inequalities 1 2 1 1 signs 1 2 0 1 grading", "0..* 1..1 | -1 5 >= 0", "slice"},
         {head + "Nonnegative", "!'Nonnegative' is not supported"},
         {head + "constraints 1 symbolic x[3] <= 1;", "!a variable from 1 to 2"},
         {head + "constraints 1 symbolic x[1] <= 1", "!expected ';'"},
         {head + "inequalities [[1, 2, 3]]", "!needs 2 columns"},
         {head + "inequalities 1 1 2 3", "!expected an input type, but found '3'"},
         {head + "signs 2 1", "!a sign must be"},
         {head + "/* open", "!never closed"}});
}

TEST_CASE("a JSON system is told when the default bound may not be meant") {
  const auto system = [](const std::string& first, const std::string& rest = "") {
    return R"({"constraints": [{"coefficients": [1, 1], "rhs": 4}, {"coefficients": )" + first +
           "}]" + rest + "}";
  };
  const std::string head = "0..* 0..* | 1 1 <= 4 | ";
  check("a.json",
        {{system(R"([1, 0], "relation": ">=", "rhs": -1)"), head + "1 0 >= -1", "'lower'"},
         {system(R"([-1, -2], "rhs": 3)"), head + "-1 -2 <= 3", "'lower'"},
         {system(R"([1, 2], "relation": "=", "rhs": -3)"), head + "1 2 = -3", "'lower'"},
         {system(R"([1, -2], "rhs": 2}, {"coefficients": [-2, 1], "rhs": 2)"),
          head + "1 -2 <= 2 | -2 1 <= 2", "'lower'"},
         {system(R"([1, -2], "rhs": 2)", R"(, "upper": [-1, 3])"),
          "0..-1 0..3 | 1 1 <= 4 | 1 -2 <= 2", "'lower'"},
         {system(R"([1, -2], "rhs": 2)"), head + "1 -2 <= 2"},
         {system(R"([1, 2], "relation": ">=", "rhs": 2)"), head + "1 2 >= 2"},
         {system(R"([-1, 0], "rhs": 3)", R"(, "lower": [0, 0])"), head + "-1 0 <= 3"}});
}

TEST_CASE("an extension beats a guess, but not a file of another format") {
  const std::string lp = "Maximize\nSubject To\n x <= 4\nGeneral\n x\nEnd\n";
  const std::string ine = "begin\n1 2 integer\n4 -1\nend\n";
  for (const char* name : {"a.lp", "input"}) {
    check(name, {{"\\ begin 8 am\n" + lp, "x=0..* | 1 <= 4"},
                 {"\\ begin 1 2 integer\n" + lp, "x=0..* | 1 <= 4"},
                 {"\\ begin 8 am\n" + lp + "x", "!nothing after 'End'"},
                 {ine, "*..4"}});
  }
  check("a.mps",
        {{"ROWS\n L 1\nCOLUMNS\n begin 1 2\nBOUNDS\n BV begin\nENDATA", "begin=0..1 | 2 <= 0"}});
  check("a.ine", {{"{cube}\n" + ine, "*..4"}, {"amb_space of a cube\n" + ine, "*..4"}});
  check("a.ext", {{ine, "*..4", ".ext files list points"}, {"H-representation\n" + ine, "*..4"}});
  check("a.mat",
        {{"1 2\n4 -1\n", "*..4", "4ti2"}, {"1 2\n4 -1\nnonnegative 1 1", "0..4", "as LattE"}});
  check("a.mat", {{"1 2\n4 -1\n", "*..4"}}, {.format = FileFormat::latte});
  check("a.vrep", {{"1 2\n1 4\n", "0..*", "LattE's vertices"}});
}

TEST_CASE("lrs's output after a restart") {
  const std::string run = "*lrs:lrslib\nname\nH-representation\nbegin\n***** 2 rational\n";
  check("input", {{run + " 4 -1\n" + run + " 4 -1\n 1 1\nend", "-1..4", "lrs restarted"},
                  {run + run + " 4 -1\n 1" + run + " 4 -1\n 1 1\nend", "-1..4", "lrs restarted"},
                  {run + " 4 -1\n" + run + " 1 1\nend", "!line 6, column 2: lrs restarted after"},
                  {run + " 4 -1\nend\n" + run + " 1 1\nend", "!after 'end' is not supported"}});
}

TEST_CASE("PORTA") {
  const auto ieq = [](const std::string& rest) { return "DIM = 2\n" + rest + "\nEND\n"; };
  const auto rows = [&](const std::string& rest) { return ieq("INEQUALITIES_SECTION\n" + rest); };
  const std::string plain = "*..* *..* | 2 3 <= 7";
  check(
      "input",
      {{rows("( 1) +2x1+3x2 <= 7"), plain},
       {rows("2 x1 + 3x2=<7\n(2) 0 <= 1") + "strong validity table", plain},
       {rows("-4/15x1 +  x2 => - 1\nx1-x2 == 0\n-x2 >= -9"), "*..* *..9 | -4 15 >= -15 | 1 -1 = 0"},
       {rows("2x1+3x2 <= 7\nUPPER_BOUNDS\n5 6\nVALID\n0 1/2\nLOWER_BOUNDS -1 0"),
        "-1..5 0..6 | 2 3 <= 7", "as in PORTA's vint"},
       {ieq("COMMENT\nvalid for now\nINEQUALITIES_SECTION\n2x1+3x2 <= 7"), plain},
       {rows("2x1+3x2 <= 7\nCOMMENT\nx1 <= 2"), plain, "part of a COMMENT"},
       {rows("2x1+3x2 <= 7") + "x1 <= 2", plain, "after 'END' are not read"},
       {rows("x3 <= 1"), "!a variable from 1 to 2"},
       {rows("x1 x2 <= 1"), "!line 3, column 4: expected +, -"},
       {rows("x1 + <= 1"), "!a variable such as x1"},
       {rows("x1 < 1"), "!the relation is '<'"},
       {rows("x1 + x2"), "!expected <=, = or >="},
       {rows("x1 <= 1 <= x2"), "!expected the end of the line"},
       {rows("x1 == 1 (mod 2)"), "!PORTA has no congruences"},
       {ieq("UPPER_BOUNDS\n1"), "!'UPPER_BOUNDS' needs 2 numbers"},
       {ieq("UPPER_BOUNDS\n1 2 3"), "!'UPPER_BOUNDS' needs 2 numbers"},
       {ieq("UPPER_BOUNDS\n1 2\nUPPER_BOUNDS\n1 2"), "!given twice"},
       {ieq("UPER_BOUNDS\n1 2"), "!expected a section"},
       {"DIM = 2\nINEQUALITIES_SECTION\nx1 <= 1\n", "!or END, but found the end of the file"}});
}

TEST_CASE("encodings") {
  const std::string latin = "name,weight\r\ncaf\xE9,4\r\n";
  const std::string clean = "caf\u00E9=0..9 | 4 <= 9";
  check("input",
        {{"\xEF\xBB\xBFname,weight\rcaf\u00E9,4\r\x1A", clean},
         {"\xFF\xFE" + widened(latin, 2, false), clean},
         {"\xFE\xFF" + widened(latin, 2, true), clean},
         {"\xFF\xFE\0\0"s + widened(latin, 4, false), clean},
         {widened(latin, 2, false), clean},
         {widened(latin, 2, true), clean},
         {widened(latin, 4, true), clean},
         {latin, clean, "read as windows-1252"},
         {"\x83\x81\nweight\n4\n", "0..9 | 4 <= 9", "taken for a title"},
         {"name,weight\ngr\xF6\xDF,4\n", "gr\u00F6\u00DF=0..9 | 4 <= 9", "read as windows-1252"},
         {"name,weight\n\xE2\xE5\xF1,4\n", "!name its code page with --encoding"},
         {"name,weight\ncaf\xC3\xA9,4\n\xE9,5\n", "!name its code page with --encoding"},
         {"name,weight\ncr\x8Fme,4\n", "!name its code page with --encoding"},
         {"\xEF\xBB\xBF" + latin, "!line 2: the text is not in the encoding UTF-8"},
         {"weight\n4\0\n"s, "!line 2: the file is binary"},
         {"PK\x03\x04", "!save the sheet as CSV"}},
        {.capacity = 9, .upper = 9});
  check("input", {{latin, "caf\u0439=0..9 | 4 <= 9"}},
        {.capacity = 9, .encoding = "windows-1251", .upper = 9});
  check("input", {{latin, "!is not known"}}, {.encoding = "UTF-8//IGNORE"});
  check("input", {{"1\u00A02\n5 \u22121\n", "*..5", "as LattE"},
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
