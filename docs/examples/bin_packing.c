/* A kind of problem of your own: items into the fewest bins. `bin_packing STORE` resumes from its last run.
 */
#include <stdio.h>
#include <swo/swo.h>

enum { ITEMS = 30, CAPACITY = 100 };

typedef struct packing {
    int sizes[ITEMS];
    int bins[ITEMS]; /* of each item */
    int loads[ITEMS];
} packing;

/* Construct: each item in turn goes into the first bin with room. */
static int32_t first_fit(const int32_t* order, size_t count, double* cost, void* user_data) {
    packing* state = user_data;
    int used = 0;
    for (size_t place = 0; place < count; ++place) {
        const int32_t item = order[place];
        int bin = 0;
        while (bin < used && state->loads[bin] + state->sizes[item] > CAPACITY) ++bin;
        if (bin == used) state->loads[used++] = 0;
        state->loads[bin] += state->sizes[item];
        state->bins[item] = bin;
    }
    *cost = used;
    return 0;
}

/* Analyze: an item is blamed for the room that its bin wastes. */
static int32_t blame_waste(double* blame, size_t count, void* user_data) {
    const packing* state = user_data;
    for (size_t item = 0; item < count; ++item) blame[item] = CAPACITY - state->loads[state->bins[item]];
    return 0;
}

int main(int argc, char** argv) {
    packing state = {{51, 51, 51, 51, 51, 51, 27, 27, 27, 27, 27, 27, 26, 26, 26,
                      26, 26, 26, 22, 22, 22, 22, 22, 22, 23, 23, 23, 23, 23, 23},
                     {0},
                     {0}};
    char names[ITEMS][24];
    const char* ids[ITEMS];
    int total = 0;
    for (int item = 0; item < ITEMS; ++item) {
        snprintf(names[item], sizeof names[item], "item-%d", item);
        ids[item] = names[item];
        total += state.sizes[item];
    }
    const int fewest = (total + CAPACITY - 1) / CAPACITY;
    const swo_domain domain = {sizeof domain, ids, ITEMS, fewest, first_fit, blame_waste, &state};

    swo_solver* solver = NULL;
    swo_store* store = NULL;
    swo_error* error = NULL;
    int32_t order[ITEMS];
    double before = 0;
    double after = 0;
    const int failed = swo_store_open(argc > 1 ? argv[1] : "bins.db", SWO_STORE_CREATE, &store, &error) ||
                       swo_solver_create_custom(&domain, &solver, &error) ||
                       swo_solver_attach_store(solver, store, "bins", SWO_PUBLISH, &error) ||
                       swo_solver_best_order(solver, order, ITEMS, &before, &error) ||
                       swo_solver_run(solver, 10.0, &error) || swo_solver_save(solver, NULL, &error) ||
                       swo_solver_best_order(solver, order, ITEMS, NULL, &error);
    if (failed) {
        fprintf(stderr, "%s\n", swo_error_message(error));
    } else {
        first_fit(order, ITEMS, &after, &state);
        printf("From %g bins to %g\n", before, after);
        for (int item = 0; item < ITEMS; ++item) printf("%s goes into bin %d\n", ids[item], state.bins[item]);
    }
    swo_error_free(error);
    swo_solver_free(solver);
    swo_store_free(store);
    return failed;
}
