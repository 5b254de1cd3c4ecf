
"use strict";
// Without regard to letter case or accents.
const fold = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function makeSortable(table) {
  const headers = [...table.tHead.rows[0].cells];
  const rows = [...table.tBodies[0].rows];
  const collator = new Intl.Collator(undefined, {numeric: true});
  headers[0].setAttribute("aria-sort", "ascending");
  headers.forEach((header, column) => {
    const button = document.createElement("button");
    button.append(...header.childNodes);
    header.append(button);
    header.addEventListener("click", () => {
      const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headers.forEach(other => other.removeAttribute("aria-sort"));
      header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const compare = (a, b) =>
        "key" in a.dataset ? a.dataset.key - b.dataset.key : collator.compare(a.textContent, b.textContent);
      table.tBodies[0].replaceChildren();
      table.tBodies[0].append(...[...rows].sort((a, b) => sign * compare(a.cells[column], b.cells[column])));
    });
  });
}

function makeSearchable(table) {
  const rows = [...table.tBodies[0].rows];
  const names = rows.map(row => fold(row.querySelector(".l").textContent));
  const input = Object.assign(document.createElement("input"), {type: "search", placeholder: "Find by name"});
  const found = Object.assign(document.createElement("span"), {className: "found"});
  input.setAttribute("aria-label", "Find by name");
  found.setAttribute("role", "status");
  table.parentNode.before(input, found);
  input.addEventListener("input", () => {
    const wanted = fold(input.value.trim());
    rows.forEach((row, r) => { row.hidden = !names[r].includes(wanted); });
    found.textContent = wanted ? `${rows.filter(row => !row.hidden).length} of ${rows.length}` : "";
  });
}

for (const table of document.querySelectorAll("table.browsable")) {
  makeSortable(table);
  makeSearchable(table);
}
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach(details => { details.open = true; }));
