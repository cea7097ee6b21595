// For Scripts/browser.py: how many milliseconds a page takes to open and to answer.
`open: ${Math.round(performance.getEntriesByType("navigation")[0].domInteractive)}`
const time = (name, act) => { const start = performance.now(); act(); document.body.offsetHeight; return `${name}: ${Math.round(performance.now() - start)}`; }
time("search", () => type("#search", "PyString"))
time("list all", () => type("#search", ""))
time("choose a site", () => all("#rows .site")[3].click())
