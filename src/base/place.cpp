#include "base/place.hpp"

#include "base/text.hpp"

namespace swo {

Place Place::with(Step step) const {
    Place deeper = *this;
    deeper.steps_.at(deeper.depth_++) = step;
    return deeper;
}

Place Place::named(std::string_view id) const {
    Place place = *this;
    place.id_ = id;
    place.id_depth_ = depth_;
    return place;
}

std::string Place::spell(std::size_t from, std::size_t to) const {
    std::string text;
    for (std::size_t depth = from; depth < to; ++depth) {
        const Step& step = steps_[depth];
        if (step.name == nullptr) {
            text += "[" + std::to_string(step.number) + "]";
        } else {
            text += (depth == from ? "" : ".") + printable({step.name, step.number});
        }
    }
    return text;
}

std::string Place::path() const {
    return spell(0, depth_);
}

std::string Place::description() const {
    if (id_.empty()) return path();
    const std::string owner = spell(0, id_depth_) + " " + quote(id_);
    return id_depth_ == depth_ ? owner : owner + " " + spell(id_depth_, depth_);
}

void Place::fail(const std::string& cause, ErrorKind kind) const {
    const std::string prefix = depth_ == 0 ? "" : description() + ": ";
    throw Error(kind, prefix + cause, path(), prefix.size());
}

}  // namespace swo
