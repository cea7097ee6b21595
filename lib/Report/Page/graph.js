// The call graph round one method: its callers on the left, and its callees on the right.

const box = { width: 330, height: 24, pitch: 30, gap: 130, maxLabel: 48 };
const firstNeighbours = 14;

/** Notes an edge. It is open only if every call behind it may also go elsewhere. */
const link = (edges, method, isOpen) => edges.set(method, isOpen && edges.get(method) !== false);
const isOpenCall = (site) => site.outcome.label === "open";

function findCallees(method) {
  const edges = new Map();
  for (const callee of method.staticCallees ?? []) link(edges, methods[callee], false);
  for (const site of method.sites) {
    if (isOpenCall(site)) link(edges, site.callee, true);
    for (const target of getTargets(site)) link(edges, target, isOpenCall(site));
  }
  return edges;
}

function findCallers(method) {
  const edges = new Map();
  // Many sites share a list of targets, so each list is searched once.
  const hasMethod = lists.map((list) => list.includes(method.index));
  for (const caller of methods)
    if (caller.staticCallees?.includes(method.index)) link(edges, caller, false);
  for (const site of sites)
    if (hasMethod[site.targets] || (isOpenCall(site) && site.callee === method))
      link(edges, site.method, isOpenCall(site));
  return edges;
}

function drawBox(x, y, label, title, kind, onclick) {
  const text = label.length > box.maxLabel ? `…${label.slice(1 - box.maxLabel)}` : label;
  return svg("g", { class: kind, onclick }, svg("title", {}, title),
    svg("rect", { x, y: y - box.height / 2, width: box.width, height: box.height, rx: 6 }),
    svg("text", { x: x + box.width / 2, y: y + 4 }, text));
}

function drawEdge(x, from, to, isOpen) {
  const [middle, end] = [x + box.gap / 2, x + box.gap];
  return svg("path", {
    class: isOpen ? "open" : "",
    d: `M${x},${from} C${middle},${from} ${middle},${to} ${end},${to} m-6,-4 l6,4 l-6,4`,
  });
}

function showGraph(centre, limit = firstNeighbours) {
  if (!centre) return byId("graph").replaceChildren();
  const isLibrary = (method) => !method.staticCallees;
  const sides = [findCallers(centre), findCallees(centre)].map((edges) => [...edges].sort(
    ([a], [b]) => isLibrary(a) - isLibrary(b) || (a.short < b.short ? -1 : 1)));
  const countRows = (side) => Math.min(side.length, limit + 1);
  const height = (Math.max(1, ...sides.map(countRows)) + 1) * box.pitch;
  const middle = (height + box.pitch) / 2;
  const column = box.width + box.gap;
  const drawMethod = (x, y, method, kind) => drawBox(x, y, method.short,
    method.full + method.descriptor, kind, () => showGraph(method));

  const drawSide = (side, isRight) => {
    const x = isRight ? 2 * column : 0;
    const getY = (row) => middle + (row - (countRows(side) - 1) / 2) * box.pitch;
    const caption = isRight && isLibrary(centre) ? "no code in the application"
      : plural(side.length, isRight ? "callee" : "caller");
    const parts = [svg("text", { class: "caption", x: x + box.width / 2, y: 16 }, caption)];
    side.slice(0, limit).forEach(([method, isOpen], row) => parts.push(
      isRight ? drawEdge(x - box.gap, middle, getY(row), isOpen)
        : drawEdge(box.width, getY(row), middle, isOpen),
      drawMethod(x, getY(row), method, isLibrary(method) ? "library" : "")));
    if (side.length > limit) {
      parts.push(drawBox(x, getY(limit), `${formatNumber(side.length - limit)} more…`, "Show more",
        "library", () => showGraph(centre, 4 * limit)));
    }
    return parts;
  };
  byId("graph").replaceChildren(svg("svg",
    { viewBox: `-2 0 ${2 * column + box.width + 4} ${height}`, role: "img" },
    drawSide(sides[0], false), drawSide(sides[1], true),
    drawMethod(column, middle, centre, "centre")));
}

byId("method").oninput = () => {
  const text = byId("method").value.trim().toLowerCase();
  const found = text ? methods.filter((method) => method.full.toLowerCase().includes(text)) : [];
  found.sort((a, b) => a.full.length - b.full.length);
  const choose = (method) => {
    byId("methods").replaceChildren();
    showGraph(method);
  };
  byId("methods").replaceChildren(...found.slice(0, 8).map((method) =>
    html("button", { class: "link", onclick: () => choose(method) },
      method.full, html("span", { class: "note" }, ` ${method.descriptor}`))));
};
