#include "handles.hpp"

const char* swo_text_data(const swo_text* text) {
    return text == nullptr ? nullptr : text->text.c_str();
}

size_t swo_text_size(const swo_text* text) {
    return text == nullptr ? 0 : text->text.size();
}

void swo_text_free(swo_text* text) {
    delete text;
}
