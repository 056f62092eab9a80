/**
 * @file
 * The C interface of libswo, a production scheduler. It is C99. These comments are the specification.
 *
 * **Errors.** A call that can fail returns a ::swo_status and takes a `swo_error**` last. On failure it
 * changes nothing, sets its handle out-parameter to NULL, and stores an error for the caller to free.
 * `error` may be NULL. Running out of time, being cancelled and having violations are not failures.
 * ::SWO_HELD_BACK is reported like a failure, although the run has been saved.
 *
 * **Ownership.** The caller must free a handle that it gets in an out-parameter. A pointer that is returned,
 * or that is a field of a struct, is borrowed: it is valid as long as the handle it came from. Every free
 * accepts NULL, and handles may be freed in any order. The library copies what it is given.
 *
 * **Threads.** Any handle may be used from several threads at once, until it is freed.
 *
 * **Structs** begin with `struct_size`, which the caller sets to the struct's `sizeof`. Later releases only
 * add fields at the end, and the library reads and writes no more than that size. **Text** is UTF-8, paths
 * too.
 *
 * The library never aborts, throws, prints, installs a signal handler or depends on the locale.
 */
#ifndef SWO_SWO_H
#define SWO_SWO_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/** @cond */
#if defined(_WIN32) && defined(SWO_BUILDING)
#define SWO_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define SWO_API __attribute__((visibility("default")))
#else
#define SWO_API
#endif

