//! What column names mean. A header in other words is still told by the rows under it.
//!
//! Each list holds names as [`plain`] spells them, separated by spaces.

use super::pairs::{ATTRIBUTES, NODE_WORDS};

const NODE: &str = "node nodes nodeid id vertex vertexid name nodename member user userid gene \
    protein seed knoten noeud nœud sommet nodo nó knoop узел вершина 节点 節點 ノード 노드";

/// In order of preference: a Gephi table has a `Label` beside its `modularity_class`.
const LABELS: [&str; 2] = [
    "community communities communityid cluster clusters clusterid module modularityclass \
     membership partition dominantlabel leiden louvain infomap seuratclusters moduleid \
     gemeinschaft communauté comunidad comunidade comunità \
     сообщество кластер 社区 社团 コミュニティ 커뮤니티",
    "label labels class group category truth circle club gruppe klasse kategorie groupe classe \
     étiquette grupo clase etiqueta gruppo groep метка группа класс 标签 类别 ラベル 라벨",
];

/// In order of preference.
const WEIGHTS: [&str; 2] = [
    "weight weights edgeweight combinedscore gewicht gewichtung poids peso waga vikt vægt vekt \
     váha ağırlık вес 权重 權重 重み 가중치",
    "w wt value score strength count freq frequency n similarity correlation cor corr wert valeur \
     valor valore",
];

/// Numbers that are surely not weights, where this is their whole name.
const NOT_WEIGHTS: &str = "id edgeid row key index label type kind layer color colour directed \
    undirected sign flag";

/// How an edge is drawn.
const STYLES: &str = "fontsize labelfontsize arrowsize linewidth strokewidth minlen labelangle \
    labeldistance opacity alpha curvature curved x y z r g b suid";

/// The larger these are, the further apart two nodes are: the opposite of a weight.
const DISTANCES: &str = "distance distances dist dissimilarity cost length len km miles meters \
    metres traveltime latency distanz entfernung distancia divergence rmsd hamming euclidean \
    manhattan levenshtein mismatches";

/// What a table of nodes calls the column that has one row for each.
const KEYS: &str = "id name node nodes nodeid nodename vertex vertexid label key";

/// What such a table says of a node, besides [`ATTRIBUTES`] and labels.
const NODE_FACTS: &str = "name firstname lastname fullname title description x y country region \
    department dept faction party affiliation status school grade level rank house team nodesize \
    betweenness closeness pagerank centrality";

/// Words for a node as seen from another, which say that both are of one kind.
const ROLES: &str = "friend follower followee following parent child manager boss neighbor \
    neighbour other partner contact peer target reply retweet mention cited reference ref \
    related linked next previous supervisor advisor mentor leader reports to father mother spouse \
    sire dam ancestor predecessor successor nearest alter choice nomination nominee coauthor";

/// Things that people are linked to, and that are numbered apart from them.
const THINGS: &str = "item movie film product tag hashtag book song artist event venue group club";

/// Where or when a row was observed.
const CONTEXTS: &str = "site plot location habitat study session season wave round trial";

/// The names of a column of annotations, in order of preference.
const TERMS: [&str; 2] = [
    "term terms termid go gos goid goids goterm goterms annotation annotations pathway pathways \
     pathwayid geneset set gsname geneontology geneontologyids",
    "termname pathwayname function keyword keywords tag tags domain complex complexes",
];

/// The last word of such a name, as in `post_id`.
const ID_WORDS: &str = "id ids index idx key uid uuid pmid pubmed taxid type code port zip";

/// Words that end as `tweetid` does, and are no ids.
const NOT_IDS: &str = "paid unpaid bid aid valid grid acid lipid fluid liquid solid hybrid covid";

const TIMES: &str = "time timestamp ts t date datetime year month day createdat zeit datum jahr \
    fecha année";

const RELATIONS: &str = "relation relationship rel predicate interaction interactiontype edgetype \
    relationtype type layer";

const P_VALUES: &str =
    "pval pvals pvalue pvalues padj qval qvalue fdr evalue significance bonferroni";

/// A flag by such a name may say whether a row is an edge at all.
const PRESENCE: &str = "edge link linked connected connection exists present presence adjacent \
    tie ties tied friend friends friendship know knows related interacts interaction observed y";

const MEMBERS: &str = "members nodes genes proteins vertices ids geneid";

