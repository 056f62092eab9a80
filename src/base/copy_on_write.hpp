#pragma once

#include <memory>
#include <utility>

namespace swo {

/// A value that is copied only when it is changed after it was shared. Sharing and copying mark it, so even
/// those must not be done from two threads at once.
template <class Value>
class CopyOnWrite {
public:
    explicit CopyOnWrite(Value value) : value_(std::make_shared<Value>(std::move(value))) {}
    CopyOnWrite(const CopyOnWrite& other) : value_(other.value_), is_shared_(other.is_shared_ = true) {}
    CopyOnWrite(CopyOnWrite&&) noexcept = default;
    CopyOnWrite& operator=(CopyOnWrite other) noexcept {
        value_ = std::move(other.value_);
        is_shared_ = other.is_shared_;
        return *this;
    }
    ~CopyOnWrite() = default;

    [[nodiscard]] const Value& get() const { return *value_; }

    /// What this points to never changes.
    [[nodiscard]] std::shared_ptr<const Value> share() const {
        is_shared_ = true;
        return value_;
    }

    Value& to_change() {
        if (is_shared_) replaced_ = std::exchange(value_, std::make_shared<Value>(*value_));
        is_shared_ = false;
        return *value_;
    }

private:
    std::shared_ptr<Value> value_;
    std::shared_ptr<const Value> replaced_;  // the caller of to_change() may still be reading it
    mutable bool is_shared_ = false;
};

}  // namespace swo
