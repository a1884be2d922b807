// Threads, progress and cancellation.
#ifndef COTERIE_CONTROL_HPP
#define COTERIE_CONTROL_HPP

#include <exception>
#include <functional>
#include <string_view>

#include "core.hpp"

namespace coterie {

/// How far a long call has come.
struct Progress {
    /// Text for people, valid during the callback.
    std::string_view stage;
    std::size_t done;
    /// 0 where it is not known.
    std::size_t total;
};

/// How a long call runs. Nothing here changes its result.
struct Control {
    /// 0: one per core.
    std::size_t threads = 0;
    /// Optional, and called on the calling thread. Returning false ends the call with
    /// COTERIE_ERROR_CANCELLED. An exception ends the call too, and is thrown again from it.
    std::function<bool(const Progress &)> progress = nullptr;
};

/// Ends the library's idle threads, for a program that checks for leaks or counts its threads.
/// A later call starts new ones.
inline void stop_threads() { check(coterie_stop_threads()); }

namespace detail {

/// One long C call. An exception may not unwind through the library, so one that a callback
/// throws is held here until the call has returned.
class Call {
  public:
    explicit Call(const Control &control) : progress_(control.progress) {
        control_.threads = control.threads;
        control_.progress = progress_ ? &report : nullptr;
        control_.user_data = this;
    }
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;

    const coterie_control *control() const noexcept { return &control_; }

    /// Runs the body of a callback and returns its code, or 1 once any body has thrown.
    template <class Body> std::int32_t guard(Body body) noexcept {
        try {
            if (!thrown_) return body();
        } catch (...) {
            thrown_ = std::current_exception();
        }
        return 1;
    }

    /// Throws what a callback threw, or else the call's own failure.
    void finish(coterie_status status) const {
        if (thrown_) std::rethrow_exception(thrown_);
        check(status);
    }

    /// Calls `function(arguments..., control, &handle)` and owns the handle.
    template <class Wrapper, class Function, class... Arguments>
    Wrapper make(Function function, Arguments... arguments) {
        typename Wrapper::raw_type *raw = nullptr;
        const coterie_status status = function(arguments..., control(), &raw);
        // Owned before `finish`: a callback may have thrown too late to stop the call.
        Wrapper made(raw);
        finish(status);
        return made;
    }

    /// Calls `function(count, arguments..., control, handles)` and owns the `count` handles.
    template <class Wrapper, class Function, class... Arguments>
    std::vector<Wrapper> make_many(Function function, std::size_t count, Arguments... arguments) {
        // Frees the handles that have no owner yet, should anything below throw.
        using Raw = typename Wrapper::raw_type;
        struct Unowned {
            std::vector<Raw *> handles;
            void (*release)(Raw *);
            ~Unowned() {
                for (Raw *handle : handles) release(handle);
            }
        } unowned{std::vector<Raw *>(count), Wrapper::free_raw};
        finish(function(count, arguments..., control(), unowned.handles.data()));
        std::vector<Wrapper> made;
        made.reserve(count);
        for (auto &handle : unowned.handles) made.emplace_back(std::exchange(handle, nullptr));
        return made;
    }

  private:
    static std::int32_t report(void *data, const char *stage, std::size_t done,
                               std::size_t total) noexcept {
        Call &call = *static_cast<Call *>(data);
        return call.guard([&] { return call.progress_({stage, done, total}) ? 0 : 1; });
    }

    const std::function<bool(const Progress &)> &progress_;
    Options<coterie_control, coterie_control_init> control_;
    std::exception_ptr thrown_;
};

/// Call::make, for a function that has no callbacks of its own.
template <class Wrapper, class Function, class... Arguments>
Wrapper run(const Control &control, Function function, Arguments... arguments) {
    return Call(control).make<Wrapper>(function, arguments...);
}

} // namespace detail
} // namespace coterie

#endif
