#pragma once

#include <cstddef>
#include <iterator>
#include <memory>
#include <utility>
#include <vector>

namespace swo {

/// A list whose copies can share their items.
///
/// It begins as a plain vector. After share(), its items never change, and a copy costs a pointer for each.
/// Two shared lists have the same item where they have the same address. Any access that is not const first
/// gives the list its own copy of every item, so a list that is only read should be const.
template <class Item>
class SharedList {
    using Own = std::vector<Item>;

public:
    using value_type = Item;
    using Pointer = std::shared_ptr<const Item>;

    class Reader {
    public:
        using iterator_category = std::forward_iterator_tag;
        using value_type = Item;
        using difference_type = std::ptrdiff_t;
        using pointer = const Item*;
        using reference = const Item&;

        Reader() = default;
        Reader(const SharedList& list, std::size_t position) : list_(&list), position_(position) {}

        const Item& operator*() const { return (*list_)[position_]; }
        const Item* operator->() const { return &**this; }
        Reader& operator++() {
            ++position_;
            return *this;
        }
        Reader operator++(int) { return {*list_, position_++}; }  // NOLINT(cert-dcl21-cpp)
        bool operator==(const Reader&) const = default;

    private:
        const SharedList* list_ = nullptr;
        std::size_t position_ = 0;
    };

    SharedList() = default;
    explicit SharedList(std::vector<Pointer> items) : shared_(std::move(items)) {}

    void share() {
        if (own_.empty()) return;
        shared_.reserve(own_.size());
        const auto block = std::make_shared<const Own>(std::move(own_));
        own_.clear();
        for (const Item& item : *block) shared_.emplace_back(block, &item);
    }

    /// Only after share().
    [[nodiscard]] const Pointer& pointer_to(std::size_t position) const { return shared_[position]; }

    [[nodiscard]] std::size_t size() const { return own_.size() + shared_.size(); }
    [[nodiscard]] bool empty() const { return size() == 0; }
    const Item& operator[](std::size_t position) const {
        return shared_.empty() ? own_[position] : *shared_[position];
    }
    [[nodiscard]] const Item& front() const { return (*this)[0]; }
    [[nodiscard]] const Item& back() const { return (*this)[size() - 1]; }
    [[nodiscard]] Reader begin() const { return {*this, 0}; }
    [[nodiscard]] Reader end() const { return {*this, size()}; }

    /// The items, to change them.
    Own& own() {
        if (shared_.empty()) return own_;
        Own copies;
        copies.reserve(shared_.size());
        for (const Pointer& item : shared_) copies.push_back(*item);
        own_ = std::move(copies);
        shared_ = {};
        return own_;
    }

    Item& operator[](std::size_t position) { return own()[position]; }
    Item& front() { return own().front(); }
    Item& back() { return own().back(); }
    auto begin() { return own().begin(); }
    auto end() { return own().end(); }
    void push_back(Item item) { own().push_back(std::move(item)); }
    Item& emplace_back(Item item = {}) { return own().emplace_back(std::move(item)); }

    template <class Iterator>
    void insert(typename Own::const_iterator before, Iterator first, Iterator last) {
        own().insert(before, first, last);
    }

private:
    // One of the two is empty.
    Own own_;
    std::vector<Pointer> shared_;
};

}  // namespace swo
