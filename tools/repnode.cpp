// repnode stands in for the legacy executable of the representative-node method. It uses only the
// public header, so it also shows the staged API at work. See docs/migrating.md.
#include <algorithm>
#include <charconv>
#include <cstdio>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <sstream>

#include <coterie.hpp>

namespace {

const char *const help = R"(Usage: repnode NETWORK TRUTH [OPTION...]

Finds overlapping communities by the representative-node method. It writes them to myComData.Dat
and the truth to TrueComData.Dat, in the working directory, one community per line. The truth only
gives the number of communities that the base partition should come nearest to.

  --centroid     compare nodes with each community's centroid, not its representative
  --oracle       also write each candidate to myComData_N.Dat, and list them in oracleIndex.Dat
  --layout KIND  what a line of TRUTH is, where its content leaves that open: membership (a node
                 and its communities), cover (a community) or named (a name and its members)
  --mode MODE    auto (the default), sparse or dense
  --bottom T     the lowest threshold (0.30 in sparse mode, 0.01 in dense mode)
  --top T        the highest threshold (0.50 in sparse mode, 0.99 in dense mode)
  --seed N       the seed of the partitioners (42)
  --threads N    threads to use (one per core)
  --quiet        print nothing but warnings and errors
  --help, --version
)";

struct UsageError : std::runtime_error {
    using runtime_error::runtime_error;
};

struct Arguments {
    std::vector<std::string> files;
    coterie::RepresentativeOptions options;
    coterie::CoverReadOptions truth_options;
    coterie::Control control;
    bool oracle = false, quiet = false, help = false, version = false;
};

template <class Whole> Whole whole_number(const std::string &flag, const std::string &text) {
    Whole number = 0;
    const char *const last = text.data() + text.size();
    const auto [end, problem] = std::from_chars(text.data(), last, number);
    if (problem == std::errc() && end == last) return number;
    throw UsageError(flag + " takes a whole number, not '" + text + "'");
}

double threshold(const std::string &flag, const std::string &text) {
    std::istringstream stream(text);
    double number = 0;
    if (stream >> number && stream.eof() && number >= 0 && number <= 1) return number;
    throw UsageError(flag + " takes a number from 0 to 1, not '" + text + "'");
}

std::uint32_t mode(const std::string &text) {
    if (text == "auto") return COTERIE_MODE_AUTO;
    if (text == "sparse") return COTERIE_MODE_SPARSE;
    if (text == "dense") return COTERIE_MODE_DENSE;
    throw UsageError("--mode takes auto, sparse or dense, not '" + text + "'");
}

std::uint32_t layout(const std::string &text) {
    if (text == "membership") return COTERIE_LAYOUT_MEMBERSHIP;
    if (text == "cover") return COTERIE_LAYOUT_COVER;
    if (text == "named") return COTERIE_LAYOUT_NAMED;
    throw UsageError("--layout takes membership, cover or named, not '" + text + "'");
}

Arguments parse(const std::vector<std::string> &words) {
    Arguments parsed;
    for (auto word = words.begin(); word != words.end(); ++word) {
        if (*word == "--") {
            parsed.files.insert(parsed.files.end(), word + 1, words.end());
            break;
        }
        const std::size_t equals = word->find('=');
        const std::string flag = word->substr(0, equals);
        const auto value = [&] {
            if (equals != std::string::npos) return word->substr(equals + 1);
            if (++word == words.end()) throw UsageError(flag + " needs a value");
            return *word;
        };
        if (word->size() < 2 || word->front() != '-') parsed.files.push_back(*word);
        else if (*word == "--centroid") parsed.options.variant = COTERIE_VARIANT_CENTROID;
        else if (*word == "--oracle") parsed.oracle = true;
        else if (*word == "--quiet") parsed.quiet = true;
        else if (*word == "--help" || *word == "-h") parsed.help = true;
        else if (*word == "--version") parsed.version = true;
        else if (flag == "--layout") parsed.truth_options.layout = layout(value());
        else if (flag == "--mode") parsed.options.mode = mode(value());
        else if (flag == "--bottom") parsed.options.bottom = threshold(flag, value());
        else if (flag == "--top") parsed.options.top = threshold(flag, value());
        else if (flag == "--seed") parsed.options.seed = whole_number<std::uint64_t>(flag, value());
        else if (flag == "--threads")
            parsed.control.threads = whole_number<unsigned>(flag, value());
        else throw UsageError("there is no option " + *word);
    }
    if (parsed.files.size() != 2 && !parsed.help && !parsed.version) {
        throw UsageError("give two files, NETWORK and TRUTH");
    }
    return parsed;
}

