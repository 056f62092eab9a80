#pragma once

#include "store/sqlite.hpp"
#include "swo/swo.h"

struct swo_table {
    swo::store::Table table;
};
