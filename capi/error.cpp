#include <exception>
#include <new>
#include <stdexcept>

#include "boundary.hpp"

struct swo_error {
    swo_status status;
    const char* message;
    const char* place;
    int64_t run = 0;
};

namespace swo::capi {
namespace {

// Running out of memory has to be reported without any.
constexpr swo_error kOutOfMemory{SWO_ERROR_MEMORY, "out of memory", ""};

struct OwnedError : swo_error {
    OwnedError(swo_status code, const char* prefix, const char* cause, const char* where, int64_t held)
        : swo_error{code, nullptr, nullptr, held},
          message_text(std::string(prefix) + cause),
          place_text(where) {
        message = message_text.c_str();
        place = place_text.c_str();
    }

    std::string message_text;
    std::string place_text;
};

swo_status status_of(ErrorKind kind) {
    switch (kind) {
        case ErrorKind::input:
            return SWO_ERROR_INPUT;
        case ErrorKind::argument:
            return SWO_ERROR_ARGUMENT;
        case ErrorKind::state:
            return SWO_ERROR_STATE;
        case ErrorKind::system:
            return SWO_ERROR_SYSTEM;
        case ErrorKind::store:
            return SWO_ERROR_STORE;
        case ErrorKind::busy:
            return SWO_ERROR_BUSY;
        case ErrorKind::callback:
            return SWO_ERROR_CALLBACK;
        case ErrorKind::not_found:
            return SWO_ERROR_NOT_FOUND;
    }
    return SWO_ERROR_INTERNAL;
}

swo_status report_no_memory(swo_error** error) noexcept {
    if (error != nullptr) *error = const_cast<swo_error*>(&kOutOfMemory);  // never written or deleted
    return SWO_ERROR_MEMORY;
}

swo_status report(swo_error** error, swo_status status, const char* cause, const char* place = "",
                  int64_t run = 0) noexcept {
    try {
        const char* const prefix = status == SWO_ERROR_INTERNAL ? "unexpected failure: " : "";
        if (error != nullptr) *error = new OwnedError(status, prefix, cause, place, run);
        return status;
    } catch (const std::bad_alloc&) {
        return report_no_memory(error);
    }
}

}  // namespace

swo_status report_current_exception(swo_error** error) noexcept {
    try {
        throw;
    } catch (const Error& failure) {
        return report(error, status_of(failure.kind()), failure.what(), failure.place().c_str());
    } catch (const HeldBack& held) {
        return report(error, SWO_HELD_BACK, held.what(), "", held.run);
    } catch (const std::bad_alloc&) {
        return report_no_memory(error);
    } catch (const std::length_error&) {
        return report_no_memory(error);
    } catch (const std::exception& failure) {
        return report(error, SWO_ERROR_INTERNAL, failure.what());
    } catch (...) {
        return report(error, SWO_ERROR_INTERNAL, "an exception of unknown type");
    }
}

}  // namespace swo::capi

const char* swo_error_message(const swo_error* error) {
    return error == nullptr ? "" : error->message;
}

const char* swo_error_place(const swo_error* error) {
    return error == nullptr ? "" : error->place;
}

swo_status swo_error_status(const swo_error* error) {
    return error == nullptr ? SWO_OK : error->status;
}

int64_t swo_error_run(const swo_error* error) {
    return error == nullptr ? 0 : error->run;
}

void swo_error_free(swo_error* error) {
    if (error != &swo::capi::kOutOfMemory) delete static_cast<swo::capi::OwnedError*>(error);
}
