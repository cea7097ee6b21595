// The totals, with their charts. Each part of a chart filters the table of sites.

function showHeader() {
  const title = data.inputs.join(", ") || data.mainClass || "report";
  byId("title").textContent = title;
  document.title = `${title} · jvm-opt ${data.version}`;
  byId("facts").append(...[
    `${data.world} world`,
    plural(data.classes, "class", "classes"),
    data.missingClasses && `${formatNumber(data.missingClasses)} missing`,
    data.passes.map((pass) => pass.name).join(" → ") || "no passes",
  ].filter((fact) => fact).map((fact) => html("span", {}, fact)));
}

function drawTotal(subjects, nouns, success) {
  const getLabel = (site) => site.outcome.label +
    (site.isLocal ? " by types" : site.outcome.isProved ? " by analysis" : "");
  const getRank = ([, [site]]) => 2 * outcomes.indexOf(site.outcome) - site.isLocal;
  const parts = [...groupBy(subjects, getLabel)].sort((a, b) => getRank(a) - getRank(b));
  const drawPart = ([label, part], style, text) => html("button", {
    style: `${toned(getTone(part[0]))}; ${style}`,
    title: `${label}: ${formatNumber(part.length)}`,
    onclick: () => narrowTo(`${nouns}: ${label}`, part),
  }, text);
  const proved = subjects.filter((site) => site.outcome.isProved).length;
  return html("div", { class: "total" },
    html("p", {}, html("b", {}, `${Math.round(100 * proved / (subjects.length || 1))}%`),
      ` ${formatNumber(proved)} of ${formatNumber(subjects.length)} ${nouns} ${success}`),
    html("div", { class: "stack" }, parts.map((part) => drawPart(part, `flex: ${part[1].length}`))),
    html("div", { class: "legend" },
      parts.map((part) => drawPart(part, "", `${part[0]} ${formatNumber(part[1].length)}`))));
}

const drawBar = (label, share, figure) => [
  html("span", { class: "clip" }, label),
  html("i", { style: `width: ${100 * share}%` }),
  html("span", { class: "number" }, figure),
];

function showObstacles() {
  const groups = [...groupBy(sites.filter((site) => site.obstacle), (site) => site.obstacle)]
    .sort((a, b) => b[1].length - a[1].length);
  byId("obstacles").append(...groups.map(([kind, group]) =>
    html("button", { class: "bar", onclick: () => narrowTo(kind, group) },
      drawBar(kind, group.length / groups[0][1].length, formatNumber(group.length)))));
  if (!groups.length) byId("obstacles").append(html("p", { class: "note" }, "None does."));
}

function showAnalyses() {
  const rows = new Map(["local-types", ...analysisNames].map((name) =>
    [name, { world: "", calls: [], casts: [], alone: [] }]));
  for (const site of sites) {
    const proofs = getFindings(site).filter((finding) => finding.targets === 1);
    if (proofs.some((proof) => proof.analysis === "declaration")) continue;
    const worlds = new Map(proofs.map((proof) => [proof.analysis, proof.world]));
    for (const [name, world] of worlds) {
      const row = rows.get(name);
      row.world = world;
      (site.callee ? row.calls : row.casts).push(site);
      if (worlds.size === 1) row.alone.push(site);
    }
  }
  const drawCount = (label, group) => html("td", { class: "number" }, html("button",
    { class: "link", onclick: () => narrowTo(label, group) }, formatNumber(group.length)));
  byId("analyses").append(
    html("tr", {}, html("th", {}, "Proof"), html("th", {}, "World"),
      ["One target", "Safe casts", "Alone", "Time"].map((text) =>
        html("th", { class: "number" }, text))),
    ...[...rows].map(([name, row]) => {
      const runs = data.passes.filter((pass) => pass.name === name);
      const seconds = runs.reduce((sum, pass) => sum + pass.seconds, 0);
      return html("tr", {}, html("td", {}, name), html("td", { class: "note" }, row.world),
        drawCount(`one target by ${name}`, row.calls), drawCount(`safe by ${name}`, row.casts),
        drawCount(`only by ${name}`, row.alone),
        html("td", { class: "number" }, runs.length ? `${seconds.toFixed(2)} s` : "–"));
    }));
}

function showPasses() {
  const longest = Math.max(...data.passes.map((pass) => pass.seconds), 1e-4);
  byId("passes").hidden = !data.passes.length;
  byId("timings").append(...data.passes.map((pass) => html("details", { open: "" },
    html("summary", { class: "bar" },
      drawBar(html("b", {}, pass.name), pass.seconds / longest, `${pass.seconds.toFixed(2)} s`)),
    html("div", { class: "metrics" }, Object.entries(pass.metrics).map(([name, value]) =>
      html("div", {}, html("span", { class: "note" }, name), formatNumber(value)))))));
}

function showOverview() {
  showHeader();
  byId("totals").append(
    drawTotal(sites.filter((site) => site.callee), "virtual calls", "have one target"),
    drawTotal(sites.filter((site) => !site.callee), "casts", "cannot fail"));
  showObstacles();
  showAnalyses();
  showPasses();
}