const ORDINALS: &str = "first second third fourth fifth st nd rd th";

const ROW_NUMBER: &str =
    "unnamed0 index idx row rowid rownum rownumber rownames x no nr num n° 序号";

/// Lower case, without spaces and punctuation.
pub(crate) fn plain(name: &str) -> String {
    let letters = name.chars().take(64).filter(|c| c.is_alphanumeric() || *c == '°');
    letters.flat_map(char::to_lowercase).collect()
}

/// Whether two names differ only in case, spaces and punctuation.
pub(crate) fn same(a: &str, b: &str) -> bool {
    a == b || (!plain(a).is_empty() && plain(a) == plain(b))
}

pub(crate) fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// The words of a name in lower case: `from`, `user`, `id` and `2` for `fromUser_ID2`.
pub(crate) fn split(name: &str) -> Vec<String> {
    let (mut words, mut last) = (Vec::<String>::new(), ' ');
    for letter in name.chars().take(64) {
        let starts = !last.is_alphanumeric()
            || (last.is_lowercase() && letter.is_uppercase())
            || last.is_ascii_digit() != letter.is_ascii_digit();
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if !starts => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        last = letter;
    }
    words
}

fn has_any(list: &str, name: &str) -> bool {
    has(list, &plain(name)) || split(name).iter().any(|word| has(list, word))
}

/// A name without the number at its end: `node` for `Node 12`.
pub(crate) fn stem(name: &str) -> String {
    plain(name).trim_end_matches(|c: char| c.is_ascii_digit()).to_owned()
}

pub(crate) fn is_node(name: &str) -> bool {
    has(NODE, &plain(name))
}

/// Whether a column of a table of annotations names what is annotated.
pub(crate) fn is_gene(name: &str) -> bool {
    has_any("gene genes protein proteins symbol accession entry nodes members query", name)
}

/// How surely a column holds labels: 0 is surest. `community_2` is one of several such columns.
pub(crate) fn label_rank(name: &str) -> Option<usize> {
    LABELS.iter().position(|list| has(list, &stem(name)))
}

/// How surely a column holds weights: 0 is surest.
pub(crate) fn weight_rank(name: &str) -> Option<usize> {
    // A unit may follow, as in `Weight (kg)`.
    let name = plain(name.split(['(', '[']).next().unwrap_or(name));
    WEIGHTS.iter().position(|list| has(list, &name))
}

pub(crate) fn is_not_weight(name: &str) -> bool {
    let words = split(name);
    has(NOT_WEIGHTS, &plain(name))
        || plain(name).len() > 1 && is_style(name)
        || is_time(name)
        || is_p_value(name)
        || words
            .last()
            .is_some_and(|last| has(ID_WORDS, last) || last.ends_with("id") && !has(NOT_IDS, last))
        || words.starts_with(&["index".into(), "level".into()])
        || words.len() > 1 && matches!(&*words[0], "is" | "has") && !is_presence(name)
}

pub(crate) fn is_style(name: &str) -> bool {
    has(STYLES, &plain(name))
}

/// `inverse_distance` and `overlap_length` grow with closeness.
pub(crate) fn is_distance(name: &str) -> bool {
    has_any(DISTANCES, name)
        && !has_any("inverse inv reciprocal overlap shared border call alignment", name)
}

pub(crate) fn is_key(name: &str) -> bool {
    has(KEYS, &plain(name))
}

/// Whether a field by itself shows that its row is a header.
pub(crate) fn names_end(name: &str) -> bool {
    has("id name node nodeid source target destination", &plain(name))
}

pub(crate) fn is_node_fact(name: &str) -> bool {
    let word = plain(name);
    has(NODE_FACTS, &word)
        || has(ATTRIBUTES, &word) && weight_rank(name).is_none()
        || label_rank(name).is_some()
}

/// Whether a field has a word that names columns, and hardly ever a node.
pub(crate) fn is_heading(name: &str) -> bool {
    let lists = [NODE, NODE_FACTS, ROLES, THINGS, RELATIONS, NODE_WORDS, ATTRIBUTES];
    let is_known = |word: &String| word.len() > 2 && lists.iter().any(|list| has(list, word));
    split(name).iter().any(is_known) || label_rank(name).is_some()
}

