// What belongs to no handle: the version and the table of options.

#include "boundary.hpp"
#include "search/options.hpp"

using namespace swo::capi;

const char* swo_version() {
    return SWO_VERSION_TEXT;
}

int32_t swo_version_number() {
    return SWO_VERSION_NUMBER;
}

size_t swo_option_count() {
    return swo::search::option_table().size();
}

swo_status swo_option_describe(size_t index, swo_option* out, swo_error** error) {
    return guarded(error, [&] {
        const swo::search::OptionInfo& option = item_at(swo::search::option_table(), index);
        fill(out, {0, option.name, option.value_name, option.default_value, option.help});
    });
}
