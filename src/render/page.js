// Users' text reaches the page only as text nodes.
const [tip, panel, search, level] = ["tip", "panel", "search", "level"].map((id) => document.getElementById(id));
const BATCH = 200;

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function button(action, ...children) {
  return Object.assign(element("button", ...children), { onclick: action });
}

// A target is the number of a node, or a listing and one of its communities.
const views = [...document.querySelectorAll("main > svg")].map((svg, index) => {
  const { name, targets } = data.views[index];
  const subjects = targets.map((target) => ({ target, marks: [], description: "" }));
  // The page shows descriptions itself, at once, in place of the browser's slow tooltips.
  for (const mark of svg.querySelectorAll("[data-subject]")) {
    const subject = subjects[mark.dataset.subject];
    subject.marks.push(mark);
    subject.description ||= mark.textContent;
    mark.replaceChildren();
  }
  const { width, height } = svg.viewBox.baseVal;
  const shown = new Set(targets.filter(Array.isArray).map(([listing]) => listing));
  return {
    svg, name, subjects,
    byTarget: new Map(subjects.map((subject) => [String(subject.target), subject])),
    listings: listingsAmong(shown),
    whole: { x: 0, y: 0, width, height },
  };
});
let view = views[0];
let chosen = null;

function listingsAmong(shown) {
  return data.listings.map((_, index) => index).filter((index) => data.views.length === 1 || shown.has(index));
}

// Zooming and panning.

const pointed = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(view.svg.getScreenCTM().inverse());

function zoom(factor, fixed) {
  const box = view.svg.viewBox.baseVal;
  fixed ??= { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const width = Math.min(view.whole.width, Math.max(view.whole.width / 500, box.width / factor));
  const scale = width / box.width;
  box.x = fixed.x - (fixed.x - box.x) * scale;
  box.y = fixed.y - (fixed.y - box.y) * scale;
  box.width = width;
  box.height *= scale;
  if (width === view.whole.width) Object.assign(box, view.whole);
}

// Brings a mark into view, and close enough to be seen.
function reveal(mark) {
  const { x, y, width, height } = mark.getBBox();
  const box = view.svg.viewBox.baseVal;
  if (box.width > 150 * width) zoom(box.width / (150 * width));
  if (box.width < view.whole.width) Object.assign(box, { x: x + (width - box.width) / 2, y: y + (height - box.height) / 2 });
}

let lit;
function hover(event) {
  const subject = view.subjects[event.target.dataset.subject];
  if (subject !== lit) {
    lit?.marks.forEach((mark) => mark.classList.remove("lit"));
    subject?.marks.forEach((mark) => mark.classList.add("lit"));
    lit = subject;
  }
  tip.hidden = !subject;
  if (!subject) return;
  tip.textContent = subject.description;
  tip.style.left = "0";
  const beside = (at, size, room) => Math.max(0, at + size + 14 < room ? at + 14 : at - size - 14);
  tip.style.left = `${beside(event.clientX, tip.offsetWidth, innerWidth)}px`;
  tip.style.top = `${beside(event.clientY, tip.offsetHeight, innerHeight)}px`;
}

let held;
let dragged = 0;
for (const { svg } of views) {
  svg.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) [held, dragged] = [pointed(event), 0];
    hover(event);
  });
  svg.addEventListener("pointermove", (event) => {
    if (!(held && event.buttons && event.isPrimary)) return hover(event);
    const now = pointed(event);
    svg.viewBox.baseVal.x += held.x - now.x;
    svg.viewBox.baseVal.y += held.y - now.y;
    dragged += Math.hypot(event.movementX, event.movementY);
  });
  svg.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hover(event));
  svg.addEventListener("click", (event) => dragged > 4 || choose(view.subjects[event.target.dataset.subject]?.target ?? null));
  svg.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY / (event.deltaMode ? 12 : 400)), pointed(event));
  }, { passive: false });
}
addEventListener("pointerup", () => (held = undefined));

// The panel.

const communityOf = ([listing, index]) => data.listings[listing].communities[index];
const marksOf = (target) => view.byTarget.get(String(target))?.marks ?? [];
const counted = (count) => `${count.toLocaleString("en")} ${count === 1 ? "node" : "nodes"}`;

// A long list comes a batch at a time.
function list(kind, items, make) {
  const box = Object.assign(element("div"), { className: kind });
  const extend = (from) => {
    box.append(...items.slice(from, from + BATCH).map(make));
    if (from + BATCH >= items.length) return;
    const more = button(() => (more.remove(), extend(from + BATCH)), `${items.length - from - BATCH} more…`);
    box.append(more);
  };
  extend(0);
  return box;
}

