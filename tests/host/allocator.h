/* The process's allocator, with counts and failures on demand. Rust allocates through it too. */
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <malloc.h>
#include <signal.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

enum { FRAMES = 24, SLOTS = 1 << 16 };

/* The size from which a block is large. */
static size_t large_size;

static enum {
    ALLOW,
    /* Note the sizes of large blocks. On a small graph they are buffers of a fixed size. */
    LEARN,
    /* At each large allocation from a new place, see in a child process what a failure does. */
    PROBE,
    /* In that child. Rust prints before it aborts, which a closed pipe makes fatal, whereas the
     * first thing that an error does is to allocate. */
    PROBED,
    /* Fail the large allocation at which `countdown` is 0. */
    FAIL,
    /* Whenever the call needs more than it has had so far, see in a child process what a cap of
     * that much does. No other allocation can be the first to fail, so this tries every cap. */
    RISE,
    /* In that child. */
    CAPPED
} mode;

/* Against a cap every block counts at least this much. A graph of thousands of nodes then shows
 * what small blocks add up to in one that is thirty times as large. */
enum { LEAST_CHARGE = 1024 };

/* In bytes, from the start of the call. */
static long in_use, cap;
static long caps_tried;

static long countdown, large_blocks, live_blocks;
static uint64_t *fixed_sizes, *probed_places;
static uint64_t capped_places[SLOTS];
static __thread bool inside;

/* Looks for `key` in a hash set, and adds it if asked to. */
static bool contains(uint64_t *set, uint64_t key, bool add) {
    size_t slot = (key * 0x9e3779b97f4a7c15) >> 48;
    while (set[slot] && set[slot] != key) slot = (slot + 1) % SLOTS;
    const bool found = set[slot];
    if (add) set[slot] = key;
    return found;
}

/* Names the library's functions on a stack, if binutils is there. */
static void print_stack(void **frames, int depth) {
    char command[1024] = "";
    for (int i = 0; i < depth; i++) {
        Dl_info about;
        if (!dladdr(frames[i], &about) || !strstr(about.dli_fname, "libcoterie")) continue;
        if (!command[0]) sprintf(command, "addr2line -Cfe %s", about.dli_fname);
        sprintf(command + strlen(command), " %tx", (char *)frames[i] - (char *)about.dli_fbase);
    }
    if (system(strcat(command,
                      " | grep -v '^<*\\(alloc\\|core\\|std\\)::\\|as alloc\\|:?$' | head -4 >&2")))
        return;
}

static uint64_t place_of(void **frames, int depth) {
    uint64_t place = 1;
    for (int i = 0; i < depth; i++) place = place * 1000003 + (uintptr_t)frames[i];
    return place;
}

static bool probe(size_t size) {
    void *frames[FRAMES];
    const int depth = backtrace(frames, FRAMES);
    if (contains(probed_places, place_of(frames, depth), true)) return false;
    int status = 0;
    const pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_TO_HANG);
        int ends[2];
        if (pipe(ends) != 0 || close(ends[0]) != 0 || dup2(ends[1], STDERR_FILENO) < 0) abort();
        signal(SIGPIPE, SIG_DFL);
        mode = PROBED;
        return true;
    }
    if (waitpid(child, &status, 0) != child || status != 0) {
        complain("failing to allocate %zu bytes kills the process", size);
        print_stack(frames, depth);
    }
    return false;
}

/* Returns true in the child, whose allocation is to fail. A place is tried once in each call. */
static bool try_cap(size_t size) {
    void *frames[FRAMES];
    const int depth = backtrace(frames, FRAMES);
    if (contains(capped_places, place_of(frames, depth), true)) return false;
    caps_tried++;
    int status = 0;
    const pid_t child = fork();
    if (child == 0) {
        alarm(SECONDS_TO_HANG);
        mode = CAPPED;
        return true;
    }
    if (waitpid(child, &status, 0) != child || status != 0) {
        complain("under a cap of %ld bytes, a block of %zu kills the process", cap, size);
        print_stack(frames, depth);
        _exit(0);
    }
    return false;
}

static long charge(size_t size) { return size < LEAST_CHARGE ? LEAST_CHARGE : (long)size; }

static long charge_of(void *block) { return block ? charge(malloc_usable_size(block)) : 0; }

static bool passes_cap(size_t size, void *old) {
    const long needed = in_use + charge(size) - charge_of(old);
    if (needed <= cap) return false;
    if (mode == CAPPED || try_cap(size)) return true;
    cap = needed;
    return false;
}

static bool is_picked(size_t size, bool grows) {
    if (size < large_size || (!grows && contains(fixed_sizes, size, mode == LEARN))) return false;
    if (mode == LEARN) return false;
    large_blocks++;
    return mode == PROBE ? probe(size) : countdown-- == 0;
}

/* `old` is the block that is to grow, if any. */
static bool fails(size_t size, void *old) {
    if (mode == PROBED) _exit(0);
    if (mode == ALLOW || inside) return false;
    inside = true;
    const bool failed = mode >= RISE ? passes_cap(size, old) : is_picked(size, old);
    inside = false;
    if (failed) errno = ENOMEM;
    return failed;
}

static void *counted(void *block) {
    if (block) __sync_fetch_and_add(&live_blocks, 1);
    if (mode >= RISE && !inside) in_use += charge_of(block);
    return block;
}

static void *uncounted(void *block) {
    if (block) __sync_fetch_and_sub(&live_blocks, 1);
    if (mode >= RISE && !inside) in_use -= charge_of(block);
    return block;
}

void *malloc(size_t size) { return fails(size, NULL) ? NULL : counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) {
    return fails(count * size, NULL) ? NULL : counted(__libc_calloc(count, size));
}

void *realloc(void *block, size_t size) {
    if (!block) return malloc(size);
    /* No allocator fails to shrink a block. */
    if (size > malloc_usable_size(block) && fails(size, block)) return NULL;
    void *moved = counted(__libc_realloc(uncounted(block), size));
    if (!moved && size > 0) counted(block);
    return moved;
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = fails(size, NULL) ? NULL : counted(__libc_memalign(alignment, size));
    return *block ? 0 : ENOMEM;
}

void free(void *block) { __libc_free(uncounted(block)); }
