#include <support/support.hpp>

#include <speller/languages.hpp>

#include <myelin/speller/lexicon.hpp>

namespace key_layout_test {

using namespace myelin::speller;

key_layout shipped(std::string_view code) {
    return key_layout::parse(spell::shipped_language(code).layout);
}

TEST_CASE("a layout numbers its keys by row, and its lines as rows and then columns") {
    const auto keys = key_layout::parse("A/a B/b <word>\n<word> <delete> <commit>\n");
    CHECK(keys.rows() == 2);
    CHECK(keys.columns() == 3);
    CHECK(keys[3].label == "E2");
    CHECK(keys.find(key_kind::shortcut, 1) == 3);
    CHECK(keys.find("B") == 1);
    CHECK(keys.find("b") == 1);
    CHECK(!keys.find("c"));
    CHECK(std::vector(keys.line(1).begin(), keys.line(1).end()) ==
          std::vector<std::size_t>{3, 4, 5});
    CHECK(std::vector(keys.line(4).begin(), keys.line(4).end()) == std::vector<std::size_t>{2, 5});
    CHECK_REFUSED("no line number 5", keys.line(5));
    CHECK_REFUSED("no key number 6", keys[6]);
}

TEST_CASE("the layout sets the number of shortcuts, and which i is whose") {
    const auto english = shipped("en");
    const auto turkish = shipped("tr");
    CHECK(english.shortcuts() == 20);
    CHECK(turkish.shortcuts() == 18);
    CHECK(english.lower("IRIS") == "iris");
    CHECK(turkish.lower("IŞIK İÇİN") == "ışık için");
    CHECK(turkish.upper("ışık için") == "IŞIK İÇİN");
    CHECK(turkish.lower("I\u0307C\u0327I\u0307N") == "için");
    CHECK(english.lower("Don\u2019t") == "don't");
    CHECK(turkish.missing("taxi") == "x");
    CHECK(english.missing("ışık") == "ı");
}

TEST_CASE("a bad layout is refused with its line") {
    CHECK_REFUSED("0 rows", key_layout::parse("# nothing\n"));
    CHECK_REFUSED("line 3 has 1 keys", key_layout::parse("A/a B/b\r\n\r\n<delete>\r\n"));
    CHECK_REFUSED("line 1: \"AB\" is not a key", key_layout::parse("AB C\n<delete> <commit>"));
    CHECK_REFUSED("\"A/\" is not a key", key_layout::parse("A/ C\n<delete> <commit>"));
    CHECK_REFUSED("earlier key", key_layout::parse("I/i İ/i\n<delete> <commit>"));
    CHECK_REFUSED("one <delete> and one <commit>", key_layout::parse("a b\nc <commit>"));
    CHECK_REFUSED("no other version", key_layout::parse("myelin-layout 2\na b\n<delete> <commit>"));
    CHECK_REFUSED("line 2 is not plain text in UTF-8", key_layout::parse("a b\n\xDD/i c"));
}

TEST_CASE("a lexicon completes a prefix with the commonest words first") {
    const auto words =
        lexicon::parse("to 5\nthe 9\nThey 2\nthey 4\nten 5\nand 7\nnaïve 1\n", shipped("en"));
    CHECK(words.complete("t", 3) == std::vector<std::string>{"the", "they", "ten"});
    CHECK(words.complete("the", 20) == std::vector<std::string>{"the", "they"});
    CHECK(words.complete("x", 20).empty());
    CHECK(words.weight("they") == 6);
    CHECK(words.weight("th") == 0);
    CHECK(words.mass("t") == 25);
    CHECK(words.left_out() == std::vector<std::string>{"naïve"});
}

TEST_CASE("Turkish words are kept apart by the dot of their i") {
    const auto words = lexicon::parse("ILIK\nİlik\nIşık\n", shipped("tr"));
    CHECK(words.complete("ı", 5) == std::vector<std::string>{"ılık", "ışık"});
    CHECK(words.complete("i", 5) == std::vector<std::string>{"ilik"});
    CHECK(words.weight("ilik") == 0.5);
}

TEST_CASE("a word list may come from an editor or a spreadsheet") {
    const auto keys = shipped("en");
    for (const auto* source : {"\uFEFFyes 3\r\nno 2\r\n", "yes\t3\rno\t2", "   3 yes\n   2 no\n",
                               "word;count\n\"yes\";3\n;\nno;2\n",
                               "myelin-words 1\n# mine\n yes\u00A03 \nno,2.0\n\x1A"}) {
        const auto words = lexicon::parse(source, keys);
        CHECK(words.size() == 2);
        CHECK(words.weight("yes") == 3);
        CHECK(words.weight("no") == 2);
    }
    CHECK_REFUSED("line 2, at \"no\"", lexicon::parse("yes 3\nno 1,200\n", keys));
    CHECK_REFUSED("line 2, at \"yes\"", lexicon::parse("word;count\nyes;21.400\nno;2\n", keys));
    CHECK_REFUSED("is empty", lexicon::parse("", keys));
    CHECK_REFUSED("line 1, at \"thank\"", lexicon::parse("thank you\nplease\n", keys));
    CHECK_REFUSED("line 1, at \"yes\"", lexicon::parse("yes nan\n", keys));
    CHECK_REFUSED("\"no\" has no count", lexicon::parse("yes 3\nno\n", keys));
    CHECK_REFUSED("another language", lexicon::parse("да\nнет\n", keys));
    CHECK_REFUSED("this is myelin-layout",
                  lexicon::parse(spell::shipped_language("en").layout, keys));
}

} // namespace key_layout_test
