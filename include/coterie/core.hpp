// What every wrapper is made of: views, options and handles.
#ifndef COTERIE_CORE_HPP
#define COTERIE_CORE_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "error.hpp"

namespace coterie {

/// The index of a node, from 0 to Graph::node_count() - 1.
using Node = std::uint32_t;

/// The index of a community.
using Label = std::uint32_t;

/// The version of the library, such as "1.2.3".
inline std::string version() { return coterie_version(); }

/// A view of an array that something else owns. As an argument it takes a vector, any other
/// contiguous container, a braced list, or `{pointer, size}`.
template <class T> class Span {
    template <class Pointer>
    using IfPointer = std::enable_if_t<std::is_convertible_v<Pointer, const T *>>;

  public:
    using value_type = T;
    using const_iterator = const T *;

    Span() noexcept = default;
    // A template, so that the list {0, 2} is not read as a null pointer and a size.
    template <class Pointer, class = IfPointer<Pointer>>
    Span(Pointer data, std::size_t size) noexcept : data_(data), size_(size) {}
    Span(std::initializer_list<T> items) noexcept : Span(items.begin(), items.size()) {}
    template <class Container,
              class = IfPointer<decltype(std::declval<const Container &>().data())>>
    Span(const Container &items) noexcept : Span(items.data(), items.size()) {}

    const T *data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const T *begin() const noexcept { return data_; }
    const T *end() const noexcept { return data_ + size_; }
    const T &operator[](std::size_t index) const noexcept { return data_[index]; }
    std::vector<T> to_vector() const { return std::vector<T>(begin(), end()); }

  private:
    const T *data_ = nullptr;
    std::size_t size_ = 0;
};

/// A view of compressed rows: row r is `indices[offsets[r]]` up to `indices[offsets[r + 1] - 1]`.
struct Rows {
    Span<std::size_t> offsets;
    Span<std::uint32_t> indices;
    /// Beside `indices`, or empty where all are 1.
    Span<double> values;

    std::size_t size() const noexcept { return offsets.empty() ? 0 : offsets.size() - 1; }

    Span<std::uint32_t> operator[](std::size_t row) const noexcept {
        return {indices.data() + offsets[row], offsets[row + 1] - offsets[row]};
    }

    /// The value beside `(*this)[row][position]`.
    double value(std::size_t row, std::size_t position) const noexcept {
        return values.empty() ? 1.0 : values[offsets[row] + position];
    }

