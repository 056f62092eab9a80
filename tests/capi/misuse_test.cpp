// Random sequences of calls, with NULL, wrong states, calls from a callback and two threads on one handle.
#include <array>
#include <atomic>
#include <functional>
#include <random>
#include <thread>

#include "helpers.hpp"
#include "support/scale.hpp"
#include "support/scratch_folder.hpp"

namespace swo::testing {
namespace {

struct Shared {
    ScratchFolder folder;
    Store store{folder / "plant.db"};
    Solver schedule{plant(14)};
    Solver coloring{Graph({"a", "b", "c", "d", "e"}, {0, 1, 1, 2, 2, 3, 3, 4, 4, 0})};
    Builder builder = schedule.begin_edit();
    Query query{store, "SELECT * FROM runs WHERE id > ?"};
    Csv csv;
    const Solution solution = schedule.best();
    const std::string plan = solution.json();
    const Quote quote{solution, R"({"id": "new", "family": "F1", "duration": 3})"};
    std::atomic<int> successes = 0;
    std::atomic<int> failures = 0;
};

class Caller {
public:
    Caller(Shared& shared, unsigned seed) : shared_(shared), random_(seed) {}

    void call_anything() {
        swo_error* error = nullptr;
        swo_error** const wanted = one_in(5) ? nullptr : &error;
        const swo_status status =
            (this->*among({&Caller::control, &Caller::control, &Caller::control, &Caller::change,
                           &Caller::read, &Caller::read, &Caller::report, &Caller::decide}))(wanted);
        EXPECT_NE(status, SWO_ERROR_INTERNAL) << swo_error_message(error);
        EXPECT_EQ(swo_error_status(error), wanted == nullptr ? SWO_OK : status);
        ++(status == SWO_OK ? shared_.successes : shared_.failures);
        swo_error_free(error);
    }

private:
    bool one_in(unsigned count) { return random_() % count == 0; }

    template <class T>
    T among(std::initializer_list<T> choices) {
        return choices.begin()[random_() % choices.size()];
    }

    template <class T>
    T* maybe(T* pointer) {
        return one_in(8) ? nullptr : pointer;
    }

    swo_solver* solver() { return maybe(one_in(4) ? shared_.coloring.get() : shared_.schedule.get()); }
    const char* id() { return among<const char*>({"J1", "J2", "new", "L1", "", "\xFF", nullptr}); }
    const char* job() { return one_in(4) ? id() : among({"J1", "J2", "J4"}); }
    const char* line() { return one_in(4) ? id() : among({"L1", "L2"}); }
    const char* seldom() { return one_in(4) ? id() : nullptr; }
    double seconds() { return among<double>({0, 0.002, 0.002, -1, std::nan("")}); }

    const swo_time* time() {
        static constexpr std::array<swo_time, 7> kTimes{{{sizeof(swo_time), 5, nullptr},
                                                         {sizeof(swo_time), 40, nullptr},
                                                         {sizeof(swo_time), -5, nullptr},
                                                         {sizeof(swo_time), INT64_MAX, nullptr},
                                                         {sizeof(swo_time), INT64_MIN, nullptr},
                                                         {sizeof(swo_time), 0, "2026-02-30"},
                                                         {0, 5, nullptr}}};
        return one_in(2) ? nullptr : &kTimes.at(random_() % kTimes.size());
    }

    std::string_view json() {
        return among<std::string_view>({shared_.plan,
                                        {},
                                        "{",
                                        R"([{"op": "remove", "job": "J3"}])",
                                        R"([{"op": "change", "problem": {"now": 9}}])",
                                        R"({"id": "N", "family": "F1", "duration": 3})"});
    }

    /// Makes a handle, and frees it.
    template <class Handle, class Function, class... Arguments>
    swo_status make(void (*free)(Handle*), swo_error** error, Function function, Arguments... arguments) {
        Handle* made = nullptr;
        const swo_status status = function(arguments..., maybe(&made), error);
        EXPECT_EQ(made != nullptr, status == SWO_OK);
        free(made);
        return status;
    }

