// Coterie for C++17: a header-only layer over coterie.h, which documents what each call does.
// SPDX-License-Identifier: MIT OR Apache-2.0
//
//     const auto graph = coterie::Graph::read("samples/karate.edges");
//     for (const auto &community : coterie::detect(graph).cover().communities()) { ... }
//
// Handles move and do not copy. One that comes out of another, as a cover does out of a result,
// stays valid by itself. Failures are thrown as coterie::Error. Options are the C structs, filled
// with their defaults; detect.hpp also takes them by name. Accessors return standard containers;
// those that return a Span or Rows copy nothing, and live as long as their handle.
#ifndef COTERIE_HPP
#define COTERIE_HPP

#if __cplusplus < 201703L && !(defined(_MSVC_LANG) && _MSVC_LANG >= 201703L)
#error "coterie.hpp needs C++17. Older programs can include coterie.h."
#endif

#include "coterie/attributes.hpp"
#include "coterie/catalog.hpp"
#include "coterie/consensus.hpp"
#include "coterie/control.hpp"
#include "coterie/core.hpp"
#include "coterie/cover.hpp"
#include "coterie/detect.hpp"
#include "coterie/error.hpp"
#include "coterie/evaluate.hpp"
#include "coterie/experiment.hpp"
#include "coterie/generate.hpp"
#include "coterie/graph.hpp"
#include "coterie/guided.hpp"
#include "coterie/info.hpp"
#include "coterie/local.hpp"
#include "coterie/methods.hpp"
#include "coterie/network.hpp"
#include "coterie/picture.hpp"
#include "coterie/representative.hpp"
#include "coterie/read.hpp"
#include "coterie/report.hpp"
#include "coterie/result.hpp"
#include "coterie/table.hpp"
#include "coterie/track.hpp"

#endif
