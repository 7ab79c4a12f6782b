const collator = new Intl.Collator("en", { numeric: true });
for (const table of document.querySelectorAll("table.sortable")) {
  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    // Numbers start with the largest, names with A.
    const cells = [...table.tBodies[0].rows].map(row => row.cells[column]);
    const weight = cell => cell.querySelector("[data-sort]")?.dataset.sort;
    const isNumber = heading.classList.contains("n") || cells.some(weight);
    const order = heading.getAttribute("aria-sort");
    const falls = order ? order === "ascending" : isNumber;
    headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", falls ? "descending" : "ascending");

    const rows = cells.map(cell => {
      const text = weight(cell) ?? cell.firstChild?.textContent ?? "0";
      return { row: cell.parentElement, text, number: parseFloat(text.replaceAll(",", "")) };
    });
    const compare = (a, b) => isNumber ? a.number - b.number : collator.compare(a.text, b.text);

    // A row without the figure goes last, either way.
    rows.sort((a, b) => (a.text === "-") - (b.text === "-") || (falls ? compare(b, a) : compare(a, b)));
    table.tBodies[0].replaceChildren(...rows.map(item => item.row));
  }));
}

// A row stays if it holds every word, whatever their case and accents.
for (const filter of document.querySelectorAll(".filter")) {
  const fold = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const [search, onlyProblems] = filter.querySelectorAll("input");
  const rows = [...filter.parentElement.querySelectorAll("tbody tr")].map(row =>
    ({ row, text: fold([...row.querySelectorAll("td:not(.n)")].map(cell => cell.textContent).join(" ")) }));
  filter.addEventListener("input", () => {
    const words = fold(search.value).split(/\s+/);
    for (const { row, text } of rows)
      row.hidden = !words.every(word => text.includes(word)) || Boolean(onlyProblems?.checked && !row.matches(".troubled"));
    const shown = rows.filter(({ row }) => !row.hidden).length;
    filter.querySelector("output").value = shown < rows.length ? `${shown} of ${rows.length}` : "";
  });
}