    swo_status control(swo_error** error) {
        const auto from_callback = [](const swo_progress* now, void* shared) {
            static std::atomic<unsigned> seeds;
            thread_local bool is_inside = false;
            if (!std::exchange(is_inside, true)) {
                Caller(*static_cast<Shared*>(shared), ++seeds).call_anything();
                is_inside = false;
            }
            return static_cast<int32_t>(now->iterations % 2);
        };
        switch (random_() % 8) {
            case 0:
                return swo_solver_run(solver(), seconds(), error);
            case 1:
                return swo_solver_start(solver(), seconds(), error);
            case 2:
                return swo_solver_wait(solver(), seconds(), nullptr, error);
            case 3:
                return swo_solver_set_progress_callback(solver(), maybe(+from_callback), &shared_, error);
            case 4:
                return swo_solver_set_option(
                    solver(),
                    among<const char*>({"threads", "seed", "iterations", "algorithm", "x", nullptr}),
                    among<const char*>({"1", "2", "classic", "none", "-1", nullptr}), error);
            case 5:
                return swo_solver_attach_store(solver(), maybe(shared_.store.get()), id(), among({0, 1, 2}),
                                               error);
            case 6:
                return swo_solver_save(solver(), nullptr, error);
            default:
                (one_in(2) ? swo_solver_cancel : swo_solver_clear_cancel)(solver());
        }
        return SWO_OK;
    }

    swo_status change(swo_error** error) {
        swo_builder* const builder = maybe(shared_.builder.get());
        const std::string_view text = json();
        const char* const name = id();
        switch (random_() % 10) {
            case 0:
                return swo_solver_patch(solver(), text.data(), text.size(), error);
            case 1:
                return swo_solver_warm_start(solver(), text.data(), text.size(), error);
            case 2:
                return swo_solver_set_priorities(solver(), maybe(&name), 1, error);
            case 3:
                return swo_solver_commit_edit(solver(), builder, error);
            case 4:
                return swo_builder_set_job_duration(builder, name, among<int64_t>({5, -1, INT64_MAX}),
                                                    nullptr, 0, error);
            case 5:
                return swo_builder_add_job_after(builder, name, id(), 0, error);
            case 6:
                return swo_builder_remove_job(builder, name, error);
            case 7:
                return swo_builder_patch(builder, text.data(), text.size(), error);
            case 8:
                return swo_csv_add_file(maybe(shared_.csv.get()), among({"jobs.csv", "lines.csv"}),
                                        text.data(), text.size(), error);
            default:
                return swo_store_prune(maybe(shared_.store.get()), name, among({-1, 0, 2}), nullptr, error);
        }
    }

    /// The shared edit is soon out of date, so most events get one of their own, which is committed.
    swo_status report(swo_error** error) {
        if (one_in(4)) return report_to(maybe(shared_.builder.get()), error);
        const Builder edit = shared_.schedule.begin_edit();
        const swo_status status = report_to(edit.get(), error);
        return status == SWO_OK ? swo_solver_commit_edit(solver(), edit.get(), error) : status;
    }

    swo_status report_to(swo_builder* edit, swo_error** error) {
        const char* const other = job();
        switch (random_() % 10) {
            case 0:
                return swo_builder_report_set_up(edit, job(), line(), seldom(), time(), error);
            case 1:
                return swo_builder_report_start(edit, job(), line(), seldom(), time(), error);
            case 2:
                return swo_builder_report_progress(edit, job(), among<double>({0, 0.5, 1, 2, std::nan("")}),
                                                   time(), error);
            case 3:
                return swo_builder_report_remaining(edit, job(), among<int64_t>({0, 5, -1, INT64_MAX}),
                                                    time(), error);
            case 4:
                return swo_builder_report_finish(edit, job(), line(), seldom(), time(), error);
            case 5:
                return swo_builder_report_take_off(edit, job(), time(), error);
            case 6:
                return swo_builder_report_line_down(edit, line(), time(), time(), error);
            case 7:
                return swo_builder_report_line_up(edit, line(), time(), error);
            case 8:
                return swo_builder_report_advance(edit, time(), error);
            default:
                return swo_builder_set_job_lock(edit, job(), line(), maybe(&other), 1, maybe(&other),
                                                among<size_t>({0, 0, 1}), error);
        }
    }

