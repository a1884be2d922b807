/* Generated from include/coterie.h. To update: scripts/generate */

#define METHODS(X) \
  X(auto) \
  X(cohesive) \
  X(hierarchy) \
  X(louvain) \
  X(leiden) \
  X(lpa) \
  X(mapeq) \
  X(distributed_louvain) \
  X(representative) \
  X(glod)
