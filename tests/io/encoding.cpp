#include <myelin/io/encoding.hpp>

#include <support/support.hpp>

namespace encoding_test {
using namespace myelin::io;

TEST_CASE("code pages") {
    CHECK(to_utf8("\x80 \x93q\x94 \xB5 \xFF") == "€ “q” µ ÿ");
    CHECK(to_utf8("\xD0\xDD\xDE\xF0\xFD\xFE") == "ĞİŞğış");
    CHECK(to_utf8("\xD0\xDD\xDE\xF0\xFD\xFE", encoding::windows_1252) == "ÐÝÞðýþ");
}

TEST_CASE("UTF-16, with surrogate pairs and damage") {
    CHECK(to_utf8("\xFF\xFE\x31\x01\x3D\xD8\x90\xDD") == "ı🖐");
    CHECK(to_utf8("\xFE\xFF\x01\x31\xD8\x3D\xDD\x90", encoding::windows_1252) == "ı🖐");
    CHECK(to_utf8("\xFF\xFE\x3D\xD8\x31\x01\x41") == "\uFFFDı\uFFFD");
}

TEST_CASE("what is not UTF-8 is never passed on") {
    CHECK(is_utf8(std::string(63, 'a') + "µ€🖐"));
    for (const char* bad :
         {"\xC0\x80", "\xE0\x80\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xC2", "\x80"}) {
        CHECK_FALSE(is_utf8(bad));
    }
    CHECK(to_utf8("a\xB5V", encoding::utf8) == "a\uFFFDV");
}

TEST_CASE("encodings by name") {
    CHECK(encoding_named("UTF-8") == encoding::utf8);
    CHECK(encoding_named("cp1254") == encoding::windows_1254);
    CHECK(encoding_named("ISO-8859-1") == encoding::windows_1252);
    CHECK_REFUSED("\"koi8\" is not one of utf-8", encoding_named("koi8"));
}

} // namespace encoding_test
