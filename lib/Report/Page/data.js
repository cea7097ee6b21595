// The report's data, which HTML.cpp writes, and the one way in which it enters the page.
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const { strings, lists } = data;
const byId = (id) => document.getElementById(id);

/** Fills a new element. Strings become text nodes, so a name can never be markup. */
function fill(node, attributes, children) {
  for (const [key, value] of Object.entries(attributes)) {
    if (key === "onclick") node.onclick = value;
    else node.setAttribute(key, value);
  }
  node.append(...children.flat().filter((child) => child));
  return node;
}
const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const formatNumber = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 }).format;
const plural = (count, noun, nouns = `${noun}s`) =>
  `${formatNumber(count)} ${count === 1 ? noun : nouns}`;
const toned = (tone) => `--tone: var(--${tone})`;
const simpleName = (name) => name.slice(name.lastIndexOf(".") + 1);

function append(map, key, value) {
  if (map.has(key)) map.get(key).push(value);
  else map.set(key, [value]);
}

function groupBy(items, getKey) {
  const groups = new Map();
  for (const item of items) append(groups, getKey(item), item);
  return groups;
}

// In the order of `Outcome` in Wording.h.
const outcomes = [
  { label: "direct", tone: "green", isProved: true },
  { label: "guarded", tone: "blue" },
  { label: "one target", tone: "green", isProved: true },
  { label: "several targets", tone: "violet" },
  { label: "never runs", tone: "grey" },
  { label: "open", tone: "amber" },
  { label: "removed", tone: "green", isProved: true },
  { label: "safe", tone: "green", isProved: true },
  { label: "kept", tone: "amber" },
  { label: "stricter world", tone: "blue" },
];
const localProofs = new Set(["declaration", "local-types"]);

const methods = data.methods.map(([owner, name, descriptor], index) => ({
  index,
  owner: strings[owner],
  name: strings[name],
  descriptor: strings[descriptor],
  short: `${simpleName(strings[owner])}.${strings[name]}`,
  full: `${strings[owner]}.${strings[name]}`,
  sites: [],
  /** The methods that it calls without dispatch; null unless the application has its code. */
  staticCallees: null,
}));
for (const [caller, ...callees] of data.staticCalls) methods[caller].staticCallees = callees;

// What many sites have in common.
const verdicts = data.verdicts.map((row) => {
  const [callee, type, outcome, proof, verdict, obstacle, suggestion, targets, findings] = row;
  return {
    targets, findings,
    callee: methods[callee],
    type: strings[type],
    outcome: outcomes[outcome],
    proof: strings[proof],
    verdict: strings[verdict],
    obstacle: strings[obstacle],
    suggestion: strings[suggestion],
    isLocal: Boolean(outcomes[outcome].isProved) && localProofs.has(strings[proof]),
  };
});

const sites = [];
for (const row of data.sites) {
  const [method, file] = [methods[row[0]], row[1]];
  for (let at = 2; at < row.length; at += 4) {
    const site = { method, file, bci: row[at], line: row[at + 1], stories: row[at + 3],
      ...verdicts[row[at + 2]] };
    method.sites.push(site);
    sites.push(site);
  }
}

const getTone = (site) => (site.isLocal ? "mint" : site.outcome.tone);
const getTargets = (site) => lists[site.targets].map((index) => methods[index]);

/** What each proof alone says of a site. A safe cast has one target. */
const getFindings = (site) => lists[site.findings].map((index) => {
  const [analysis, world, targets] = data.findings[index];
  return { analysis: strings[analysis], world: strings[world], targets };
});

const getStories = (site) => lists[site.stories].map((index) => {
  const [analysis, title, ...steps] = data.stories[index];
  return {
    analysis: strings[analysis],
    title: strings[title],
    steps: steps.map((step) => {
      const [text, method, file, line] = data.steps[step];
      return { text: strings[text], method: strings[method], file, line };
    }),
  };
});

const analysisNames = [...new Set([
  ...data.passes.map((pass) => pass.name).filter((name) => name.endsWith("pta")),
  ...data.findings.map(([analysis]) => strings[analysis]),
])].filter((name) => !localProofs.has(name));
