// The pane that explains one site.

const maxTargetsShown = 20;

/** The lines round one of a source file, or null if the report does not have the file. */
function drawSource(file, line) {
  const lines = line ? data.sources[file]?.split(/\r\n?|\n/) : null;
  if (!lines || line > lines.length) return null;
  const first = Math.max(1, line - 4);
  return html("div", { class: "source" }, lines.slice(first - 1, line + 2).map((text, index) =>
    html("code", { class: first + index === line ? "here" : "" },
      html("span", {}, String(first + index)), text)));
}

function describePlace(file, line) {
  const path = strings[file];
  return path && line ? `${path.slice(path.lastIndexOf("/") + 1)}:${line}` : "";
}

function drawStep(step) {
  const place = describePlace(step.file, step.line) || step.method;
  const onclick = () => {
    const source = drawSource(step.file, step.line);
    if (!source) return;
    byId("source").replaceChildren(source);
    source.scrollIntoView({ block: "nearest" });
  };
  return html("li", {}, html("span", {}, step.text), step.file in data.sources
    ? html("button", { class: "link", title: `Show ${step.method}`, onclick }, place)
    : html("span", { class: "note", title: step.method }, place));
}

const drawStory = (story) => html("div", {},
  html("h3", {}, story.title, " ", html("span", { class: "note" }, story.analysis)),
  html("ol", { class: "steps" }, story.steps.map(drawStep)));

const drawMethodLink = (method, text) => html("button", {
  class: "link",
  title: "Show in the call graph",
  onclick: () => {
    showGraph(method);
    byId("calls").scrollIntoView();
  },
}, text);

function drawTargets(site) {
  const targets = getTargets(site);
  if (!targets.length || site.outcome.isProved) return null;
  return html("div", { class: "targets" },
    html("h3", {}, plural(targets.length, site.proof ? "target" : "known target")),
    targets.slice(0, maxTargetsShown).map((target) => drawMethodLink(target, target.full)),
    targets.length > maxTargetsShown &&
      html("p", { class: "note" }, `and ${targets.length - maxTargetsShown} more`));
}

function drawFindings(site) {
  if (analysisNames.length < 2 || site.isLocal) return null;
  const findings = getFindings(site);
  const describe = (name) => {
    const finding = findings.findLast((other) => other.analysis === name);
    if (!finding) return "no proof";
    return site.callee ? plural(finding.targets, "target") : "safe";
  };
  return html("div", {}, html("h3", {}, "Each analysis"),
    html("p", {}, analysisNames.map((name) => `${name}: ${describe(name)}`).join(" · ")));
}

/** For a shell, since the name comes from a class file and the user will paste it. */
const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

function showExplanation(site) {
  if (!site) return byId("detail").replaceChildren(html("p", { class: "note" }, "No site matches."));
  const place = describePlace(site.file, site.line);
  byId("detail").replaceChildren(html("div", {},
    html("h2", {}, site.callee ? `Call of ${site.callee.full}` : `Cast to ${site.type}`),
    html("p", { class: "note" }, "in ", drawMethodLink(site.method, site.method.full),
      `${place && `, ${place}`}, offset ${site.bci}`),
    html("div", { class: "verdict", style: toned(getTone(site)) }, html("p", {}, site.verdict),
      site.suggestion && html("p", {}, html("b", {}, "May help: "), `${site.suggestion}.`)),
    html("div", { id: "source" }, drawSource(site.file, site.line)),
    getStories(site).map(drawStory), drawTargets(site), drawFindings(site),
    site.obstacle && html("div", {}, html("h3", {}, "To try each option on this site"),
      html("code", {}, `--explain=${quote(site.method.full + (site.line ? `:${site.line}` : ""))}`))));
  byId("detail").scrollTop = 0;
}
