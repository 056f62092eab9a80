/* Builds a small problem with typed calls, solves it, and prints the plan. */
#include <stdio.h>
#include <swo/swo.h>

/* Every call that fails returns a status other than SWO_OK, and leaves its reason in `error`. */
static int describe_plant(swo_builder* plant, swo_error** error) {
    size_t table = 0;
    return swo_builder_set_time(plant, "2026-03-02T06:00", "minute", "Europe/Berlin", error) ||
           swo_builder_add_calendar(plant, "two-shift", error) ||
           swo_builder_add_calendar_shift(plant, "two-shift", SWO_WEEKDAYS, "06:00", "22:00", error) ||
           swo_builder_add_line(plant, "L1", error) ||
           swo_builder_set_line_calendar(plant, "L1", "two-shift", error) ||
           swo_builder_add_changeovers(plant, NULL, NULL, 0, &table, error) ||
           swo_builder_set_changeover_default(plant, table, 30, 0, error) ||
           swo_builder_add_changeover_rule(plant, table, "armoured", "ribbon", SWO_FORBIDDEN, 0, error);
}

static int add_order(swo_builder* plant, const char* id, const char* family, int64_t minutes, const char* due,
                     swo_error** error) {
    return swo_builder_add_job(plant, id, error) || swo_builder_set_job_family(plant, id, family, error) ||
           swo_builder_set_job_duration(plant, id, minutes, NULL, 0, error) ||
           swo_builder_set_job_due(plant, id, SWO_DATE(due), error);
}

static int print_plan(const swo_solution* plan, swo_error** error) {
    for (size_t i = 0; i < swo_solution_job_count(plan); ++i) {
        swo_scheduled_job job = {.struct_size = sizeof job};
        if (swo_solution_job(plan, i, &job, error)) return 1;
        printf("%s on %s from %s to %s\n", job.id, job.line, job.start_at, job.end_at);
    }
    return 0;
}

int main(void) {
    swo_builder* plant = NULL;
    swo_problem* problem = NULL;
    swo_solver* solver = NULL;
    swo_solution* plan = NULL;
    swo_error* error = NULL;

    const int failed = swo_builder_create(&plant, &error) || describe_plant(plant, &error) ||
                       add_order(plant, "A-1", "armoured", 900, "2026-03-02", &error) ||
                       add_order(plant, "A-2", "ribbon", 240, "2026-03-03", &error) ||
                       swo_builder_build(plant, &problem, &error) ||
                       swo_solver_create(problem, &solver, &error) || swo_solver_run(solver, 5.0, &error) ||
                       swo_solver_best(solver, &plan, &error) || print_plan(plan, &error);
    if (failed) fprintf(stderr, "%s\n", swo_error_message(error));

    swo_error_free(error);
    swo_solution_free(plan);
    swo_solver_free(solver);
    swo_problem_free(problem);
    swo_builder_free(plant);
    return failed;
}
