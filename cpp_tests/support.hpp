// What the C++ tests share.
#ifndef COTERIE_TESTS_SUPPORT_HPP
#define COTERIE_TESTS_SUPPORT_HPP

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <unistd.h>

#include <coterie.hpp>
#include <doctest/doctest.h>

namespace support {

using Lists = std::vector<std::vector<std::uint32_t>>;

/// The path of a file in samples/.
inline std::string sample(const std::string &name) { return COTERIE_SOURCE_DIR "/samples/" + name; }

inline coterie::Graph karate() { return coterie::Graph::read(sample("karate.edges")); }

/// The triangles 0 1 2 and 3 4 5, joined by the edge 2 3.
inline coterie::Graph two_triangles() {
    return coterie::Graph::from_edges(6, {0, 0, 1, 2, 3, 3, 4}, {1, 2, 2, 3, 4, 5, 5});
}

/// The status of the coterie::Error that `call` throws, or COTERIE_OK.
template <class Call> coterie_status status_of(Call call) {
    try {
        call();
    } catch (const coterie::Error &error) {
        return error.status();
    }
    return COTERIE_OK;
}

/// The coterie::Error that `call` must throw.
template <class Call> coterie::Error error_of(Call call) {
    try {
        call();
    } catch (const coterie::Error &error) {
        return error;
    }
    throw std::logic_error("the call did not fail");
}

/// A file that is removed at the end of its scope.
class TemporaryFile {
  public:
    explicit TemporaryFile(const std::string &content = "") {
        const char *folder = std::getenv("TMPDIR");
        path_ = std::string(folder ? folder : "/tmp") + "/coterie-XXXXXX";
        REQUIRE(close(mkstemp(path_.data())) == 0);
        std::ofstream(path_) << content;
    }
    TemporaryFile(const TemporaryFile &) = delete;
    TemporaryFile &operator=(const TemporaryFile &) = delete;
    ~TemporaryFile() { std::remove(path_.c_str()); }

    const std::string &path() const { return path_; }

    std::string content() const {
        std::ifstream file(path_);
        return {std::istreambuf_iterator<char>(file), {}};
    }

  private:
    std::string path_;
};

} // namespace support

#endif
