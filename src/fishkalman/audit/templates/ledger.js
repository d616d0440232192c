const form = document.getElementById("filters");
const menus = [...form.querySelectorAll("select")];
const rows = [...document.querySelectorAll("#claims tbody tr")];
const cells = rows.map((row) => [...row.cells].map((cell) => cell.textContent.toLowerCase()));
let chosen = null; // the rows behind the count that was clicked

function filter() {
  const words = form.elements.words.value.toLowerCase().split(/\s+/);
  rows.forEach((row, i) => {
    const text = cells[i].join(" ");
    row.hidden = !(
      (!chosen || chosen.has(i)) &&
      words.every((word) => text.includes(word)) &&
      menus.every((menu) => !menu.value || cells[i][menu.dataset.column] === menu.value)
    );
  });
  form.elements.shown.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} rows`;
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  for (let node = target; node; node = node.parentElement) {
    if (node.tagName === "DETAILS") node.open = true;
  }
}

for (const event of ["input", "change"]) form.addEventListener(event, filter);
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("reset", () => {
  chosen = null;
  setTimeout(filter); // the fields are cleared only after this event
});
document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href^='#']");
  if (link?.dataset.rows) {
    form.reset();
    chosen = new Set(link.dataset.rows.split(" ").map(Number));
    filter();
  }
  if (link) reveal(link.hash);
});
reveal(location.hash);
filter();
