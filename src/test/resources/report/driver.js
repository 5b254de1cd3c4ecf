// Uses reports as a reader would, in a frame as wide as a phone, and writes what it saw as lines of key=value.
"use strict";
const frame = document.querySelector("iframe");
const seen = [];
const note = (key, ...values) => seen.push(`${key}=${encodeURIComponent(values.join("|"))}`);
const pause = () => new Promise(resolve => setTimeout(resolve, 200));
const all = selector => [...frame.contentDocument.querySelectorAll(selector)];
const visible = selector => all(selector).filter(each => each.offsetHeight);
const text = selector => all(selector)[0].innerText;
const narrow = () => frame.contentDocument.documentElement.scrollWidth <= 375;

async function load(action) {
  await new Promise(resolve => { frame.onload = resolve; action(); });
  await pause();
}
const open = name => load(() => { frame.src = `${name}.html`; });

// Leaves the page and comes back, which loads it anew.
async function leaveAndReturn() {
  await load(() => { frame.contentWindow.location.href = "elsewhere.html"; });
  await load(() => history.back());
}

function pick(select, option) {
  select.value = option;
  if (select.selectedIndex < 0) {
    throw new Error(`No option ${option}`);
  }
  select.dispatchEvent(new Event("change", {bubbles: true}));
}

function find(name) {
  all("input")[0].value = name;
  all("input")[0].dispatchEvent(new Event("input"));
}

function ask(key, ...options) {
  options.forEach((option, k) => pick(all(".picker select")[k], option));
  note(key, text("#answer"));
}

function noteCategory(key) {
  note(`${key}.menus`, ...all("select.category").map(select => select.value));
  note(`${key}.leader`, ...visible("#ranking tbody").map(body => body.rows[0].cells[1].textContent));
  note(`${key}.charts`, ...visible("#certainty img").map(image => image.alt));
  note(`${key}.table`, ...visible("#head-to-head tbody")
    .flatMap(body => [...body.rows[0].cells].map(cell => cell.textContent)));
  note(`${key}.pair`, ...all(".picker select").map(select => select.value));
  note(`${key}.answer`, text("#answer"));
}

async function ladder() {
  await open("ladder");
  const ranks = () => visible(".browsable tbody tr").map(row => row.cells[0].textContent).join("");
  const click = c => { all(".browsable th button")[c].click(); return ranks(); };
  const search = name => { find(name); return ranks(); };
  note("ladder.ranks", ranks(), click(2), click(2), click(1), search("ZOE"), search("<img"), search("nobody"));
  note("ladder.safe", window.hacked, all("img:not([src^=data])").length, all("script").length);
  note("ladder.fits",
    all("img").every(image => image.naturalWidth === 2 * image.getAttribute("width") && image.alt), narrow());
  await leaveAndReturn();
  note("ladder.back", all("input")[0].value, ranks());
  note("ladder.text", text("body"));
  find("zoe");
  [...frame.contentDocument.styleSheets[0].cssRules]
    .find(rule => rule.conditionText === "print").media.mediaText = "all";
  note("ladder.printed", text("#ranking"));
}

async function topics() {
  await open("topics");
  ask("topics.overall", "fjord", "cedar");
  pick(all("select.category")[1], "topic: writing");
  noteCategory("topics");
  note("topics.narrow", narrow());
  await leaveAndReturn();
  noteCategory("back");

  // Back within the page, after a link of its contents.
  all("nav a")[2].click();
  await pause();
  pick(all("select.category")[0], "topic: writing");
  ask("within.before", "fjord", "cedar");
  history.back();
  await pause();
  noteCategory("within");
}

async function prompts() {
  await open("prompts");
  pick(all("select.category")[0], "prompt: p3");
  ask("prompts.answer", "o101", "o104");
  note("prompts.text", text("body"));
}

async function grounds(name) {
  await open(name);
  note(`${name}.text`, text("body"));
  const teams = [...all(".picker select")[0].options].map(option => option.value);
  for (const [a, b] of [[0, 3], [3, 0], [20, 1]]) {
    ["Neutral", "The first at home", "The second at home"]
      .forEach((ground, g) => ask(`${name}.${a}.${b}.${g}`, teams[a], teams[b], ground));
  }
}

(async () => {
  try {
    await ladder();
    await topics();
    await prompts();
    await grounds("hockey");
    await grounds("rinks");
    for (const name of ["careless", "tastes", "alike", "races"]) {
      await open(name);
      note(`${name}.text`, text("body"));
    }
  } catch (error) {
    note("error", error.stack);
  }
  document.body.textContent = `\n${seen.join("\n")}\n`;
})();
