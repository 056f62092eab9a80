#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/id_index.hpp"
#include "base/shared_list.hpp"
#include "base/text.hpp"

namespace swo::schedule {

/// One of a problem's lists, reached by id. It can lie over a list that it borrows, and then copies only the
/// items that are changed. No call takes time by the length of the list, and one that throws changes nothing.
template <class Item>
class ListEditor {
public:
    explicit ListEditor(const char* noun, const std::vector<Item>& items = {}) : noun_(noun) {
        for (const Item& item : items) add(item);
    }

    ListEditor(const char* noun, const SharedList<Item>& base, const IdIndex& ids)
        : noun_(noun), base_(&base), base_ids_(&ids), slots_(ids.count(), kUnchanged) {}

    /// To change it. Its id must stay.
    Item& operator[](const std::string& id) {
        const Index position = position_of(id);
        if (slots_[position] == kUnchanged) {
            own_.push_back(*at(position));
            slots_[position] = static_cast<Index>(own_.size() - 1);
        }
        return own_[static_cast<std::size_t>(slots_[position])];
    }

    [[nodiscard]] const Item& get(const std::string& id) const { return *at(position_of(id)); }
    [[nodiscard]] bool contains(const std::string& id) const { return find(id) != kNone; }

    void add(Item item) {
        if (item.id.empty())
            throw Error(ErrorKind::input, std::string("a ") + noun_ + "'s id must not be empty");
        if (contains(item.id))
            throw Error(ErrorKind::input, std::string(noun_) + " " + quote(item.id) + " exists already");
        if (slots_.size() == slots_.capacity()) slots_.reserve(2 * slots_.size() + 1);
        own_.push_back(std::move(item));
        added_.emplace(own_.back().id, slots_.count());
        slots_.push_back(static_cast<Index>(own_.size() - 1));
    }

    void add(const std::string& id) {
        Item item;
        item.id = id;
        add(std::move(item));
    }

    void remove(const std::string& id) {
        slots_[position_of(id)] = kRemoved;
        added_.erase(id);
    }

    /// `visit` may change items through this editor, but not add any.
    template <class Visit>
    void each(Visit visit) const {
        for (Index position = 0; position < slots_.count(); ++position) {
            if (const Item* item = at(position)) visit(*item);
        }
    }

    /// Calls `visit(position, item)` for each borrowed item that is changed, with null if it is removed.
    template <class Visit>
    void each_changed(Visit visit) const {
        for (Index position = 0; base_ != nullptr && position < base_ids_->count(); ++position) {
            if (slots_[position] != kUnchanged) visit(position, at(position));
        }
    }

    /// Calls `visit(item)` for each that is not borrowed.
    template <class Visit>
    void each_added(Visit visit) const {
        for (const auto& [id, position] : added_) visit(*at(position));
    }

    /// Borrows another list that has the same ids in the same order.
    void lie_over(const SharedList<Item>& base, const IdIndex& ids) {
        base_ = &base;
        base_ids_ = &ids;
    }

    [[nodiscard]] std::vector<Item> items() const {
        std::vector<Item> all;
        all.reserve(slots_.size());
        each([&](const Item& item) { all.push_back(item); });
        return all;
    }

protected:
    /// The items, of which the borrowed ones are shared. `copy(item, must)` gives a pointer to a changed copy
    /// of an item, or null if there is nothing to change and it need not copy.
    template <class Copy>
    [[nodiscard]] SharedList<Item> shared_items(Copy copy) const {
        std::vector<std::shared_ptr<const Item>> all;
        all.reserve(slots_.size());
        for (Index position = 0; position < slots_.count(); ++position) {
            if (slots_[position] == kRemoved) continue;
            std::shared_ptr<const Item> own = copy(*at(position), slots_[position] != kUnchanged);
            all.push_back(own ? std::move(own) : base_->pointer_to(static_cast<std::size_t>(position)));
        }
        return SharedList<Item>(std::move(all));
    }

private:
    static constexpr Index kUnchanged = -1;
    static constexpr Index kRemoved = -2;

    [[nodiscard]] const Item* at(Index position) const {
        const Index slot = slots_[position];
        if (slot == kRemoved) return nullptr;
        return slot == kUnchanged ? &(*base_)[static_cast<std::size_t>(position)]
                                  : &own_[static_cast<std::size_t>(slot)];
    }

    [[nodiscard]] Index find(const std::string& id) const {
        // Typed calls name the item that was added last, again and again.
        if (const Item* last = slots_.empty() ? nullptr : at(slots_.count() - 1); last && last->id == id)
            return slots_.count() - 1;
        if (const auto entry = added_.find(id); entry != added_.end()) return entry->second;
        const Index position = base_ids_ == nullptr ? kNone : base_ids_->find(id);
        return position != kNone && slots_[position] != kRemoved ? position : kNone;
    }

    [[nodiscard]] Index position_of(const std::string& id) const {
        if (const Index position = find(id); position != kNone) return position;
        std::vector<std::string_view> ids;
        each([&](const Item& item) { ids.emplace_back(item.id); });
        throw Error(ErrorKind::input,
                    std::string(noun_) + " " + quote(id) + " does not exist" + suggestion(id, ids));
    }

    const char* noun_;
    const SharedList<Item>* base_ = nullptr;
    const IdIndex* base_ids_ = nullptr;
    FlatArray<Index> slots_;  // by position: where in `own_` the item is, or one of the two marks
    std::deque<Item> own_;
    std::unordered_map<std::string, Index> added_;  // their positions
};

}  // namespace swo::schedule