    std::vector<std::vector<std::uint32_t>> to_vectors() const {
        std::vector<std::vector<std::uint32_t>> rows(size());
        for (std::size_t row = 0; row < size(); row++) rows[row] = (*this)[row].to_vector();
        return rows;
    }
};

/// A C options struct that starts out with its defaults.
template <class Struct, auto Init> struct Options : Struct {
    Options() : Struct() { check(Init(this, sizeof(Struct))); }
};

namespace detail {
class Call;
}

/// Owns a C handle. Once it is moved from, using it throws.
template <class Raw, auto Free> class Handle {
  public:
    using raw_type = Raw;

    /// Takes over a handle that a C call gave.
    explicit Handle(Raw *raw) : raw_(raw, Free) {}

    /// Wraps a handle that is borrowed from `owner`, and keeps that alive.
    template <class OwnerRaw, auto OwnerFree>
    Handle(const Handle<OwnerRaw, OwnerFree> &owner, const Raw *part) noexcept
        : raw_(owner.raw_, part) {}

    Handle(Handle &&) noexcept = default;
    Handle &operator=(Handle &&) noexcept = default;
    Handle(const Handle &) = delete;
    Handle &operator=(const Handle &) = delete;

    /// The C handle, for calling coterie.h directly.
    const Raw *get() const noexcept { return raw_.get(); }

  protected:
    ~Handle() = default;

  private:
    template <class, auto> friend class Handle;
    friend class detail::Call;
    static void free_raw(Raw *raw) noexcept { Free(raw); }

    std::shared_ptr<const Raw> raw_;
};

namespace detail {

/// Calls `function(arguments..., &handle)` and owns the handle.
template <class Wrapper, class Function, class... Arguments>
Wrapper make(Function function, Arguments... arguments) {
    typename Wrapper::raw_type *raw = nullptr;
    check(function(arguments..., &raw));
    return Wrapper(raw);
}

/// Calls `function(owner, arguments..., &handle)` for a handle that is borrowed from `owner`.
template <class Wrapper, class Owner, class Function, class... Arguments>
Wrapper part(const Owner &owner, Function function, Arguments... arguments) {
    const typename Wrapper::raw_type *raw = nullptr;
    check(function(owner.get(), arguments..., &raw));
    return Wrapper(owner, raw);
}

/// Calls `function(arguments..., &value)`.
template <class T, class Function, class... Arguments>
T value(Function function, Arguments... arguments) {
    T output{};
    check(function(arguments..., &output));
    return output;
}

/// Calls `function(arguments..., &count, &items)` and copies the items.
template <class T, class Item = T, class Function, class... Arguments>
std::vector<T> array(Function function, Arguments... arguments) {
    std::size_t count = 0;
    const Item *items = nullptr;
    check(function(arguments..., &count, &items));
    return std::vector<T>(items, items + count);
}

/// The same for an array of text.
template <class Function, class... Arguments>
std::vector<std::string> strings(Function function, Arguments... arguments) {
    return array<std::string, const char *>(function, arguments...);
}

/// Calls `function(arguments..., &messages)` and copies the messages.
template <class Function, class... Arguments>
std::vector<Message> messages(Spelling spelling, Function function, Arguments... arguments) {
    std::vector<Message> copies;
    check(copy_messages(value<const coterie_messages *>(function, arguments...), spelling, copies));
    return copies;
}

inline Rows view_rows(std::size_t count, const std::size_t *offsets, const std::uint32_t *indices,
                      const double *values) noexcept {
    const std::size_t entries = offsets[count];
    return {{offsets, count + 1}, {indices, entries}, {values, values ? entries : 0}};
}

/// Calls `function(arguments..., &count, &offsets, &indices, &values)`.
template <class Function, class... Arguments> Rows rows(Function function, Arguments... arguments) {
    std::size_t count = 0;
    const std::size_t *offsets = nullptr;
    const std::uint32_t *indices = nullptr;
    const double *values = nullptr;
    check(function(arguments..., &count, &offsets, &indices, &values));
    return view_rows(count, offsets, indices, values);
}

/// The same for rows without values.
template <class Function, class... Arguments>
Rows index_rows(Function function, Arguments... arguments) {
    std::size_t count = 0;
    const std::size_t *offsets = nullptr;
    const std::uint32_t *indices = nullptr;
    check(function(arguments..., &count, &offsets, &indices));
    return view_rows(count, offsets, indices, nullptr);
}

/// C is given one length for arrays that run side by side, so it cannot check this itself.
inline void require_size(const char *name, std::size_t size, std::size_t expected) {
    if (size == expected) return;
    throw Error(COTERIE_ERROR_ARGUMENT, std::string(name) + ": has " + std::to_string(size) +
                                            " items, but must have " + std::to_string(expected));
}

/// An array that C takes as optional: NULL if it is empty, else it must have `expected` items.
template <class T> const T *optional(const char *name, Span<T> items, std::size_t expected) {
    if (items.empty()) return nullptr;
    require_size(name, items.size(), expected);
    return items.data();
}

/// Text for C, which would silently stop at a NUL.
inline const char *c_string(const char *name, const std::string &text) {
    if (text.find('\0') == std::string::npos) return text.c_str();
    throw Error(COTERIE_ERROR_ARGUMENT, std::string(name) + ": holds a NUL");
}

inline std::vector<const char *> c_strings(const char *name,
                                           const std::vector<std::string> &texts) {
    std::vector<const char *> pointers;
    pointers.reserve(texts.size());
    for (const std::string &text : texts) pointers.push_back(c_string(name, text));
    return pointers;
}

/// Nested vectors as the compressed rows that C takes.
struct Flattened {
    std::vector<std::size_t> offsets{0};
    std::vector<std::uint32_t> indices;

    explicit Flattened(const std::vector<std::vector<std::uint32_t>> &rows) {
        for (const auto &row : rows) {
            indices.insert(indices.end(), row.begin(), row.end());
            offsets.push_back(indices.size());
        }
    }
};

} // namespace detail
} // namespace coterie

#endif