#ifdef __cplusplus
extern "C" {
#endif
/** @endcond */

/** @defgroup basics Version, errors and text
 * @{ */

#define SWO_VERSION_MAJOR 2 /**< The version of this header. */
#define SWO_VERSION_MINOR 0 /**< The version of this header. */
#define SWO_VERSION_PATCH 0 /**< The version of this header. */

/** The version of this header as one number, to compare with swo_version_number(). */
#define SWO_VERSION_NUMBER (SWO_VERSION_MAJOR * 1000000 + SWO_VERSION_MINOR * 1000 + SWO_VERSION_PATCH)

/** The version of the loaded library, such as "1.2.3". */
SWO_API const char* swo_version(void);

/** The version of the loaded library, such as 1002003. */
SWO_API int32_t swo_version_number(void);

/** The result of a call. Values are never renumbered, but more may be added. */
typedef int32_t swo_status;

#define SWO_OK 0              /**< Success. */
#define SWO_ERROR_INPUT 1     /**< A problem, a plan or a patch is wrong. */
#define SWO_ERROR_ARGUMENT 2  /**< A NULL, an index out of range, a wrong option. */
#define SWO_ERROR_STATE 3     /**< The call is not allowed now, for example during a run. */
#define SWO_ERROR_MEMORY 4    /**< Out of memory. */
#define SWO_ERROR_SYSTEM 5    /**< The machine lacks something: time-zone data, a thread. */
#define SWO_ERROR_INTERNAL 6  /**< A fault in the library, or an exception from a callback. */
#define SWO_ERROR_STORE 7     /**< The store cannot be opened, read or written. */
#define SWO_ERROR_BUSY 8      /**< Another writer held the store for too long; try again. */
#define SWO_ERROR_NOT_FOUND 9 /**< The store has no such plant or run. */
#define SWO_ERROR_CALLBACK 10 /**< A function of a ::swo_domain failed, or gave a wrong value. */
#define SWO_HELD_BACK 11      /**< swo_solver_save() has stored the run, but has not published it. */

/** What went wrong. Later calls do not change it. */
typedef struct swo_error swo_error;

/** A sentence with the place, the cause and, where it can, the remedy. Never NULL. */
SWO_API const char* swo_error_message(const swo_error* error);

/** The place alone, such as `jobs[17].due` or `line 3, column 14`. Empty if there is none. */
SWO_API const char* swo_error_place(const swo_error* error);

/** The status that the failed call returned; ::SWO_OK for NULL. */
SWO_API swo_status swo_error_status(const swo_error* error);

/** With ::SWO_HELD_BACK, the id of the run that was saved. Otherwise 0. */
SWO_API int64_t swo_error_run(const swo_error* error);

/** Frees an error. */
SWO_API void swo_error_free(swo_error* error);

/** Text that the caller owns. */
typedef struct swo_text swo_text;

/** The text, ending in a zero byte. */
SWO_API const char* swo_text_data(const swo_text* text);

/** Its length in bytes, without that zero. */
SWO_API size_t swo_text_size(const swo_text* text);

/** Frees a text. */
SWO_API void swo_text_free(swo_text* text);

/** The release of the time-zone data in use, such as "2026f". Empty if the files do not state one. */
SWO_API swo_status swo_zone_data_version(swo_text** out, swo_error** error);

/** @} */

/** @defgroup problem Problems
 * @{ */

/** A checked problem. It never changes, and any number of solvers may share it. */
typedef struct swo_problem swo_problem;

/** Reads a problem from `size` bytes of JSON in UTF-8, or in UTF-16 or UTF-32 with a byte-order mark. */
SWO_API swo_status swo_problem_from_json(const char* json, size_t size, swo_problem** out, swo_error** error);

/**
 * Writes a problem as JSON, however it was made. A solver's problem is written with the `planned`, the locks
 * and the paces that it has taken from a store or an earlier plan, so that the JSON alone reproduces its run.
 */
SWO_API swo_status swo_problem_to_json(const swo_problem* problem, swo_text** out, swo_error** error);

/** Writes one of its jobs in the same way. `out` is set to NULL if there is no such job. */
SWO_API swo_status swo_problem_job_to_json(const swo_problem* problem, const char* job, swo_text** out,
                                           swo_error** error);

/** How many jobs it has, finished ones included. */
SWO_API size_t swo_problem_job_count(const swo_problem* problem);

/** How many lines it has. */
SWO_API size_t swo_problem_line_count(const swo_problem* problem);

/** How many warnings it has: odd input, whose plan is right however it was meant. */
SWO_API size_t swo_problem_warning_count(const swo_problem* problem);
/** One of them, with its file and place, or NULL past the end. */
SWO_API const char* swo_problem_warning(const swo_problem* problem, size_t index);
/** Fails with ::SWO_ERROR_INPUT, and lists them, if it has any warning. This is the command's `--strict`. */
SWO_API swo_status swo_problem_require_no_warnings(const swo_problem* problem, swo_error** error);
/** Frees a problem. */
SWO_API void swo_problem_free(swo_problem* problem);

/** @} */

/** @defgroup builder Building and editing problems
 * Typed calls for every field of the JSON format; each is named after the field it sets. Add a job, a line or
 * a calendar first, and then name it by its id. References and ranges are checked by swo_builder_build(),
 * whose errors give places as in JSON. Passing NULL for an optional value removes that field.
 * @{ */

/** A problem that is being built. */
typedef struct swo_builder swo_builder;

/** A point in time, in either form that the format allows. */
typedef struct swo_time {
    uint32_t struct_size; /**< `sizeof(swo_time)` */
    int64_t units;        /**< Since the origin; read if `date` is NULL. */
    const char* date;     /**< ISO 8601 text, or NULL. */
} swo_time;

#ifndef __cplusplus
/** A `const swo_time*` for a number of units since the origin. */
#define SWO_UNITS(units) (&(const swo_time){sizeof(swo_time), (units), NULL})
/** A `const swo_time*` for a date, such as `"2026-03-02T06:00"`. */
#define SWO_DATE(date) (&(const swo_time){sizeof(swo_time), 0, (date)})
#endif

#define SWO_FORBIDDEN INT64_MIN       /**< In place of a changeover's time: it is forbidden. */
#define SWO_NOT_GIVEN (INT64_MIN + 1) /**< In place of a matrix cell's time: the rules decide. */

#define SWO_MONDAY 1U    /**< A day of a shift; combine days with `|`. */
#define SWO_TUESDAY 2U   /**< A day of a shift. */
#define SWO_WEDNESDAY 4U /**< A day of a shift. */
#define SWO_THURSDAY 8U  /**< A day of a shift. */
#define SWO_FRIDAY 16U   /**< A day of a shift. */
#define SWO_SATURDAY 32U /**< A day of a shift. */
#define SWO_SUNDAY 64U   /**< A day of a shift. */
#define SWO_WEEKDAYS 31U /**< Monday to Friday. */

/** Starts an empty problem. */
SWO_API swo_status swo_builder_create(swo_builder** out, swo_error** error);

/** Starts from a copy of a problem. */
SWO_API swo_status swo_builder_from_problem(const swo_problem* problem, swo_builder** out, swo_error** error);

/** Checks everything and makes a problem. The builder can be changed and built again. */
SWO_API swo_status swo_builder_build(const swo_builder* builder, swo_problem** out, swo_error** error);

/** Applies a JSON patch: a list of additions, changes, removals and events. All of them apply, or none. */
SWO_API swo_status swo_builder_patch(swo_builder* builder, const char* json, size_t size, swo_error** error);

/** How many seconds one unit of time has, or 0 while the problem has no `time`. */
SWO_API swo_status swo_builder_seconds_per_unit(const swo_builder* builder, int64_t* out, swo_error** error);
/** Frees a builder. */
SWO_API void swo_builder_free(swo_builder* builder);

/** Sets `name`. */
SWO_API swo_status swo_builder_set_name(swo_builder* builder, const char* name, swo_error** error);

/** Sets the problem's `meta` to any JSON. */
SWO_API swo_status swo_builder_set_meta(swo_builder* builder, const char* json, swo_error** error);

/** Sets `time`. `unit` is "second", "minute", "hour", or NULL for minutes. `zone` is an IANA name, a Windows
 * id, a fixed offset, or NULL for UTC. */
SWO_API swo_status swo_builder_set_time(swo_builder* builder, const char* origin, const char* unit,
                                        const char* zone, swo_error** error);

/** Sets `now`. */
SWO_API swo_status swo_builder_set_now(swo_builder* builder, const swo_time* now, swo_error** error);

/** Sets `frozen_until`. */
SWO_API swo_status swo_builder_set_frozen_until(swo_builder* builder, const swo_time* until,
                                                swo_error** error);

/** Sets `variability`, for the lines that state none. HUGE_VAL leaves it out. */
SWO_API swo_status swo_builder_set_variability(swo_builder* builder, double variability, swo_error** error);

/** Sets the weight of one term of `objective`. Once any term is named, those not named weigh 0. */
SWO_API swo_status swo_builder_set_objective(swo_builder* builder, const char* term, double weight,
                                             swo_error** error);

/** Adds a kind of doubtful input, such as "zero_durations", to `accept`: it is meant as it stands. */
SWO_API swo_status swo_builder_accept(swo_builder* builder, const char* kind, swo_error** error);

/** Adds a calendar, which is always open until it is given shifts or open periods. */
SWO_API swo_status swo_builder_add_calendar(swo_builder* builder, const char* id, swo_error** error);

/** Adds a shift to `weekly`. `from` and `to` are local `HH:MM`; a `to` at or before `from` is the next day.
 */
SWO_API swo_status swo_builder_add_calendar_shift(swo_builder* builder, const char* calendar, uint32_t days,
                                                  const char* from, const char* to, swo_error** error);

/** Adds a period to a calendar's `open`. With `to` NULL it never ends. */
SWO_API swo_status swo_builder_add_calendar_open(swo_builder* builder, const char* calendar,
                                                 const swo_time* from, const swo_time* to, swo_error** error);

/** Adds a period to a calendar's `closed`. With `to` NULL it never ends. */
SWO_API swo_status swo_builder_add_calendar_closed(swo_builder* builder, const char* calendar,
                                                   const swo_time* from, const swo_time* to,
                                                   swo_error** error);

/** Adds a resource: a crew, a mould, a tool. */
SWO_API swo_status swo_builder_add_resource(swo_builder* builder, const char* id, int64_t capacity,
                                            swo_error** error);

/** Changes a resource's `capacity`. It replaces any shifts that the resource had. */
SWO_API swo_status swo_builder_set_resource_capacity(swo_builder* builder, const char* resource,
                                                     int64_t capacity, swo_error** error);

/** Adds to a resource's `shifts`: `capacity` people while that calendar is open. The resource then has no
 * fixed `capacity`. */
SWO_API swo_status swo_builder_add_resource_shift(swo_builder* builder, const char* resource,
                                                  const char* calendar, int64_t capacity, swo_error** error);

/** Sets a resource's `mounted_as`: "family" or the name of an attribute. */
SWO_API swo_status swo_builder_set_resource_mounted_as(swo_builder* builder, const char* resource,
                                                       const char* by, swo_error** error);

/** Adds a material, with its stock at `now`. */
SWO_API swo_status swo_builder_add_material(swo_builder* builder, const char* id, double stock,
                                            swo_error** error);

/** Changes a material's `stock`. */
SWO_API swo_status swo_builder_set_material_stock(swo_builder* builder, const char* material, double stock,
                                                  swo_error** error);

/** Adds to a material's `deliveries`. */
SWO_API swo_status swo_builder_add_material_delivery(swo_builder* builder, const char* material,
                                                     const swo_time* at, double amount, swo_error** error);

/** Removes a material's deliveries at one time. Their number is written to `removed`, which may be NULL. */
SWO_API swo_status swo_builder_remove_material_delivery(swo_builder* builder, const char* material,
                                                        const swo_time* at, int64_t* removed,
                                                        swo_error** error);

/** Removes all of a material's `deliveries`. */
SWO_API swo_status swo_builder_clear_material_deliveries(swo_builder* builder, const char* material,
                                                         swo_error** error);

/** Adds a line. */
SWO_API swo_status swo_builder_add_line(swo_builder* builder, const char* id, swo_error** error);

/** Removes a line, and its mentions in jobs' durations and in changeover tables. */
SWO_API swo_status swo_builder_remove_line(swo_builder* builder, const char* line, swo_error** error);

/** Sets a line's `available_from`. */
SWO_API swo_status swo_builder_set_line_available_from(swo_builder* builder, const char* line,
                                                       const swo_time* from, swo_error** error);

/** Sets a line's `initial_family`. */
SWO_API swo_status swo_builder_set_line_initial_family(swo_builder* builder, const char* line,
                                                       const char* family, swo_error** error);

/** Sets one of a line's `initial_attributes`. */
SWO_API swo_status swo_builder_set_line_initial_attribute(swo_builder* builder, const char* line,
                                                          const char* name, const char* value,
                                                          swo_error** error);

/** Sets a line's `calendar`. */
SWO_API swo_status swo_builder_set_line_calendar(swo_builder* builder, const char* line, const char* calendar,
                                                 swo_error** error);

/** Closes a line for a period. With `to` NULL the period never ends. */
SWO_API swo_status swo_builder_add_line_closed(swo_builder* builder, const char* line, const swo_time* from,
                                               const swo_time* to, swo_error** error);

/** Removes a line's stoppages that begin at one time. Their number is written to `removed`, which may be
 * NULL. */
SWO_API swo_status swo_builder_remove_line_closed(swo_builder* builder, const char* line,
                                                  const swo_time* from, int64_t* removed, swo_error** error);

/** Sets a line's `cost_per_unit`. */
SWO_API swo_status swo_builder_set_line_cost_per_unit(swo_builder* builder, const char* line, double cost,
                                                      swo_error** error);

/** Sets a line's `efficiency`. HUGE_VAL leaves it out, so that what a store has learned counts. */
SWO_API swo_status swo_builder_set_line_efficiency(swo_builder* builder, const char* line, double efficiency,
                                                   swo_error** error);

/** Sets a line's `variability`. HUGE_VAL leaves it out. */
SWO_API swo_status swo_builder_set_line_variability(swo_builder* builder, const char* line,
                                                    double variability, swo_error** error);

/** Sets a line's `parallel_changeovers`: 0 or 1. */
SWO_API swo_status swo_builder_set_line_parallel_changeovers(swo_builder* builder, const char* line,
                                                             int32_t parallel, swo_error** error);

/** Sets a line's `uninterrupted_setups`: 0 or 1. */
SWO_API swo_status swo_builder_set_line_uninterrupted_setups(swo_builder* builder, const char* line,
                                                             int32_t uninterrupted, swo_error** error);

/** Sets one of a line's `setup_needs`; an amount of 0 removes it. */
SWO_API swo_status swo_builder_set_line_setup_need(swo_builder* builder, const char* line,
                                                   const char* resource, int64_t amount, swo_error** error);

/** Sets a line's `unlimited`: 0 or 1. */
SWO_API swo_status swo_builder_set_line_unlimited(swo_builder* builder, const char* line, int32_t unlimited,
                                                  swo_error** error);

/** Sets a line's `cleaning`. With `every` and `time` both 0, it has none. */
SWO_API swo_status swo_builder_set_line_cleaning(swo_builder* builder, const char* line, int64_t every,
                                                 int64_t time, double cost, int64_t worked,
                                                 swo_error** error);

/** Sets a line's `batch_capacity`. HUGE_VAL leaves it out. */
SWO_API swo_status swo_builder_set_line_batch_capacity(swo_builder* builder, const char* line,
                                                       double capacity, swo_error** error);

/** Sets a line's `meta` to any JSON. */
SWO_API swo_status swo_builder_set_line_meta(swo_builder* builder, const char* line, const char* json,
                                             swo_error** error);

/**
 * Adds a changeover table, and stores its number in `table`. `by` is an attribute's name, or NULL for the
 * family. `lines` are the `line_count` lines where it applies, or NULL for all.
 */
SWO_API swo_status swo_builder_add_changeovers(swo_builder* builder, const char* by, const char* const* lines,
                                               size_t line_count, size_t* table, swo_error** error);

/** Sets a table's `default`. `time` may be ::SWO_FORBIDDEN. */
SWO_API swo_status swo_builder_set_changeover_default(swo_builder* builder, size_t table, int64_t time,
                                                      double cost, swo_error** error);

/** Adds a rule to a table. `from` or `to` may be "*", and `time` may be ::SWO_FORBIDDEN. */
SWO_API swo_status swo_builder_add_changeover_rule(swo_builder* builder, size_t table, const char* from,
                                                   const char* to, int64_t time, double cost,
                                                   swo_error** error);

/**
 * Sets a table's `matrix`. `times` and `costs` hold `count` rows (from) of `count` cells (to). A time may be
 * ::SWO_FORBIDDEN or ::SWO_NOT_GIVEN, and `costs` may be NULL.
 */
SWO_API swo_status swo_builder_set_changeover_matrix(swo_builder* builder, size_t table,
                                                     const char* const* values, size_t count,
                                                     const int64_t* times, const double* costs,
                                                     swo_error** error);

/** Adds a job. It needs a duration before the problem is built. */
SWO_API swo_status swo_builder_add_job(swo_builder* builder, const char* id, swo_error** error);

/** Removes a job, and its mentions in other jobs' `after` and `lock`. */
SWO_API swo_status swo_builder_remove_job(swo_builder* builder, const char* job, swo_error** error);

/** Removes a job and leaves the mentions of it, so that it can be added anew. */
SWO_API swo_status swo_builder_discard_job(swo_builder* builder, const char* job, swo_error** error);

/**
 * Gives a job one `duration` on these `line_count` lines, or on every line if `lines` is NULL. It replaces
 * any durations or modes that the job had.
 */
SWO_API swo_status swo_builder_set_job_duration(swo_builder* builder, const char* job, int64_t duration,
                                                const char* const* lines, size_t line_count,
                                                swo_error** error);

/** Gives a job its `durations` on these `count` lines. It replaces any durations or modes that it had. */
SWO_API swo_status swo_builder_set_job_durations(swo_builder* builder, const char* job,
                                                 const char* const* lines, const int64_t* durations,
                                                 size_t count, swo_error** error);

/** Adds to a job's `modes`, which replace its own durations. The mode needs a duration before the problem is
 * built. */
SWO_API swo_status swo_builder_add_mode(swo_builder* builder, const char* job, const char* mode, double cost,
                                        swo_error** error);

/** Removes all of a job's `modes`. */
SWO_API swo_status swo_builder_clear_modes(swo_builder* builder, const char* job, swo_error** error);

/** As swo_builder_set_job_duration(), for one of a job's modes. */
SWO_API swo_status swo_builder_set_mode_duration(swo_builder* builder, const char* job, const char* mode,
                                                 int64_t duration, const char* const* lines,
                                                 size_t line_count, swo_error** error);

/** As swo_builder_set_job_durations(), for one of a job's modes. */
SWO_API swo_status swo_builder_set_mode_durations(swo_builder* builder, const char* job, const char* mode,
                                                  const char* const* lines, const int64_t* durations,
                                                  size_t count, swo_error** error);

/** Sets one of a mode's `needs`; an amount of 0 removes it. */
SWO_API swo_status swo_builder_set_mode_need(swo_builder* builder, const char* job, const char* mode,
                                             const char* resource, int64_t amount, swo_error** error);

/** Sets a job's `size`. */
SWO_API swo_status swo_builder_set_job_size(swo_builder* builder, const char* job, double size,
                                            swo_error** error);

/** Sets a job's `max_duration`. `INT64_MAX` leaves it out. */
SWO_API swo_status swo_builder_set_job_max_duration(swo_builder* builder, const char* job, int64_t duration,
                                                    swo_error** error);

/** Sets a job's `route`. */
SWO_API swo_status swo_builder_set_job_route(swo_builder* builder, const char* job, const char* route,
                                             swo_error** error);

/** Sets a job's `family`. */
SWO_API swo_status swo_builder_set_job_family(swo_builder* builder, const char* job, const char* family,
                                              swo_error** error);

/** Sets a job's `order`. */
SWO_API swo_status swo_builder_set_job_order(swo_builder* builder, const char* job, const char* order,
                                             swo_error** error);

/** Sets one of a job's `attributes`. */
SWO_API swo_status swo_builder_set_job_attribute(swo_builder* builder, const char* job, const char* name,
                                                 const char* value, swo_error** error);

/** Sets a job's `release`. */
SWO_API swo_status swo_builder_set_job_release(swo_builder* builder, const char* job, const swo_time* release,
                                               swo_error** error);

/** Sets a job's `due`. */
SWO_API swo_status swo_builder_set_job_due(swo_builder* builder, const char* job, const swo_time* due,
                                           swo_error** error);

/** Sets a job's `deadline`. */
SWO_API swo_status swo_builder_set_job_deadline(swo_builder* builder, const char* job,
                                                const swo_time* deadline, swo_error** error);

/** Sets a job's `weight`. */
SWO_API swo_status swo_builder_set_job_weight(swo_builder* builder, const char* job, double weight,
                                              swo_error** error);

/** Sets a job's `early_weight`. With `INFINITY` its `weight` counts again. */
SWO_API swo_status swo_builder_set_job_early_weight(swo_builder* builder, const char* job, double weight,
                                                    swo_error** error);

/** Sets a job's `skip_cost`, which makes it optional. `INFINITY` makes it required again. */
SWO_API swo_status swo_builder_set_job_skip_cost(swo_builder* builder, const char* job, double cost,
                                                 swo_error** error);

/** Sets a job's `uninterrupted`: 0 or 1. */
SWO_API swo_status swo_builder_set_job_uninterrupted(swo_builder* builder, const char* job,
                                                     int32_t uninterrupted, swo_error** error);

/** Adds to a job's `after`: it starts no sooner than `lag` elapsed units after `predecessor` ends. */
SWO_API swo_status swo_builder_add_job_after(swo_builder* builder, const char* job, const char* predecessor,
                                             int64_t lag, swo_error** error);

/**
 * Adds to a job's `after` with both lags of a link. `max_lag` is `INT64_MAX` for none. `from` is "start" or
 * "end"; NULL means "end".
 */
SWO_API swo_status swo_builder_add_link(swo_builder* builder, const char* job, const char* predecessor,
                                        int64_t lag, int64_t max_lag, const char* from, swo_error** error);

/** Sets `hold`, "start" or "end", in a job's last link to a predecessor. */
SWO_API swo_status swo_builder_set_link_hold(swo_builder* builder, const char* job, const char* predecessor,
                                             const char* hold, swo_error** error);

/** Sets `calendar` in a job's last link to a predecessor. */
SWO_API swo_status swo_builder_set_link_calendar(swo_builder* builder, const char* job,
                                                 const char* predecessor, const char* calendar,
                                                 swo_error** error);

/** Takes a predecessor out of a job's `after`, if it is there. */
SWO_API swo_status swo_builder_remove_job_after(swo_builder* builder, const char* job,
                                                const char* predecessor, swo_error** error);

/** Sets one of a job's `needs`; an amount of 0 removes it. */
SWO_API swo_status swo_builder_set_job_need(swo_builder* builder, const char* job, const char* resource,
                                            int64_t amount, swo_error** error);

/** Sets one of a job's `uses`, which it takes at its start; an amount of 0 removes it. */
SWO_API swo_status swo_builder_set_job_uses(swo_builder* builder, const char* job, const char* material,
                                            double amount, swo_error** error);

/** Sets one of a job's `makes`, which it adds at its end; an amount of 0 removes it. */
SWO_API swo_status swo_builder_set_job_makes(swo_builder* builder, const char* job, const char* material,
                                             double amount, swo_error** error);

/** Pins a job to a line and, unless `start` is NULL, to a start. A NULL `line` removes the pin. */
SWO_API swo_status swo_builder_set_job_pin(swo_builder* builder, const char* job, const char* line,
                                           const swo_time* start, swo_error** error);

/** Says that a job is running on a line, with `remaining` units left. A NULL `line` means that it is not
 * running. */
SWO_API swo_status swo_builder_set_job_running(swo_builder* builder, const char* job, const char* line,
                                               int64_t remaining, swo_error** error);

/** Says whether a job is done, and when it ended if `end` is not NULL. A job that is done stops running, and
 * leaves its line set up for it. */
SWO_API swo_status swo_builder_set_job_done(swo_builder* builder, const char* job, int32_t done,
                                            const swo_time* end, swo_error** error);

/** Says that a job is done, and where and when it was made. With `start`, which may be NULL, a store learns
 * from it. */
SWO_API swo_status swo_builder_set_job_done_on(swo_builder* builder, const char* job, const char* line,
                                               const swo_time* start, const swo_time* end, swo_error** error);

/** Sets a job's `planned`. A NULL `line` removes it. */
SWO_API swo_status swo_builder_set_job_planned(swo_builder* builder, const char* job, const char* line,
                                               const swo_time* start, const swo_time* end, swo_error** error);

/** Sets `mode` in a job's `pin`, which it must have. */
SWO_API swo_status swo_builder_set_pin_mode(swo_builder* builder, const char* job, const char* mode,
                                            swo_error** error);

/** Sets `mode` in a job's `running`, which it must have. */
SWO_API swo_status swo_builder_set_running_mode(swo_builder* builder, const char* job, const char* mode,
                                                swo_error** error);

/** Sets `start` in a job's `running`, which it must have. */
SWO_API swo_status swo_builder_set_running_start(swo_builder* builder, const char* job, const swo_time* start,
                                                 swo_error** error);

/** Sets `mode` in a job's `done`, which it must have. */
SWO_API swo_status swo_builder_set_done_mode(swo_builder* builder, const char* job, const char* mode,
                                             swo_error** error);

/** Sets `mode` in a job's `planned`, which it must have. */
SWO_API swo_status swo_builder_set_planned_mode(swo_builder* builder, const char* job, const char* mode,
                                                swo_error** error);

/** Sets a job's `setting_up`: its changeover is under way. A NULL `line` removes it. */
SWO_API swo_status swo_builder_set_job_setting_up(swo_builder* builder, const char* job, const char* line,
                                                  int64_t remaining, swo_error** error);

/** Sets a job's `lock`: its line, and the jobs that it goes before and after there. A NULL `line` lifts it.
 */
SWO_API swo_status swo_builder_set_job_lock(swo_builder* builder, const char* job, const char* line,
                                            const char* const* before, size_t before_count,
                                            const char* const* after, size_t after_count, swo_error** error);

/** Sets a job's `meta` to any JSON. It comes back in the solution. */
SWO_API swo_status swo_builder_set_job_meta(swo_builder* builder, const char* job, const char* json,
                                            swo_error** error);

/** @} */

/** @defgroup events Events from the floor
 * Each changes a builder, usually one from swo_solver_begin_edit(), and works out the remaining work, the
 * lines' setups, the counts towards cleaning and the stocks. An event that contradicts the problem is an
 * input error.
 *
 * `at` is when it happened, or NULL for `now`. A later time first moves `now` there: running jobs and
 * changeovers go on in open time, but nothing starts or ends unless it is reported. An earlier time is a late
 * report. A job becomes an observation for learning only if both its start and its finish are reported with
 * their times.
 * @{ */

/** The changeover for a job has begun on a line. `mode` may be NULL. */
SWO_API swo_status swo_builder_report_set_up(swo_builder* builder, const char* job, const char* line,
                                             const char* mode, const swo_time* at, swo_error** error);

/**
 * Work on a job has begun, and it has taken its materials. `line` may be NULL after its changeover was
 * reported, and `mode` unless it has several.
 */
SWO_API swo_status swo_builder_report_start(swo_builder* builder, const char* job, const char* line,
                                            const char* mode, const swo_time* at, swo_error** error);

/** This share of a running job, from 0 to 1, is done. */
SWO_API swo_status swo_builder_report_progress(swo_builder* builder, const char* job, double share,
                                               const swo_time* at, swo_error** error);

/** So much work is left of a running job, or of its changeover. */
SWO_API swo_status swo_builder_report_remaining(swo_builder* builder, const char* job, int64_t remaining,
                                                const swo_time* at, swo_error** error);

/** A job is finished, and has added what it makes. `line` and `mode` may be NULL if its start was reported.
 */
SWO_API swo_status swo_builder_report_finish(swo_builder* builder, const char* job, const char* line,
                                             const char* mode, const swo_time* at, swo_error** error);

/**
 * A job is taken off its line, and waits again. Its durations shrink to what is left of it, and it takes no
 * more materials. If only its changeover had begun, that is given up.
 */
SWO_API swo_status swo_builder_report_take_off(swo_builder* builder, const char* job, const swo_time* at,
                                               swo_error** error);

/** A line has broken down, and is expected back at `until`, or with NULL never. A second report changes
 * `until`. */
SWO_API swo_status swo_builder_report_line_down(swo_builder* builder, const char* line, const swo_time* at,
                                                const swo_time* until, swo_error** error);

/** A line works again, sooner or later than was expected. */
SWO_API swo_status swo_builder_report_line_up(swo_builder* builder, const char* line, const swo_time* at,
                                              swo_error** error);

/**
 * Time has passed as planned until `at`: all that the solver's best plan has before then is done or under
 * way, and the deliveries have come. The rest of the plan stays as it is. A builder without a solver follows
 * `planned`.
 */
SWO_API swo_status swo_builder_report_advance(swo_builder* builder, const swo_time* at, swo_error** error);

/** @} */

/** @defgroup solution Solutions
 * @{ */

/** A plan with its cost and violations. It never changes. */
typedef struct swo_solution swo_solution;

/** A solution's key figures. */
typedef struct swo_summary {
    uint32_t struct_size;     /**< `sizeof(swo_summary)` */
    int32_t feasible;         /**< 1 if it has no violations. */
    double cost;              /**< The weighted sum of its terms. */
    int64_t late_count;       /**< Jobs that end after their due date. */
    double seconds;           /**< Search time, over all the solver's runs. */
    int64_t iterations;       /**< Iterations, over all the solver's runs. */
    const char* stopped_by;   /**< As in ::swo_progress. */
    int64_t warm_kept;        /**< Jobs that the last warm start or edit left in their place. */
    int64_t warm_repaired;    /**< Jobs that it had to place again. */
    int64_t warm_new;         /**< Jobs that the earlier plan did not have. */
    int64_t warm_dropped;     /**< Jobs of the earlier plan that are gone or done. */
    int64_t seconds_per_unit; /**< Seconds in one unit; 0 if the problem has no `time`. */
    double unplaced_weight;   /**< The summed weight of the unplaced jobs that have a date. */
    double expected_cost;     /**< The mean cost where work varies, as an estimate. Without variability it is
                                 `cost`. */
    double added_cost; /**< What the move, the accepted offer or the undo that returned it has added to the
                          cost; otherwise 0. */
} swo_summary;

/** A job in its place. Times are units since the origin. */
typedef struct swo_scheduled_job {
    uint32_t struct_size;       /**< `sizeof(swo_scheduled_job)` */
    uint32_t stretch_count;     /**< The pairs in `stretches`; 0 if the job does not pause. */
    const char* id;             /**< The job. */
    const char* line;           /**< Its line. */
    int64_t setup_start;        /**< When its changeover begins; `start` if that takes no time. */
    int64_t setup_end;          /**< When its changeover is complete; `start` if that takes no time. */
    int64_t start;              /**< When work on it begins. */
    int64_t end;                /**< When it is complete. */
    const char* setup_start_at; /**< The same as a date, or NULL if the problem has no `time`. */
    const char* setup_end_at;   /**< The same as a date, or NULL. */
    const char* start_at;       /**< The same as a date, or NULL. */
    const char* end_at;         /**< The same as a date, or NULL. */
    const int64_t* stretches;   /**< When it is worked on: from, to, from, to and so on. */
    const char* meta;           /**< Its `meta` as JSON, or NULL. */
    const char* family;         /**< Its `family`, or NULL. */
    const char* order;          /**< The `order` that it is a step of, or NULL. */
    int32_t has_due;            /**< 1 if it has a due date. */
    int64_t due;                /**< That date, or 0 without one. */
    const char* due_at;         /**< The same as a date, or NULL. */
    int64_t lateness;           /**< Units by which it ends after its due date, or 0. */
    double on_time_chance; /**< Of meeting its due date and deadline, as an estimate. Without variability, 0
                              or 1. */
    int64_t leave;         /**< When it leaves its line: its end, or later if it is held. */
    const char* leave_at;  /**< The same as a date, or NULL. */
    const char* mode;      /**< The mode in which it is made, or NULL. */
    const char* route;     /**< The `route` of its order that it belongs to, or NULL. */
    int32_t load;          /**< Its load, counted from 1 on each batch line; 0 on other lines. */
    int32_t cleaned;       /**< 1 if its changeover is a periodic cleaning. */
    int32_t locked;        /**< 1 if it has a lock, and has yet to start. */
} swo_scheduled_job;

/** A job that is left out. */
typedef struct swo_unscheduled_job {
    uint32_t struct_size; /**< `sizeof(swo_unscheduled_job)` */
    const char* id;       /**< The job. */
    const char* code;     /**< Why, for programs: "no_line", "closed", "skipped" and others. */
    const char* reason;   /**< Why, for people. */
    const char* meta;     /**< Its `meta` as JSON, or NULL. */
} swo_unscheduled_job;

/** Something that the plan could not meet. */
typedef struct swo_violation {
    uint32_t struct_size; /**< `sizeof(swo_violation)` */
    const char* job;      /**< The job's id. */
    const char* kind;     /**< "unplaced", "deadline", "pin" or "max_lag". */
    int64_t amount;       /**< Units too late, or 1 for "unplaced". */
} swo_violation;

/** A line that is planned with what a store has learned of it. */
typedef struct swo_learned_line {
    uint32_t struct_size; /**< `sizeof(swo_learned_line)` */
    const char* line;     /**< The line's id. */
    double efficiency;    /**< What was learned, or 1 if the problem states a value. */
    double variability;   /**< What was learned, or 0 if the problem states a value. */
} swo_learned_line;

/** One part of a plan's cost. */
typedef struct swo_cost_term {
    uint32_t struct_size; /**< `sizeof(swo_cost_term)` */
    const char* name;     /**< As in the objective. */
    double value;         /**< Its raw value. */
    double weight;        /**< What that is multiplied by. */
} swo_cost_term;

/** The solution as JSON. NULL only if `solution` is, or memory runs out. */
SWO_API const char* swo_solution_json(const swo_solution* solution);

/** Fills in the key figures. */
SWO_API swo_status swo_solution_summary(const swo_solution* solution, swo_summary* out, swo_error** error);

/** The raw value of a cost term, such as "tardiness". */
SWO_API swo_status swo_solution_term(const swo_solution* solution, const char* term, double* out,
                                     swo_error** error);

/** How many cost terms there are. */
SWO_API size_t swo_solution_cost_term_count(const swo_solution* solution);

/** Fills in one of them. */
SWO_API swo_status swo_solution_cost_term(const swo_solution* solution, size_t index, swo_cost_term* out,
                                          swo_error** error);

/** How many jobs are scheduled. */
SWO_API size_t swo_solution_job_count(const swo_solution* solution);

/** Fills in one of them. They come line by line, in running order. */
SWO_API swo_status swo_solution_job(const swo_solution* solution, size_t index, swo_scheduled_job* out,
                                    swo_error** error);

/** How many jobs are left out. */
SWO_API size_t swo_solution_unscheduled_count(const swo_solution* solution);

/** Fills in one of them. */
SWO_API swo_status swo_solution_unscheduled(const swo_solution* solution, size_t index,
                                            swo_unscheduled_job* out, swo_error** error);

/** How many violations there are. */
SWO_API size_t swo_solution_violation_count(const swo_solution* solution);

/** Fills in one of them. */
SWO_API swo_status swo_solution_violation(const swo_solution* solution, size_t index, swo_violation* out,
                                          swo_error** error);

/** How many frozen jobs had to be unfrozen. */
SWO_API size_t swo_solution_released_count(const swo_solution* solution);

/** The id of one of them, or NULL past the end. */
SWO_API const char* swo_solution_released(const swo_solution* solution, size_t index);

/** How many jobs have a lock that the plan could not keep. */
SWO_API size_t swo_solution_broken_lock_count(const swo_solution* solution);

/** The id of one of them, or NULL past the end. */
SWO_API const char* swo_solution_broken_lock(const swo_solution* solution, size_t index);

/** How many jobs belong to routes that are not chosen. They are neither scheduled nor left out. */
SWO_API size_t swo_solution_not_chosen_count(const swo_solution* solution);

/** The id of one of them, or NULL past the end. */
SWO_API const char* swo_solution_not_chosen(const swo_solution* solution, size_t index);

/** How many jobs would be frozen, but have thawed: a stoppage has hit them, or what they wait for may move.
 */
SWO_API size_t swo_solution_thawed_count(const swo_solution* solution);

/** The id of one of them, or NULL past the end. */
SWO_API const char* swo_solution_thawed(const swo_solution* solution, size_t index);

/** How many lines are planned with what a store has learned. */
SWO_API size_t swo_solution_learned_count(const swo_solution* solution);

/** Fills in one of them. */
SWO_API swo_status swo_solution_learned(const swo_solution* solution, size_t index, swo_learned_line* out,
                                        swo_error** error);

/** How many jobs have a priority: all that are not done. */
SWO_API size_t swo_solution_priority_count(const swo_solution* solution);

/** The id of the job with this priority, 0 being the highest, or NULL past the end. */
SWO_API const char* swo_solution_priority(const swo_solution* solution, size_t index);

/** Frees a solution. */
SWO_API void swo_solution_free(swo_solution* solution);

/** @} */

/** @defgroup solver Solving
 * A solver is idle or running. Options, the callback, warm starts and the store can be set only while it is
 * idle; during a run those calls, and another run, give ::SWO_ERROR_STATE. Everything else works at any time,
 * from any thread and from the callback. A call that is for another kind of solver gives ::SWO_ERROR_STATE.
 * @{ */

/** A search on one problem, which can be run, stopped, edited and continued. */
typedef struct swo_solver swo_solver;

/** What taking a new order into a plan would mean. */
typedef struct swo_quote swo_quote;

/** For `seconds`: run until another limit is reached, or wait until the run ends. */
#define SWO_NO_TIME_LIMIT HUGE_VAL

/**
 * A solver at one moment. Plans are compared by `unplaced`, then `released`, `unplaced_weight`, `missed_by`,
 * how soon the unplaced jobs are due, and `cost`.
 */
typedef struct swo_progress {
    uint32_t struct_size; /**< `sizeof(swo_progress)` */
    int32_t running;      /**< 1 during a run. */
    double fraction;      /**< The spent share of the latest run's budget, from 0 to 1. */
    double seconds;       /**< Search time, over all runs. */
    int64_t iterations;   /**< Iterations, over all runs. */
    double cost;          /**< The cost of the best plan. */
    int64_t unplaced;     /**< Required jobs that it leaves out. */
    int64_t released;     /**< Frozen jobs that it unfreezes, and locks that it breaks. */
    int64_t missed_by;    /**< Units by which it misses deadlines, pins and longest lags. */
    /** "time", "iterations", "target", "optimal" or "cancel"; "none" before a run has ended. */
    const char* stopped_by;
    double unplaced_weight; /**< The summed weight of those unplaced jobs that have a date. */
} swo_progress;

/** Is called at most ten times a second. Return 0 to continue, or anything else to cancel the run. */
typedef int32_t (*swo_progress_callback)(const swo_progress* progress, void* user_data);

#define SWO_FOR_SCHEDULE 1U /**< An option applies to a solver from swo_solver_create(). */
#define SWO_FOR_COLORING 2U /**< An option applies to a solver from swo_solver_create_coloring(). */
#define SWO_FOR_CUSTOM 4U   /**< An option applies to a solver from swo_solver_create_custom(). */

/** An option that swo_solver_set_option() takes. Its text lives as long as the library is loaded. */
typedef struct swo_option {
    uint32_t struct_size;      /**< `sizeof(swo_option)` */
    const char* name;          /**< The command's flag, without its dashes. */
    const char* value_name;    /**< What to call its value in help. */
    const char* default_value; /**< What a new solver has. */
    const char* help;          /**< One line. */
    uint32_t applies_to;       /**< `SWO_FOR_` values, combined with `|`. */
} swo_option;

/** How many options there are. */
SWO_API size_t swo_option_count(void);

/** Describes one of them. */
SWO_API swo_status swo_option_describe(size_t index, swo_option* out, swo_error** error);

/** Makes a solver, which holds a quick, complete plan from the start. */
SWO_API swo_status swo_solver_create(const swo_problem* problem, swo_solver** out, swo_error** error);

/**
 * Sets an option that swo_option_describe() lists. "time", "iterations" and "target" limit each run, and the
 * value "none" removes a limit. If "iterations" ends the run, the same seed and thread count give the same
 * plan.
 */
SWO_API swo_status swo_solver_set_option(swo_solver* solver, const char* name, const char* value,
                                         swo_error** error);

/**
 * Sets the progress callback, or with NULL removes it. It is called only on a thread that is inside
 * swo_solver_run() or swo_solver_wait().
 */
SWO_API swo_status swo_solver_set_progress_callback(swo_solver* solver, swo_progress_callback callback,
                                                    void* user_data, swo_error** error);

/** Searches for at most `seconds`, on the calling thread. The next call continues this search. */
SWO_API swo_status swo_solver_run(swo_solver* solver, double seconds, swo_error** error);

/** The same in the background: it returns at once. */
SWO_API swo_status swo_solver_start(swo_solver* solver, double seconds, swo_error** error);

/**
 * Waits at most `seconds` for the run to end. Sets `finished` to 0 if a run is still in progress, and
 * otherwise to 1. `finished` may be NULL. If a background run failed, this returns its error, once.
 */
SWO_API swo_status swo_solver_wait(swo_solver* solver, double seconds, int32_t* finished, swo_error** error);

/** Fills in the present state, without waiting. */
SWO_API swo_status swo_solver_progress(const swo_solver* solver, swo_progress* out, swo_error** error);

/**
 * Stops the run. If no run is in progress, it stops the next run, and only that one; a warm start before that
 * run then makes only the simplest repair. It is safe in a signal handler.
 */
SWO_API void swo_solver_cancel(swo_solver* solver);

/** Forgets a cancel that came after the run that it was meant for. */
SWO_API void swo_solver_clear_cancel(swo_solver* solver);

/** The best plan so far. There always is one. */
SWO_API swo_status swo_solver_best(const swo_solver* solver, swo_solution** out, swo_error** error);

/**
 * How the priorities moved, as CSV with the columns iteration, cost, place, id and blame. It has the first N
 * iterations, where N is the option "trace-iterations", and later ones at growing intervals.
 */
SWO_API swo_status swo_solver_trace(const swo_solver* solver, swo_text** out, swo_error** error);

/** The problem as it stands, after any edits. It is not copied. */
SWO_API swo_status swo_solver_problem(const swo_solver* solver, swo_problem** out, swo_error** error);

/**
 * Starts again from an earlier plan, given as a solution or a dispatch list. Jobs and lines are matched by
 * id. The plan is repaired and its cost is recalculated. The solver never returns a worse one. It also fills
 * in `planned` for the jobs that have none. A colouring solver takes the JSON of a colouring.
 */
SWO_API swo_status swo_solver_warm_start(swo_solver* solver, const char* json, size_t size,
                                         swo_error** error);

/** Starts again from `count` ids, highest priority first. Ids that no longer exist are ignored. */
SWO_API swo_status swo_solver_set_priorities(swo_solver* solver, const char* const* ids, size_t count,
                                             swo_error** error);

/** Begins a batch of edits: a builder that holds the solver's present problem. */
SWO_API swo_status swo_solver_begin_edit(const swo_solver* solver, swo_builder** out, swo_error** error);

/**
 * Applies the whole batch, or none of it. When it returns, the best plan has been repaired to fit the changed
 * problem, and a run in progress continues from it. It gives ::SWO_ERROR_STATE if the builder did not come
 * from swo_solver_begin_edit(), or if another edit came in between. In that case, begin again.
 */
SWO_API swo_status swo_solver_commit_edit(swo_solver* solver, swo_builder* builder, swo_error** error);

/** Begins, patches as swo_builder_patch() does, and commits, with no other edit in between. */
SWO_API swo_status swo_solver_patch(swo_solver* solver, const char* json, size_t size, swo_error** error);

/**
 * Moves a job to a line, directly before another job, or with `before` NULL to the end. The plan is retimed
 * with every line's order kept, and written to `out`, which may be NULL. The job is **locked** to that line,
 * and to its order against the jobs that it was moved past. A move that a rule forbids gives
 * ::SWO_ERROR_INPUT, with that rule.
 */
SWO_API swo_status swo_solver_move(swo_solver* solver, const char* job, const char* line, const char* before,
                                   swo_solution** out, swo_error** error);

/**
 * Adds a quote's order to the problem, goes on from the plan of one `SWO_OFFER_` offer, and locks the order's
 * jobs there. It gives ::SWO_ERROR_STATE if the problem has changed so that the offer no longer holds.
 */
SWO_API swo_status swo_solver_accept(swo_solver* solver, const swo_quote* quote, int32_t offer,
                                     swo_solution** out, swo_error** error);

/**
 * Takes back the last move or accepted offer, with its locks, and goes on from the plan before it. Later
 * edits and events stay. Up to 20 can be undone in turn; past those it gives ::SWO_ERROR_STATE.
 */
SWO_API swo_status swo_solver_undo(swo_solver* solver, swo_solution** out, swo_error** error);

/** Frees a solver. It first cancels a background run, and waits for it to end. */
SWO_API void swo_solver_free(swo_solver* solver);

/** @} */

/** @defgroup check Checking and comparing plans
 * @{ */

/** What is wrong with a plan made or edited elsewhere. */
typedef struct swo_verdict swo_verdict;

/** One thing wrong with such a plan. A violation that the plan states is not a fault. */
typedef struct swo_fault {
    uint32_t struct_size; /**< `sizeof(swo_fault)` */
    const char* kind;     /**< "rule": it cannot be carried out. "claim": it misstates a figure. */
    const char* job;      /**< The job's id, or NULL. */
    const char* message;  /**< The place and the cause. */
} swo_fault;

/**
 * Verifies a plan: JSON in the solution format, or a dispatch list as CSV or xlsx, which a planner may have
 * edited. The call succeeds even if the plan has faults. It fails if the plan cannot be read.
 */
SWO_API swo_status swo_problem_check(const swo_problem* problem, const char* json, size_t size,
                                     swo_verdict** out, swo_error** error);

/** How many faults were found. */
SWO_API size_t swo_verdict_fault_count(const swo_verdict* verdict);

/** Fills in one of them. */
SWO_API swo_status swo_verdict_fault(const swo_verdict* verdict, size_t index, swo_fault* out,
                                     swo_error** error);

/** The plan, with its cost recalculated. Fails with ::SWO_ERROR_STATE if the plan breaks a rule. */
SWO_API swo_status swo_verdict_solution(const swo_verdict* verdict, swo_solution** out, swo_error** error);

/** Frees a verdict. */
SWO_API void swo_verdict_free(swo_verdict* verdict);

/** What changed from one plan to another. */
typedef struct swo_diff swo_diff;

/** One job's change. Times are in the later plan's units, since its origin. */
typedef struct swo_change {
    uint32_t struct_size; /**< `sizeof(swo_change)` */
    const char* job;      /**< The job's id. */
    /**
     * "added", "removed", "scheduled", "unscheduled", "chosen", "not_chosen", "moved" (to another line),
     * "reordered", "new_mode" or "retimed".
     */
    const char* kind;
    const char* old_line;     /**< NULL if it was on none. */
    const char* new_line;     /**< NULL if it is on none. */
    int64_t old_start;        /**< 0 if it was on no line. */
    int64_t old_end;          /**< 0 if it was on no line. */
    int64_t new_start;        /**< 0 if it is on no line. */
    int64_t new_end;          /**< 0 if it is on no line. */
    const char* old_start_at; /**< The same as a date, or NULL. */
    const char* old_end_at;   /**< The same as a date, or NULL. */
    const char* new_start_at; /**< The same as a date, or NULL. */
    const char* new_end_at;   /**< The same as a date, or NULL. */
} swo_change;

/** The key figures of two plans. An order counts if it has a date; a job without an `order` is one of its
 * own. */
typedef struct swo_comparison {
    uint32_t struct_size; /**< `sizeof(swo_comparison)` */
    int32_t has_problems; /**< 1 if the problems are known. Otherwise there are no orders and no weights. */
    double old_cost;      /**< Of the earlier plan. */
    double new_cost;      /**< Of the later plan. */
    int64_t old_orders;   /**< The orders of the earlier plan. */
    int64_t old_orders_on_time; /**< Those that it has on time. */
    int64_t new_orders;         /**< The orders of the later plan. */
    int64_t new_orders_on_time; /**< Those that it has on time. */
    size_t term_count;          /**< The cost terms that count in one of the plans. */
    size_t order_count;         /**< The orders that have become late or on time. */
    int64_t seconds_per_unit;   /**< In the later plan; 0 if it is in plain units. */
} swo_comparison;

/** A cost term in two plans. */
typedef struct swo_term_change {
    uint32_t struct_size; /**< `sizeof(swo_term_change)` */
    const char* name;     /**< As in the objective. */
    double old_value;     /**< Its raw value in the earlier plan. */
    double new_value;     /**< Its raw value in the later plan. */
    double old_cost;      /**< Its share of the earlier plan's cost, or 0 if the problems are not known. */
    double new_cost;      /**< The same for the later plan. */
} swo_term_change;

/** An order that has become late or on time. */
typedef struct swo_order_change {
    uint32_t struct_size; /**< `sizeof(swo_order_change)` */
    int32_t on_time;      /**< 1 if the later plan has it on time. */
    const char* order;    /**< The order, or the job that has none. */
    int64_t lateness;     /**< Of its latest job in the later plan, in units. */
    int32_t left_out;     /**< 1 if the later plan leaves out one of its dated jobs. */
} swo_order_change;

/** Compares two plans. They may be of different problems, origins and units. */
SWO_API swo_status swo_diff_create(const swo_solution* before, const swo_solution* after, swo_diff** out,
                                   swo_error** error);

/** The same for two plans in the solution format, which does not have the jobs' dates. */
SWO_API swo_status swo_diff_from_json(const char* before, size_t before_size, const char* after,
                                      size_t after_size, swo_diff** out, swo_error** error);

/** Fills in the key figures. */
SWO_API swo_status swo_diff_comparison(const swo_diff* diff, swo_comparison* out, swo_error** error);

/** Fills in one of the terms that they count. */
SWO_API swo_status swo_diff_term(const swo_diff* diff, size_t index, swo_term_change* out, swo_error** error);

/** Fills in one of the orders that they count. The latest come first. */
SWO_API swo_status swo_diff_order(const swo_diff* diff, size_t index, swo_order_change* out,
                                  swo_error** error);

/** How many jobs changed. */
SWO_API size_t swo_diff_change_count(const swo_diff* diff);

/** Fills in one change. */
SWO_API swo_status swo_diff_change(const swo_diff* diff, size_t index, swo_change* out, swo_error** error);

/** All of it as JSON. */
SWO_API const char* swo_diff_json(const swo_diff* diff);

/** Frees a diff. */
SWO_API void swo_diff_free(swo_diff* diff);

/** @} */

/** @defgroup csv Spreadsheets and reports
 * @{ */

/**
 * A set of files in memory. For swo_problem_from_csv() they are CSV files known by their names, `jobs.csv`,
 * `lines.csv` and so on, or one xlsx workbook with sheets of those names. For swo_problem_from_exports() they
 * are CSV files and workbooks of any name.
 */
typedef struct swo_csv swo_csv;

/** One of those files. */
typedef struct swo_file {
    uint32_t struct_size; /**< `sizeof(swo_file)` */
    const char* name;     /**< Without a folder. */
    const void* data;     /**< Its bytes. */
    size_t size;          /**< How many there are. */
} swo_file;

/** Starts an empty set. */
SWO_API swo_status swo_csv_create(swo_csv** out, swo_error** error);
/** Starts from the CSV files in a folder, or from one workbook if the path ends in `.xlsx`. */
SWO_API swo_status swo_csv_from_folder(const char* path, swo_csv** out, swo_error** error);
/** Adds a file. Pass its bytes unchanged, in whatever encoding it has. */
SWO_API swo_status swo_csv_add_file(swo_csv* csv, const char* name, const char* data, size_t size,
                                    swo_error** error);
/** Gives a setting, such as "date_order" or "time.origin". It overrides that of `settings.csv`. */
SWO_API swo_status swo_csv_set_setting(swo_csv* csv, const char* name, const char* value, swo_error** error);
/** How many files it has. */
SWO_API size_t swo_csv_file_count(const swo_csv* csv);
/** Fills in one of them. */
SWO_API swo_status swo_csv_file(const swo_csv* csv, size_t index, swo_file* out, swo_error** error);
/** Frees a set. */
SWO_API void swo_csv_free(swo_csv* csv);
/** Reads a problem. The error's message has a line for each fault, with its file, row and column. */
SWO_API swo_status swo_problem_from_csv(const swo_csv* csv, swo_problem** out, swo_error** error);
/** Writes a problem as CSV files, however it was made. */
SWO_API swo_status swo_problem_to_csv(const swo_problem* problem, swo_csv** out, swo_error** error);
/** Writes a problem as an xlsx workbook. It contains NUL bytes, so take its length from swo_text_size(). */
SWO_API swo_status swo_problem_to_xlsx(const swo_problem* problem, swo_text** out, swo_error** error);
/**
 * Reads a problem from an ERP's unchanged exports, by their headings. `map` is NULL, or `size` bytes of CSV
 * that say what sheets and columns mean. The call fails where the exports can be read in two ways, or hold an
 * unused sheet or column that could bear on the plan. The message then has the import report, and the map
 * rows that settle it. Passing the result of swo_csv_draft_map() confirms what is unused.
 */
SWO_API swo_status swo_problem_from_exports(const swo_csv* exports, const char* map, size_t size,
                                            swo_problem** out, swo_error** error);
/** For people: how each sheet and column was understood. Empty if the problem was not imported. */
SWO_API const char* swo_problem_import_report(const swo_problem* problem);
/**
 * Writes how each sheet and column of the exports is understood, as a map for a planner to correct. What
 * has two readings has a question mark. `map` is an earlier map to start from, or NULL.
 */
SWO_API swo_status swo_csv_draft_map(const swo_csv* exports, const char* map, size_t size, swo_text** out,
                                     swo_error** error);
/** Writes a dispatch list as an xlsx workbook, with ids as text and real dates. See swo_text_size(). */
SWO_API swo_status swo_solution_to_xlsx(const swo_solution* solution, swo_text** out, swo_error** error);
/** Writes a dispatch list, line by line. `separator` is ",", ";" or a tab; NULL means ",". */
SWO_API swo_status swo_solution_to_csv(const swo_solution* solution, const char* separator, swo_text** out,
                                       swo_error** error);
/**
 * Writes a report: one HTML page that needs nothing else. It lists the changes since the plan in `json`, or,
 * if that is NULL, since the jobs' `planned`.
 */
SWO_API swo_status swo_solution_to_html(const swo_solution* solution, const char* json, size_t size,
                                        swo_text** out, swo_error** error);
/** The same, but it also measures the bottlenecks' relief for about `seconds`, as
 * swo_solution_explain_plant() does. */
SWO_API swo_status swo_solution_to_html_with_relief(const swo_solution* solution, const char* json,
                                                    size_t size, double seconds, swo_text** out,
                                                    swo_error** error);

/** @} */

/** @defgroup advice Why a job is late, and when a new one can ship
 * @{ */

/** Why some jobs of a plan end when they do. */
typedef struct swo_explanation swo_explanation;

/** One of those jobs. Times are units since the origin. */
typedef struct swo_explained_job {
    uint32_t struct_size; /**< `sizeof(swo_explained_job)` */
    uint32_t part_count;  /**< The parts into which its lateness is split. */
    const char* id;       /**< The job. */
    const char* state;    /**< "late", "in_time", "unscheduled", "not_chosen" or "done". */
    int64_t lateness;     /**< Past its due date, or else its deadline, or else when it is needed. */
    const char* text;     /**< For people. */
    /** For a job without a date, the successor that decides when it is needed; otherwise NULL. */
    const char* needed_by;
} swo_explained_job;

/** A share of a job's lateness. The shares add up to all of it. */
typedef struct swo_delay_part {
    uint32_t struct_size; /**< `sizeof(swo_delay_part)` */
    /**
     * "unavoidable", "slow_line", "job", "freeze", "changeover", "closed", "release", "predecessor",
     * "resource", "pin", "idle", "material", "shifts", "max_lag", "just_in_time", "hold", "cleaning" or
     * "load".
     */
    const char* kind;
    const char* subject; /**< The id of the job, line, resource or material in question, or NULL. */
    int64_t amount;      /**< In units. */
    const char* text;    /**< For people. */
    /** How many causes add up to it. A wait for a predecessor has causes; an unavoidable part may too. */
    size_t cause_count;
    const char* job; /**< In a cause, the job that lost the time. NULL for several, and in a part. */
} swo_delay_part;

/** Something that the late jobs together lose time to. The bottlenecks add up to all their lateness. */
typedef struct swo_bottleneck {
    uint32_t struct_size; /**< `sizeof(swo_bottleneck)` */
    uint32_t job_count;   /**< The late jobs that lose time to it. */
    /** "line", "resource", "shifts", "material", "closed", "release", "pin" or "unavoidable". */
    const char* kind;
    const char* subject;    /**< The id of the one line, resource, material or job in question, or NULL. */
    int64_t closed_from;    /**< When a closed period begins; otherwise 0. */
    int64_t closed_to;      /**< When it ends; otherwise 0. */
    int64_t amount;         /**< The lateness that it causes, in units. */
    const char* text;       /**< For people. */
    const char* relief;     /**< For people: a change to the plant that was tried, or NULL. */
    int64_t lateness_saved; /**< What that change saves, in units, over all jobs. */
    double cost_saved;      /**< What that change saves. Its own price is not counted. */
} swo_bottleneck;

/**
 * Explains one job. With `job` NULL it explains all that are left out or late, the worst first, and lists
 * the plant's bottlenecks.
 */
SWO_API swo_status swo_solution_explain(const swo_solution* solution, const char* job, swo_explanation** out,
                                        swo_error** error);
/**
 * The same for all jobs. It also measures the relief of the first few bottlenecks: what more capacity there
 * would save. For that it searches changed copies of the problem, for about `seconds` in all. `callback` may
 * be NULL. It is called on this thread, with only the `fraction` and `seconds` of the progress set. If it
 * cancels, the bottlenecks not yet measured have no relief, and the jobs not yet explained get only sums by
 * kind.
 */
SWO_API swo_status swo_solution_explain_plant(const swo_solution* solution, double seconds,
                                              swo_progress_callback callback, void* user_data,
                                              swo_explanation** out, swo_error** error);
/** No plan of the problem costs less than this, unless it leaves out more required jobs than it must. */
SWO_API double swo_explanation_lower_bound(const swo_explanation* explanation);
/** How many jobs it explains. */
SWO_API size_t swo_explanation_job_count(const swo_explanation* explanation);
/** Fills in one of them. */
SWO_API swo_status swo_explanation_job(const swo_explanation* explanation, size_t index,
                                       swo_explained_job* out, swo_error** error);
/** Fills in one part of the job at `job_index`. */
SWO_API swo_status swo_explanation_part(const swo_explanation* explanation, size_t job_index, size_t index,
                                        swo_delay_part* out, swo_error** error);
/** Fills in one cause of such a part. None has causes of its own. */
SWO_API swo_status swo_explanation_cause(const swo_explanation* explanation, size_t job_index,
                                         size_t part_index, size_t index, swo_delay_part* out,
                                         swo_error** error);
/** How many bottlenecks it lists. */
SWO_API size_t swo_explanation_bottleneck_count(const swo_explanation* explanation);
/** Fills in one of them. The largest come first. */
SWO_API swo_status swo_explanation_bottleneck(const swo_explanation* explanation, size_t index,
                                              swo_bottleneck* out, swo_error** error);
/** All of it as JSON. */
SWO_API const char* swo_explanation_json(const swo_explanation* explanation);
/** Frees an explanation. */
SWO_API void swo_explanation_free(swo_explanation* explanation);

#define SWO_OFFER_HARMLESS 0 /**< The earliest end at which no job becomes late, or later if it was late. */
#define SWO_OFFER_BEST 1     /**< The cheapest plan found that ends it no later, if others may move. */

/** One way to take the order in. If it is not `possible`, only `reason` is meaningful. */
typedef struct swo_offer {
    uint32_t struct_size;   /**< `sizeof(swo_offer)` */
    int32_t possible;       /**< 1 if all the order's jobs have a place. */
    const char* reason;     /**< Why not, or NULL. */
    const char* line;       /**< The line on which the order ends. */
    int64_t end;            /**< When it ends. */
    const char* end_at;     /**< The same as a date, or NULL if the problem has no `time`. */
    double cost;            /**< The cost of the whole plan with the order in it. */
    size_t displaced_count; /**< The jobs that become late, get later if they were late, or are left out. */
    size_t violation_count; /**< The deadlines, pins and longest lags that it misses, the order's own too. */
    double added_cost;      /**< `cost` minus the cost of the plan without the order. */
    int64_t safe_end;       /**< By when the order ends nine times in ten. Without variability it is `end`. */
    const char* safe_end_at; /**< The same as a date, or NULL. */
} swo_offer;

/** One of those jobs. */
typedef struct swo_displacement {
    uint32_t struct_size;   /**< `sizeof(swo_displacement)` */
    int32_t left_out;       /**< 1 if it is pushed out of the plan; the last two fields are then 0. */
    const char* job;        /**< The job's id. */
    int64_t old_end;        /**< When it ended before. */
    int64_t new_end;        /**< When it ends now. */
    int64_t added_lateness; /**< Past its dates, or past its old end if that missed them. */
} swo_displacement;

/**
 * Quotes an order, and changes nothing. `json` is one job in the problem format, or an array of the order's
 * jobs. It searches for at most about `seconds`; with 0 the other jobs keep their lines and their sequence.
 */
SWO_API swo_status swo_solution_quote(const swo_solution* solution, const char* json, size_t size,
                                      double seconds, swo_quote** out, swo_error** error);
/**
 * The same for the jobs of a builder from swo_solution_begin_order(). Nothing else in it is looked at.
 */
SWO_API swo_status swo_solution_quote_order(const swo_solution* solution, const swo_builder* order,
                                            double seconds, swo_quote** out, swo_error** error);
/**
 * Like swo_solution_quote(), but `callback` can cancel it. It then gives the offers found so far. `callback`
 * may be NULL. It is called on this thread, with only the `fraction` and `seconds` of the progress set.
 */
SWO_API swo_status swo_solution_quote_with_progress(const swo_solution* solution, const char* json,
                                                    size_t size, double seconds,
                                                    swo_progress_callback callback, void* user_data,
                                                    swo_quote** out, swo_error** error);
/** The same for the jobs of a builder. */
SWO_API swo_status swo_solution_quote_order_with_progress(const swo_solution* solution,
                                                          const swo_builder* order, double seconds,
                                                          swo_progress_callback callback, void* user_data,
                                                          swo_quote** out, swo_error** error);
/** Begins an order to quote: a builder with the `time` of the solution's problem, and without jobs. */
SWO_API swo_status swo_solution_begin_order(const swo_solution* solution, swo_builder** out,
                                            swo_error** error);
/** Fills in one of the two `SWO_OFFER_` offers. */
SWO_API swo_status swo_quote_offer(const swo_quote* quote, int32_t offer, swo_offer* out, swo_error** error);
/** Fills in a job that an offer displaces. The worst come first. */
SWO_API swo_status swo_quote_displacement(const swo_quote* quote, int32_t offer, size_t index,
                                          swo_displacement* out, swo_error** error);
/** Fills in a violation that an offer adds. Its amount is only the increase over the present plan. */
SWO_API swo_status swo_quote_violation(const swo_quote* quote, int32_t offer, size_t index,
                                       swo_violation* out, swo_error** error);
/** The whole plan of an offer. */
SWO_API swo_status swo_quote_solution(const swo_quote* quote, int32_t offer, swo_solution** out,
                                      swo_error** error);
/** Both offers as JSON. */
SWO_API const char* swo_quote_json(const swo_quote* quote);
/** Frees a quote. */
SWO_API void swo_quote_free(swo_quote* quote);

/** @} */

/** @defgroup coloring Graph colouring
 * Puts items into the fewest slots, so that no two conflicting items share one. Use the usual calls to run,
 * watch, warm-start and store its solver. The cost is the number of colours.
 * @{ */

/** A checked graph. It never changes. */
typedef struct swo_graph swo_graph;
/** A colour for each node. It never changes. */
typedef struct swo_coloring swo_coloring;

/** Reads a graph in JSON, or in DIMACS as text or binary. */
SWO_API swo_status swo_graph_from_bytes(const char* data, size_t size, swo_graph** out, swo_error** error);
/** Makes a graph of named nodes. `ends` holds two indices into `ids` for each of `edge_count` edges. */
SWO_API swo_status swo_graph_create(const char* const* ids, size_t count, const int32_t* ends,
                                    size_t edge_count, swo_graph** out, swo_error** error);
/** Writes a graph as JSON, however it was made. */
SWO_API swo_status swo_graph_to_json(const swo_graph* graph, swo_text** out, swo_error** error);
/** How many nodes it has. */
SWO_API size_t swo_graph_node_count(const swo_graph* graph);
/** How many edges it has, without repeats and self-loops. */
SWO_API size_t swo_graph_edge_count(const swo_graph* graph);
/** How many warnings there were when it was read. */
SWO_API size_t swo_graph_warning_count(const swo_graph* graph);
/** One of them, or NULL past the end. */
SWO_API const char* swo_graph_warning(const swo_graph* graph, size_t index);
/** Frees a graph. */
SWO_API void swo_graph_free(swo_graph* graph);
/** Makes a solver, which holds a quick colouring from the start. */
SWO_API swo_status swo_solver_create_coloring(const swo_graph* graph, swo_solver** out, swo_error** error);
/** The best colouring so far. There always is one. */
SWO_API swo_status swo_solver_best_coloring(const swo_solver* solver, swo_coloring** out, swo_error** error);
/** The colouring as JSON. */
SWO_API const char* swo_coloring_json(const swo_coloring* coloring);
/** Fills in the key figures. */
SWO_API swo_status swo_coloring_summary(const swo_coloring* coloring, swo_summary* out, swo_error** error);
/** How many colours it uses. */
SWO_API size_t swo_coloring_color_count(const swo_coloring* coloring);
/** How many any colouring needs at least: the size of a clique that was found. */
SWO_API size_t swo_coloring_lower_bound(const swo_coloring* coloring);
/** How many nodes it has. */
SWO_API size_t swo_coloring_node_count(const swo_coloring* coloring);
/** A node's id, or NULL past the end. */
SWO_API const char* swo_coloring_node(const swo_coloring* coloring, size_t index);
/** A node's colour, from 0, or -1 past the end. */
SWO_API int32_t swo_coloring_color(const swo_coloring* coloring, size_t index);
/** Frees a colouring. */
SWO_API void swo_coloring_free(swo_coloring* coloring);

/** @} */

/** @defgroup custom Your own kind of problem
 * You construct and blame; the library keeps the priorities, restarts, the budget and the store. Your
 * functions are called only on your thread, during a call that makes, warm-starts, attaches or runs the
 * solver. So swo_solver_start() is refused. If a function returns anything but 0, that call ends with
 * ::SWO_ERROR_CALLBACK.
 * @{ */

/**
 * Builds a solution greedily, taking the `count` elements in `order`, and stores its cost. Lower is better.
 * The same order must always give the same solution.
 */
typedef int32_t (*swo_construct_callback)(const int32_t* order, size_t count, double* cost, void* user_data);
/** Stores each element's share in what is wrong with the last solution built. A share must be 0 or more;
 * `blame` is all 0 on entry. */
typedef int32_t (*swo_blame_callback)(double* blame, size_t count, void* user_data);

/** A problem that only you know. Elements are known by their index in `ids`. */
typedef struct swo_domain {
    uint32_t struct_size;             /**< `sizeof(swo_domain)` */
    const char* const* ids;           /**< The elements' ids, in their initial order of priority. */
    size_t count;                     /**< How many there are. */
    double lower_bound;               /**< The search stops at this cost. `-INFINITY` if none is known. */
    swo_construct_callback construct; /**< Must not be NULL. */
    swo_blame_callback blame;         /**< Must not be NULL. */
    void* user_data;                  /**< Passed to both. It must outlive the solver's last run. */
} swo_domain;

/** Makes a solver, and builds a first solution. */
SWO_API swo_status swo_solver_create_custom(const swo_domain* domain, swo_solver** out, swo_error** error);
/**
 * Stores the order that built the best solution in the `count` places of `order`, one for each element, and
 * its cost in `cost` unless that is NULL. Construct from it once more to have that solution.
 */
SWO_API swo_status swo_solver_best_order(const swo_solver* solver, int32_t* order, size_t count, double* cost,
                                         swo_error** error);

/** @} */

/** @defgroup store The store
 * A SQLite database on a local disk that holds named plants with their problems, runs, priorities and plans.
 * Several processes may share it. Any program may read it with its own SQLite, and so may the host. A reader
 * never delays a save.
 * @{ */

/** An open store. */
typedef struct swo_store swo_store;

/** Rows read from a store. Find columns by name, since more may be added. */
typedef struct swo_table swo_table;

#define SWO_STORE_CREATE 0    /**< Read and write; make the file if there is none. */
#define SWO_STORE_EXISTING 1  /**< Read and write; the file must exist. */
#define SWO_STORE_READ_ONLY 2 /**< Read only; the file must exist. */

#define SWO_PUBLISH 0 /**< Saving a run publishes its plan, unless the run is held back. */
#define SWO_WHAT_IF 1 /**< Runs are saved, but no later run builds on them unless they are published. */
#define SWO_PUBLISH_ANYWAY 2 /**< Saving publishes even a run that would be held back. */

#define SWO_RUN_PUBLISHED 0 /**< In place of a run's id: the plant's published run. */
#define SWO_RUN_LATEST (-1) /**< In place of a run's id: the plant's newest run. */

/**
 * Opens a store in one of the `SWO_STORE_` modes. A file that is not a store is refused, and not touched.
 * On a network share a store can only be read, and only if no write-ahead log is beside it.
 */
SWO_API swo_status swo_store_open(const char* path, int32_t mode, swo_store** out, swo_error** error);

/**
 * Attaches a solver to a plant in a store, with ::SWO_PUBLISH, ::SWO_WHAT_IF or ::SWO_PUBLISH_ANYWAY. The
 * solver starts again from the plant's last plan and priorities, its published plan fills in `planned`, what
 * it has learned fills in `efficiency` and `variability`, its locks fill in `lock`, and long runs write
 * checkpoints. A name that is new starts a new plant.
 *
 * The solver then follows the plant. A plan that it publishes becomes `planned` before its next edit or run,
 * and at once during a run. Each run also begins with what others have published, locked or lifted.
 */
SWO_API swo_status swo_solver_attach_store(swo_solver* solver, swo_store* store, const char* plant,
                                           int32_t purpose, swo_error** error);

/** Gives the runs that an attached solver saves from now on a label, or with NULL none. */
SWO_API swo_status swo_solver_set_label(swo_solver* solver, const char* label, swo_error** error);

/**
 * Stores the problem, the best plan and the priorities as a finished run. The run's id is written to `run`,
 * which may be NULL. If the call fails, swo_solver_best() still has the plan, and the call can be made again.
 *
 * With ::SWO_PUBLISH, a schedule is **held back** if:
 * - it places no job while the published plan has unfinished work;
 * - its problem lacks more than half of the published jobs that were to end after `now`. Without dates, this
 *   applies only if `now` has advanced;
 * - its `now` is before the published plan's, or a run on newer data was published after this solver
 * attached;
 * - one of its jobs was locked in the store after its run began;
 * - its search was cancelled, and it has violations.
 *
 * The run is then stored and `run` is set, but the call returns ::SWO_HELD_BACK, with the reason in the
 * error. The published plan stays, and no later run builds on this one unless it is given to
 * swo_store_publish().
 */
SWO_API swo_status swo_solver_save(swo_solver* solver, int64_t* run, swo_error** error);

/**
 * Why a save would be held back now, or empty text. It only reads the store, so after a save has failed it
 * can still tell whether the plan is fit to hand out.
 */
SWO_API swo_status swo_solver_hold_reason(swo_solver* solver, swo_text** out, swo_error** error);

/** Lists the plants: the view `plant_overview`. */
SWO_API swo_status swo_store_plants(swo_store* store, swo_table** out, swo_error** error);

/** Lists a plant's runs, oldest first: the view `run_overview`. */
SWO_API swo_status swo_store_runs(swo_store* store, const char* plant, swo_table** out, swo_error** error);

/** One run's row of that list. */
SWO_API swo_status swo_store_run(swo_store* store, const char* plant, int64_t run, swo_table** out,
                                 swo_error** error);

/** A run's jobs, line by line in running order: the view `schedule`. */
SWO_API swo_status swo_store_schedule(swo_store* store, const char* plant, int64_t run, swo_table** out,
                                      swo_error** error);

/** How a run's best plan improved over time: the table `run_progress`. */
SWO_API swo_status swo_store_progress(swo_store* store, const char* plant, int64_t run, swo_table** out,
                                      swo_error** error);

/** What the plant's finished jobs have shown of each line: the view `learned`. */
SWO_API swo_status swo_store_learned(swo_store* store, const char* plant, swo_table** out, swo_error** error);

/** Lists a plant's locks: the view `locks`. */
SWO_API swo_status swo_store_locks(swo_store* store, const char* plant, swo_table** out, swo_error** error);

/** Lifts a job's lock, or with `job` NULL all of a plant's. Their number is written to `lifted`, which may be
 * NULL. */
SWO_API swo_status swo_store_lift_locks(swo_store* store, const char* plant, const char* job, int64_t* lifted,
                                        swo_error** error);

/** Runs one SQL statement that only reads. For parameters, or to interrupt it, use a ::swo_query. */
SWO_API swo_status swo_store_query(swo_store* store, const char* sql, swo_table** out, swo_error** error);

/**
 * A run's plan, to read, explain or quote from like any other. It is checked against the run's problem, and
 * its cost is recalculated. Fails with ::SWO_ERROR_ARGUMENT if the name holds a graph or a custom problem.
 */
SWO_API swo_status swo_store_solution(swo_store* store, const char* plant, int64_t run, swo_solution** out,
                                      swo_error** error);

/** A run's problem as JSON. */
SWO_API swo_status swo_store_export_problem(swo_store* store, const char* plant, int64_t run, swo_text** out,
                                            swo_error** error);

/** A run's solution as JSON. */
SWO_API swo_status swo_store_export_solution(swo_store* store, const char* plant, int64_t run, swo_text** out,
                                             swo_error** error);

/** Makes a run's plan the one that later runs take `planned` and their locks from. */
SWO_API swo_status swo_store_publish(swo_store* store, const char* plant, int64_t run, swo_error** error);

/**
 * Publishes a planner's edit of the published dispatch list, as CSV or xlsx. Each line takes its jobs in the
 * order of their rows, and jobs without a row stay where they were. The plan is retimed, and what she has
 * changed is locked, as by swo_solver_move(). `label` and `run` may be NULL. It gives ::SWO_HELD_BACK if a
 * newer plan is published meanwhile, and ::SWO_ERROR_INPUT if the list's `plan_id` is that of another plan.
 */
SWO_API swo_status swo_store_publish_list(swo_store* store, const char* plant, const char* list, size_t size,
                                          const char* label, int64_t* run, swo_error** error);

/**
 * Deletes all but the newest `keep` runs of a plant, or of each plant if `plant` is NULL. The published run
 * and the one that the next run would start from always stay. The number of deleted runs is written to
 * `removed`, which may be NULL.
 */
SWO_API swo_status swo_store_prune(swo_store* store, const char* plant, int64_t keep, int64_t* removed,
                                   swo_error** error);

/**
 * Writes a consistent copy in one file, even while others write. It replaces an earlier copy of this store
 * atomically. A copy of another store, one with newer runs and any other kind of file give ::SWO_ERROR_STORE.
 */
SWO_API swo_status swo_store_backup(swo_store* store, const char* path, swo_error** error);

/**
 * Makes the store at `path` a copy of `backup`, atomically. That store may be missing or damaged. Its runs
 * that the backup lacks are lost. A file that is not a store is refused.
 */
SWO_API swo_status swo_store_restore(swo_store* backup, const char* path, swo_error** error);

/** Frees a store. Its files close once no solver or query uses it, unless others have them locked. */
SWO_API void swo_store_free(swo_store* store);

/**
 * One SQL statement that only reads, with values for its parameters. These are numbered from 1: `?3` is the
 * third, and `?` and each new `:name` take the next number.
 */
typedef struct swo_query swo_query;

/** Makes a query of a store. Its SQL is checked when it runs. */
SWO_API swo_status swo_query_create(swo_store* store, const char* sql, swo_query** out, swo_error** error);

/** Sets a parameter to text, or to SQL's NULL if `value` is NULL. */
SWO_API swo_status swo_query_set_text(swo_query* query, int32_t number, const char* value, swo_error** error);

/** Sets a parameter to a whole number. */
SWO_API swo_status swo_query_set_integer(swo_query* query, int32_t number, int64_t value, swo_error** error);

/** Sets a parameter to a number. NaN is SQL's NULL. */
SWO_API swo_status swo_query_set_number(swo_query* query, int32_t number, double value, swo_error** error);

/** Runs the query. Every parameter must have a value, which it keeps for the next run. */
SWO_API swo_status swo_query_run(swo_query* query, swo_table** out, swo_error** error);

/**
 * Makes swo_query_run() fail with ::SWO_ERROR_STATE, in the calls that are in progress and in all later ones.
 * No other query is affected. It may be called from any thread, and from a signal handler.
 */
SWO_API void swo_query_interrupt(swo_query* query);

/** Frees a query. */
SWO_API void swo_query_free(swo_query* query);

/** How many rows a table has. */
SWO_API size_t swo_table_row_count(const swo_table* table);

/** How many columns it has. */
SWO_API size_t swo_table_column_count(const swo_table* table);

/** A column's name, or NULL past the end. */
SWO_API const char* swo_table_column_name(const swo_table* table, size_t column);

/** A cell as text; NULL if it is SQL's NULL, or past the end. */
SWO_API const char* swo_table_text(const swo_table* table, size_t row, size_t column);

/** A cell as a number; NaN if it holds none, or past the end. */
SWO_API double swo_table_number(const swo_table* table, size_t row, size_t column);

/** Frees a table. */
SWO_API void swo_table_free(swo_table* table);

/** @} */

#ifdef __cplusplus
}
#endif

#endif /* SWO_SWO_H */