    /// For the calls that work without a place for their plan.
    template <class Function, class... Arguments>
    swo_status replan(swo_error** error, Function function, Arguments... arguments) {
        swo_solution* plan = nullptr;
        swo_solution** const wanted = maybe(&plan);
        const swo_status status = function(solver(), arguments..., wanted, error);
        EXPECT_EQ(plan != nullptr, status == SWO_OK && wanted != nullptr);
        swo_solution_free(plan);
        return status;
    }

    swo_status decide(swo_error** error) {
        swo_store* const store = maybe(shared_.store.get());
        const auto list = among<std::string_view>({"job,line\nJ2,L1\nJ1,L1\n", "job,line\nJ1,\n", "job", {}});
        switch (random_() % 8) {
            case 0:
            case 1:
                return replan(error, swo_solver_move, job(), line(), one_in(2) ? nullptr : job());
            case 2:
                return replan(error, swo_solver_accept, maybe(shared_.quote.get()), among({-1, 0, 1, 2}));
            case 3:
                return replan(error, swo_solver_undo);
            case 4:
                return swo_solver_set_label(solver(), one_in(2) ? id() : among({"7", "latest"}), error);
            case 5:
                return make(swo_table_free, error, swo_store_locks, store, id());
            case 6:
                return swo_store_lift_locks(store, id(), seldom(), nullptr, error);
            default:
                return swo_store_publish_list(store, id(), list.data(), list.size(), seldom(), nullptr,
                                              error);
        }
    }

    swo_status read(swo_error** error) {
        const swo_solution* const solution = maybe(shared_.solution.get());
        const std::string_view text = json();
        swo_scheduled_job job{};
        job.struct_size = among<uint32_t>({0, 16, sizeof job});
        switch (random_() % 14) {
            case 0:
                return make(swo_solution_free, error, swo_solver_best, solver());
            case 1:
                return make(swo_coloring_free, error, swo_solver_best_coloring, solver());
            case 2:
                return make(swo_text_free, error, swo_solver_trace, solver());
            case 3:
                return make(swo_problem_free, error, swo_builder_build, maybe(shared_.builder.get()));
            case 4:
                return make(swo_problem_free, error, swo_problem_from_csv, maybe(shared_.csv.get()));
            case 5:
                return make(swo_explanation_free, error, swo_solution_explain, solution, id());
            case 6:
                return make(swo_quote_free, error, swo_solution_quote, solution, text.data(), text.size(),
                            seconds());
            case 7:
                return make(swo_text_free, error, swo_solution_to_html, solution, text.data(), text.size());
            case 8:
                return make(swo_table_free, error, swo_store_schedule, maybe(shared_.store.get()), id(),
                            among<int64_t>({-5, -1, 0, 1}));
            case 9:
                return make(swo_table_free, error, swo_store_query, maybe(shared_.store.get()),
                            among<const char*>({"SELECT * FROM runs", "DELETE FROM runs", "", nullptr}));
            case 10:
                return make(swo_solution_free, error, swo_store_solution, maybe(shared_.store.get()), id(),
                            among<int64_t>({-5, -1, 0, 1}));
            case 11:
                return swo_query_set_text(maybe(shared_.query.get()), among({-1, 0, 1}), id(), error);
            case 12:
                return make(swo_table_free, error, swo_query_run, maybe(shared_.query.get()));
            default:
                return swo_solution_job(solution, among<size_t>({0, 99, SIZE_MAX}), maybe(&job), error);
        }
    }

    Shared& shared_;
    std::mt19937 random_;
};

TEST(Misuse, RandomCallsFromTwoThreadsGiveErrorsAndLeaveASoundPlan) {
    for (unsigned seed = 0; seed < std::max<std::uint64_t>(4, seeds(12)); ++seed) {
        Shared shared;
        const auto play = [&](unsigned own_seed) {
            Caller caller(shared, own_seed);
            for (int call = 0; call < 400; ++call) caller.call_anything();
        };
        std::thread other(play, 1000 + seed);
        play(seed);
        other.join();
        shared.schedule.wait();
        shared.coloring.wait();
        const Verdict verdict = shared.schedule.problem().check(shared.schedule.best().json());
        EXPECT_TRUE(verdict.faults().empty()) << "seed " << seed;
        EXPECT_GT(shared.successes, 100);
        EXPECT_GT(shared.failures, 100);
    }
}

}  // namespace
}  // namespace swo::testing
