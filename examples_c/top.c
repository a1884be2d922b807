/* The five best nodes near node 2. A second argument names a file for a picture of its cluster. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    const uint32_t source = 2;
    coterie_local_options options;
    check(coterie_local_options_init(&options, sizeof options));
    options.coefficient = 0.75;
    coterie_clusters *found;
    check(coterie_local(graph, 1, &source, &options, NULL, &found));

    size_t count;
    const char *const *warnings;
    check(coterie_clusters_warnings(found, &count, &warnings));
    for (size_t i = 0; i < count; i++) printf("warning: %s\n", warnings[i]);
    coterie_table *top;
    check(coterie_clusters_top(found, graph, 0, 5, &top));
    print_column(top, "node");
    print_column(top, "rank");

    coterie_picture *picture;
    check(coterie_plot_cluster(graph, found, 0, NULL, NULL, NULL, &picture));
    if (argc > 2) check(coterie_picture_write(picture, argv[2]));

    coterie_picture_free(picture);
    coterie_table_free(top);
    coterie_clusters_free(found);
    coterie_graph_free(graph);
    return 0;
}
