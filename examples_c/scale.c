/* Two communities; then none above twelve nodes, with the stability of each. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);

    coterie_leiden_options leiden;
    check(coterie_leiden_options_init(&leiden, sizeof leiden));
    leiden.communities = 2;
    coterie_result *camps;
    check(coterie_leiden(graph, &leiden, NULL, &camps));
    print_communities(graph, camps);

    /* The result of any method can be limited in this way. */
    coterie_result *found, *limited;
    check(coterie_lpa(graph, NULL, NULL, &found));
    coterie_postprocess_options options;
    check(coterie_postprocess_options_init(&options, sizeof options));
    options.min_size = 4;
    options.max_size = 12;
    options.stability = 1;
    check(coterie_postprocess(graph, found, &options, NULL, &limited));
    printf("\n");
    print_communities(graph, limited);

    const coterie_table *columns;
    check(coterie_result_columns(limited, &columns));
    print_column(columns, "stability");

    coterie_result_free(limited);
    coterie_result_free(found);
    coterie_result_free(camps);
    coterie_graph_free(graph);
    return 0;
}
