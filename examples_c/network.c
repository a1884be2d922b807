/* Draws two levels of communities, at positions and in colours of our own. A second argument names
 * a file for the picture. */
#include "example.h"

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    coterie_result *results[2];
    const coterie_cover *levels[2];
    for (int level = 0; level < 2; level++) {
        coterie_leiden_options leiden;
        check(coterie_leiden_options_init(&leiden, sizeof leiden));
        leiden.resolution = level == 0 ? 1 : 0.5;
        check(coterie_leiden(graph, &leiden, NULL, &results[level]));
        check(coterie_result_cover(results[level], &levels[level]));
    }

    /* A grid, six nodes wide. With NULL in its place, the library lays the graph out. */
    size_t node_count;
    const char *const *ids;
    check(coterie_graph_ids(graph, &node_count, &ids));
    double *positions = malloc(2 * node_count * sizeof *positions);
    if (!positions) return EXIT_FAILURE;
    for (size_t node = 0; node < node_count; node++) {
        positions[2 * node] = (double)(node % 6);
        positions[2 * node + 1] = (double)(node / 6);
    }

    coterie_plot_options options;
    check(coterie_plot_options_init(&options, sizeof options));
    options.view = COTERIE_VIEW_NETWORK;
    options.width = 600;
    options.colors = "#0072b2,#e69f00";
    coterie_picture *picture;
    check(coterie_plot_levels(graph, 2, levels, positions, NULL, &options, NULL, &picture));

    size_t count;
    const char *const *warnings;
    check(coterie_picture_warnings(picture, COTERIE_PICTURE_FORMAT_SVG, &count, &warnings));
    for (size_t i = 0; i < count; i++) printf("warning: %s\n", warnings[i]);
    if (argc > 2) check(coterie_picture_write(picture, argv[2]));

    coterie_picture_free(picture);
    free(positions);
    for (int level = 0; level < 2; level++) coterie_result_free(results[level]);
    coterie_graph_free(graph);
    return 0;
}
