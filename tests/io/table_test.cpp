// Tables of items.
#include "support/catch.hpp"

#include <string>

#include "io/reading.hpp"

using namespace knaphull;
using namespace knaphull::test;

TEST_CASE("tables as spreadsheets save them") {
  const std::string clean = "a=0..* b=0..6 | 4 1500 <= 47";
  const std::string halves = "0..* 0..* | 2469 3 <= 94";
  check("input",
        {{"name,weight,upper\na,4,\nb,1500,6\n", clean},
         {"sep=;\r\n Upper ;\"WEIGHT (kg)\";Item;\r\n;;;\r\ninf;4,0;a;\r\n\r\n6;1.500;b;", clean},
         {"Weights\n\nname\tweight\tupper\na\t4\nb\t1\u00A0500\t6", clean, "taken for a title"},
         {",name,weight,upper,notes\n0,a,4.0,,\"x\ny\"\n1,b,\"1,500\",'6,", clean},
         {"weight\n1.234,5\n1,5\n", halves, "read as one weight"},
         {"weight|profit\n1'234.5|\n3/2|\n", halves, "items may repeat"},
         {"weight\n12,34,567\n", "0..* | 1234567 <= 47", "read as one weight"},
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
         {R"({"weights": [1], "capacity": 1})", "!--capacity is for a table"}},
        {.capacity = 47});
  check("a.csv", {{"weight\n4\n", "!needs --capacity"}, {"4,5\n", "!a 'weight' column"}});
  check("a.csv", {{"weight\n1,500\n", "0..* | 1500 <= 1", "--binary"}},
        {.capacity = 1, .decimal_mark = DecimalMark::point});
  check("a.csv", {{"weight\n1,500\n", "0..* | 3 <= 2", "--binary"}},
        {.capacity = 1, .decimal_mark = DecimalMark::comma});
}

TEST_CASE("a table's usual headings") {
  const std::string plain = "0..1 0..1 | 4 3 <= 9 | objective 9 5 + 0";
  const std::string named = "a=0..1 b=0..1 | 4 3 <= 9 | objective 9 5 + 0";
  const ReadOptions options{.capacity = 9, .binary = true};
  for (const std::string header : {"weights,values", "W,V", "Size,Benefit", "weight_kg,value_usd",
                                   "ItemWeight,ItemValue", "Weight in kg,Profit per unit"}) {
    check("input", {{header + "\n4,9\n3,5\n", plain}}, options);
  }
  check("input",
        {{"item weight value\na  4 9\n b 3\t5 \n", named},
         {"id,w,p\na,4,9\nb,3,5\n", named},
         {"No.,Item name,w,p\n1,a,4,9\n2,b,3,5\n", named, "not read: 'No.'"},
         {"weight,price\n4,9\n3,5\n", plain, "'price' is read as the profits"},
         {"value,cost\n9,4\n5,3\n", plain, "'cost' is read as the weights"},
         {"w,v,Piece(s)\n4,9,1\n3,5,2\n", plain, "read as upper bounds"},
         {"Prices\n2024-01-05\nw,v\n4,9\n3,5\n", plain, "taken for a title"},
         {"name,weight\nsize,4\n", "size=0..1 | 4 <= 9"},
         {"cost,price\n4,9\n", "!'cost' could hold the weights or the profits"},
         {"weight,cost,price\n4,9,1\n", "!'cost' could hold"},
         {"weight,value,cost\n4,9,1\n", "!'cost' could hold"},
         {"weight,volume,value\n4,9,1\n", "!'volume' repeats another"},
         {"weight,min\n4,1\n", "!'min' is not supported"},
         {"item weight value qty\na 4 9\n", "!line 2, column 1: this row has 3 cells"}},
        options);
}

TEST_CASE("options name a table's columns") {
  const std::string plain = "0..1 0..1 | 4 3 <= 9 | objective 9 5 + 0";
  const auto with = [](const TableLayout& table) {
    return ReadOptions{.capacity = 9, .binary = true, .table = table};
  };
  check("input",
        {{"Liste\nWert;Gewicht\n9;4\n5;3\n", plain, "taken for a title"},
         {"wert,gewicht,weight,shelf\n9,4,1,a\n5,3,1,b\n", plain, "not read: 'weight', 'shelf'"},
         {"Gewicht,Preis\n4,9\n", "!--profit-column: no column is 'Wert'"},
         {"Gewicht,Wert,Wert\n4,9,1\n", "!more than one column"},
         {"weight,Wert\n4,9\n", "!no row is a header with the column 'Gewicht'"}},
        with({.weight = "Gewicht", .profit = "Wert"}));
  check("input", {{"a,b\n9,4\n5,3\n", plain}, {"9,4\n5,3\n", "!--no-header"}},
        with({.weight = "2", .profit = "1"}));
  check("input",
        {{"9,4\n5,3\n", plain},
         {"\n9,0;4\n5;3,0\n", plain},
         {"9 4\n5 3\n", plain},
         {"9,4,a\n5,3,b\n", plain, "not read: '3'"},
         {"9,4\n5,3,1\n", "!line 2"},
         {"value,weight\n9,4\n", "!'weight' is not a number"}},
        with({.weight = "2", .profit = "1", .has_header = false}));
  check("input", {{"4\n3\n", "0..1 0..1 | 4 3 <= 9"}, {"4,9\n", "!--weight-column"}},
        with({.has_header = false}));
  check("input", {{"w,v,volume,shelf\n4,9,1,a\n3,5,1,b\n", plain}},
        with({.ignored = {"volume", "4"}}));
  check("input", {{"w,v\n4,9\n", "!named twice"}}, with({.weight = "w", .profit = "1"}));
  check("a.json", {{"{}", "!are for a table of items"}}, {.table = {.has_header = false}});
}

TEST_CASE("rows that may be no items") {
  const std::string two = " | 4 3 <= 9";
  const std::string three = "0..1 0..1 0..1 | ";
  check(
      "input",
      {{"name,weight\na,4\nSum of all,3\n", "a=0..1 Sum of all=0..1" + two, "'Sum of all' is read"},
       {"name,weight\na,4\n# old,3\n", "a=0..1 # old=0..1" + two, "'# old' is read"},
       {"name,weight\n#1,4\nsummer hat,3\n", "#1=0..1 summer hat=0..1" + two},
       {"weight,notes\n4,\n3,total\n", "0..1 0..1" + two, "'total' is read"},
       {"w,v\n7,3\n4,1\n3,2\n", three + "7 4 3 <= 9 | objective 3 1 2 + 0", "sum of the others"},
       {"w,v\n4,1\n3,2\n7,4\n", three + "4 3 7 <= 9 | objective 1 2 4 + 0"},
       {"weight\n120 250\n", "0..1 | 120250 <= 9", "read as one weight"},
       {"w;v\n1,5;2,5\n", "0..1 | 3 <= 18 | objective 5/2 + 0", "read as one weight"},
       {"weight,upper\n4,1\n1,200,\n", "0..1 0..1 | 4 1 <= 9",
        "line 3, column 1: warning: this row has 3 cells"},
       {"weight,upper\n4,1,\n3,2,\n", "0..1 0..1" + two, "every row is longer"}},
      {.capacity = 9, .binary = true});
}