function nodeList(nodes) {
  return list("nodes", nodes, (node) => button(() => choose(node, true), data.ids[node]));
}

function communityButton(target) {
  const { name, members } = communityOf(target);
  const swatch = element("i");
  const mark = marksOf(target)[0] ?? members.map(marksOf).find((marks) => marks.length && marks.length <= 2)?.[0];
  swatch.style.background = mark?.getAttribute("fill") ?? "transparent";
  return button(() => choose(target), swatch, `${name} (${counted(members.length)})`);
}

// For each listing in view, its communities that pass a test, the largest first.
function communityLists(passes) {
  return view.listings.flatMap((listing) => {
    const { heading, communities } = data.listings[listing];
    const targets = communities.flatMap((community, index) => (passes(community) ? [[listing, index]] : []));
    targets.sort((a, b) => communityOf(b).members.length - communityOf(a).members.length);
    return targets.length ? [element("h3", heading || "Communities"), list("communities", targets, communityButton)] : [];
  });
}

function highlight(targets, found) {
  for (const mark of view.svg.querySelectorAll(".chosen, .found")) mark.classList.remove("chosen", "found");
  const marks = targets.flatMap(marksOf);
  marks.forEach((mark) => mark.classList.add("chosen"));
  found.forEach((mark) => mark.classList.add("found"));
  view.svg.classList.toggle("focused", marks.length > 0);
}

function choose(target, travels = false) {
  chosen = target;
  search.value = "";
  const back = button(() => choose(null), "← All communities");
  if (target === null) {
    highlight([], []);
    panel.replaceChildren(...communityLists(() => true));
  } else if (Array.isArray(target)) {
    const { name, members, figures } = communityOf(target);
    const rows = Object.entries(figures).map(([key, value]) => element("tr", element("td", key.replace("_", " ")), element("td", String(value))));
    const heading = [data.listings[target[0]].heading, name].filter(Boolean).join(": ");
    highlight([target, ...members], []);
    panel.replaceChildren(back, element("h2", heading), element("table", ...rows), element("h3", "Members"), nodeList(members));
  } else {
    const holds = (community) => community.members.includes(target);
    const own = view.listings.flatMap((listing) =>
      data.listings[listing].communities.flatMap((community, index) => (holds(community) ? [[listing, index]] : [])));
    highlight([target, ...own, ...own.flatMap((community) => communityOf(community).members)], marksOf(target));
    const about = view.byTarget.get(String(target))?.description.slice(`node ${data.ids[target]}\n`.length);
    panel.replaceChildren(back, element("h2", data.ids[target]), element("p", about ?? (own.length ? "" : "in no community")), ...communityLists(holds));
    if (travels && marksOf(target).length) reveal(marksOf(target)[0]);
  }
}

const folded = data.ids.map((id) => id.toLowerCase());
search.addEventListener("input", () => {
  const wanted = search.value.trim().toLowerCase();
  if (!wanted) return choose(null);
  // Whole ids first, then those that start so, then those that hold it.
  const ranks = [[], [], [], []];
  folded.forEach((id, node) => {
    if (id.includes(wanted)) ranks[data.ids[node] === search.value ? 0 : id === wanted ? 1 : id.startsWith(wanted) ? 2 : 3].push(node);
  });
  const nodes = ranks.flat();
  const named = communityLists((community) => community.name.toLowerCase().includes(wanted));
  highlight(nodes, nodes.length <= 20 ? nodes.flatMap(marksOf) : []);
  panel.replaceChildren(element("h3", nodes.length ? counted(nodes.length) : "No such node"), nodeList(nodes), ...named);
});
search.addEventListener("keydown", (event) => event.key === "Enter" && search.value && panel.querySelector("button")?.click());

function show(index) {
  view = views[index];
  views.forEach(({ svg }) => svg.toggleAttribute("hidden", svg !== view.svg));
  choose(Array.isArray(chosen) && !view.listings.includes(chosen[0]) ? null : chosen);
}
level.append(...views.map(({ name }) => element("option", name)));
level.hidden = views.length < 2;
level.addEventListener("change", () => show(level.selectedIndex));
document.querySelector("aside").hidden = !data.listings.length;
show(0);

const actions = { in: () => zoom(1.5), out: () => zoom(1 / 1.5), reset: () => zoom(0) };
for (const [id, action] of Object.entries(actions)) document.getElementById(id).onclick = action;
const keys = { "+": actions.in, "=": actions.in, "-": actions.out, 0: actions.reset, Escape: () => choose(null) };
addEventListener("keydown", (event) => event.ctrlKey || event.metaKey || event.target === search || keys[event.key]?.());
