/* A plug-in host that loads and unloads the library, whose path it is given. With a second argument
 * it does so once and stops the threads, for a check of leaks. */
#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <coterie.h>

static void *library;

/* Calls a function of the loaded library. */
#define CALL(name) (__extension__(__typeof__(name) *) dlsym(library, #name))

static void require(int condition, const char *what) {
    if (condition) return;
    fprintf(stderr, "not so: %s\n", what);
    exit(EXIT_FAILURE);
}

static int thread_count(void) {
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks));) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* The kernel may list a thread for a moment after it has been joined. */
static void require_threads(int count, const char *what) {
    for (int tries = 0; tries < 10000 && thread_count() != count; tries++) usleep(1000);
    require(thread_count() == count, what);
}

static void *detect(void *threads) {
    enum { NODES = 5000 };
    static uint32_t sources[NODES], targets[NODES];
    for (uint32_t node = 0; node < NODES; node++) {
        sources[node] = node, targets[node] = (node + 1) % NODES;
    }
    const coterie_control control = {sizeof control, (size_t)threads, NULL, NULL};
    coterie_graph *graph;
    coterie_result *result;
    require(!CALL(coterie_graph_from_edges)(NODES, NODES, sources, targets, NULL, NULL, &control,
                                            &graph),
            "the graph is built");
    require(!CALL(coterie_leiden)(graph, NULL, &control, &result), "Leiden succeeds");
    CALL(coterie_result_free)(result);
    CALL(coterie_graph_free)(graph);
    return NULL;
}

int main(int count, char **arguments) {
    for (unsigned round = 0; round < (count > 2 ? 1 : 200); round++) {
        require((library = dlopen(arguments[1], RTLD_NOW)) != NULL, "the library loads");
        pthread_t thread;
        pthread_create(&thread, NULL, detect, (void *)2);
        pthread_join(thread, NULL);
        usleep(round);
        dlclose(library);
    }

    library = dlopen(arguments[1], RTLD_NOW | RTLD_NOLOAD);
    require(library != NULL, "the library stays loaded");
    require_threads(3, "all rounds had the same two workers");
    require(!CALL(coterie_stop_threads)(), "the threads stop");
    require_threads(1, "no worker is left");
    detect((void *)1);
    require_threads(1, "a call with one thread starts none");
    for (size_t call = 0; call < 6; call++) detect((void *)(1 + call % 3));
    require_threads(6, "the pools of two and of three threads are both kept");
    require(!CALL(coterie_stop_threads)(), "the threads stop again");
    require_threads(1, "no worker is left again");
    dlclose(library);
    return 0;
}
