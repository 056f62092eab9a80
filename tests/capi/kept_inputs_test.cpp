#include "fuzz/readers.hpp"
#include "helpers.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

TEST(KeptInputs, ThoseNamedGoodAreTakenAndTheOthersRefused) {
    int count = 0;
    for (const auto& file :
         std::filesystem::recursive_directory_iterator(SWO_SOURCE_DIR "/tests/fuzz/inputs")) {
        if (!file.is_regular_file()) continue;
        const std::string reader = file.path().parent_path().filename().string();
        std::string bytes = contents_of(file.path());
        if (reader == "date") bytes.erase(bytes.find_last_not_of('\n') + 1);
        EXPECT_EQ(feed(reader, bytes), file.path().filename().string().starts_with("good")) << file.path();
        ++count;
    }
    EXPECT_GE(count, 6);
}

}  // namespace
}  // namespace swo::testing