/// A message without the advice that needs a flag which only `coterie detect` has. Advice follows
/// what it is about, so the text ends before the clause with the first such flag.
std::string without_other_flags(const std::string &text, const std::vector<std::string> &options) {
    constexpr std::size_t none = std::string::npos;
    std::size_t first = none;
    for (const std::string &option : options) {
        std::string flag = "--" + option;
        std::replace(flag.begin(), flag.end(), '_', '-');
        if (std::string_view(help).find("\n  " + flag + ' ') != none) continue;
        first = std::min(first, text.find(flag));
    }
    if (first == none) return text;
    // A message may start with a file's name, in which no clause ends.
    const std::size_t place = text.find(": "), start = place < first ? place : 0;
    const std::string before = text.substr(start, first - start);
    std::size_t end = before.rfind("; ");
    if (end == none) end = before.rfind(". ");
    if (end == none) end = before.rfind(", ");
    const std::string finding = text.substr(0, start) + before.substr(0, end);
    return finding + "; `coterie detect` has options for this";
}

void print(const char *kind, const std::vector<coterie::Message> &messages) {
    for (const coterie::Message &message : messages) {
        std::cerr << kind << ": " << without_other_flags(message.text, message.options) << '\n';
    }
}

/// Writes a file whole or not at all, as the library does.
void write_whole(const std::string &path, const std::string &text) {
    const std::string partial = path + ".partial";
    std::ofstream file(partial, std::ios::binary);
    file << text;
    file.close();
    if (file && std::rename(partial.c_str(), path.c_str()) == 0) return;
    std::remove(partial.c_str());
    throw std::runtime_error("cannot write " + path);
}

std::string candidate_file(std::size_t number) {
    return "myComData_" + std::to_string(number) + ".Dat";
}

void export_candidates(const coterie::Graph &graph, const coterie::Similarities &similarities,
                       const coterie::Candidates &candidates, const Arguments &arguments) {
    std::ostringstream index;
    index << std::setprecision(12);
    std::size_t number = 0;
    for (const coterie::CandidateRow &row : candidates.rows()) {
        coterie::representative_cover(similarities, row.threshold, arguments.options,
                                      arguments.control)
            .write(graph, candidate_file(++number));
        index << row.threshold << ' ' << row.overlapping_nodes << ' ' << row.overlapping_memberships
              << ' ' << row.membership << ' ' << row.stability << ' ' << row.separation << '\n';
    }
    // An earlier run may have had more candidates, and a script would score those as this run's.
    while (std::remove(candidate_file(++number).c_str()) == 0) continue;
    write_whole("oracleIndex.Dat", index.str());
}

void run(Arguments arguments) {
    auto &options = arguments.options;
    const auto &control = arguments.control;
    const auto graph = coterie::Graph::read(arguments.files[0], {}, control);
    const auto truth =
        coterie::Cover::read(arguments.files[1], graph, arguments.truth_options, control);
    options.communities = truth.community_count();

    const auto base = coterie::representative_base(graph, options, control).base_partition();
    const auto similarities = coterie::representative_similarities(graph, base, options, control);
    const auto candidates = coterie::representative_scan(similarities, options, control);
    const auto selection = coterie::representative_select(candidates, options);
    const auto result = coterie::representative_finish(similarities, selection, options, control);

    result.write(graph, "myComData.Dat");
    truth.write(graph, "TrueComData.Dat");
    if (arguments.oracle) export_candidates(graph, similarities, candidates, arguments);

    const coterie::Spelling flags = COTERIE_SPELLING_FLAG;
    print("warning", result.messages(flags));
    if (arguments.quiet) return;
    print("note", graph.messages(flags));
    print("note", truth.messages(flags));
    std::cerr << result.cover().community_count() << " communities found and "
              << truth.community_count() << " in the truth, in "
              << (similarities.mode() == COTERIE_MODE_DENSE ? "dense" : "sparse") << " mode";
    if (selection.threshold()) std::cerr << " at threshold " << *selection.threshold();
    std::cerr << '\n';
}

} // namespace

int main(int argc, char **argv) try {
    const Arguments arguments = parse({argv + (argc > 0), argv + argc});
    if (arguments.help) std::cout << help;
    else if (arguments.version) std::cout << "repnode " << coterie::version() << '\n';
    else run(arguments);
} catch (const UsageError &error) {
    std::cerr << "error: " << error.what() << "\nSee repnode --help.\n";
    return 2;
} catch (const coterie::Error &error) {
    print("error", {{error.code(), error.what_with_flags(), error.options()}});
    return error.status() == COTERIE_ERROR_ARGUMENT ? 2 : 1;
} catch (const std::exception &error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
}