/// What the names of columns that count something up have in common: `friend` for `Friend 2`,
/// `friend_b` and `second friend`.
pub(crate) fn family(name: &str) -> String {
    let counts =
        |word: &String| word.len() == 1 || word.parse::<u32>().is_ok() || has(ORDINALS, word);
    split(name).into_iter().filter(|word| !counts(word)).collect()
}

pub(crate) fn is_role(name: &str) -> bool {
    has_any(ROLES, name)
}

pub(crate) fn is_context(name: &str) -> bool {
    has(CONTEXTS, &plain(name))
}

/// Whether two columns are named for different kinds of things, as `user_id` and `tag_id` are.
pub(crate) fn name_two_kinds(names: [&str; 2]) -> bool {
    let [first, second] = names.map(stem);
    let kinds = [&first, &second].map(|name| name.strip_suffix("id").unwrap_or(name));
    let are_ids = first.ends_with("id") && second.ends_with("id");
    kinds.iter().all(|kind| kind.len() > 2)
        && !kinds[0].contains(kinds[1])
        && !kinds[1].contains(kinds[0])
        && !names.into_iter().any(is_role)
        && (are_ids || kinds.iter().any(|kind| has(THINGS, kind)))
}

/// How surely a column holds the terms of annotations: 0 is surest.
pub(crate) fn term_rank(name: &str) -> Option<usize> {
    let own = TERMS.iter().position(|list| has(list, &stem(name)));
    // `GO term accession`, but not `GO term evidence code`.
    let is_part = |word: &String| has(TERMS[0], word) || has("id ids accession name", word);
    let words = split(name);
    let is_compound = words.iter().all(is_part) && words.iter().any(|word| has(TERMS[0], word));
    own.or(is_compound.then_some(usize::from(words.iter().any(|word| word == "name"))))
        .or_else(|| Some(TERMS.len() + label_rank(name)?))
}

/// Whether a header, or its first name, is BioGRID's or MITAB's.
pub(crate) fn heads_interactions(text: &str) -> bool {
    text.contains("BioGRID Interaction") || text.contains("ID(s) interactor")
}

/// `contact_time` may be how long two met, so only some words make a longer name a time.
pub(crate) fn is_time(name: &str) -> bool {
    has(TIMES, &plain(name)) || has_any("timestamp date datetime year", name)
}

pub(crate) fn is_relation(name: &str) -> bool {
    has(RELATIONS, &plain(name))
}

/// Its logarithm grows with the evidence, and can be a weight.
pub(crate) fn is_p_value(name: &str) -> bool {
    let words = split(name);
    let is_letter = |word: &String| matches!(&**word, "p" | "q" | "e");
    let qualifies = |word: &String| has("val value values adj adjust adjusted corrected raw", word);
    !plain(name).contains("log")
        && (has_any(P_VALUES, name)
            || words == ["p"]
            || words.iter().any(is_letter) && words.iter().any(qualifies))
}

pub(crate) fn is_presence(name: &str) -> bool {
    has_any(PRESENCE, name)
}

/// Whether a column by this name may list the members of a community.
pub(crate) fn is_members(name: &str) -> bool {
    has(MEMBERS, &plain(name))
}

/// Whether a field opens or closes a bracket at one of its ends, and lacks the other half.
pub(crate) fn is_cut_off(field: &str) -> bool {
    let field = field.trim_end_matches([',', ';', ':']);
    let count = |marks: [char; 3]| field.matches(marks).count();
    let (open, close) = (['(', '[', '{'], [')', ']', '}']);
    count(open) != count(close) && (field.contains(open) || field.ends_with(close))
}

/// Whether a first column by this name numbers the rows. R and pandas leave it unnamed.
pub(crate) fn is_row_number(name: &str) -> bool {
    plain(name).is_empty() || has(ROW_NUMBER, &plain(name))
}

/// How R, pandas, SQL and spreadsheets write a missing value.
pub(crate) fn is_missing(field: &str) -> bool {
    matches!(field, "" | "NA" | "<NA>" | "N/A" | "#N/A" | "NaN" | "nan" | "NULL" | "null")
}

/// The columns among `columns` that have the best rank.
pub(crate) fn best(
    columns: impl Iterator<Item = usize> + Clone,
    rank: impl Fn(usize) -> Option<usize>,
) -> Vec<usize> {
    let best = columns.clone().filter_map(&rank).min();
    columns.filter(|&column| best.is_some() && rank(column) == best).collect()
}
