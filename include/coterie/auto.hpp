// For programs that include this name. See methods.hpp.
#include "methods.hpp"
