// The script is run against a repository and a folder that these tests make, never the real hosts.
#include <support/program.hpp>

namespace get_data_test {

using myelin::text;

struct origins {
    test::scratch folder;
    std::string sources;

    std::string in_folder(const std::string& line) const {
        const auto done = test::shell(text("cd ", test::quoted(folder.path()), " && ", line));
        REQUIRE_MESSAGE(done.status == 0, done.err);
        return done.out.substr(0, done.out.find_first_of(" \n"));
    }

    std::string digest(const std::string& content, const std::string& path) const {
        const auto sum = in_folder(text("printf %s ", content, " | sha256sum"));
        return in_folder(text("echo ", test::quoted(text(sum, " ", path)), " | sha256sum"));
    }

    origins() {
        folder.write("repository/LICENSE", "terms");
        folder.write("repository/in/p1/a [1].txt", "one");
        folder.write("repository/in/p1/code.py", "unwanted");
        folder.write("repository/in/p2/b.txt", "two");
        const std::string git = "git -C repository -c user.name=test -c "
                                "user.email=test@example.invalid -c commit.gpgsign=false ";
        const auto commit = in_folder(text(git, "init -q && ", git, "add . && ", git,
                                           "commit -qm first && ", git, "rev-parse HEAD"));
        folder.write("repository/in/p2/b.txt", "changed later");
        in_folder(text(git, "commit -qam second && ", git, "config uploadpack.allowFilter true"));
        folder.write("web/S001/S001R04.edf", "three");
        folder.write("web/S002/S002R04.edf", "four");
        const auto address = "file://" + folder.path().string();
        const auto repository = text(" ", address, "/repository ", commit);
        sources = text("format 1\ncredit arm By its makers.\ngit arm", repository,
                       " in p[0-9]/.*txt\n", "sum arm p1 ", digest("one", "p1/a [1].txt"),
                       " p1/.*\n", "credit top By the same.\ngit top", repository, " . in/p2/.*\n",
                       "sum top in ", digest("two", "in/p2/b.txt"), " in/.*\n",
                       "credit head By others.\nweb head ", address, "/web 2 R04.edf\n",
                       "sum head S001 ", digest("three", "S001/S001R04.edf"), " S001/.*\n");
    }

    test::finished get(const std::string& more) const {
        return test::shell(text(test::quoted(test::source("../examples/get-data.sh")),
                                " --sources ", test::quoted(folder.write("sources.txt", sources)),
                                " ", test::quoted(folder / "my data"), " ", more));
    }

    std::string got(const std::string& path) const {
        return exists(folder / "my data" / path) ? test::contents(folder / "my data" / path)
                                                 : "nothing";
    }
};

TEST_CASE("it gets the checked files of the pinned commit, with their credit and licence") {
    const origins from;
    const auto first = from.get("");
    REQUIRE_MESSAGE(first.status == 0, first.err);
    CHECK(from.got("arm/p1/a [1].txt") == "one");
    CHECK(from.got("arm/LICENSE") == "terms");
    CHECK(from.got("arm/CREDIT") == "By its makers.\n");
    CHECK(from.got("arm/p1/code.py") == "nothing");
    CHECK(from.got("arm/p2/b.txt") == "nothing");
    CHECK(from.got("top/in/p2/b.txt") == "two");
    CHECK(from.got("head/S001/S001R04.edf") == "three");
    CHECK(from.got("head/S002/S002R04.edf") == "nothing");
    CHECK_FAILED(0, "arm: already in", from.get("arm"));

    from.folder.write("my data/arm/p1/a [1].txt", "damaged");
    CHECK_FAILED(0, "1 of them under a checksum", from.get("arm --all"));
    CHECK(from.got("arm/p1/a [1].txt") == "one");
    CHECK(from.got("arm/p2/b.txt") == "two");
    CHECK_FAILED(0, "0 of them under a checksum", from.get("head --people S002"));
    CHECK(from.got("head/S002/S002R04.edf") == "four");
}

TEST_CASE("a wrong checksum keeps nothing, and a broken download goes on") {
    const origins from;
    from.folder.write("web/S001/S001R04.edf", "altered");
    CHECK_FAILED(1, "the files of S001 do not have their checksum", from.get("head"));
    CHECK(is_empty(from.folder / "my data"));

    from.folder.write("web/S001/S001R04.edf", "three");
    remove(from.folder / "web/S002/S002R04.edf");
    CHECK_FAILED(1, "S002R04.edf; run this again", from.get("head --all"));
    CHECK_FALSE(exists(from.folder / "my data/head"));
    remove(from.folder / "web/S001/S001R04.edf");
    from.folder.write("web/S002/S002R04.edf", "four");
    CHECK(from.get("head --all").status == 0);
    CHECK(from.got("head/S001/S001R04.edf") == "three");
}

TEST_CASE("an unknown set, person or commit is named") {
    origins from;
    CHECK_FAILED(2, "there is no set \"leg\"; there are: arm top head", from.get("leg"));
    CHECK_FAILED(1, "arm has no person called \"p9\"", from.get("arm --people p1,p9"));
    from.sources.replace(from.sources.find("/repository ") + 12, 8, "00000000");
    CHECK_FAILED(1, "cannot get commit 00000000", from.get("arm"));
}

} // namespace get_data_test
