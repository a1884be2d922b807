# Generated from include/coterie.h. To update: scripts/generate

# The structs behind each method. Each is also the name of a function in the library.
method_options <- list(
  "auto" = c("auto"),
  "cohesive" = c("cohesive"),
  "hierarchy" = c("hierarchy"),
  "louvain" = c("louvain", "distributed_louvain"),
  "leiden" = c("leiden"),
  "lpa" = c("lpa"),
  "mapeq" = c("mapeq"),
  "representative" = c("representative"),
  "glod" = c("glod"),
  "centroid" = c("representative")
)
