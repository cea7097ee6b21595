// The table of sites and its filters. Only a batch of rows is in the document at first, and more
// come as the user scrolls, so the size of the program hardly matters.

const batchSize = 150;

const view = {
  /** The part of a chart that was clicked: a label and its sites. */
  subset: null,
  package: null,
  owner: null,
  matches: [],
  rows: [],
  chosen: null,
};

const getPackage = (owner) => owner.slice(0, Math.max(0, owner.lastIndexOf(".")));
const byKey = ([a], [b]) => (a < b ? -1 : 1);

const owners = [...groupBy(sites, (site) => site.method.owner)].sort(byKey);
const sortedSites = owners.flatMap(([, group]) => group);

/** Sites share their strings, so each string is tested once for each word. */
function makeMatcher(word) {
  const known = new Map();
  const has = (text) => {
    if (!known.has(text)) known.set(text, text.toLowerCase().includes(word));
    return known.get(text);
  };
  return (site) => has(site.method.full) || has(site.callee?.full ?? site.type) ||
    has(site.isLocal ? site.proof : site.verdict) || site.outcome.label === word ||
    String(site.line) === word;
}

const outcomeFilters = new Map([
  ["All sites", () => true],
  ["Calls", (site) => site.callee],
  ["Casts", (site) => !site.callee],
  ["Proved by an analysis", (site) => site.outcome.isProved && !site.isLocal],
  ["Not settled", (site) => site.obstacle],
]);

function drawRow(site) {
  const row = html("tr", { class: "site", onclick: () => choose(site) },
    html("td", { class: "clip", title: site.method.full + site.method.descriptor },
      site.method.name, site.line && html("span", { class: "note" }, ` :${site.line}`)),
    html("td", { class: "clip", title: site.callee?.full ?? site.type },
      site.callee?.short ?? `(${simpleName(site.type)})`),
    html("td", { class: "result", style: toned(getTone(site)) }, site.outcome.label));
  view.rows.push(row);
  return row;
}

function showMoreRows() {
  const start = view.rows.length;
  view.matches.slice(start, start + batchSize).forEach((site, index) => {
    if (site.method.owner !== view.matches[start + index - 1]?.method.owner) {
      byId("rows").append(html("tr", { class: "group" },
        html("td", { class: "clip", colspan: 3 }, site.method.owner)));
    }
    byId("rows").append(drawRow(site));
  });
  byId("more").hidden = view.rows.length === view.matches.length;
}

function choose(site) {
  view.chosen = site;
  byId("rows").querySelector(".chosen")?.classList.remove("chosen");
  view.rows[view.matches.indexOf(site)]?.classList.add("chosen");
  showExplanation(site);
  if (site) showGraph(site.method);
}

function showTree(found) {
  const classes = [...groupBy(found, (site) => site.method.owner)];
  const packages = [...groupBy(classes, ([owner]) => getPackage(owner))].sort(byKey);
  const drawEntry = (kind, label, count, isChosen, change) => html("button", {
    class: `${kind} ${isChosen ? "chosen" : ""}`,
    title: label,
    onclick: () => {
      Object.assign(view, isChosen ? { package: null, owner: null } : change);
      refresh();
    },
  }, html("span", { class: "clip" }, label), html("span", { class: "note" }, formatNumber(count)));
  byId("tree").replaceChildren(...packages.flatMap(([name, members]) => [
    drawEntry("package", name || "(default package)",
      members.reduce((sum, [, group]) => sum + group.length, 0),
      view.package === name && view.owner === null, { package: name, owner: null }),
    ...(view.package === name || packages.length === 1 ? members : []).map(([owner, group]) =>
      drawEntry("class", simpleName(owner), group.length, view.owner === owner,
        { package: name, owner })),
  ]));
}

function showFilters() {
  const drawFilter = (label, change) => html("button", {
    title: "Remove this filter",
    onclick: () => {
      Object.assign(view, change);
      refresh();
    },
  }, `${label} ×`);
  byId("filters").replaceChildren(...[
    view.subset && drawFilter(view.subset.label, { subset: null }),
    view.package !== null && drawFilter(view.owner ?? (view.package || "(default package)"),
      { package: null, owner: null }),
  ].filter((filter) => filter));
}

function refresh() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter((word) => word);
  const tests = [outcomeFilters.get(byId("outcome").value), ...words.map(makeMatcher)];
  if (view.subset) tests.unshift((site) => view.subset.sites.has(site));
  const found = sortedSites.filter((site) => tests.every((test) => test(site)));
  showTree(found);
  showFilters();
  view.matches = view.package === null ? found : found.filter(({ method: { owner } }) =>
    (view.owner === null ? getPackage(owner) === view.package : owner === view.owner));
  byId("count").textContent = `${formatNumber(view.matches.length)} of ${plural(sites.length, "site")}`;
  view.rows = [];
  byId("rows").replaceChildren();
  byId("list").scrollTop = 0;
  showMoreRows();
  const shown = view.matches.slice(0, batchSize);
  choose(shown.includes(view.chosen) ? view.chosen : shown.find((site) => !site.isLocal) ?? shown[0]);
}

function narrowTo(label, group) {
  Object.assign(view, { subset: { label, sites: new Set(group) }, package: null, owner: null });
  byId("search").value = "";
  byId("outcome").selectedIndex = 0;
  refresh();
}

byId("list").onkeydown = (event) => {
  const index = view.matches.indexOf(view.chosen) + { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!view.matches[index]) return;
  event.preventDefault();
  if (index >= view.rows.length) showMoreRows();
  choose(view.matches[index]);
  view.rows[index].scrollIntoView({ block: "nearest" });
};
byId("list").onscroll = ({ target }) => {
  if (target.scrollTop + 2 * target.clientHeight > target.scrollHeight) showMoreRows();
};
byId("more").onclick = showMoreRows;
byId("search").oninput = byId("outcome").onchange = refresh;
byId("outcome").append(...[...outcomeFilters.keys()].map((label) => html("option", {}, label)));

showOverview();
refresh();
