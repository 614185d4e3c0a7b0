// The verb `export`: a saved model as a header for firmware, which decides as `decode` does.
#include <emg/choices.hpp>

#include <common/outputs.hpp>
#include <common/terminal.hpp>

#include <myelin/io/export_header.hpp>

#include <nlohmann/json.hpp>

namespace emg {

void export_model(const request& asked) {
    using namespace myelin;
    const auto saved = load_model(asked.model);
    const auto path = io::path_from(asked.header);
    app::claim_output(path);
    const auto old = app::content_to_replace(path);
    require(
        asked.overwrite || old.empty() ||
            old.find("myelin::io::exported_model<") != std::string::npos,
        "cannot write ", asked.header,
        ": it exists already, and is no exported model. Choose another name, or give --overwrite");
    const auto& input = saved.model.input();
    const auto about =
        text(saved.recipe->name, saved.simulated ? ", learned from a SIMULATED signal" : "", "; ",
             input.width(), " channels at ", input.rate, "; ",
             windows_in_words(saved.settings, input.rate), "; rejection below ",
             asked.decode.reject, ", vote of ", asked.decode.vote);
    io::write_atomically(
        path, saved.model.header({asked.name, about}, asked.decode.reject, asked.decode.vote));
    if (asked.run.json) {
        app::print_json({{"header", asked.header},
                         {"name", asked.name},
                         {"method", saved.recipe->name},
                         {"simulated", saved.simulated},
                         {"rate", input.rate.value},
                         {"channels", input.names},
                         {"classes", saved.model.classes()},
                         {"reject", asked.decode.reject},
                         {"vote", asked.decode.vote}});
    } else {
        app::say(text("Wrote ", asked.header, ": ", about));
    }
}

} // namespace emg
