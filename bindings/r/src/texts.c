/* String ids in bulk, several times faster than unique(), match() and Encoding(). */
#include "binding.h"

#include <limits.h>

/* R keeps one copy of each string in each encoding, so a string is known by its address. */
typedef struct {
  SEXP *texts;
  int *slots; /* A position in `texts` from 1, or 0. At most half are in use. */
  int count;
  int bits;
} numbering;

static size_t spread(uint64_t key, int bits) {
  return (size_t)(key * 0x9e3779b97f4a7c15u >> (64 - bits));
}

static int *slot_of(const numbering *seen, SEXP text) {
  size_t mask = ((size_t)1 << seen->bits) - 1, at = spread((uintptr_t)text, seen->bits);
  while (seen->slots[at] && seen->texts[seen->slots[at] - 1] != text) at = (at + 1) & mask;
  return &seen->slots[at];
}

static void grow(numbering *seen) {
  size_t size = (size_t)1 << ++seen->bits;
  SEXP *texts = (SEXP *)R_alloc(size / 2, sizeof *texts);
  if (seen->count) memcpy(texts, seen->texts, (size_t)seen->count * sizeof *texts);
  seen->texts = texts;
  seen->slots = memset(R_alloc(size, sizeof(int)), 0, size * sizeof(int));
  for (int i = 0; i < seen->count; i++) *slot_of(seen, texts[i]) = i + 1;
}

static SEXP positions(numbering *seen, SEXP column) {
  R_xlen_t count = XLENGTH(column);
  const SEXP *texts = STRING_PTR_RO(column);
  SEXP out = PROTECT(Rf_allocVector(INTSXP, count));
  int *items = INTEGER(out);
  for (R_xlen_t i = 0; i < count; i++) {
    /* Edges often come grouped by one end. */
    if (i > 0 && texts[i] == texts[i - 1]) {
      items[i] = items[i - 1];
      continue;
    }
    if ((size_t)seen->count == (size_t)1 << (seen->bits - 1)) grow(seen);
    int *slot = slot_of(seen, texts[i]);
    if (!*slot) {
      if (seen->count == INT_MAX) Rf_error("R cannot number more than %d nodes", INT_MAX);
      seen->texts[seen->count] = texts[i];
      *slot = ++seen->count;
    }
    items[i] = *slot;
  }
  UNPROTECT(1);
  return out;
}

SEXP r_number_texts(SEXP from, SEXP to) {
  numbering seen = {NULL, NULL, 0, 3};
  grow(&seen);
  SEXP out = PROTECT(record(3));
  put(out, "from", positions(&seen, from));
  put(out, "to", positions(&seen, to));
  SEXP ids = Rf_allocVector(STRSXP, seen.count);
  for (int i = 0; i < seen.count; i++) SET_STRING_ELT(ids, i, seen.texts[i]);
  put(out, "ids", ids);
  UNPROTECT(1);
  return out;
}

SEXP r_all_ascii(SEXP texts) {
  const SEXP *items = STRING_PTR_RO(texts);
  unsigned char bits = 0;
  for (R_xlen_t i = XLENGTH(texts); i-- > 0 && bits < 128;) {
    for (const char *letter = CHAR(items[i]); *letter; letter++) bits |= (unsigned char)*letter;
  }
  return Rf_ScalarLogical(bits < 128);
}

/* FNV-1a. */
static size_t hash_of(const char *text, int bits) {
  uint64_t hash = 0xcbf29ce484222325u;
  while (*text) hash = (hash ^ (unsigned char)*text++) * 0x100000001b3u;
  return spread(hash, bits);
}

/* The node of each id, or NA. For many, a hash table is faster than the library's search, which is
 * left the ids that it spells in another way. */
SEXP r_graph_find_nodes(SEXP handle, SEXP ids) {
  const coterie_graph *graph = address_of(handle, "coterie_graph");
  size_t count;
  const char *const *known;
  check(coterie_graph_ids(graph, &count, &known));
  int bits = 1;
  while (((size_t)1 << bits) < 2 * count) bits++;
  size_t mask = ((size_t)1 << bits) - 1;
  uint32_t *slots = memset(R_alloc(mask + 1, sizeof *slots), 0xff, (mask + 1) * sizeof *slots);
  for (size_t node = 0; node < count; node++) {
    size_t at = hash_of(known[node], bits);
    while (slots[at] != COTERIE_NO_NODE) at = (at + 1) & mask;
    slots[at] = (uint32_t)node;
  }
  size_t asked = (size_t)XLENGTH(ids);
  const char **texts = texts_from_r(ids, asked);
  uint32_t *nodes = (uint32_t *)R_alloc(asked, sizeof *nodes);
  for (size_t i = 0; i < asked; i++) {
    size_t at = hash_of(texts[i], bits);
    while (slots[at] != COTERIE_NO_NODE && strcmp(known[slots[at]], texts[i])) at = (at + 1) & mask;
    nodes[i] = slots[at];
    if (nodes[i] == COTERIE_NO_NODE) check(coterie_graph_find_nodes(graph, 1, &texts[i], &nodes[i]));
  }
  return indices_to_r(asked, nodes);
}
