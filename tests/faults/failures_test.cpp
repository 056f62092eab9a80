// Fails the first use of a resource, then the second, and so on until the work needs no more.

#include "capi/helpers.hpp"
#include "injector.hpp"
#include "support/scale.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

const bool kInstalled = (install_injector(), true);

constexpr std::string_view kSmall = R"({"time": {"origin": "2026-03-02T06:00", "zone": "Europe/Berlin"},
    "changeovers": [{"default": {"time": 5}}], "lines": [{"id": "L", "closed": [{"from": 20, "to": 30}]}],
    "jobs": [{"id": "A", "family": "a", "duration": 30, "due": 10}, {"id": "B", "family": "b", "duration": 9, "due": 9, "after": ["A"]}]})";

/// `inspect` is told whether the work succeeded.
template <class Work, class Inspect>
void fail_each(Resource resource, Work work, Inspect inspect) {
    work();  // what is set up once, such as a time zone, is no leak
    inspect(true);
    // SQLite allocates thousands of times to read the schema, so only a longer hunt fails each of those.
    const bool samples = resource == Resource::sqlite_allocation && test_scale() <= 1;
    for (std::int64_t count = 0; !::testing::Test::HasFailure(); count += samples ? 61 : 1) {
        const std::int64_t before = live_allocations();
        swo_status status = SWO_OK;
        fail_after(resource, count);
        try {
            work();
        } catch (const Error& error) {
            status = error.status();
        } catch (const std::bad_alloc&) {
            status = SWO_ERROR_MEMORY;  // in the C++ wrapper
        }
        const bool came = stop_failing();
        EXPECT_EQ(live_allocations(), before) << "a leak at " << count;
        EXPECT_TRUE(status == SWO_OK || (came && (status == SWO_ERROR_MEMORY || status == SWO_ERROR_STORE)))
            << "status " << status << " at " << count;
        inspect(status == SWO_OK);
        if (came) continue;
        EXPECT_GT(count, 5);
        return;
    }
}

template <class Work>
void fail_each_allocation(Work work) {
    const double expected = work();
    double found = 0;
    fail_each(
        Resource::allocation, [&] { found = work(); },
        [&](bool succeeded) { EXPECT_TRUE(!succeeded || found == expected); });
}

TEST(FailingAllocations, WhileSolvingAndEditing) {
    fail_each_allocation([] {
        Solver solver = solver_for(Problem::from_json(kSmall), "0");
        solver.patch(R"([{"op": "change", "job": {"id": "B", "after": null}}])");
        solver.set_option("iterations", "6").set_option("threads", "2").start();
        solver.wait();
        return solver.run().best().cost();
    });
}

TEST(FailingAllocations, WhileConvertingAndAdvising) {
    fail_each_allocation([] {
        const Solution plan = Solver(Problem::from_csv(Problem::from_json(kSmall).to_csv())).best();
        const Quote quote(plan, R"({"id": "N", "family": "a", "duration": 3})");
        return quote.offer(SWO_OFFER_BEST).cost +
               static_cast<double>(plan.to_csv().size() + plan.to_html().find("<body>"));
    });
}

TEST(FailingAllocations, WhileColouring) {
    fail_each_allocation([] {
        Solver solver(Graph::from_bytes("p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"));
        return solver.set_option("iterations", "1").run().best_coloring().summary().cost;
    });
}

class FailingStore : public ::testing::TestWithParam<Resource> {
protected:
    void start_again_from(const std::string& kept) {
        constexpr std::uintmax_t kLogHeaderSize = 32;  // a log of just that stops readers who cannot write
        std::error_code missing;
        EXPECT_NE(std::filesystem::file_size(path_ + "-wal", missing), kLogHeaderSize);
        std::filesystem::remove(path_ + "-wal");
        std::filesystem::copy_file(kept, path_, std::filesystem::copy_options::overwrite_existing);
    }

    const std::string kFormat1 = SWO_SOURCE_DIR "/tests/fixtures/store-format-1.db";
    const ScratchFolder folder_;
    const std::string path_ = folder_ / "plant.db";
};

TEST_P(FailingStore, LosesNothingThatWasSaved) {
    const Problem problem = Problem::from_json(kSmall);
    bool saved = false;
    const auto night = [&] {
        Store store(path_);
        Solver solver(problem);
        solver.attach_store(store, "plant");
        saved = solver.save() > 0;
    };
    night();
    const std::string first = Store(path_).export_solution("plant", 1);
    std::filesystem::copy_file(path_, path_ + ".first");
    fail_each(GetParam(), night, [&](bool /*succeeded*/) {
        {
            const Store store(path_, SWO_STORE_READ_ONLY);
            EXPECT_EQ(store.export_solution("plant", 1), first);
            EXPECT_EQ(store.query("SELECT * FROM schedule").row_count(),
                      std::exchange(saved, false) ? 4U : 2U);
        }
        start_again_from(path_ + ".first");
    });
}

TEST_P(FailingStore, IsUpgradedWholeOrNotAtAll) {
    start_again_from(kFormat1);
    const std::string plan = Store(path_, SWO_STORE_READ_ONLY).export_solution("plant");
    fail_each(
        GetParam(), [&] { const Store upgraded(path_); },
        [&](bool /*succeeded*/) {
            EXPECT_EQ(Store(path_, SWO_STORE_READ_ONLY).export_solution("plant"), plan);
            start_again_from(kFormat1);
        });
}

TEST_P(FailingStore, KeepsItsEarlierBackup) {
    start_again_from(kFormat1);
    const std::string copy = folder_ / "copy.db";
    const auto back_up = [&] { Store(path_, SWO_STORE_READ_ONLY).backup(copy); };
    back_up();
    const std::string earlier = contents_of(copy);
    fail_each(GetParam(), back_up, [&](bool /*succeeded*/) {
        EXPECT_TRUE(contents_of(copy) == earlier);
        EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder_ / ""), {}), 2);
    });
}

INSTANTIATE_TEST_SUITE_P(Resources, FailingStore,
                         ::testing::Values(Resource::allocation, Resource::sqlite_allocation,
                                           Resource::store_write));

}  // namespace
}  // namespace swo::testing
