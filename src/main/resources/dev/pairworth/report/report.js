
"use strict";
// Without regard to letter case or accents.
const fold = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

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
  const input = element("input", {type: "search", placeholder: "Find by name"});
  const found = element("span", {className: "found"});
  input.setAttribute("aria-label", "Find by name");
  found.setAttribute("role", "status");
  table.parentNode.before(input, found);
  input.addEventListener("input", () => {
    const wanted = fold(input.value.trim());
    rows.forEach((row, r) => { row.hidden = !names[r].includes(wanted); });
    found.textContent = wanted ? `${rows.filter(row => !row.hidden).length} of ${rows.length}` : "";
  });
}

function menu(title, options) {
  const label = element("label");
  const select = element("select");
  options.forEach(option => select.append(element("option", {textContent: option})));
  label.append(element("span", {textContent: title}), select);
  return select;
}

function makeSwitchable(box) {
  const cases = [...box.children];
  const select = menu("Category", cases.map(each => each.firstChild.textContent));
  const show = () => cases.forEach((each, k) => { each.hidden = k !== select.selectedIndex; });
  select.addEventListener("change", show);
  box.classList.add("switched");
  box.before(select.parentNode);
  show();
}

const numbers = text => text.split(" ").map(Number);
const mean = values => values.reduce((sum, value) => sum + value, 0) / values.length;
const logistic = x => 1 / (1 + Math.exp(-x));
const percent = p => p < 0.005 ? "under 1%" : p > 0.995 ? "over 99%" : `${Math.round(100 * p)}%`;

// The two chances of winning with their intervals, and then the chance that the first is the better.
function chances(field, a, b) {
  const [worths, units, gaps] = [field.worths, field.units, field.gaps].map(numbers);
  const logits = numbers(field.wins).map(p => Math.log((p + 1e-9) / (1 - p + 1e-9)));
  const scores = Int8Array.from(atob(field.scores), c => c.charCodeAt(0));
  const count = scores.length / worths.length;
  const noise = Array.from({length: count}, (_, d) => units[a] * scores[a * count + d] - units[b] * scores[b * count + d]);
  const gap = worths[a] - worths[b];
  const level = mean(noise);
  const sd = Math.sqrt(mean(noise.map(x => (x - level) ** 2)));
  const win = x => {
    const k = Math.max(1, Math.min(gaps.length - 1, gaps.filter(known => known < x).length));
    return logistic(logits[k - 1] + (logits[k] - logits[k - 1]) * (x - gaps[k - 1]) / (gaps[k] - gaps[k - 1]));
  };
  const side = sign =>
    [mean(noise.map(x => win(sign * (gap + x - level)))), win(sign * gap - 1.96 * sd), win(sign * gap + 1.96 * sd)];
  const z = gap / sd;
  return [...side(1), ...side(-1), logistic(1.5976 * z + 0.070566 * z ** 3)]; // the normal distribution, within 0.0002
}

function makePicker(holder) {
  const data = JSON.parse(holder.textContent);
  const first = menu("Pick any two" + (data.names.length < data.all ? ` of the first ${data.names.length}` : ""), data.names);
  const second = menu("against", data.names);
  const category = menu("Category", data.fields.map(field => field.label));
  const answer = element("p", {id: "answer"});
  const box = element("div", {className: "picker"});
  answer.setAttribute("role", "status");
  second.selectedIndex = 1;
  category.parentNode.style.display = data.fields.length > 1 ? "" : "none";
  box.append(first.parentNode, second.parentNode, category.parentNode, answer);
  holder.before(box);
  const show = () => {
    const [a, b, c] = [first, second, category].map(select => select.selectedIndex);
    const exact = c === 0 && data.exact[`${Math.min(a, b)} ${Math.max(a, b)}`];
    let p = exact ? numbers(exact) : chances(data.fields[c], a, b);
    p = exact && a > b ? [...p.slice(3, 6), ...p.slice(0, 3), 1 - p[6]] : p;
    const range = (lower, upper) => lower === upper ? "" : ` (${lower} to ${upper})`;
    const wins = (i, at) => `${data.names[i]} wins ${percent(p[at])}${range(percent(p[at + 1]), percent(p[at + 2]))}`;
    answer.textContent = a === b ? "Pick two different ones." : p.some(Number.isNaN) ? "This fit cannot say." :
      `${wins(a, 0)}, ${wins(b, 3)}${data.ties ? `, and they tie ${percent(1 - p[0] - p[3])}` : ""}. ` +
      `The chance that ${data.names[a]} is truly the better is ${percent(p[6])}.` +
      (exact ? "" : " These figures are approximate; 'pairworth predict' has the exact ones.");
  };
  box.addEventListener("change", show);
  show();
}

document.querySelectorAll(".switch").forEach(makeSwitchable);
document.querySelectorAll("#pairs").forEach(makePicker);
for (const table of document.querySelectorAll("table.browsable")) {
  makeSortable(table);
  makeSearchable(table);
}
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach(details => { details.open = true; }));
