/* Looking at a graph file, choosing the columns of a data frame, and naming options as C does. */
#include "example.h"

int main(void) {
    coterie_info *info;
    size_t count;
    const char *const *names, *const *values;
    const coterie_table *figures;
    const double *components;
    check(coterie_graph_read_info("samples/karate.edges", NULL, NULL, &info));
    check(coterie_info_facts(info, &count, &names, &values));
    check(coterie_info_figures(info, &figures));
    check(coterie_table_column(figures, "components", &count, &components));
    printf("%s: %s; components: %g\n", names[0], values[0], components[0]);
    coterie_info_free(info);

    const char *const header[] = {"id", "source", "target", "x", "y"};
    const char *const cells[] = {"1", "ann", "bo", "3", "0.5", "2", "bo", "cy", "4", "0.25"};
    coterie_columns *columns;
    if (coterie_columns_choose(5, header, 2, cells, NULL, &columns) != COTERIE_OK) {
        const char *message;
        check(coterie_spell(coterie_last_error(), COTERIE_SPELLING_FIELD, &message));
        printf("%s\n", message);
    }

    coterie_read_options options;
    size_t source, target, weight;
    uint32_t weighted;
    check(coterie_read_options_init(&options, sizeof options));
    options.weight_column = "y";
    check(coterie_columns_choose(5, header, 2, cells, &options, &columns));
    check(coterie_columns_taken(columns, &source, &target, &weighted, &weight));
    printf("%s to %s, by %s\n", header[source], header[target], weighted ? header[weight] : "1");
    coterie_columns_free(columns);
    return 0;
}
