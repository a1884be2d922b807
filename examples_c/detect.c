/* Any method by its name, with options by their names; and what the library tells of both. */
#include "example.h"

#include <string.h>

static void print_options(const char *wanted) {
    coterie_methods *methods;
    size_t method_count, option_count;
    const char *const *names, *const *options;
    check(coterie_methods_new(&methods));
    check(coterie_methods_names(methods, &method_count, &names));
    for (size_t method = 0; method < method_count; method++) {
        if (strcmp(names[method], wanted) != 0) continue;
        check(coterie_methods_options(methods, method, &option_count, &options));
        printf("%s takes", wanted);
        for (size_t option = 0; option < option_count; option++) printf(" %s", options[option]);
        printf("\n");
    }
    coterie_methods_free(methods);
}

int main(int argc, char **argv) {
    coterie_graph *graph = read_graph(argc, argv);
    print_options("lpa");

    coterie_settings *settings;
    check(coterie_settings_new(&settings));
    check(coterie_settings_set_number(settings, "resolution", 0.5));
    check(coterie_settings_set_integer(settings, "max_size", 20));

    coterie_result *result;
    check(coterie_detect(graph, "leiden", settings, NULL, NULL, &result));
    print_communities(graph, result);

    /* Many graphs in one call are spread over the threads. */
    const coterie_graph *graphs[] = {graph, graph};
    coterie_result *results[2];
    check(coterie_detect_many(2, graphs, "leiden", settings, NULL, results));
    print_communities(graph, results[1]);
    coterie_result_free(results[0]);
    coterie_result_free(results[1]);

    /* Label propagation has no resolution. The error has a code, and can be spelled for Python. */
    if (coterie_detect_check("lpa", settings) == COTERIE_ERROR_ARGUMENT) {
        coterie_messages *error;
        const char *const *codes, *text;
        size_t count;
        check(coterie_last_messages(&error));
        check(coterie_messages_codes(error, &count, &codes));
        check(coterie_messages_spell(error, 0, COTERIE_SPELLING_PYTHON, &text));
        printf("%s, %.33s\n", codes[0], text);
        coterie_messages_free(error);
    }

    coterie_result_free(result);
    coterie_settings_free(settings);
    coterie_graph_free(graph);
    return 0;
}
