#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/copy_on_write.hpp"
#include "base/error.hpp"
#include "base/hash_slots.hpp"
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
            own_.emplace_back(*at(position));
            slots_[position] = own_.count() - 1;
        }
        return own_[slots_[position]].to_change();
    }

    [[nodiscard]] const Item& get(const std::string& id) const { return *at(position_of(id)); }
    [[nodiscard]] bool contains(const std::string& id) const { return find(id) != kNone; }

    void add(Item item) {
        if (item.id.empty())
            throw Error(ErrorKind::input, std::string("a ") + noun_ + "'s id must not be empty");
        if (contains(item.id))
            throw Error(ErrorKind::input, std::string(noun_) + " " + quote(item.id) + " exists already");
        if (slots_.size() == slots_.capacity()) slots_.reserve(2 * slots_.size() + 1);
        added_.make_room();
        const std::size_t hash = std::hash<std::string>()(item.id);
        own_.emplace_back(std::move(item));
        added_.put(hash, slots_.count(), [&](Index old) { return slots_[old] == kRemoved; });
        slots_.push_back(own_.count() - 1);
    }

    void add(const std::string& id) {
        Item item;
        item.id = id;
        add(std::move(item));
    }

    void remove(const std::string& id) { slots_[position_of(id)] = kRemoved; }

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
        for (Index position = base_ == nullptr ? 0 : base_ids_->count(); position < slots_.count();
             ++position) {
            if (const Item* item = at(position)) visit(*item);
        }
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
    /// The items, shared. `amend(item)` gives a changed copy of one, or null if there is nothing to change. A
    /// reference from operator[] must not be written to after this, nor after the editor is copied.
    template <class Amend>
    [[nodiscard]] SharedList<Item> shared_items(Amend amend) const {
        std::vector<std::shared_ptr<const Item>> all;
        all.reserve(slots_.size());
        for (Index position = 0; position < slots_.count(); ++position) {
            const Index slot = slots_[position];
            if (slot == kRemoved) continue;
            if (all.emplace_back(amend(*at(position)))) continue;
            all.back() = slot == kUnchanged ? base_->pointer_to(static_cast<std::size_t>(position))
                                            : own_[slot].share();
        }
        return SharedList<Item>(std::move(all));
    }

private:
    static constexpr Index kUnchanged = -1;
    static constexpr Index kRemoved = -2;

    [[nodiscard]] const Item* at(Index position) const {
        const Index slot = slots_[position];
        if (slot == kRemoved) return nullptr;
        return slot == kUnchanged ? &(*base_)[static_cast<std::size_t>(position)] : &own_[slot].get();
    }

    [[nodiscard]] Index find(const std::string& id) const {
        // Typed calls name the item that was added last, again and again.
        if (const Item* last = slots_.empty() ? nullptr : at(slots_.count() - 1); last && last->id == id)
            return slots_.count() - 1;
        const auto has_id = [&](Index position) {
            return slots_[position] != kRemoved && at(position)->id == id;
        };
        if (const Index added = added_.find(std::hash<std::string>()(id), has_id); added != kNone)
            return added;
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
    FlatArray<CopyOnWrite<Item>> own_;
    HashSlots added_;  // their positions, also once they are removed
};

}  // namespace swo::schedule
