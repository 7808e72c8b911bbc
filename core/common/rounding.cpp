#include "common/rounding.h"

#include <cmath>

namespace cairn {

double tidy(double coordinate) {
    return std::round(coordinate * 1e4) / 1e4;
}

} // namespace cairn
