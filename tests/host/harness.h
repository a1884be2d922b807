/* The header's functions as data, and a way to run one check on each of them. */
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <coterie.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EACH(type, item, array) for (type *item = (array); item < (array) + COUNT(array); item++)

enum { MAX_PARAMETERS = 16, MAX_FIELDS = 40, SECONDS_TO_HANG = 300 };

typedef union {
    void *pointer;
    uint64_t integer;
    double real;
} value;

/* A parameter or a field. A list of them ends with one that has no type. */
typedef struct {
    const char *type, *name;
    size_t offset;
} variable;

typedef struct {
    const char *name;
    int (*call)(const value *arguments);
    variable parameters[MAX_PARAMETERS];
} function;

typedef struct {
    const char *name;
    size_t size;
    variable fields[MAX_FIELDS];
} structure;

/* FUNCTIONS and STRUCTURES, which tests/suite/host.rs makes from the header. */
#include "calls.h"

static inline bool is(const char *a, const char *b) { return strcmp(a, b) == 0; }

static inline bool starts(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static inline bool ends(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && is(text + strlen(text) - strlen(end), end);
}

/* Shared with child processes, so that one that dies still says what it was doing. */
static struct {
    char doing[256];
    int complaints;
    size_t counts[2];
} *shared;

static inline void start_harness(void) {
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    const struct rlimit none = {0, 0};
    setrlimit(RLIMIT_CORE, &none);
}

#define doing(...) snprintf(shared->doing, sizeof shared->doing, __VA_ARGS__)

static inline void complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", shared->doing);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    shared->complaints++;
}

static inline void expect_status(int status, int expected) {
    if (status == expected) return;
    complain("status %d, not %d (%s)", status, expected, status ? coterie_last_error() : "");
}

/* Forks. Returns true in the child, which must end with _exit, and false once that has ended. */
static inline bool in_child(void) {
    const pid_t child = fork();
    int status = 0;
    if (child == 0) {
        alarm(SECONDS_TO_HANG);
        return true;
    }
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
        complain("the process died, with wait status %d", status);
    }
    return false;
}

/* Runs `check` on each function in a process of its own. The variable ONLY picks functions by a
 * part of their name. */
static inline void for_each_function(void (*check)(const function *)) {
    EACH(const function, f, FUNCTIONS) {
        if (getenv("ONLY") && !strstr(f->name, getenv("ONLY"))) continue;
        doing("%s", f->name);
        if (in_child()) {
            check(f);
            _exit(0);
        }
    }
}

static inline const function *function_named(const char *stem, const char *end) {
    EACH(const function, f, FUNCTIONS) {
        if (starts(f->name, stem) && is(f->name + strlen(stem), end)) return f;
    }
    complain("there is no %s%s", stem, end);
    exit(EXIT_FAILURE);
}

/* The position of a function's parameter of this type, or -1. */
static inline int position(const function *f, const char *type) {
    for (int p = 0; f->parameters[p].type; p++) {
        if (is(f->parameters[p].type, type)) return p;
    }
    return -1;
}

/* `coterie_graph` out of `const coterie_graph *`, or "" if the type is not one of the library's. */
typedef struct {
    char text[80];
} stem;

static inline stem stem_of(const char *type) {
    stem found = {""};
    if (strstr(type, "coterie_")) sscanf(strstr(type, "coterie_"), "%79[a-z0-9_]", found.text);
    return found;
}

/* The options or control struct that a parameter points to, or NULL. */
static inline const structure *options_of(const variable *parameter) {
    const stem name = stem_of(parameter->type);
    EACH(const structure, s, STRUCTURES) {
        if (is(s->name, name.text)) return s;
    }
    return NULL;
}

static inline bool is_output(const function *f, const variable *parameter) {
    const char *type = parameter->type;
    if (ends(f->name, "_free") || is(type, "void *") || is(type, "coterie_settings *")) return false;
    return ends(type, "**") || (ends(type, "*") && !starts(type, "const "));
}

static inline bool is_owned_output(const variable *parameter) {
    return starts(parameter->type, "coterie_") && ends(parameter->type, "**");
}
