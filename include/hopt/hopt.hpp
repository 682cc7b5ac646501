// The whole public interface; see docs/library.md.
#pragma once

#include "hopt/errors.hpp"
#include "hopt/instance.hpp"
#include "hopt/io.hpp"
#include "hopt/solution.hpp"
#include "hopt/solve.hpp"
