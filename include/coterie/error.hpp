// Errors, warnings and notes.
#ifndef COTERIE_ERROR_HPP
#define COTERIE_ERROR_HPP

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "../coterie.h"

namespace coterie {

/// A COTERIE_SPELLING_ value: how a message names options. The default here is as fields.
using Spelling = std::uint32_t;

/// A warning, a note or an error.
struct Message {
    /// What kind it is, such as "giant_community". Unlike the text, a code never changes.
    std::string code;
    std::string text;
    /// The options that the text names, as their fields are called: "max_size".
    std::vector<std::string> options = {};
};

/// A call that failed.
class Error : public std::runtime_error {
  public:
    Error(coterie_status status, const std::string &message) : Error(status, message, message) {}
    Error(coterie_status status, const std::string &message, const std::string &with_flags)
        : Error(status, message, Message{kind(status), with_flags}) {}
    Error(coterie_status status, const std::string &message, Message with_flags)
        : std::runtime_error(message), status_(status),
          with_flags_(std::make_shared<const Message>(std::move(with_flags))) {}
    // Declared so that a move copies, and leaves no error without its message.
    Error(const Error &) = default;
    Error &operator=(const Error &) = default;

    /// what(), with options named as the command's flags.
    const char *what_with_flags() const noexcept { return with_flags_->text.c_str(); }

    /// A COTERIE_ERROR_ value.
    coterie_status status() const noexcept { return status_; }

    /// Its own code, such as "negative_weight", or else that of its status, such as "input".
    const std::string &code() const noexcept { return with_flags_->code; }

    /// The options that what() advises, as their fields are called.
    const std::vector<std::string> &options() const noexcept { return with_flags_->options; }

  private:
    static const char *kind(coterie_status status) noexcept {
        switch (status) {
        case COTERIE_ERROR_ARGUMENT: return "argument";
        case COTERIE_ERROR_INPUT: return "input";
        case COTERIE_ERROR_IO: return "io";
        case COTERIE_ERROR_LIMIT: return "limit";
        case COTERIE_ERROR_MEMORY: return "memory";
        case COTERIE_ERROR_CANCELLED: return "cancelled";
        case COTERIE_ERROR_CALLBACK: return "callback";
        default: return "internal";
        }
    }

    coterie_status status_;
    // Shared, since an exception must be copied without throwing.
    std::shared_ptr<const Message> with_flags_;
};

namespace detail {

/// Appends each of `messages` to `copies`. It returns a status, since check() itself needs it.
inline coterie_status copy_messages(const coterie_messages *messages, Spelling spelling,
                                    std::vector<Message> &copies) {
    std::size_t count = 0;
    const char *const *codes = nullptr;
    coterie_status status = coterie_messages_codes(messages, &count, &codes);
    for (std::size_t index = 0; status == COTERIE_OK && index < count; index++) {
        std::size_t named = 0;
        const char *const *options = nullptr;
        const char *text = nullptr;
        status = coterie_messages_options(messages, index, &named, &options);
        if (status == COTERIE_OK) status = coterie_messages_spell(messages, index, spelling, &text);
        if (status != COTERIE_OK) break;
        copies.push_back({codes[index], text, std::vector<std::string>(options, options + named)});
    }
    return status;
}

/// This thread's latest failure.
inline Error last_error(coterie_status status) {
    // The calls below can run out of memory too, which would replace this text.
    const std::string text = coterie_last_error();
    coterie_messages *raw = nullptr;
    if (coterie_last_messages(&raw) != COTERIE_OK) return Error(status, text);
    const std::unique_ptr<coterie_messages, void (*)(coterie_messages *)> last(
        raw, coterie_messages_free);
    std::vector<Message> copies;
    copy_messages(raw, COTERIE_SPELLING_FIELD, copies);
    if (copies.empty()) return Error(status, text);
    return Error(status, copies[0].text, Message{copies[0].code, text, copies[0].options});
}

inline std::vector<std::string> texts_of(const std::vector<Message> &messages) {
    std::vector<std::string> texts;
    for (const Message &message : messages) texts.push_back(message.text);
    return texts;
}

} // namespace detail

/// Throws if a C call failed.
inline void check(coterie_status status) {
    if (status != COTERIE_OK) throw detail::last_error(status);
}

} // namespace coterie

#endif
