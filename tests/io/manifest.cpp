#include "files.hpp"

#include <myelin/io/dataset.hpp>
#include <myelin/io/manifest.hpp>

namespace manifest_test {
using namespace myelin;
using test::replaced;

const std::string rows = "a.csv,rest,1,S01\nruns/b.csv,fist,2,S01\n";
const std::string clean = "file,label,group,subject\n" + rows;

struct study {
    test::scratch folder;
    std::filesystem::path a = folder.write("a.csv", "1,2,3\n");
    std::filesystem::path b = folder.write("runs/b.csv", "1,2,3\n");

    std::vector<io::manifest_entry> read(const std::string& content) const {
        return io::read_manifest(folder.write("manifest.csv", content));
    }

    bool is_manifest(const std::string& content) const {
        return io::is_manifest(folder.write("manifest.csv", content));
    }
};

TEST_CASE_FIXTURE(study, "each way of saving a manifest gives the same entries") {
    CHECK(read(clean) ==
          std::vector<io::manifest_entry>{{a, "rest", "1", "S01", 2}, {b, "fist", "2", "S01", 3}});
    for (const std::string& content : {
             rows,
             replaced(clean, ",", ";"),
             replaced(clean, ",", "\t"),
             replaced(clean, ",", "  "),
             replaced(clean, ",", " , "),
             replaced(clean, "\n", ",\r\n\r\n"),
             replaced(clean, "/", "\\"),
             replaced(clean, ",1,", ",1.0,"),
             replaced(clean, "2,S01", "2,s01"),
             "\xEF\xBB\xBF" + clean,
             "\xFF\xFE" + test::utf16(clean),
             "List of each file\n\n" + clean,
             "sep=,\n" + clean,
             "File:,list.xlsx\n" + clean,
             clean + "#old.csv,rest,3,S01\n,,,\n",
             "\"File Name\",CLASS,Repetition,Participant\n" + rows,
             std::string(
                 "notes,subject,group,label,file\nx,S01,1,rest,a.csv\n,S01,2,fist,runs/b.csv\n"),
         }) {
        CAPTURE(content);
        CHECK(is_manifest(content));
        auto entries = read(content);
        for (auto& entry : entries) {
            entry.line = 0;
        }
        CHECK(entries ==
              std::vector<io::manifest_entry>{{a, "rest", "1", "S01"}, {b, "fist", "2", "S01"}});
    }
}

TEST_CASE_FIXTURE(study, "only the file is needed") {
    CHECK(read("file\na.csv\n") == std::vector<io::manifest_entry>{{a, "", "", "", 2}});
    CHECK(read("file,label\n" + io::path_text(b) + "\n")[0].file == b);
    const auto odd = folder.write("açık el, 1.csv", "1,2,3\n");
    CHECK(read("file;label\na\xE7\xFDk el, 1.csv;a\xE7\xFDk\n") ==
          std::vector<io::manifest_entry>{{odd, "açık", "", "", 2}});
}

TEST_CASE_FIXTURE(study, "groups and subjects go by their usual names") {
    for (const char* names : {"split,patient", "Day,Patient ID", "fold,user", "session_id,subj"}) {
        CAPTURE(names);
        CHECK(read(text("file,label,", names, "\n", rows)) == read(clean));
    }
}

TEST_CASE_FIXTURE(study, "the parts of a split become train and test") {
    const auto groups = [&](const std::vector<std::string>& parts) {
        std::string content = "file,repetition,split\n";
        for (const auto& part : parts) {
            content += text("a.csv,1,", part, "\n");
        }
        std::string found;
        for (const auto& entry : read(content)) {
            found += entry.group + " ";
        }
        return found;
    };
    CHECK(groups({"Testing", "TRAINING"}) == "test train ");
    CHECK(groups({"train", "val", "test"}) == "train train test ");
    CHECK(groups({"train", "validation"}) == "train test ");
    CHECK(groups({"training", "monday"}) == "training monday ");
}

TEST_CASE_FIXTURE(study,
                  "a column that may have been meant as a group is not passed over in silence") {
    const auto warned = [&](const std::string& names) {
        const auto path = folder.write("manifest.csv", names + "\na.csv,x,y\n");
        std::string all;
        for (const auto& warning :
             io::read_dataset<float>(path, {.read = {.rate = {1}}}).warnings) {
            all += warning.find("is not used") == std::string::npos ? "" : warning;
        }
        return doctest::String(all.c_str());
    };
    CHECK(warned("file,label,sitting") == doctest::Contains("\"sitting\" is not used; if it says"));
    CHECK(warned("file,label,group,who") == doctest::Contains("call it \"subject\""));
    CHECK(warned("file,label,run,day,subject") ==
          doctest::Contains("since \"run\" gives the groups"));
    CHECK(warned("file,label,group,subject,notes") == "");
}

TEST_CASE_FIXTURE(study, "errors name the line") {
    CHECK_REFUSED("manifest.csv, line 4: there is no file", read(clean + "c.csv,rest,3,S01\n"));
    CHECK_REFUSED("line 4: the row names no file", read(clean + ",rest,3,S01\n"));
    CHECK_REFUSED("line 4: the row has 5 cells for 4", read(clean + "a.csv,open, wide,3,S01\n"));
    CHECK_REFUSED("line 4: a quote is never closed", read(clean + "a.csv,\"open,3,S01\n"));
    CHECK_REFUSED("lists no recordings", read("file,label\n"));
    CHECK_REFUSED("no row names a column \"file\"", read("name,label\nx,rest\n"));
    CHECK_REFUSED("save it as UTF-8", read("file,label\na.csv,\xCF\xEE\xEA\xEE\xE9\n"));
    CHECK_REFUSED("is empty", read(""));
}

TEST_CASE_FIXTURE(study, "recordings are not manifests") {
    for (const char* content :
         {"1,2,3\n", "time,C3,label\n0,1,rest\n", "File,run.csv\na,b\n1,2\n3,4\n",
          "run1.csv\na,b\n1,2\n", "Recording\nemg\n1\n2\n", "", "\x01\x02\x03\x04"}) {
        CAPTURE(content);
        CHECK_FALSE(is_manifest(content));
    }
    CHECK_FALSE(io::is_manifest(folder / "gone.csv"));
    CHECK_FALSE(io::is_manifest(folder.path()));
}

} // namespace manifest_test
